from pipecalc.loads.amounts import *  # noqa: F403
