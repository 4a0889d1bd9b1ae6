from pipecalc.pipes.sizing import *  # noqa: F403
