from pipecalc.compat.loader import *  # noqa: F403
