"""Moved to pipecalc_tools.report.drawings."""

from pipecalc_tools.report.drawings import *  # noqa: F403
