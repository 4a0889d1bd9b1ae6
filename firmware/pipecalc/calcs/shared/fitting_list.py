from pipecalc.fittings.catalogue import *  # noqa: F403
