from pipecalc.pipes.nominal import *  # noqa: F403
