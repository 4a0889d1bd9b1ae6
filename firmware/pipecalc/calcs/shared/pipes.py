from pipecalc.pipes.families import *  # noqa: F403
