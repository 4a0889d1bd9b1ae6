from pipecalc.fittings.zeta import *  # noqa: F403
