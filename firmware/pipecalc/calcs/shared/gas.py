from pipecalc.fluids.gas import *  # noqa: F403
