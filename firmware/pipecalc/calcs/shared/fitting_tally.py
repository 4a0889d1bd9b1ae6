from pipecalc.fittings.fields import *  # noqa: F403
