from pipecalc.loads.notes import *  # noqa: F403
