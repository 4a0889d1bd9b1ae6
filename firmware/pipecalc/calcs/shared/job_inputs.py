from pipecalc.jobs.inputs import *  # noqa: F403
