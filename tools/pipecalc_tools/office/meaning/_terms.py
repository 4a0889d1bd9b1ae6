"""The words by which a sheet is read: those of the tables, the words table, and his answers."""

import re
from collections.abc import Collection, Iterator
from functools import cache, cached_property

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say, spoken_language
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.meaning.vocabulary import named_rows
from pipecalc_tools.office.reading.grammar import stems
from pipecalc_tools.office.reading.lexicon import Lexicon
from pipecalc_tools.office.reading.names import Names, fold, means_none
from pipecalc_tools.office.reading.tallies import read_tally
from pipecalc_tools.office.reading.units import is_a_unit
from pipecalc_tools.office.reading.words import NO_LOAD, Words, codes_in
from pipecalc_tools.office.tables.shipped import shipped_pack

# What --as may say besides a column, a fixture, a pipe or a valve.
ANSWERS = ("kW", "W", "summed", "own", "each", "total", "radiators", "loops", "start", "end")
# A word that means only such things cannot change an answer.
_HARMLESS = {
    *("filler", "room", "place", "remark", "paperwork", "room_name", "name", "client", "address"),
    *("author", "from", "to", "section", "count", "kind", "start", "end", "water", "heating"),
    *("rooms", "dwelling", "cold", "hedge", "supply_place", "all_pipes", "one_pipe_only", "lists"),
    *("legend", "total_row", "per_item", "ground_floor", "upstairs", "outdoors", "storey", "ditto"),
    *("source", "negation", "outside", "bore", "standard", "one_way", NO_LOAD),
    *("about", "numbering", "above", "below", "previous", "suction", "to_be_sized", "other_place"),
    *(
        "other_pressure",
        "cold_side",
        "alike",
        "no_room",
        "cellar",
        "cellar_short",
        "ground_floor_short",
        "storey_name",
    ),
    *("same_height", "upwards", "downwards", "plain_water", "pipework", "dimensions"),
}
_SHORT_WORDS = ("wc", "ww", "pe", "cu", "vv", "kv", "dt")  # other pairs of letters mean too much
_DATE = r"\b\d\d?[-/.]\d\d?[-/.](?:20)?\d\d\b|\b20\d\d-\d\d-\d\d(?: 00:00:00)?"
_LONGEST_PHRASE = 3  # words


class Terms:
    """`pack` has the tables; without it they are the shipped ones."""

    def __init__(self, words: Words | None = None, pack: bytes | None = None) -> None:
        self.words, self._pack = words or Words(), pack
        self._within = cache(self._parts_of)
        self._answers: set[tuple[str, str]] = set()

    @cached_property
    def _tables(self) -> dict[str, dict[str, dict[str, str]]]:
        return named_rows(self._pack or shipped_pack())

    def _lexicon(self, table: str, *also: str, lenient: bool = False) -> Lexicon:
        rows = (row for name in table.split() for row in self._tables.get(name, {}).items())
        things = ((code, names.values()) for code, names in rows)
        return Lexicon(things, self.words, also, lenient)

    @cached_property
    def fixtures(self) -> Lexicon:
        return self._lexicon("fixtures", "reels", NO_LOAD, lenient=True)

    @cached_property
    def counted(self) -> Lexicon:
        """Fixtures as headings, where "Prijs wastafel" is none."""
        return self._lexicon("fixtures", "reels", NO_LOAD)

    @cached_property
    def pipes(self) -> Lexicon:
        return self._lexicon("families", lenient=True)

    @cached_property
    def valves(self) -> Lexicon:
        return self._lexicon("valves limiters")

    @cached_property
    def fluids(self) -> Lexicon:
        """Those that a job can hold."""
        named = self._tables.get("fluids", {})
        things = ((code, names.values()) for code, names in named.items() if code != "air")
        return Lexicon(things, self.words, ("water",))

    @cached_property
    def buildings(self) -> Lexicon:
        return self._lexicon("buildings")

    @cached_property
    def kinds(self) -> Lexicon:
        """The kinds of job."""
        return Lexicon((("water", ()), ("heating", ()), ("rooms", ())), self.words)

    @property
    def usual_pipe(self) -> str:
        return next(iter(self._tables["families"]))

    def label(self, code: str) -> str:
        """What the user reads for a code of the tables, or for a tally of fixtures."""
        own = {"reels": say("hose reel"), NO_LOAD: say("nothing that draws water")}

        def name(found: re.Match[str]) -> str:
            tables = ("fixtures", "families", "valves", "limiters", "fluids", "buildings")
            rows = (self._tables.get(table, {}).get(found[0]) for table in tables)
            names = next(filter(None, rows), None)
            return names[spoken_language()] if names else own.get(found[0], found[0])

        named = re.sub(r"[\w-]+", name, code.replace(".hot", f" ({say('hot')})"))
        return named.replace("+", " + ").replace("*", " × ")

    def says(self, word_class: str, text: str) -> bool:
        """Whether the text has a word that the words table gives this meaning."""
        return bool(self.words.pattern(word_class).search(text))

    def is_only(self, word_class: str, text: str) -> bool:
        return bool(self.words.pattern(word_class).fullmatch(text.strip(" :-=*()")))

    def without(self, text: str, *word_classes: str) -> str:
        for word_class in word_classes:
            text = self.words.pattern(word_class).sub(" ", text)
        return " ".join(text.split())

    def may_matter(self, text: str, known: Collection[str] = ()) -> bool:
        """Whether it holds a number, a unit or a word of the trade, other than the `known`."""
        rooms = self.words.pattern("room").pattern
        text = re.sub(rf"(?i){_DATE}|{rooms} \d\d?(?![\d.,]| ?\w)", " ", text[:2000])
        units = re.findall(r"[^\W\d]+/[^\W\d]+|\b(?:k?Pa|mbar|[cm]m|kW|°C)\b", text)
        if re.search(r"[\d¼-¾]", text) or any(map(is_a_unit, units)):
            return True
        return any(meant not in _HARMLESS and meant not in known for meant in self._meanings(text))

    def _meanings(self, text: str) -> Iterator[str]:
        words = re.findall(
            r"[^\W\d_]+", self.without(text, "ground_floor", "room", "place", "everyday")
        )
        for start in range(len(words)):
            for end in range(start + 1, min(start + _LONGEST_PHRASE, len(words)) + 1):
                folded = fold("".join(words[start:end]))
                for stem in stems(folded) if len(folded) > 2 or folded in _SHORT_WORDS else ():
                    for means in self.words.meanings(stem):
                        yield from codes_in(means.partition(",")[0])
        for word in words:
            yield from self._within(word.casefold()) if len(word) > 2 else ()

    def _parts_of(self, word: str) -> list[str]:
        """What a word means by its parts, as hangtoilet and hydrofoorpomp do."""
        things = (self.fixtures, self.pipes, self.valves)
        named = [meaning.codes[0] for each in things for meaning in each.phrases.mentioned(word)]
        return named + [each for each in self.words.wild_classes if self.says(each, word)]

    def give(self, option: str) -> None:
        """Take one --as WORD=NAME."""
        word, _equals, name = (part.strip() for part in option.rpartition("="))
        if not (fold(word) and name):
            raise UserError(say("write --as '{text}' as WORD=NAME", text=option))
        answer = next((each for each in ANSWERS if each.lower() == name.lower()), None)
        # For a heading, start and end are the section's ends.
        if answer in (None, "start", "end"):
            self.accept(word, self._meant(name))
        if answer:
            self.accept(word, answer)

    def accept(self, word: str, name: str) -> None:
        if name in ANSWERS:
            self._answers.add((fold(word), name))
        else:
            self.words.given[fold(word)] = name

    def has_answer(self, word: str, name: str) -> bool:
        """Whether he has said so, for this run or at an earlier one."""
        earlier = self.words.own.get(fold(in_doubt(word)), ())
        given = self.words.given.get(fold(word))
        return (fold(word), name) in self._answers or name == given or name.lower() in earlier

    def is_left_out(self, word: str) -> bool:
        return self.words.given.get(fold(word)) in (NO_LOAD, "remark")

    def _meant(self, name: str) -> str:
        columns = Names((role, (column.name, *column.words)) for role, column in ROLES.items())
        if means_none(name):
            return NO_LOAD
        if re.fullmatch(r"[+-]?\d+|\w+\.hot", name):  # a floor, or a mixer's hot side
            return name
        for names in (columns, self.fixtures, self.pipes, self.valves):
            if len(found := Names.matches(names, name)) == 1:
                return found[0]
        try:
            tally, unknown = read_tally(name, self.fixtures, ())
        except ValueError as problem:
            raise UserError(f"--as: {problem}") from None
        if not unknown:
            return tally or NO_LOAD
        if found := self.pipes.matches(name) or self.valves.matches(name):
            return found[0]
        hints = (names.suggestion(name) for names in (self.fixtures, self.pipes, columns))
        text = say("--as: '{name}' is no column, fixture or pipe", name=name)
        raise UserError(f"{text}{next(filter(None, hints), '').rstrip('?')}. {self._names()}")

    def _names(self) -> str:
        return say(
            "Columns: {columns}. Fixtures: {fixtures}. Pipes: {pipes}. Valves: {valves}. "
            "To leave something out: none.",
            columns=", ".join(column.name for column in ROLES.values()),
            fixtures=", ".join(self.fixtures.codes),
            pipes=", ".join(self.pipes.codes),
            valves=", ".join(self.valves.codes),
        )


def in_doubt(word: str) -> str:
    """The word under which an answer is kept that counts only where the same doubt arises."""
    return f"{word} (in doubt)"
