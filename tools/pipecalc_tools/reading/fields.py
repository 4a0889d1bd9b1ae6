"""Names and values for the firmware's fields, read by what those fields declare.

The firmware has the last word: what cannot be read here reaches it as it is, and is refused there.
"""

from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from typing import Any

from pipecalc_tools import resources
from pipecalc_tools.compile.catalogue import translations
from pipecalc_tools.errors import UserError
from pipecalc_tools.reading.names import Names, either, fold, means_none
from pipecalc_tools.reading.quantities import read_quantity
from pipecalc_tools.reading.sizes import Size, read_size
from pipecalc_tools.reading.tallies import read_tally
from pipecalc_tools.reading.units import Unit, with_kin
from pipecalc_tools.reading.words import trade_words
from pipecalc_tools.runtime.firmware import Firmware, Refused
from pipecalc_tools.speech import say
from pipecalc_tools.tables.pack import decode


class Vocabulary:
    """The words of one firmware and its tables, in every language."""

    def __init__(self, firmware: Firmware) -> None:
        self.firmware = firmware
        tables = decode((firmware.code / "tables.pack").read_bytes()) or {}
        self._texts = [
            *(
                pair
                for code in resources.decimal_marks()
                for pair in translations(code, "handheld").items()
            ),
            *(
                tuple(text for column, text in row.items() if column.startswith("name_"))
                for rows in tables.values()
                for row in rows
            ),
        ]
        self.in_every_language = cache(self._in_every_language)
        self.size = cache(self._size)

    def _in_every_language(self, label: str) -> list[str]:
        return [label, *(text for texts in self._texts if label in texts for text in texts)]

    def _size(self, pipe: str, size: Size) -> tuple[float, str]:
        """The size in the table, and a remark if that had to be inferred. May raise Refused."""
        number, wall, label = self.firmware.ask(
            "pipe_size", pipe=pipe, number=size.number, system=size.system
        )
        number = round(number, 2)  # as the table has it, before it became a float32
        if size.wall is not None and abs(size.wall - (wall or 0)) > 0.001:
            written = f"{size.number:g}×{size.wall:g}"
            raise Refused(
                say("the tables have {label}, not {written}", label=label, written=written)
            )
        if size.system or abs(number - size.number) < 0.01:
            return number, ""
        return number, say("size {number:g} is read as {label}", number=size.number, label=label)


class Field:
    """`declared` is as on_device/calc_service.py gives it."""

    def __init__(self, declared: dict[str, Any], vocabulary: Vocabulary) -> None:
        self.name, self.editor = declared["name"], declared["editor"]
        self.default = declared["default"]
        self.row: int = declared["row"]
        spoken = vocabulary.in_every_language
        self.labels = [text for label in declared["labels"] for text in spoken(label)]
        self._own_units = [Unit(*unit) for unit in declared["units"]]
        self._units = with_kin(self._own_units)
        self._detailed = declared["detailed"]
        self._blanks = [fold(text) for label in declared["blanks"] for text in spoken(label)]
        self.choices = Names(
            (code, _with_pages(spoken(label), spoken(page) if page else [], alone))
            for code, label, page, alone in declared["choices"]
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
        if code := self.choices.find(text):
            return code, []
        if means_none(text.strip()) or fold(text) in self._blanks:
            return None, []
        if self.editor == "tally":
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
        self._vocabulary = vocabulary
        self.fields = {each["name"]: Field(each, vocabulary) for each in declared}
        self._by_label = Names((name, field.labels) for name, field in self.fields.items())
        self._by_word = Names(
            (name, (*field.labels, *trade_words(name))) for name, field in self.fields.items()
        )

    def field_for(self, name: str, value: Any) -> Field | None:
        found = [
            self.fields[n] for n in self._by_label.matches(name) or self._by_word.matches(name)
        ]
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
        for name, value in given:
            field = self.field_for(name, value)
            if not field:
                return {name.strip(): value}, [], self._by_word.suggestion(name)
            if field.name in values:
                raise UserError(say("{name} is given twice", name=field.name))
            values[field.name] = value
            if isinstance(value, str):
                try:
                    values[field.name], unknown = field.read(value)
                except ValueError as problem:
                    raise UserError(f"{field.name}: {problem}") from None
                hints += map(field.choices.suggestion, unknown)
        return values, self._read_size(values), hints[0] if hints else ""

    def _read_size(self, values: dict[str, Any]) -> list[str]:
        if not isinstance(values.get("size"), str) or "pipe" not in self.fields:
            return []
        pipe = values.get("pipe") or self.fields["pipe"].default
        if pipe not in self.fields["pipe"].choices.codes:
            return []
        try:
            size = read_size(values["size"], None)
        except ValueError:
            return []
        values["size"], remark = self._vocabulary.size(pipe, size)
        return [remark] if remark else []
