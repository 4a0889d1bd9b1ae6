from pipecalc.compat.plan import *  # noqa: F403
