"""Settings that have a label: "label, value" in two cells, or "label: value" in one."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from pipecalc_tools.office.meaning._detectors.sentences import (
    CLAUSE,
    NUMBER,
    is_of_the_supply,
    pressures,
)
from pipecalc_tools.office.meaning._proposals import Quote, Stated
from pipecalc_tools.office.meaning._roles import ONLY_LABELS, in_kind
from pipecalc_tools.office.meaning._terms import Terms
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.meaning.headings import JobHeadings, Loose, roles_of, unit_in
from pipecalc_tools.office.reading.lexicon import Lexicon
from pipecalc_tools.office.reading.numbers import normalise_number
from pipecalc_tools.office.reading.pipes import find_size
from pipecalc_tools.office.reading.units import is_a_unit
from pipecalc_tools.office.sheets.cells import cell_value, unreadable, unusual
from pipecalc_tools.office.sheets.tab import Cell

TEXTS = ("name", "client", "address", "author", "test_node")
_OF_THE_JOB = {"pipe": "job_pipe", "temp": "job_temp_c", "max_velocity": "job_max_velocity_m_s"}
_ALSO = (*ONLY_LABELS, "room_temp", "paperwork")  # labels that are no column of the job
_CHOICES = {"method": ("wb", "exact"), "sizing": ("standard", "lean")}
_LONGEST = 500  # of a cell that is searched
_MOST_BAR = 10  # no supply has so few kPa
_BY_ITS_BORE = "plastic"  # "kunststof" in a note is some pipe of plastic, not this family
_DEGREES = r"(\d\d(?:[.,]\d)?) ?[°º]? ?C?"
_REGIME = rf"(?i){_DEGREES} ?[-/ ] ?{_DEGREES}(?: ?[-/] ?{_DEGREES})?(?: ?graden)?"
_FIGURE = rf"({NUMBER}(?: ?°?C?[-/]\d\d){{0,2}}) ?([^\s\d,;/]+(?:/[^\W\d]+)?)?"

Values = list[tuple[str, Any]]  # each with its role
Lines = Mapping[tuple[str, int], Sequence[Cell]]  # by tab and row


class Labels:
    """The labels that a job of this kind can have."""

    def __init__(self, terms: Terms, headings: JobHeadings, kind: str) -> None:
        self._terms, self._headings, self._kind = terms, headings, kind

    def over_values(self, lines: Lines) -> Iterator[Stated]:
        """A row of labels may have its values in the row below it."""
        for (tab, row), cells in lines.items():
            below = {cell.column: cell for cell in lines.get((tab, row + 1), ())}
            labels = [cell for cell in cells if below and self.roles(cell.text)]
            if any(re.search(r"\d", cell.text) for cell in cells) or not labels:
                continue
            is_apart = len(cells) == 1 or len(labels) > 1
            if is_apart and not any(self._is_no_value(cell.text) for cell in below.values()):
                for label in (cell for cell in labels if cell.column in below):
                    yield from self._stated(label.text, (label, below[label.column]))

    def in_line(self, cells: Sequence[Cell], is_in_table: bool = False) -> Iterator[Stated]:
        cells, at = [cell for cell in cells if len(cell.text) < _LONGEST], 0
        while at < len(cells):
            found: list[Stated] = []
            for count in (4, 3, 2) if self.roles(cells[at].text) else ():
                if not found and at + count <= len(cells):
                    found = list(self._stated(cells[at].text, tuple(cells[at : at + count])))
            at += len(found[0].quote.cells) if found else 1
            yield from found or self._in_one_cell(cells[at - 1], is_in_table)

    def is_usual(self, label: str) -> bool:
        """Whether it is one of a setting's first words, as pipecalc's own workbook has them."""
        return not isinstance(self._headings.meaning(label), Loose | None)

    def _stated(self, label: str, cells: tuple[Cell, ...]) -> Iterator[Stated]:
        """The first cell is the label. Of the others, all but one are units, or a return."""
        texts = [cell.text for cell in cells[1:]]
        units = [text for text in texts if is_a_unit(text.strip("()[]"))]
        value = " ".join([text for text in texts if text not in units] + units)
        is_one = len(texts) - len(units) == 1 or re.fullmatch(_REGIME, value)
        if is_one and not any(
            unreadable(cell.value) for cell in cells if not self._is_paper(label)
        ):
            values, read = self._values(label, value)
            parts = (label, read) if len(texts) == 1 else (label, *texts)
            yield from (Stated(role, each, Quote(cells, parts)) for role, each in values)

    def _is_no_value(self, text: str) -> bool:
        """It is a label itself. Woning 7 is none."""
        roles = set(self.roles(text)) - {"paperwork", "glycol"}
        return bool(roles) and not re.search(r"\d$", text) and not self._by_name(text)

    def _is_paper(self, label: str) -> bool:
        return self.roles(label) == ["paperwork"]

    def _in_one_cell(self, cell: Cell, is_in_table: bool) -> Iterator[Stated]:
        text = normalise_number(cell.text)
        label, _colon, value = text.partition(":")
        is_one_text = set(self.roles(label)) & set(TEXTS) and ":" not in value
        is_one_text = is_one_text and not self._terms.may_matter(re.sub(r"\d", "", value))
        clauses = [text] if is_one_text else re.split(CLAUSE, text)
        for clause in (each.strip(" .") for each in clauses):
            for (values, read), label in self._in_a_clause(clause, is_in_table):
                quote = Quote((cell,), (read, label), ("source", "valve"))
                yield from (Stated(role, value, quote) for role, value in values)

    def _in_a_clause(self, clause: str, is_in_table: bool) -> list[tuple[tuple[Values, str], str]]:
        """Each reading with its label: one after a colon, else any number of figures."""
        label, *rest = re.split(r" ?[:=] ?", clause, maxsplit=1)
        if rest and (found := self._values(label, rest[0]))[0]:
            return [(found, label)]
        pairs, start = [], 0
        for figure in re.finditer(_FIGURE, clause):
            label = clause[start : figure.start()].strip(" :=,/")
            is_measured = bool(figure[2]) and is_a_unit(figure[2].strip(".)"))
            value, start = (figure[0], figure.end()) if is_measured else (figure[1], figure.end(1))
            last = label.rpartition(":")[2].strip()  # Pomp: opvoerhoogte 1 m
            if self._kind != "water" and not self.roles(last):
                last = self._terms.without(last, "source")
            label = label if self.roles(last) == self.roles(label.partition(":")[0]) else last
            if not set(self.roles(last)) & set(TEXTS):
                pairs.append((self._values(last, value.strip(".)")), label))
        is_all = not re.search(r"\w", self._terms.without(clause[start:], "hedge"))
        is_paper = pairs and all(role == "paperwork" for (v, _r), _l in pairs for role, _v in v)
        if pairs and all(values for (values, _read), _label in pairs) and (is_all or is_paper):
            return pairs
        if is_in_table or (rest and not self._terms.says("valve", label)):
            return []
        name = rest[0] if rest else clause
        return [((self._by_name(name), name), "")]

    def _by_name(self, text: str) -> Values:
        """A heater's class needs no label, nor in heating does a valve, a fluid or a pipe."""
        terms = self._terms
        if self._kind == "water" and re.fullmatch(r"(?i)cw ?-?[3-6]", text):
            return [
                (
                    "heater_capacity",
                    cell_value(text.replace("-", ""), ROLES["heater_capacity"], "."),
                )
            ]
        for role, things in (("valve", terms.valves), ("fluid", terms.fluids)):
            if self._kind != "water" and len(codes := things.matches(text)) == 1:
                return [(role, codes[0])]
        is_a_pipe = self._kind == "heating" and terms.pipes.is_name(text)
        return [("job_pipe", text)] if is_a_pipe and len(text) > 2 else []

    def roles(self, label: str) -> list[str]:
        """The settings that a label can stand for."""
        label = label.rstrip(":= ")
        if not label or re.search("[:=]", label):
            return []
        heading = self._headings.meaning(label)
        if not heading or "remark" in roles_of(heading):
            is_bare = len(label) < 30 and not re.search(r"[(\[\d]", label) and self._kind == "water"
            is_pressure = is_bare and self._terms.says("pressure_word", label)
            return (
                ["supply"]
                if is_pressure and is_of_the_supply(label.casefold(), self._terms)
                else []
            )
        if self._is_of_one_place(label):
            return []
        if getattr(heading, "fixtures", ())[1:] and self._kind != "water":  # Kraan
            return ["valve"]
        meant = roles_of(heading) if heading.exact else in_kind(roles_of(heading), self._kind)
        roles = [_OF_THE_JOB.get(role, role).replace("valve_type", "valve") for role in meant]
        roles += ["regime"] * ("flow_temp" in roles)
        return [r for r in dict.fromkeys(roles) if ROLES[r].name.startswith("job_") or r in _ALSO]

    def _is_of_one_place(self, label: str) -> bool:
        """The temperature of the bathroom, or that outside, is not the job's."""
        rest = self._terms.without(label, "supply_place", "source")
        roles = self._headings.roles
        return bool(rest) and not roles.is_name(label) and "room" in roles.phrases.classes(rest)

    def _values(self, label: str, text: str) -> tuple[Values, str]:
        """By the first role in which the value is usual. With the part of the text that is read."""
        if not text or self._is_no_value(text):
            return [], ""
        roles, bare = self.roles(label), re.sub(r" ?\([^()]*\)$", "", text)
        for read in dict.fromkeys((text, bare)):
            found = [values for role in roles if (values := self._as(role, label, read))]
            usual = [v for v in found if not any(unusual(value, ROLES[r]) for r, value in v)]
            if found:
                return (usual or found)[0], read
        return [], ""

    def _as(self, role: str, label: str, text: str) -> Values:
        terms, heading = self._terms, self._headings.meaning(label.rstrip(":= "))
        is_own_name = bool(heading and heading.exact)
        if role in TEXTS:
            return [] if role == "name" and any(pressures(text, terms)) else [(role, text)]
        if role == "paperwork":
            if terms.says("dwelling", label) and len(text) > 3:  # no number of a house
                return []
            is_measured = any(map(is_a_unit, re.findall(r"\d ?([^\s\d,.]+)", text)))
            return (
                [] if is_measured or terms.may_matter(re.sub(r"\d", "", text)) else [(role, text)]
            )
        if role == "regime":
            return _regime(text)
        if role in ("fluid", "glycol"):
            return self._fluid(role, label, text) or [("fluid", text)] * is_own_name
        if role == "job_pipe":
            codes = terms.pipes.matches(find_size(text, terms.pipes)[0])
            is_unknown = not codes and text.isalpha() and not isinstance(heading, Loose)
            is_one = is_own_name or is_unknown or (codes and codes != [_BY_ITS_BORE])
            return [(role, text)] if is_one else []
        things = {"kind": terms.kinds, "valve": terms.valves, "building": terms.buildings}.get(role)
        if role in _CHOICES:
            things = Lexicon(((code, ()) for code in _CHOICES[role]), terms.words)
        if things:
            codes = things.matches(text)
            return [(role, codes[0])] if len(codes) == 1 else [(role, text)] * is_own_name
        return self._number(role, label, terms.without(text, "about").strip(" ."))

    def _number(self, role: str, label: str, text: str) -> Values:
        heading = self._headings.meaning(label.rstrip(":= "))
        is_usual = heading and heading.column is ROLES[role]
        unit = heading.unit if heading and is_usual else unit_in(label, role)
        with suppress(ValueError):
            value = cell_value(text, ROLES[role], "," if "," in text else ".", unit)
            if value is not None and not unit and re.fullmatch(NUMBER, text):
                value *= 100 if role in ("supply", "test_pressure") and value <= _MOST_BAR else 1
            # A catalogue's ΔT 50, or a design temperature of -10.
            is_other = role in ("delta_t", "room_temp") and unusual(value, ROLES[role])
            return [] if value is None or is_other else [(role, value)]
        return []

    def _fluid(self, role: str, label: str, text: str) -> Values:
        """Glycol is by its percentage, until it is known which mixtures the tables have."""
        terms = self._terms
        if len(codes := terms.fluids.matches(text)) == 1:
            return [("fluid", codes[0])]
        if role == "glycol" and (terms.is_only("negation", text) or re.fullmatch("0 ?%?", text)):
            return [("fluid", "water")]
        percent = re.findall(NUMBER, text)
        if len(percent) == 1 and (role == "glycol" or terms.says("glycol", text)):
            rest = terms.without(re.sub(r"[\d%+/.,()]", " ", text), "glycol", "ethylene", "about")
            family = "meg" if terms.says("ethylene", f"{label} {text}") else "mpg"
            if not terms.may_matter(rest):
                return [("glycol", (family, float(percent[0].replace(",", "."))))]
        return []


def _regime(text: str) -> Values:
    found = re.fullmatch(_REGIME, text)
    temps = [float(each.replace(",", ".")) for each in found.groups() if each] if found else []
    values = list(zip(("flow_temp", "return_temp", "room_temp"), temps, strict=False))
    return values if temps and temps == sorted(set(temps), reverse=True) else []
