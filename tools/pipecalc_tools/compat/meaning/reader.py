"""What holds while one job is read: the words, what was taken for what, and what is in doubt."""

import re
import shlex
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple, Protocol

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import brief, say, spoken_language
from pipecalc_tools.office.meaning._dialogue import Dialogue
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.meaning.vocabulary import named_rows
from pipecalc_tools.office.reading.lexicon import Lexicon
from pipecalc_tools.office.reading.names import Names, either, fold, means_none
from pipecalc_tools.office.reading.tallies import read_tally
from pipecalc_tools.office.reading.words import NO_LOAD, Words
from pipecalc_tools.office.sheets.row import Row
from pipecalc_tools.office.tables.shipped import shipped_pack

_MOST_NAMED = 6  # choices, in an error


class Question(NamedTuple):
    word: str  # under which the answer is remembered; empty if it holds for one sheet only
    text: str
    choices: dict[str, str]  # each meaning, with its label


class User(Protocol):
    def ask(self, text: str, choices: dict[str, str]) -> str | None: ...

    def remember(self, word: str, means: str) -> None: ...


class Reader(Dialogue):
    """`pack` has the tables. Without a `user`, a question is a problem that shows its --as."""

    is_literal = is_exported = False  # plain attributes here, which the old reader sets

    def __init__(
        self,
        notes: list[str],
        words: Words | None = None,
        pack: bytes | None = None,
        user: User | None = None,
    ) -> None:
        super().__init__(notes, words, pack, user)
        self._pack, self._user = pack, user
        self.remarks: list[str] = []
        self.outside: dict[str, int] = {}  # the rows of settings that stand outside the table
        self.can_ask = user is not None
        self.is_literal = False  # whether the sheet is in pipecalc's own names
        self.is_exported = False  # whether pipecalc wrote it, so that a name is never replaced
        # Whether it has a layout or a word that earlier releases did not read. If not, it has a
        # meaning already, which it keeps: a doubt about that is a warning.
        self.is_free_form = False
        self.is_heating = False
        self._asked: set[str] = set()

    @property
    def words(self) -> Words:
        return self.terms.words

    @words.setter
    def words(self, words: Words) -> None:
        self.terms.words = words

    @cached_property
    def _tables(self) -> dict[str, dict[str, dict[str, str]]]:
        return named_rows(self._pack or shipped_pack())

    def _lexicon(self, table: str, *also: str, lenient: bool = True) -> Lexicon:
        things = ((code, names.values()) for code, names in self._tables[table].items())
        return Lexicon(things, self.words, also, lenient)

    @cached_property
    def fixtures(self) -> Lexicon:
        return self._lexicon("fixtures", "reels", NO_LOAD)

    @cached_property
    def counted(self) -> Lexicon:
        """Fixtures as headings, where "Prijs wastafel" is none."""
        return self._lexicon("fixtures", "reels", NO_LOAD, lenient=False)

    @cached_property
    def pipes(self) -> Lexicon:
        return self._lexicon("families")

    @cached_property
    def kinds(self) -> Lexicon:
        """Of job."""
        return Lexicon((("water", ()), ("heating", ())), self.words)

    @property
    def usual_pipe(self) -> str:
        return next(iter(self._tables["families"]))

    def label(self, code: str) -> str:
        """Of a fixture, a tally of them, or a pipe."""
        own = {"reels": say("hose reel"), NO_LOAD: say("nothing that draws water")}

        def name(found: re.Match[str]) -> str:
            names = self._tables["fixtures"].get(found[0]) or self._tables["families"].get(found[0])
            return names[spoken_language()] if names else own.get(found[0], found[0])

        named = re.sub(r"[\w-]+", name, code.replace(".hot", f" ({say('hot')})"))
        return named.replace("+", " + ").replace("*", " × ")

    def take(self, subject: str, written: str, meant: str) -> None:
        if fold(written) != fold(meant):
            self.taken.setdefault(subject, {}).setdefault(brief(written), meant)

    def give(self, option: str) -> None:
        """One --as WORD=NAME."""
        word, _equals, name = (part.strip() for part in option.rpartition("="))
        if not (fold(word) and name):
            raise UserError(say("write --as '{text}' as WORD=NAME", text=option))
        self.words.given[fold(word)] = self._meant(name)

    def _meant(self, name: str) -> str:
        columns = Names((role, (column.name, *column.words)) for role, column in ROLES.items())
        if means_none(name):
            return NO_LOAD
        if re.fullmatch(r"[+-]?\d+", name):  # a floor
            return name
        for names in (columns, self.fixtures, self.pipes):
            if len(found := Names.matches(names, name)) == 1:
                return found[0]
        try:
            tally, unknown = read_tally(name, self.fixtures, ())
            if found := ([] if unknown else [tally]) or self.pipes.matches(name):
                return found[0] or NO_LOAD
        except ValueError as problem:
            raise UserError(f"--as: {problem}") from None
        if re.fullmatch(r"\w+\.hot", name):
            return name
        hints = (names.suggestion(name) for names in (self.fixtures, self.pipes, columns))
        problem_text = say("--as: '{name}' is no column, fixture or pipe", name=name)
        raise UserError(problem_text + next(filter(None, hints), ""))

    def answer(self, row: Row, column: str, word: str, question: Question) -> str | None:
        """As it was remembered, or from the user. He is asked once."""
        own = self.words.own.get(fold(question.word), ())
        if answer := next((each for each in own if each in question.choices), None):
            return answer
        if fold(word) not in self._asked and self._user:
            answer = self._user.ask(row.about(column, question.text), question.choices)
            if answer:
                self.words.given[fold(word)] = answer
            if answer and question.word:
                self._user.remember(question.word, answer)
        self._asked.add(fold(word))
        return answer

    def settle(
        self,
        row: Row,
        column: str,
        word: str,
        question: Question,
        warning: str = "",
        likely: Sequence[str] | None = None,
    ) -> str | None:
        """The answer, if there is one. Else the question is a problem, or a `warning` of that code.

        `likely` are the choices worth naming, where that is not all.
        """
        first = fold(word) not in self._asked
        if answer := self.answer(row, column, word, question):
            return answer
        hint = as_hint(word, list(question.choices) if likely is None else likely)
        text = question.text + (
            hint if question.text[-1] != "?" else f" {hint[2].upper()}{hint[3:]}"
        )
        if not warning:
            self.problems.append(row.error(column, text))
        elif first:
            self.notes.append(row.doubt(warning, column, text))
        return None

    def which_column(self, header: Row, role: str, headings: dict[int, str]) -> int | None:
        """Of those that could be a required one that is missing."""
        if not headings or self.is_literal:
            return None
        name, problem = ROLES[role].name, say("this column is missing")
        choices = {str(index): heading for index, heading in headings.items()}
        asked = header.about(name, problem + say("; which is it?"))
        if self._user and (answer := self._user.ask(asked, choices)):
            self._user.remember(choices[answer], role)
            return int(answer)
        options = (f"--as {_quoted(f'{heading}={name}')}" for heading in headings.values())
        raise header.error(
            name, problem + say("; say which with {options}", options=either(options))
        )


def as_hint(word: str, meanings: Sequence[str]) -> str:
    """The options that answer a question, to be pasted into a shell."""
    names = [ROLES[each].name if each in ROLES else each for each in meanings[:_MOST_NAMED]]
    options = [f"--as {_quoted(f'{brief(word)}={name}')}" for name in names or ["NAME"]]
    return say("; say which with {options}", options=either(options))


def _quoted(text: str) -> str:
    # Windows knows only double quotes, within which other shells still expand some signs.
    quoted = shlex.quote(text) if re.search(r'["$`\\!%]', text) else f'"{text}"'
    return quoted[0] + " " * text.startswith("-") + quoted[1:]
