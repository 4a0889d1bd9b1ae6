"""Whole labels and a phone's own texts, from lang/CODE to the files that the firmware reads."""

import json
from typing import Any

from pipecalc_tools.common.translations import translations


def whole_labels(code: str) -> dict[str, Any]:
    """For each short label a list of whole ones, longest first."""
    return translations(code, "whole")


def wording_file(code: str) -> bytes:
    lines = ["\t".join([short, *whole]) for short, whole in whole_labels(code).items()]
    return "\n".join(["", *lines, ""]).encode()


def touch_file(code: str) -> bytes:
    """For touch/sheet.py: lang/CODE/touch.toml, and the longest of each whole label."""
    texts = {part: translations(code, part) for part in ("by_touch", "explained")}
    texts["whole"] = {short: whole[0] for short, whole in whole_labels(code).items()}
    return json.dumps(texts, ensure_ascii=False).encode()
