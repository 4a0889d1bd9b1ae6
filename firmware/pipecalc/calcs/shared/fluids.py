from pipecalc.fluids.properties import *  # noqa: F403
