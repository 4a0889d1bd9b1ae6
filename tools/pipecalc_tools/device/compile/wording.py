"""Whole labels, from lang/CODE/whole.toml to the file that ui/wording.py reads."""

from typing import Any

from pipecalc_tools.common.translations import translations


def whole_labels(code: str) -> dict[str, Any]:
    """For each short label a list of whole ones, longest first."""
    return translations(code, "whole")


def wording_file(code: str) -> bytes:
    lines = ["\t".join([short, *whole]) for short, whole in whole_labels(code).items()]
    return "\n".join(["", *lines, ""]).encode()
