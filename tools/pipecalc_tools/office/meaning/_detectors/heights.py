"""Each section's rise, from levels or floors, and a look at heights that may be either."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from pipecalc_tools.common.speech import say
from pipecalc_tools.office.meaning._detectors import sentences
from pipecalc_tools.office.meaning._proposals import (
    PROBLEM,
    SUPPLY,
    Default,
    Findings,
    Option,
    Proposal,
    Query,
    Quote,
    Sheet,
    Tree,
    indexes,
)
from pipecalc_tools.office.meaning._roles import HEIGHTS, role_label
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading.floors import (
    OUTDOORS,
    floor_in,
    floor_words,
    names_a_floor,
    read_floor,
)
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.reading.units import find_unit
from pipecalc_tools.office.sheets.cells import cell_value, round_off
from pipecalc_tools.office.sheets.tab import Cell

_STOREY = 3  # m
_OFF_THE_FLOOR = 2  # m: so high a level is no tap's on the ground floor
_FLOORS = range(-10, 100)

Levels = dict[int, float]  # of each section's end, and of the SUPPLY


def heights(sheet: Sheet) -> Findings:
    """Rises go before levels, levels before floors, and those before headings between the rows."""
    if sheet.kind == "water" and sheet.tree:
        yield from _Heights(sheet, sheet.tree).findings()


def _floor_number(text: str) -> int | None:
    if re.fullmatch(OUTDOORS, text.casefold()):
        return 0
    floor = read_floor(text)
    return floor_in(text) if floor is None else floor


class _Heights:
    def __init__(self, sheet: Sheet, tree: Tree) -> None:
        self._sheet, self._sections, self._tree = sheet, sheet.sections, tree
        self._given = {role for role in HEIGHTS if sheet.keys(role) and sheet.has(role)}
        self._storey = sheet.setting("floor_height") or _STOREY
        dividers = [cell for cell in sheet.dividers if names_a_floor(cell.text)]
        self._dividers = [cell for cell in dividers if not sheet.terms.may_matter(_bare(cell.text))]
        self._written: dict[int, Cell] = {}  # the cell that gives each section's floor
        for at, divider in enumerate(sheet.under(dividers) if dividers or self._given else ()):
            section = self._sections[at]
            if cell := section.cells("floor")[0] if section["floor"] else divider:
                self._written[at] = cell

    def findings(self) -> Findings:
        given = self._given - {"level_from"}
        if "rise" in given:
            yield from self._of_rises()
        elif given == {"floor_rise"}:
            rises = [(section["floor_rise"] or 0) * self._storey for section in self._sections]
            yield self._in_storeys(self._with_rises(rises, "floor_rise"))
        elif given or (self._span and not self._sheet.is_literal):
            yield from self._of_levels()
        else:
            yield from self._without_heights()

    def _without_heights(self) -> Findings:
        terms = self._sheet.terms
        remarks = [note for note in self._sheet.notes if note.is_in_table]
        cells = [
            cell
            for note in remarks
            for cell in note.cells
            if floor_in(cell.text) or (re.search(r"\d", cell.text) and terms.says("up", cell.text))
        ]
        cells += dict.fromkeys(self._written.values()) if self._span else ()
        if cells:
            text = say("it speaks of floors or rises, but no column gives heights; all is level")
            yield Query("heights", text, cells)
        elif not (self._sheet.keys(*HEIGHTS) or self._sheet.is_literal):
            text = say("No heights are given, so all is taken to be level with the supply.")
            yield Proposal("floor", self._dividers, defaults=[Default("rise_m", 0, text)])

    def _of_levels(self) -> Findings:
        role = next((r for r in ("level", "above_floor") if r in self._given), "floor")
        name, meant = ROLES[role].name, {}
        if role == "level" and self._span:
            if all(0 <= (each[name] or 0) < self._storey - 0.2 for each in self._sections):
                role = "above_floor"  # beside floors, they all stay within one storey
                meant = {self._sheet.heading("level").shown: role_label(role)}
            else:
                yield from self._against_floors(self._levels(role, name), name)
        if role != "level":
            yield from self._unknown_floors()
        yield from self._supply_doubts(role, name)
        yield replace(self._as(role, name), columns=meant)
        if role == "level":
            yield from self._against_starts(self._levels(role, name))

    def _as(self, role: str, name: str) -> Proposal:
        """The reading in which the values of this name have that role."""
        levels = self._levels(role, name)
        rises = [levels[at] - levels[parent] for at, parent in enumerate(self._tree.parents)]
        remark = say("The supply is at level {level:g} m.", level=levels[SUPPLY])
        quotes = [self._supply_level(name)[1]] if role == "level" else [self._supply_floor[1]]
        names = (name, "level_from_m") if role == "level" else (name, "floor")
        proposal = replace(
            self._with_rises(rises, *names),
            cells=[*self._sheet.supply_row.values(), *self._dividers],
            quotes=list(filter(None, quotes)),
            remarks=[remark],
        )
        return proposal if role == "level" else self._in_storeys(proposal)

    def _with_rises(self, rises: list[float], *names: str) -> Proposal:
        sections = [
            section.with_value("rise_m", round_off(round(rise, 9)), section.cells(*names))
            for section, rise in zip(self._sections, rises, strict=True)
        ]
        return Proposal("rise_m", sections=sections)

    def _in_storeys(self, proposal: Proposal) -> Proposal:
        text = say("A storey is {height:g} m.", height=self._storey)
        if self._written and "floor" not in self._given:
            said = say("The floors are those of the headings between the rows.")
            proposal = replace(proposal, remarks=[*proposal.remarks, said])
        if self._sheet.setting("floor_height"):
            stated = self._sheet.settings.get("floor_height")
            quotes = [*proposal.quotes, *([stated.quote] if stated else [])]
            return replace(proposal, remarks=[*proposal.remarks, text], quotes=quotes)
        text = say("A storey is assumed to be {height:g} m.", height=self._storey)
        return replace(proposal, defaults=[Default("job_floor_height_m", self._storey, text)])

    def _of_rises(self) -> Findings:
        """Hoogte is a rise by the manual, but some mean a level."""
        heading, terms = self._sheet.heading("rise"), self._sheet.terms
        is_vague = terms.is_only("height_word", re.split(r" ?[(\[]| (?:in )?c?m", heading.shown)[0])
        roles = ["rise", "level", *["above_floor"] * bool(self._written)]
        if heading.is_given or not is_vague or "level" in self._given or len(self._sections) < 2:
            roles = ["rise"]
        possible = [role for role in roles if self._is_possible(role)] if roles[1:] else roles
        said = sentences.levels_note(self._sheet) if roles[1:] else None
        is_suspect = roles[1:] and (said or self._look_like_levels() or self._stays_low())
        if not set(possible) - {"rise"} or ("rise" in possible and not is_suspect):
            yield from self._checked_rises()
            return
        readings = {
            role: replace(self._as(role, "rise_m"), columns={heading.shown: role_label(role)})
            for role in roles[1:]
        }
        if said and "level" in possible and not self._sheet.is_literal:
            yield replace(readings["level"], quotes=[said, *readings["level"].quotes])
            return
        order = sorted(roles, key=lambda role: role not in possible and not self._sheet.is_literal)
        if len(possible) == 1 and order[0] != "rise":
            yield readings[order[0]]
            yield from self._unknown_floors() if order[0] == "above_floor" else ()
            return
        readings["rise"] = Proposal("floor", self._floor_cells)
        options = [Option(heading.shown, role, role_label(role), readings[role]) for role in order]
        text = say("these may be levels rather than rises over each section")
        text += say("; they are read as {label}", label=options[0].label)
        cells = (*self._sheet.cells("rise_m"), *(said.cells if said else ()))
        yield Query("heights", text, cells, "rise_m", 0, options, len(options))

    def _checked_rises(self) -> Findings:
        """Levels and floors beside the rises only check them."""
        levels = self._levels("rise", "rise_m")
        if "level" not in self._given:
            yield from self._against_floors(levels, "floor") if "floor" in self._given else ()
            yield Proposal("floor", self._floor_cells)
            return
        other, cells = (
            self._levels("level", "level_m"),
            self._sheet.cells("level_m", "level_from_m"),
        )
        yield Proposal("level", (*cells, *self._floor_cells, *self._sheet.supply_row.values()))
        for at, section in enumerate(self._sections):
            if abs(other[at] - other[SUPPLY] - levels[at]) > 1:
                text = say("this does not go with the rises, which are used")
                yield Query("heights", text, section.cells("level_m"), "level_m", section.number)
                return

    @property
    def _floor_cells(self) -> list[Cell]:
        return [*self._sheet.cells("floor"), *self._dividers]

    def _against_floors(self, levels: Levels, name: str) -> Findings:
        yield Proposal("floor", self._floor_cells)
        if not self._agrees_with_floors(levels):
            text = say("the floors do not go with the heights, which are used")
            yield Query("heights", text, self._sheet.cells(name), name)

    def _against_starts(self, levels: Levels) -> Iterator[Query]:
        for section, parent in zip(self._sections, self._tree.parents, strict=True):
            given = section["level_from_m"]
            if given is not None and abs(given - levels[parent]) > 0.05:
                text = say("'{node}' is at {level:g} m", node=section["from"], level=levels[parent])
                cells = section.cells("level_from_m")
                yield Query("heights", text + say("; that is used"), cells, "level_from_m")

    def _levels(self, role: str, name: str) -> Levels:
        """If the values of this name have that role. A blank is as high as the node before it."""
        floors = self._floors if role in ("floor", "above_floor") else {}
        levels = {SUPPLY: 0.0}
        if role != "rise":
            own = self._supply_level(name, not floors)[0] if role != "floor" else 0
            levels[SUPPLY] = own + floors.get(SUPPLY, 0) * self._storey
        for at in self._tree.order:
            parent = self._tree.parents[at]
            value, start = self._sections[at][name], levels[parent]
            if role == "rise":
                levels[at] = start + (value or 0)
            elif role == "level":
                levels[at] = start if value is None else value
            else:
                kept = start - floors[parent] * self._storey
                above = 0 if role == "floor" else kept if value is None else value
                levels[at] = floors[at] * self._storey + above
        return levels

    def _supply_level(self, name: str, by_note: bool = True) -> tuple[float, Quote | None]:
        """By the first section's start, by a row of its own, or by a note; else 0."""
        if (given := self._sections[self._tree.order[0]]["level_from_m"]) is not None:
            return float(given), None
        sheet = self._sheet
        index, heading = next((i, h) for i, h in sheet.columns.items() if h.column.name == name)
        if cell := sheet.supply_row.get(index):
            mark = "," if "," in cell.text else "."
            try:
                return cell_value(cell.text, ROLES["level"], mark, heading.unit) or 0, None
            except ValueError:
                return 0, None
        if by_note and (said := sentences.supply_level(sheet)):
            level, written, quote = said
            unit = find_unit(written, ROLES["level"].units) if written else heading.unit
            return unit.to_base(level) if unit else level, quote
        return 0, None

    def _supply_doubts(self, role: str, name: str) -> Iterator[Query]:
        """What a note says of the supply, where it is taken to be at level 0."""
        sheet = self._sheet
        first = self._sections[self._tree.order[0]]
        if role != "level" or first["level_from_m"] is not None or sheet.supply_row:
            return
        if sentences.supply_level(sheet):
            return
        floor, quote = sentences.supply_floor(sheet) or (0, None)
        if floor and quote:
            text = say("the supply is on floor {floor}, but is taken to be at level 0", floor=floor)
            yield Query("heights", text, quote.cells)
            return
        for note in sentences.other_levels(sheet):
            words = {"row": note.cells[0].row, "text": " ".join(note.line.split())}
            text = say("row {row} says '{text}', but the supply is taken to be at level 0", **words)
            yield Query("heights", text, note.cells)

    @cached_property
    def _supply_floor(self) -> tuple[int, Quote | None]:
        sheet = self._sheet
        for index in indexes(sheet.columns, "floor"):
            cell = sheet.supply_row.get(index)
            if cell and (floor := read_floor(cell.text)) is not None:
                return floor, None
        if said := sentences.supply_floor(sheet):
            return said
        level, unit, quote = sentences.supply_level(sheet) or (0, "m", None)
        if not unit and level == int(level):  # "op niveau -1"
            return int(level), quote
        return floor_in(sheet.supply) or 0, None

    @cached_property
    def _numbers(self) -> dict[str, int | None]:
        """The floor that each text stands for, if that is known."""
        given = self._sheet.terms.words.given
        texts = {cell.text for cell in self._written.values()}
        return {text: _floor_number(given.get(fold(text), text)) for text in texts}

    @cached_property
    def _top(self) -> int:
        return max((floor or 0 for floor in self._numbers.values()), default=0)

    @cached_property
    def _floors(self) -> dict[int, int]:
        """A blank is on the floor of the node before it, and a loft is above the highest."""
        floors = {SUPPLY: self._supply_floor[0]}
        for at in self._tree.order:
            floors[at] = floors[self._tree.parents[at]]
            if at in self._written:
                number = self._numbers[self._written[at].text]
                floors[at] = self._top + 1 if number is None else number
        return floors

    def _unknown_floors(self) -> Iterator[Query]:
        for text, number in self._numbers.items():
            cells = list(dict.fromkeys(c for c in self._written.values() if c.text == text))
            if number is None:
                floors = (self._top + 1, self._top + 2, *range(self._top, -2, -1))
                options = [Option(text, str(n), say("floor {floor}", floor=n)) for n in floors]
                asked = say("which floor is '{text}'?", text=text)
                yield Query(PROBLEM, asked, cells, "floor", 0, options, 2)
            elif number not in _FLOORS:
                yield Query(PROBLEM, say("there is no floor {floor}", floor=number), cells, "floor")

    @cached_property
    def _span(self) -> int:
        """How many floors there are from the lowest to the highest. A loft is one up at least."""
        known = [floor for floor in self._numbers.values() if floor is not None]
        known += [0] * (len(self._written) < len(self._sections) or not known)
        return max(known) - min(known) + (None in self._numbers.values())

    def _agrees_with_floors(self, levels: Levels) -> bool:
        ground = levels[SUPPLY] - self._floors[SUPPLY] * self._storey
        return all(
            abs(levels[at] - ground - (floor + 0.3) * self._storey)
            < self._storey + 0.2 * abs(floor) * self._storey
            for at, floor in self._floors.items()
        )

    def _is_possible(self, role: str) -> bool:
        """No section rises more than its length. The supply's own level may not be given."""
        levels, parents = self._levels(role, "rise_m"), self._tree.parents
        slack = 0.05 if role != "above_floor" else 1  # a storey's height is assumed
        return ("floor" not in self._given or self._agrees_with_floors(levels)) and all(
            abs(levels[at] - levels[parents[at]])
            <= 1.05 * (self._sections[at]["length_m"] or 0) + slack
            for at in self._tree.order[role != "rise" :]
        )

    def _look_like_levels(self) -> bool:
        """Upstairs, no section is level; or sections repeat the height of the one before."""
        own = [section["rise_m"] or 0 for section in self._sections]
        sloping = [
            (own[parent], own[at])
            for at, parent in enumerate(self._tree.parents)
            if parent != SUPPLY
            and not 0.8 <= abs(own[at]) / (self._sections[at]["length_m"] or 1) <= 1.05
        ]
        upstairs = [end for start, end in sloping if start >= _OFF_THE_FLOOR]
        if upstairs and min(upstairs) <= 0:
            return False
        repeats = sum(start == end != 0 for start, end in sloping)
        return repeats > 1 or sum(end >= _OFF_THE_FLOOR for end in upstairs) > 1

    def _stays_low(self) -> bool:
        """As rises they never reach the floors that the headings between the rows name."""
        levels = self._levels("rise", "rise_m").values()
        return max(levels) - min(levels) < 0.6 * self._span * self._storey


def _bare(divider: str) -> str:
    """What a heading says besides its floor."""
    return (
        ""
        if _floor_number(divider) is None
        else divider.casefold().replace(floor_words(divider), "")
    )
