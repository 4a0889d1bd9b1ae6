"""Which column of a job sheet is which: by its heading, else by its cells, else by asking."""

import re
from dataclasses import replace
from itertools import permutations
from typing import Any

from pipecalc_tools.common.speech import say
from pipecalc_tools.compat.meaning.evidence import Evidence
from pipecalc_tools.compat.meaning.reader import Question, Reader
from pipecalc_tools.office.meaning.columns import JOB_COLUMNS, ROLES
from pipecalc_tools.office.meaning.evidence import floors_or_levels, tree_root
from pipecalc_tools.office.meaning.headings import Loose, in_role, numbered, unit_in
from pipecalc_tools.office.reading.units import find_unit
from pipecalc_tools.office.sheets.cells import as_text
from pipecalc_tools.office.sheets.grid import letters
from pipecalc_tools.office.sheets.header import Heading
from pipecalc_tools.office.sheets.layout import Layout, cell_at, is_filled, is_number, says_total

TAP_LOADS = ("fixtures", "count", "te", "se", "reels", "continuous", "showers", "tap", "te_sum")
_BY_THEIR_WORDS = ("section", "pipe", "size", "fixtures", "kind")
_OFFERED = ("rise", "level", "floor", "fixtures", "te", "tap", "times", "pipe", "size")
_A_SUPPLY = r"(?i)|[01a]|\w?0+|.*(meter|teller|straat|street|main|supply|aanvoer|aansluiting).*"


def role_label(role: str) -> str:
    labels = {
        "from": say("from"),
        "to": say("to"),
        "section": say("from and to"),
        "length": say("length"),
        "rise": say("rise over the section"),
        "level": say("level of its end"),
        "level_from": say("level of its start"),
        "floor": say("floor"),
        "floor_rise": say("rise in storeys"),
        "above_floor": say("height above the floor"),
        "fixtures": say("fixtures"),
        "count": say("count"),
        "te": say("tap units at its end"),
        "te_sum": say("tap units of all that it feeds"),
        "tap": say("a tap's own flow"),
        "continuous": say("continuous use"),
        "times": say("how often the branch occurs"),
        "pipe": say("pipe"),
        "size": say("size"),
        "kind": say("kind of job"),
        "power": say("power"),
        "circulates": say("where a return starts"),
        "flow_temp": say("flow temperature"),
        "return_temp": say("return temperature"),
        "pump": say("pump head"),
        "valve": say("valve"),
        "remark": say("not used"),
    }
    return labels.get(role, ROLES[role].name)


class Roles:
    """`plain` are the columns whose headings leave no doubt, and `loose` the others known."""

    def __init__(
        self, layout: Layout, reader: Reader, plain: dict[int, Heading], loose: dict[int, Loose]
    ) -> None:
        self._layout, self._reader, self._evidence = layout, reader, Evidence(reader)
        self.used, self.remarks = dict(plain), set[int]()
        self._rows = list(layout.below.values())
        lengths = [i for i, h in (plain | loose).items() if h.column is ROLES["length"]]
        self._rows = [cells for cells in self._rows if _may_be_a_section(cells, lengths[:1])]
        for index in [i for i, h in (plain | loose).items() if h.column is ROLES["fixtures"]]:
            reader.is_free_form |= self._evidence.has_everyday_words(self._cells(index))
        # The surest first: what the user has said, then what can be one thing only.
        order = sorted(loose, key=lambda i: (not loose[i].is_given, _is_unsure(loose[i]), i))
        for index in order:
            self._place(index, loose[index])
        self._find_ends()
        self._find_length()
        self._find_loads()
        self._find_pipes()
        for index in self._spare() if reader.is_free_form else ():  # notes beside the table
            texts = list(map(as_text, self._cells(index)))
            prose = all(" " in text for text in texts) and not self._evidence.share(
                "fixtures", texts
            )
            if prose and not cell_at(layout.header, index):
                self.remarks.add(index)

    def _cells(self, index: int) -> list[Any]:
        return [cell for cells in self._rows if is_filled(cell := cell_at(cells, index))]

    def _text(self, index: int) -> str:
        return as_text(cell_at(self._layout.header, index)) or letters(index)

    def has(self, *roles: str) -> bool:
        names = {heading.column.name.split()[0] for heading in self.used.values()}
        return any(ROLES[role].name in names for role in roles)

    def _use(self, index: int, heading: Loose) -> None:
        role = heading.roles[0] if heading.roles else "count"
        if role == "remark":
            self.remarks.add(index)
            return
        self.remarks.discard(index)
        several = (
            role == "count"
            or (heading.pipe and self.has(role))
            or (role == "fixtures" and self.has(role))
        )
        self.used[index] = numbered(heading, index) if several else heading
        meant = self._reader.label(heading.fixtures[0]) if heading.fixtures else role_label(role)
        if heading.pipe:
            meant = say("sizes of {label}", label=heading.pipe)
        self._reader.take("columns", heading.shown, meant)
        self._reader.is_free_form |= bool(heading.pipe) or role in (
            "from",
            "to",
            "section",
            "length",
            "fixtures",
            "count",
        )

    def _place(self, index: int, heading: Loose) -> None:
        cells = self._cells(index)
        if heading.is_given:
            self._doubt_its_unit(heading)
            if heading.roles and heading.roles[0] not in ("fixtures", "count"):
                self.used = {i: h for i, h in self.used.items() if h.column is not heading.column}
            self._use(index, heading)
        elif heading.fixtures and self._evidence.bears_out("count", cells):
            self._count(index, heading)
        elif heading.pipe and cells:
            others = [h for h in self.used.values() if h.column is ROLES["size"]]
            if all(isinstance(h, Loose) and h.pipe for h in others) and not self.has("pipe"):
                self._use_if_borne_out(index, heading, cells)
        elif heading.roles == ("remark",) or not cells:
            self.remarks.add(index)
        elif "section" in heading.roles and self.has("from") and self.has("to"):
            if not self._choose(index, heading, cells):
                self.remarks.add(index)  # it only numbers the sections
        else:
            self._choose(index, heading, cells)

    def _doubt_its_unit(self, heading: Loose) -> None:
        written = re.search(r"[(\[]([^\W\d]{1,4})[)\]]", heading.shown)
        if written and heading.column.unit and not heading.unit:
            words = {"text": written[1], "unit": heading.column.unit}
            text = say(
                "the unit '{text}' is not known; the values are taken to be in {unit}", **words
            )
            self._reader.notes.append(
                self._layout.header_row.doubt("implausible", heading.shown, text)
            )

    def _use_if_borne_out(self, index: int, heading: Loose, cells: list[Any]) -> None:
        if self._evidence.bears_out(heading.roles[0], cells):
            self._use(index, heading)

    def _count(self, index: int, heading: Loose) -> None:
        answer: str | None = heading.fixtures[0]
        if heading.fixtures[1:]:
            choices = {code: self._reader.label(code) for code in heading.fixtures}
            text = say("column {name} is not used", name=heading.shown.lower())
            answer = self._ask(
                index, text + say(", as it could count several things"), choices, "unused_column"
            )
            self.remarks.add(index)
        if answer:
            self._use(index, replace(heading, fixtures=(answer,)))

    def _ask(self, index: int, text: str, choices: dict[str, str], warning: str = "") -> str | None:
        word, header = self._text(index), self._layout.header_row
        warning = "" if self._reader.is_free_form else warning
        return self._reader.settle(header, word, word, Question(word, text, choices), warning)

    def _choose(self, index: int, heading: Loose, cells: list[Any]) -> bool:
        roles = [role for role in heading.roles if self._fits(role, cells, heading)]
        if set(roles) == {"pipe", "size"}:  # Koper 22
            roles = ["pipe"]
        elif set(roles) == {"level", "floor"}:
            roles = floors_or_levels(cells)
        elif "tap" in roles and "remark" in heading.roles and self._is_a_result(cells):
            return False
        if len(roles) > 1 or (
            roles and "remark" in heading.roles and roles[0] not in _BY_THEIR_WORDS
        ):
            choices = {role: role_label(role) for role in (*roles, "remark")}
            text = say("column {name} is not used", name=heading.shown.lower())
            answer = self._ask(
                index, text + say(", as it could hold several things"), choices, "unused_column"
            )
            roles = [answer or "remark"]
        if roles:
            self._use(index, in_role(roles[0], heading.shown))
        return bool(roles)

    def _is_a_result(self, cells: list[Any]) -> bool:
        """A flow in every row, beside the loads, is the writer's own outcome."""
        return len(cells) == len(self._rows) and self.has(*TAP_LOADS)

    def _fits(self, role: str, cells: list[Any], heading: Loose) -> bool:
        if role in ("remark", "name") or (role not in ("fixtures", "count") and self.has(role)):
            return False
        if role == "count" and list(map(as_text, cells[:4])) in (["1", "2", "3"], list("1234")):
            return False  # it numbers the rows
        if role == "section" and self.has("from", "to"):
            return False
        if ROLES[role] in JOB_COLUMNS.values() and len(set(map(as_text, cells))) > 1:
            return False
        if role == "floor" and len(heading.roles) > 1:
            return self._evidence.share(role, cells) > 0.8
        # Unknown words under such a heading are asked about later.
        if len(heading.roles) == 1 and role in ("pipe", "fixtures", "floor"):
            return role == "floor" or not any(map(is_number, cells))
        return self._evidence.bears_out(role, cells)

    def _is_unknown(self, index: int) -> bool:
        return self._layout.is_unknown(index) and index not in self.remarks

    def _spare(self) -> list[int]:
        width = max(map(len, self._rows), default=0)
        return [index for index in range(width) if index not in self.used and self._cells(index)]

    def _index(self, role: str) -> list[int]:
        return [index for index, heading in self.used.items() if heading.column is ROLES[role]]

    def _column(self, index: int) -> list[str]:
        return [as_text(c) if is_filled(c := cell_at(cells, index)) else "" for cells in self._rows]

    def _find_ends(self) -> None:
        if self.has("section") or (self.has("from") and self.has("to")):
            return
        spare, starts, ends = self._spare(), self._index("from"), self._index("to")
        whole = [i for i in spare if self._evidence.share("section", self._cells(i)) == 1]
        whole = [index for index in whole if len(self._cells(index)) == len(self._rows)]
        trees = {
            (start, end): root
            for start, end in permutations((*spare, *starts, *ends), 2)
            if start in (starts or spare) and end in (ends or spare)
            if (root := tree_root(self._column(start), self._column(end))) is not None
        }
        if len(trees) == 2:  # one chain reads both ways, but only one starts at a supply
            trees = {pair: root for pair, root in trees.items() if re.fullmatch(_A_SUPPLY, root)}
        if len(trees) == 1:
            for role, index in zip(("from", "to"), *trees, strict=True):
                if index not in self.used:
                    self._use(index, in_role(role, self._text(index)))
        elif len(whole) == 1 and not (starts or ends):
            self._use(whole[0], in_role("section", self._text(whole[0])))

    def _find_length(self) -> None:
        """A heading or cells that give only a unit of length, in a column without gaps."""
        units = ROLES["length"].units

        def in_metres(index: int) -> bool:
            text, cells = self._text(index), self._cells(index)
            unit = unit_in(text, "length") or find_unit(text, units)
            stated = unit == units[0] or all(re.search(r"\d ?m$", as_text(c)) for c in cells)
            whole = len(cells) == len(self._rows) and not any("-" in as_text(c) for c in cells)
            return stated and whole and self._evidence.bears_out("length", cells)

        found = [] if self.has("length") else list(filter(in_metres, self._spare()))
        if len(found) == 1:
            self._use(found[0], in_role("length", self._text(found[0])))

    def _find_loads(self) -> None:
        """A column of remarks or of rooms counts only where there are no other loads."""
        loaded = [i for i, h in self.used.items() if h.column.name.split()[0] in _load_names()]
        loaded = [index for index in loaded if self._cells(index) and not self._only_counts(index)]
        shares = {
            index: self._evidence.share("fixtures", self._cells(index))
            for index in self._spare()
            if not loaded or self._is_unknown(index)
            if not any(is_filled(cell_at(c, index)) and _has(c, loaded) for c in self._rows)
        }
        found = [index for index, share in shares.items() if share >= 0.6]
        if len(found) > 1:  # rooms are often named like fixtures
            found = [index for index in found if shares[index] == 1]
        if len(found) == 1:
            self._use(found[0], in_role("fixtures", self._text(found[0])))

    def _only_counts(self, index: int) -> bool:
        heading = self.used[index]
        return isinstance(heading, Loose) and heading.roles == ("count",)

    def _find_pipes(self) -> None:
        for role in ("pipe", "size"):
            found = [
                index
                for index in self._spare()
                if self._reader.is_free_form or self._is_unknown(index)
                if not any(map(is_number, cells := self._cells(index)))
                if self._evidence.share(role, cells) == 1
            ]
            if len(found) == 1 and not self.has(role):
                self._use(found[0], in_role(role, self._text(found[0])))

    def ask_about_the_unknown(self) -> None:
        """Without a user to ask, such a column is left out with a warning."""
        for index in self._spare() if self._reader.can_ask else ():
            heading, cells = as_text(cell_at(self._layout.header, index)), self._cells(index)
            if not heading or not self._is_unknown(index):
                continue
            roles = [r for r in _OFFERED if not self.has(r) and self._evidence.bears_out(r, cells)]
            choices = {role: role_label(role) for role in ("remark", *roles)}
            if self._evidence.bears_out("count", cells):
                counts = say("a count of {label}", label="{}")
                choices |= {
                    c: counts.format(self._reader.label(c)) for c in self._reader.fixtures.codes
                }
            question = Question(heading, say("what does this column hold?"), choices)
            if answer := self._reader.answer(self._layout.header_row, heading, heading, question):
                counted = Loose(ROLES["count"], heading, fixtures=(answer,))
                self._use(index, in_role(answer, heading, True) if answer in ROLES else counted)

    def ask_for_the_required(self) -> None:
        """Which of the spare columns it is, where there is any that could be."""
        for role in ("from", "to", "length"):
            if self.has(role) or (role != "length" and self.has("section")):
                continue
            spare = [i for i in self._spare() if 10 * len(self._cells(i)) >= 8 * len(self._rows)]
            spare = [index for index in spare if self._evidence.bears_out(role, self._cells(index))]
            index = self._reader.which_column(
                self._layout.header_row, role, {index: self._text(index) for index in spare}
            )
            if index is not None:
                self._use(index, in_role(role, self._text(index), True))


def _load_names() -> set[str]:
    return {ROLES[role].name for role in (*TAP_LOADS, "power")}


def _has(cells: list[Any], indexes: list[int]) -> bool:
    return any(is_filled(cell_at(cells, index)) for index in indexes)


def _is_unsure(heading: Loose) -> int:
    """A section may be only a number, which shows once the ends are known."""
    late = "section" in heading.roles or bool(heading.pipe)
    return max(len(heading.roles), len(heading.fixtures)) + 2 * late


def _may_be_a_section(cells: list[Any], lengths: list[int]) -> bool:
    texts = [text for cell in cells if (text := as_text(cell))]
    if len(texts) < 2 or says_total(texts[0]) or texts[0].endswith(":"):
        return False
    measures = [as_text(cell_at(cells, index)) for index in lengths] or texts
    return any(re.fullmatch(r"[-+\d.,\s]+(?:[cm]?m\w*)?", text) for text in measures)
