"""What the app must know of a handheld: its canvas, its keys and its choice of displays."""

from argparse import ArgumentParser
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from pipecalc_tools.common import resources
from pipecalc_tools.device.screen import SMALLEST, Size

_LITERALS = {"size": "CANVAS", "letters": "LETTERS", "displays": "DISPLAYS", "roomy": "ROOMY"}


@dataclass(frozen=True)
class Model:
    size: Size = SMALLEST
    letters: bool = False
    displays: Sequence[tuple[str, str]] | None = None
    dims: bool = True
    roomy: bool = False  # spaced lines and whole labels


def add_board_option(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--board", choices=resources.board_names(), help="whose screen and keys; default: pico"
    )


def model_of(board: str | Size | Model | None) -> Model:
    """From a board's name, by the literals in its board.py, or from a canvas size alone."""
    if isinstance(board, Model):
        return board
    if not isinstance(board, str):
        return Model(board or SMALLEST)
    stated: dict[str, Any] = {}
    for field, name in _LITERALS.items():
        with suppress(LookupError):
            stated[field] = resources.constant(resources.BOARDS / board / "board.py", name)
    return Model(**stated)
