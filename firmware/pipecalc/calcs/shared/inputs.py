from pipecalc.pipes.inputs import *  # noqa: F403
