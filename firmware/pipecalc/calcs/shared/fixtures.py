from pipecalc.loads.fixtures import *  # noqa: F403
