"""Filling in a page. Its style and scripts are included, so that it is one file."""

from typing import Any

import jinja2

from pipecalc_tools.common.resources import PACKAGE, decimal_marks
from pipecalc_tools.common.translations import translations
from pipecalc_tools.device import screen
from pipecalc_tools.device.keypad import KEYS


def page_texts() -> dict[str, dict[str, str]]:
    """By language code, the translation of each English text."""
    return {code: translations(code, "page") for code in decimal_marks()}


def colour(parts: tuple[int, int, int]) -> str:
    return f"#{bytes(parts).hex()}"


def render(name: str, **values: Any) -> str:
    """`name` is a path within the package."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(PACKAGE), autoescape=True, undefined=jinja2.StrictUndefined
    )
    return environment.get_template(name).render(
        keys=KEYS, texts=page_texts(), lit=colour(screen.LIT), dark=colour(screen.DARK), **values
    )
