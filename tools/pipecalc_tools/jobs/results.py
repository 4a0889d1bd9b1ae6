"""Moved to pipecalc_tools.report.results."""

from pipecalc_tools.report.results import add_warning, shaped

__all__ = ["add_warning", "shaped"]
