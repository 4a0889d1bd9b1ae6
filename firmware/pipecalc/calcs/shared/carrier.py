from pipecalc.fluids.carrier import *  # noqa: F403
