"""The failure that a command reports as one plain line."""

from pipecalc_tools.common.text import printable


class UserError(Exception):
    """Something the user can put right. The text names the cause."""


class Problems(UserError):
    """Several at once. A terminal gets a line for each."""

    def __init__(self, opening: str, lines: list[str]) -> None:
        super().__init__(f"{opening} {' | '.join(lines)}")
        self.lines = [opening, *lines]


class Doubt(str):
    """A note on something in a file that may make the answer wrong. A job warns of it."""

    code: str

    def __new__(cls, code: str, text: str) -> "Doubt":
        doubt = super().__new__(cls, printable(text))
        doubt.code = code
        return doubt


def take_doubts(notes: list[str]) -> list[Doubt]:
    """Out of the notes, for a command that shows them in its result."""
    doubts = [note for note in notes if isinstance(note, Doubt)]
    notes[:] = [note for note in notes if not isinstance(note, Doubt)]
    return doubts
