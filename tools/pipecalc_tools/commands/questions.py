"""Asking the user at a terminal."""

import sys
from pathlib import Path

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.tables.words import own_folder, remember

_DRAFT = "draft"
_LONG_MENU = 20


class DraftWanted(Exception):
    """He would rather correct a draft than answer."""


class Terminal:
    """Questions go to stderr, so that the result alone can be piped on."""

    def __init__(self, tables: Path | None) -> None:
        self._folder = tables or own_folder()

    @staticmethod
    def is_there() -> bool:
        return bool(sys.stdin) and sys.stdin.isatty()

    def ask(self, text: str, choices: dict[str, str]) -> str | None:
        choices = choices | {_DRAFT: say("make a draft, to correct in a spreadsheet")}
        by_number = {str(number): code for number, code in enumerate(choices, 1)}
        _tell(f"\n{text}")
        for number, code in by_number.items():
            _tell(f"{number:>4}  {choices[code]}")
        if len(choices) > _LONG_MENU:  # its start has scrolled out of sight
            _tell(say("The likeliest is 1: {label}", label=next(iter(choices.values()))))
        while True:
            _tell(say("Type a number, or Enter to leave it open: "), end="")
            answer = sys.stdin.readline().strip()
            if by_number.get(answer) == _DRAFT:
                raise DraftWanted
            if not answer or answer in by_number:
                return by_number.get(answer)

    def remember(self, word: str, means: str) -> None:
        try:
            _tell(say("Remembered in {path}", path=remember(self._folder, word, means)))
        except OSError as error:  # the answer still holds for this run
            _tell(
                say(
                    "Not remembered: {path}: {problem}", path=error.filename, problem=error.strerror
                )
            )


def _tell(text: str, end: str = "\n") -> None:
    printable = "".join(each if each.isprintable() or each == "\n" else " " for each in text)
    print(printable, end=end, file=sys.stderr, flush=True)
