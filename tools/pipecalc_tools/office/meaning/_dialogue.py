"""What passes between the reader and the user: his answers, and the doubts that he is shown."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Protocol

from pipecalc_tools.common.errors import Doubt, UserError
from pipecalc_tools.common.speech import brief, say
from pipecalc_tools.office.meaning._proposals import (
    NOT_COMPUTED,
    PROBLEM,
    Option,
    Query,
)
from pipecalc_tools.office.meaning._reading import Reading
from pipecalc_tools.office.meaning._roles import as_option
from pipecalc_tools.office.meaning._terms import ANSWERS, Terms, in_doubt
from pipecalc_tools.office.reading.names import either, fold
from pipecalc_tools.office.reading.words import Words
from pipecalc_tools.office.sheets.row import CellError, Row
from pipecalc_tools.office.sheets.tab import Cell

_MOST_NAMED = 6  # answers in one message
_MOST_LISTED, _LONGEST_LISTED = 4, 50  # cells in one message, and characters of each


class User(Protocol):
    def ask(self, text: str, choices: dict[str, str]) -> str | None: ...

    def remember(self, word: str, means: str) -> None: ...


class Finding(Doubt):
    """A doubt that knows its cells. `setting` names an option of the command that answers it."""

    cells: Sequence[Cell] = ()
    setting = ""

    @property
    def text(self) -> str:
        return str(self)


def finding(code: str, text: str, cells: Sequence[Cell] = (), setting: str = "") -> Finding:
    found = Finding(code, text)
    found.cells, found.setting = cells, setting
    return found


class Dialogue:
    """`pack` has the tables. Without a `user`, a question stays open and shows its --as."""

    def __init__(
        self,
        notes: list[str],
        words: Words | None = None,
        pack: bytes | None = None,
        user: User | None = None,
    ) -> None:
        self.notes, self.terms, self.user = notes, Terms(words, pack), user
        self.problems: list[CellError] = []  # with which the job cannot be sized
        self.refusals: list[Finding] = []  # the same, of the file as a whole
        self.taken: dict[str, dict[str, str]] = {}  # what was taken for what, by subject
        self.reading: Reading | None = None  # a stored job has none
        self.is_drafting = False  # if so, no sizing follows that would tell what is missing
        self._put: set[str] = set()

    @property
    def is_literal(self) -> bool:
        """Whether the job is in pipecalc's own names."""
        return not self.reading or self.reading.sheet.is_literal

    @property
    def is_exported(self) -> bool:
        """Whether pipecalc wrote it, so that a name is never replaced."""
        return not self.reading or self.reading.sheet.is_exported

    def take(self, subject: str, written: str, meant: str) -> None:
        if fold(written) != fold(meant):
            self.taken.setdefault(subject, {}).setdefault(brief(written), meant)

    def ask(self, query: Query, row: Row) -> Option | None:
        """Put a query to the user, once. His answer holds from then on."""
        options = [*query.options, *query.others()] if self.user else []
        key = " ".join((*dict.fromkeys(fold(option.word) for option in options), query.column))
        if not (self.user and options) or key in self._put:
            return None
        self._put.add(key)
        choices = {str(at): option.label for at, option in enumerate(options)}
        if not (answer := self.user.ask(_placed(query, row, query.text), choices)):
            return None
        option = options[int(answer)]
        self.terms.accept(option.word, option.name)
        is_of_this_sheet = option.name in ANSWERS or option.name.lstrip("-").isdigit()
        if not (is_of_this_sheet or _is_a_letter(option.word, row)):
            word = in_doubt(option.word) if option.proposal else option.word
            self.user.remember(word, option.name)
        return option

    def report(self, query: Query, row: Row) -> None:
        """Keep a query that has no answer, as a doubt, a problem or a refusal."""
        text = query.text + _hint(query) + _listed(query)
        if query.code == PROBLEM:
            self.problems.append(row.error(query.column, text))
        elif query.stops:
            self.refusals.append(finding(query.code, _placed(query, row, text), query.cells))
        else:  # it may end up in a report, so it leaves out the file's folder
            text = _placed(query, replace(row, path=Path(row.path.name)), text)
            self.notes.append(finding(query.code, text, query.cells, query.setting))

    def refuse(self) -> None:
        """Raise the first refusal, if there is one. What is not computed goes before the rest."""
        if self.refusals:
            raise UserError(min(self.refusals, key=lambda each: each.code != NOT_COMPUTED))


def _is_a_letter(word: str, row: Row) -> bool:
    """A column without a heading is another one in the next sheet."""
    return word.isupper() and len(word) < 3 and word.isalpha() and word not in row.values


def _placed(query: Query, row: Row, text: str) -> str:
    if query.column:
        return row.about(query.column, text)
    return f"{row.path}{',' if query.row else ':'} {text}"


def _listed(query: Query) -> str:
    """The cells of a doubt that has no row and column in front."""
    if query.column or not query.lists_cells or query.stops:
        return ""
    cells = query.cells
    shown = [f"{cell.address} '{_short(cell.text)}'" for cell in cells[:_MOST_LISTED]]
    shown += [f"… {cells[-1].address}"] if cells[_MOST_LISTED:] else []
    return f" ({', '.join(shown)})" if shown else ""


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_LISTED else f"{text[: _LONGEST_LISTED - 1]}…"


def _hint(query: Query) -> str:
    """The likely answers, as options to paste."""
    likely = query.options[: min(query.likely, _MOST_NAMED)]
    if query.hint or not likely:
        return query.hint
    hint = say("; say which with {options}", options=either(as_option(*o[:2]) for o in likely))
    return f" {hint[2].upper()}{hint[3:]}" if query.text.endswith("?") else hint
