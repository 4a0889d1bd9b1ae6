from pipecalc.compat.installation import *  # noqa: F403
