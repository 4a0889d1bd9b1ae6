"""Names and values for the firmware's fields, read by what those fields declare.

The firmware has the last word: what cannot be read here reaches it as it is, and is refused there.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning.vocabulary import Vocabulary
from pipecalc_tools.office.reading.lexicon import Lexicon
from pipecalc_tools.office.reading.names import Names, either, fold, means_none
from pipecalc_tools.office.reading.quantities import read_quantity
from pipecalc_tools.office.reading.units import Unit, with_related_units
from pipecalc_tools.office.reading.words import NO_LOAD, trade_words

REELS = "reels"  # a field of its own, which people list among the fixtures


class Field:
    """`declared` is as on_device/calc_service.py gives it."""

    def __init__(
        self, declared: dict[str, Any], vocabulary: Vocabulary, reels: bool = False
    ) -> None:
        self.name, self.editor = declared["name"], declared["editor"]
        self.default = declared["default"]
        self.row: int = declared["row"]
        spoken = vocabulary.in_every_language
        self.labels = [text for label in declared["labels"] for text in spoken(label)]
        self._own_units = [Unit(*unit) for unit in declared["units"]]
        self._units = with_related_units(self._own_units)
        self._detailed = declared["detailed"]
        self._blanks = [fold(text) for label in declared["blanks"] for text in spoken(label)]
        self._choices, self._vocabulary, self._reels = declared["choices"], vocabulary, reels

    @cached_property
    def choices(self) -> Lexicon:
        spoken = self._vocabulary.in_every_language
        things = (
            (code, _with_pages(spoken(label), spoken(page) if page else [], alone))
            for code, label, page, alone in self._choices
        )
        also = [NO_LOAD, *[REELS] * self._reels] if self.name == "fixtures" else []
        return Lexicon(things, self._vocabulary.words, also, self.name in ("pipe", "fixtures"))

    def label(self, code: str) -> str:
        labels = (
            f"{text} ({page})" if not alone else text
            for key, text, page, alone in self._choices
            if key == code
        )
        return next(labels, code)

    def readings(self, text: str) -> list[str]:
        """What was taken for what, where that was not literal."""
        from pipecalc_tools.office.reading.tallies import read_items

        names = (
            [i.name for i in read_items(text, self.choices)] if self.editor == "tally" else [text]
        )
        return [
            say("{text} is read as {label}", text=name.strip(), label=self.label(code))
            for name in dict.fromkeys(names)
            if not self.choices.is_literal(name) and (code := self.choices.find(name))
            if code in self.choices.codes and code != name
        ]

    def is_blank(self, text: str) -> bool:
        return not self.choices.is_literal(text) and (
            means_none(text.strip()) or fold(text) in self._blanks
        )

    def fit(self, text: str) -> int:
        """2 for one of its choices or a number in one of its units, 1 for a bare number, else 0."""
        if self.choices.codes:
            return 2 * bool(self.choices.matches(text))
        with suppress(ValueError):
            return 2 if read_quantity(text, self._units, None)[1] else 1
        return 0

    def read(self, text: str) -> tuple[str | None, list[str]]:
        """The value as the firmware takes it, and the names in it that are unknown."""
        if self.editor == "text":
            return text, []
        is_one = self._choices and (self.editor != "tally" or self.choices.is_literal(text))
        if is_one and (code := self.choices.find(text)):
            return code, []
        if self.is_blank(text):
            return None, []
        if self.editor == "tally":
            from pipecalc_tools.office.reading.tallies import read_tally

            return read_tally(text, self.choices, self._detailed)
        with suppress(ValueError):
            number, unit = read_quantity(text, self._units, None)
            if unit in self._own_units:  # so that a refusal is in that unit too
                return f"{unit.before}{number!r}{'' if unit.before else unit.symbol}", []
            return repr(unit.to_base(number) if unit else number), []
        return text.strip(), [text.strip()] if self.choices.codes else []


def _with_pages(labels: list[str], pages: list[str], alone: bool) -> list[str]:
    """A kind goes by its label and page, "Bath mixer (hot)"; on its first page, also without."""
    paged = [(label, page.lower()) for label in labels for page in pages]
    return [
        *(labels if alone else ()),
        *(f"{label} ({page})" for label, page in paged),
        *(f"{page} {label}" for label, page in paged),
    ]


class Form:
    """The fields of one calculator."""

    def __init__(self, declared: Iterable[dict[str, Any]], vocabulary: Vocabulary) -> None:
        self._vocabulary, self._written_pipe = vocabulary, ""
        declared = list(declared)
        reels = any(each["name"] == REELS for each in declared)
        self.fields = {each["name"]: Field(each, vocabulary, reels) for each in declared}
        self._by_label = Names((name, field.labels) for name, field in self.fields.items())

    @cached_property
    def _by_word(self) -> Names:
        return Names(
            (name, (*field.labels, *trade_words(name))) for name, field in self.fields.items()
        )

    def _named(self, name: str) -> list[str]:
        if found := self._by_label.matches(name) or self._by_word.matches(name):
            return found
        things = ((field, ()) for field in self.fields)
        return Lexicon(things, self._vocabulary.words).matches(name)

    def field_for(self, name: str, value: Any) -> Field | None:
        found = [self.fields[each] for each in self._named(name) if each in self.fields]
        if [field.editor for field in found] == ["text"]:  # its code may be another's label
            labelled = (f for f in self.fields.values() if fold(name) in map(fold, f.labels))
            found = [field for field in labelled if field.fit(str(value)) == 2] or found
        if len(found) > 1:  # one label, such as Load: the value decides, else the row's first
            best = max(field.fit(str(value)) for field in found)
            found = [field for field in found if field.fit(str(value)) == best]
            if len({field.row for field in found}) > 1:
                codes = either(field.name for field in found)
                raise UserError(say("'{text}' can be {codes}", text=name, codes=codes))
        return found[0] if found else None

    def read(self, given: Iterable[tuple[str, Any]]) -> tuple[dict[str, Any], list[str], str]:
        """The values by field, remarks on how they were read, and a hint to go with a refusal."""
        values: dict[str, Any] = {}
        hints: list[str] = []
        remarks: list[str] = []
        for name, value in self._with_size_apart(list(given)):
            field = self.field_for(name, value)
            if not field:
                return {name.strip(): value}, [], self._by_word.suggestion(name)
            if field.name in values:
                raise UserError(say("{name} is given twice", name=field.name))
            values[field.name] = value
            if isinstance(value, str):
                try:
                    values[field.name], unknown = field.read(value)
                    if field.choices.codes and values[field.name] not in (None, value):
                        remarks += field.readings(value)
                except ValueError as problem:
                    raise UserError(f"{field.name}: {problem}") from None
                hints += map(field.choices.suggestion, unknown)
        _move_reels(values)
        return values, remarks + self._read_size(values), hints[0] if hints else ""

    def _with_size_apart(self, given: list[tuple[str, Any]]) -> Iterator[tuple[str, Any]]:
        """pipe="Koper 22" gives the size too."""
        self._written_pipe = ""
        for name, value in given:
            field = self.field_for(name, value) if isinstance(value, str) else None
            if field and field.name == "pipe" and "size" in self.fields:
                if not field.choices.is_literal(value):
                    from pipecalc_tools.office.reading.pipes import find_size

                    value, size = find_size(value, field.choices)
                    yield from [("size", size)] if size else ()
                self._written_pipe = value
            yield name, value

    def _read_size(self, values: dict[str, Any]) -> list[str]:
        if not isinstance(values.get("size"), str) or "pipe" not in self.fields:
            return []
        from pipecalc_tools.office.reading.sizes import read_size

        field, remarks = self.fields["pipe"], []
        pipe = values.get("pipe") or field.default
        if pipe not in field.choices.codes:
            return []
        try:
            size = read_size(values["size"], None)
        except ValueError:
            return []
        general = not field.choices.is_literal(self._written_pipe)
        if general and (kind := field.choices.meaning(self._written_pipe)):
            pipe = values["pipe"] = self._vocabulary.of_its_kind(kind.codes, size)
            if pipe != kind.codes[0]:
                remarks.append(
                    say("that size is one of {label}, which is used", label=field.label(pipe))
                )
        values["size"], remark = self._vocabulary.size(pipe, size)
        return remarks + [remark] * bool(remark)


def _move_reels(values: dict[str, Any]) -> None:
    parts = str(values.get("fixtures") or "").split("+")
    reels = [part for part in parts if part.partition("*")[0] == REELS]
    if reels:
        if values.get(REELS):
            raise UserError(say("{name} is given twice", name=REELS))
        values[REELS] = str(
            sum(float(part.partition("*")[2].replace(",", ".") or 1) for part in reels)
        )
        values["fixtures"] = "+".join(part for part in parts if part not in reels) or None
