"""What a sheet has around its table: settings with a label, a legend, and remarks."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from pipecalc_tools.common.errors import Doubt
from pipecalc_tools.common.speech import say
from pipecalc_tools.compat.meaning import sentences
from pipecalc_tools.compat.meaning.reader import Reader
from pipecalc_tools.office.meaning.columns import JOB_COLUMNS, SECTION_COLUMNS
from pipecalc_tools.office.meaning.headings import JobHeadings, Loose
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.reading.numbers import normalise_number
from pipecalc_tools.office.reading.pipes import find_size
from pipecalc_tools.office.reading.tallies import read_items
from pipecalc_tools.office.reading.units import Unit, is_a_unit
from pipecalc_tools.office.sheets.cells import Column, as_text, cell_value
from pipecalc_tools.office.sheets.layout import cell_at, is_number

PRESSURE, PIPE, NAME, KIND = (JOB_COLUMNS[name] for name in ("pressure", "pipe", "name", "kind"))
_LONGEST = 500  # of a cell that is searched
_BY_ITS_BORE = "plastic"  # "kunststof" in a note is some pipe of plastic, not this family
_MOST_BAR = 10  # no supply has so few kPa
_ABBREVIATION = (
    r"(?<![^\s,;(:])([^\W\d][\w./]{0,5}) ?= ?((?:[^,;=\t]|,\d)+?)(?=[,;\t]|$|\. |\.? \S+ ?=)"
)
_SHORT_FIRST = r"\b(?P<short>(?!WC)[A-Z]{2,4})(?:: ?| [-–] )(?P<long>[^:]+)$"
_SHORT_LAST = r"(?P<long>[^:=]+?) ?(?:= ?|\()(?P<short>(?!WC|BG)[A-Z]{2,4})\)?\.?$"


class Statement(NamedTuple):
    value: Any
    row: int


class Margins:
    def __init__(self, path: Path, reader: Reader, headings: JobHeadings) -> None:
        self._path, self._reader, self._headings = path, reader, headings
        self.stated: dict[str, list[Statement]] = {}  # by the name of a job's column
        self.remarks: list[Statement] = []  # all else, a line for each row
        self.remarks_in_table: list[Statement] = []

    def doubt(self, text: str) -> None:
        self._reader.notes.append(Doubt("unused_row", f"{self._path.name}: {text}"))

    def pass_over(self, number: int, text: str) -> None:
        words = {"row": number, "text": " ".join(text.split())}
        self.doubt(say("row {row} gives {text}, which is not used", **words))

    def read_legend(self, rows: Iterable[list[Any]]) -> None:
        """KK = keukenkraan, anywhere; or as a row of two cells."""
        for cells in rows:
            texts = [as_text(cell) for cell in cells if cell and len(str(cell)) < _LONGEST]
            if len(texts) <= 3 and not any(map(is_number, texts)):
                self._read_pairs_as_legend(texts[-2:])
                for part in re.split("[,;]", ";".join(texts)):
                    if found := re.search(_SHORT_FIRST, part) or re.search(_SHORT_LAST, part):
                        self._read_pairs_as_legend([found["short"], found["long"].strip()])
            line = "\t".join(texts).replace("\t=\t", " = ")
            for short, long in re.findall(_ABBREVIATION, line) if "=" in line else ():
                if re.search(r"[^\W\d]{3}", long) and not re.fullmatch(r"[\d.,]+ ?\S+", long):
                    closed = long.strip(" .)") + ")" * ("(" in long)
                    self._reader.words.legend.setdefault(fold(short), closed)

    def _read_pairs_as_legend(self, texts: list[str]) -> bool:
        found = False
        for short, long in zip(texts[::2], texts[1::2], strict=False):
            if re.fullmatch(r"[A-Z]{1,4}:?|(?!wc)[a-z]{2}", short) and len(long) > len(short):
                items = read_items(long, self._reader.fixtures)
                known: object = items and all(
                    self._reader.fixtures.matches(item.name) for item in items
                )
                known = known or self._reader.pipes.matches(long)
                if known and not {"pipe", "name"} & set(
                    self._headings.roles.matches(short.rstrip(":"))
                ):
                    self._reader.words.legend.setdefault(fold(short.rstrip(":")), long)
                    found = True
        return found

    def read_beside_headings(self, number: int, header: list[Any]) -> None:
        """Voordruk, followed by a value, is no heading."""
        for index, cell in enumerate(header):
            text, following = as_text(cell)[:_LONGEST], as_text(cell_at(header, index + 1))
            alone = re.search(r"[:=] ?\S", text) or sentences.has_a_pressure(text)
            is_value = following[:1].isdigit() or (text.endswith(":") and following)
            if alone or (is_value and self._label(text)):
                self.read(number, header, range(index, index + (1 if alone else 3)))

    def read_block(self, rows: dict[int, list[Any]]) -> None:
        """A row of labels may have its values in the row below it."""
        for number, cells in rows.items():
            labels = [index for index, cell in enumerate(cells) if self._label(as_text(cell))]
            below = rows.get(number + 1, [])
            only_labels = not any(re.search(r"\d", as_text(cell)) for cell in cells)
            if only_labels and not any(self._label(as_text(cell)) for cell in below):
                for index in labels:
                    fits = not cell_at(cells, index + 1) or len(labels) > 1
                    pair = dict(enumerate(map(as_text, (cells[index], cell_at(below, index)))))
                    if fits and pair[1] and self._read_labels(number + 1, pair):
                        cells[index] = below[index] = None
            self.read(number, cells)

    def read(self, number: int, cells: list[Any], beside: Iterable[int] | None = None) -> bool:
        """Whether the row says anything. The cells that do are blanked, as they have been used.

        `beside` are the only cells to read, in a row of the table.
        """
        texts = ((i, as_text(cell_at(cells, i))) for i in beside or range(len(cells)))
        run = {index: text for index, text in texts if 0 < len(text) < _LONGEST}
        used = self._read_labels(number, run)
        line = "\t".join(normalise_number(text) for index, text in run.items() if index not in used)
        (self.remarks_in_table if beside else self.remarks).append(Statement(line, number))
        found: object = sentences.has_a_pressure(line) or (
            "=" in line and re.search(_ABBREVIATION, line)
        )
        if not beside or len(run) == 2:
            found = self._read_pairs_as_legend(list(run.values())) or found
        if not beside:
            found = found or sentences.supply_level(line) or sentences.storey_height(line)
        for index in run if found else used:
            cells[index] = None
        return bool(found or used)

    def _label(self, text: str) -> tuple[Column, Unit | None] | None:
        """The job's column that a label stands for, with its unit."""
        text = text.rstrip(":= ")
        if not text or re.search("[:=]", text):
            return None
        heading = self._headings.meaning(text)
        if not heading or (isinstance(heading, Loose) and "remark" in heading.roles):
            bare = re.search("(?i)druk|pressure", text) and not re.search(r"[(\[\d]", text)
            is_supply = bare and sentences.is_of_the_supply(text.casefold())
            return (PRESSURE, None) if is_supply and len(text) < 30 else None
        twin = (JOB_COLUMNS.get(n) for n, own in SECTION_COLUMNS.items() if own is heading.column)
        column = next(twin, None) or heading.column
        # A kind of building or a method changes the calculation, so is never taken in passing.
        in_passing = column.is_numeric or column in (NAME, PIPE, KIND, JOB_COLUMNS["valve"])
        if column.name.startswith("job_") and (in_passing or heading.exact):
            return column, heading.unit
        return None

    def _read_labels(self, number: int, run: dict[int, str]) -> set[int]:
        """Label: value, in one cell or in two, perhaps with the unit in a third."""
        used: set[int] = set()
        indexes = list(run)
        for at, index in enumerate(indexes):
            following = indexes[at + 1 : at + 3]
            if index not in used and following and self._label(run[index]):
                taken = following[: 1 + is_a_unit(run[following[-1]])]
                if self._state(number, run[index], " ".join(run[each] for each in taken)):
                    used |= {index, *taken}
            for label, value, whole in self._labelled(run[index]) if index not in used else ():
                if self._state(number, label, value) and whole:
                    used.add(index)
        return used

    def _labelled(self, text: str) -> Iterator[tuple[str, str, bool]]:
        """Each label and value, and whether that is all there is in the text."""
        clauses = re.split(sentences.CLAUSE, text)
        for clause in clauses:
            found = re.fullmatch(r"([^:=]+?) ?(?:[:=] ?(.+)| (\d.*))", clause.strip(" ."))
            label = self._label(found[1]) if found else None
            if found and label and not (found[3] and label[0] is NAME):
                yield found[1], found[2] or found[3], len(clauses) == 1

    def _state(self, number: int, label: str, text: str) -> bool:
        column, unit = self._label(label) or (NAME, None)
        if self._label(text) or (column is NAME and sentences.has_a_pressure(text)):
            return False
        if column is KIND and not self._reader.kinds.matches(text):
            return False
        if column is PIPE and not self._is_one_pipe(label, text):
            return False
        with suppress(ValueError):
            value = cell_value(text, column, "," if "," in text else ".", unit)
            if column is PRESSURE and not unit and re.fullmatch(sentences.NUMBER, text):
                value *= 100 if value <= _MOST_BAR else 1
            if value is not None:
                self.stated.setdefault(column.name, []).append(Statement(value, number))
                return True
        return False

    def _is_one_pipe(self, label: str, text: str) -> bool:
        """After a label that is plain, a word that is unknown counts, and is asked about."""
        if codes := self._reader.pipes.matches(find_size(text, self._reader.pipes)[0]):
            return codes != [_BY_ITS_BORE] or label.startswith("job_")
        return text.isalpha() and not isinstance(self._headings.meaning(label.rstrip(":= ")), Loose)
