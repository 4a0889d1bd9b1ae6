"""Each section's rise, from levels or floors, and a look at heights that may be either."""

import re
from collections.abc import Callable
from typing import Any

from pipecalc_tools.common.errors import Doubt
from pipecalc_tools.common.speech import say
from pipecalc_tools.compat.meaning import sentences
from pipecalc_tools.compat.meaning.job_sheet import JobSheet
from pipecalc_tools.compat.meaning.reader import Question, Reader
from pipecalc_tools.compat.meaning.roles import role_label
from pipecalc_tools.compat.meaning.storeys import Storeys
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading.floors import floor_in, read_floor
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.reading.units import find_unit
from pipecalc_tools.office.sheets.cells import as_text, cell_value, round_off
from pipecalc_tools.office.sheets.layout import cell_at
from pipecalc_tools.office.sheets.row import Row

_EITHER = ("hoogte", "height", "h")  # a rise by the manual, but some mean a level
_STOREY = 3  # m
_OFF_THE_FLOOR = 2  # m: so high a level is no tap's on the ground floor
_A_RISE = r"(?i)\d ?m? (?:omhoog|omlaag|hoger|lager|up|down)\b"

Levels = dict[str, float]  # by node


class Heights:
    """`rows` are in depth-first order."""

    def __init__(self, rows: list[Row], sheet: JobSheet, reader: Reader) -> None:
        self._rows, self._layout, self._margins, self._reader = rows, *sheet[1:], reader
        self._supply = rows[0]["from"]
        given = (row["job_floor_height_m"] for row in rows if row["job_floor_height_m"])
        self._storey, self._storeys = next(given, _STOREY), Storeys(rows, self._layout, reader)

    def set_rises(self) -> None:
        has = {role for role in ("rise", "level", "floor", "above_floor") if self._filled(role)}
        if not has and self._filled("floor_rise"):
            self._reader.remarks.append(say("A storey is {height:g} m.", height=self._storey))
            for row in self._rows:
                row.values["rise_m"] = round_off((row["floor_rise"] or 0) * self._storey)
            return
        if not has and self._reader.is_free_form and self._storeys.span():
            self._reader.remarks.append(
                say("The floors are those of the headings between the rows.")
            )
            has = {"floor"}
        if "rise" in has:
            role = self._meaning_of_rises()
            levels = self._levels(role, "rise_m")
            if "level" in has:
                self._compare(levels, self._levels("level", "level_m"), "level_m")
            elif "floor" in has and not self._agrees_with_floors(levels):
                self._doubt("floor", say("the floors do not go with the heights, which are used"))
            if role == "rise":
                return
            self._reader.take("columns", self._rows[0].headings["rise_m"], role_label(role))
        elif has:
            role = next(role for role in ("level", "above_floor", "floor") if role in has)
            column = ROLES[role].name
            if role == "level" and self._storeys.span():
                role = self._level_or_above_floor()
            levels = self._levels(role, column)
            self._rows[0].headings["rise_m"] = self._rows[0].headings.get(column, column)
            if role != "level":
                self._reader.remarks.append(say("A storey is {height:g} m.", height=self._storey))
            self._reader.remarks.append(
                say("The supply is at level {level:g} m.", level=levels[self._supply])
            )
        else:
            remarks = [line for line, _row in self._margins.remarks_in_table]
            if self._storeys.span() or any(floor_in(r) or re.search(_A_RISE, r) for r in remarks):
                text = say(
                    "it speaks of floors or rises, but no column gives heights; all is level"
                )
                self._reader.notes.append(Doubt("heights", f"{self._layout.path.name}: {text}"))
            return
        for row in self._rows:
            row.values["rise_m"] = round_off(round(levels[row["to"]] - levels[row["from"]], 9))

    def _said(self, read: Callable[[str, str], Any]) -> Any:
        """What the first remark that does so says of the supply."""
        lines = (line for line, _row in self._margins.remarks + self._margins.remarks_in_table[:3])
        found = (read(line, self._supply) for line in lines)
        return next((each for each in found if each is not None), None)

    def _filled(self, role: str) -> bool:
        return any(row.values.get(ROLES[role].name) is not None for row in self._rows)

    def _doubt(self, column: str, text: str, row: Row | None = None) -> None:
        doubt = (row or self._rows[0]).doubt("heights", column, text)
        if doubt not in self._reader.notes:
            self._reader.notes.append(doubt)

    def _levels(self, role: str, column: str) -> Levels:
        """If the column has that role. A blank is as high as the node before it."""
        floors = self._floors() if role in ("floor", "above_floor") else {}
        levels = {self._supply: 0 if role == "rise" else self._supply_level(column, floors)}
        for row in self._rows:
            value, start = row.values.get(column), levels[row["from"]]
            if role == "rise":
                levels[row["to"]] = start + (value or 0)
            elif role == "level":
                levels[row["to"]] = start if value is None else value
            else:
                above = value if role == "above_floor" else 0
                kept = start - floors[row["from"]] * self._storey
                levels[row["to"]] = floors[row["to"]] * self._storey + (
                    kept if above is None else above
                )
            given = row.values.get("level_from_m") if role == "level" else None
            if given is not None and abs(given - start) > 0.05:
                text = say("'{node}' is at {level:g} m", node=row["from"], level=start)
                self._doubt("level_from_m", text + say("; that is used"), row)
        return levels

    def _supply_level(self, column: str, floors: dict[str, int]) -> float:
        if (given := self._rows[0].values.get("level_from_m")) is not None:
            return float(given)
        used = [(i, h) for i, h in self._layout.used.items() if h.column.name == column != "floor"]
        level, unit = 0.0, used[0][1].unit if used else None
        if used and (text := as_text(cell_at(self._layout.supply_row, used[0][0]))):
            try:
                level = cell_value(text, ROLES["level"], "," if "," in text else ".", unit) or 0
            except ValueError as problem:
                self._reader.problems.append(self._layout.header_row.error(column, str(problem)))
        elif used and (said := self._said(sentences.supply_level)) and not floors:
            level, written = said
            unit = find_unit(written, ROLES["level"].units) if written else unit
            return unit.to_base(level) if unit else level
        elif not floors and (floor := self._said(sentences.supply_floor)):
            text = say("the supply is on floor {floor}, but is taken to be at level 0", floor=floor)
            self._doubt(column, text)
        elif used and not floors:
            for line, number in self._margins.remarks:
                if sentences.gives_a_level(line):
                    words = {"row": number, "text": " ".join(line.split())}
                    self._doubt(
                        column,
                        say(
                            "row {row} says '{text}', but the supply is taken to be at level 0",
                            **words,
                        ),
                    )
        return level + floors.get(self._supply, 0) * self._storey

    def _floors(self) -> dict[str, int]:
        own = [as_text(cell_at(self._layout.supply_row, i)) for i in self._layout.index("floor")]
        level, unit = self._said(sentences.supply_level) or (0, "m")
        numbered = None if unit or level != int(level) else int(level)  # "op niveau -1"
        said = (
            *map(read_floor, own),
            self._said(sentences.supply_floor),
            numbered,
            floor_in(self._supply),
        )
        first = next((floor for floor in said if floor is not None), 0)
        return self._storeys.by_node(first, ask=not (self._filled("rise") or self._filled("level")))

    def _level_or_above_floor(self) -> str:
        """Beside floors, heights that all stay within one storey are those above each floor."""
        if all(0 <= (row["level_m"] or 0) < self._storey - 0.2 for row in self._rows):
            heading = self._rows[0].headings["level_m"]
            self._reader.taken.setdefault("columns", {})[heading] = role_label("above_floor")
            return "above_floor"
        if not self._agrees_with_floors(self._levels("level", "level_m")):
            self._doubt("level_m", say("the floors do not go with the heights, which are used"))
        return "level"

    def _compare(self, used: Levels, other: Levels, column: str) -> None:
        for row in self._rows:
            if abs(other[row["to"]] - other[self._supply] - used[row["to"]]) > 1:
                self._doubt(column, say("this does not go with the rises, which are used"), row)
                return

    def _agrees_with_floors(self, levels: Levels) -> bool:
        floors = self._floors()
        ground = levels[self._supply] - floors[self._supply] * self._storey
        return all(
            abs(levels[node] - ground - (floor + 0.3) * self._storey)
            < self._storey + 0.2 * abs(floor) * self._storey
            for node, floor in floors.items()
        )

    def _is_possible(self, role: str) -> bool:
        notes = len(self._reader.notes)
        levels = self._levels(role, "rise_m")
        del self._reader.notes[notes:]  # a reading that is only tried casts no doubt
        slack = 0.05 if role != "above_floor" else 1  # a storey's height is assumed
        return (not self._filled("floor") or self._agrees_with_floors(levels)) and all(
            abs(levels[row["to"]] - levels[row["from"]]) <= 1.05 * row["length_m"] + slack
            for row in self._rows[role != "rise" :]  # the supply's own level may not be given
        )

    def _look_like_levels(self) -> bool:
        """Upstairs, no section is level; or sections repeat the height of the one before."""
        heights = {row["to"]: row["rise_m"] or 0 for row in self._rows}
        sloping = [
            (heights[row["from"]], heights[row["to"]])
            for row in self._rows
            if row["from"] in heights
            and not 0.8 <= abs(heights[row["to"]]) / (row["length_m"] or 1) <= 1.05
        ]
        upstairs = [end for start, end in sloping if start >= _OFF_THE_FLOOR]
        if upstairs and min(upstairs) <= 0:
            return False
        repeats = sum(start == end != 0 for start, end in sloping)
        return repeats > 1 or sum(end >= _OFF_THE_FLOOR for end in upstairs) > 1

    def _meaning_of_rises(self) -> str:
        (index,) = self._layout.index("rise")
        heading, reader = self._layout.used[index], self._reader
        if fold(heading.shown.split()[0].split("(")[0]) not in _EITHER or getattr(
            heading, "is_given", False
        ):
            return "rise"
        if len(heading.shown.split()) > 2 or self._filled("level") or len(self._rows) < 2:
            return "rise"
        roles = [
            "rise",
            "level",
            *["above_floor"] * bool(self._storeys),
        ]
        possible = [role for role in roles if self._is_possible(role)]
        said = any(sentences.speaks_of_levels(line) for line, _row in self._margins.remarks)
        suspect = said or self._look_like_levels() or self._stays_low()
        if not set(possible) - {"rise"} or ("rise" in possible and not suspect):
            return "rise"
        if reader.is_free_form and said and "level" in possible:
            return "level"
        if reader.is_free_form and len(possible) == 1:
            return possible[0]
        text = say("these may be levels rather than rises over each section")
        choices = {role: role_label(role) for role in roles}
        question = Question(f"{heading.shown} (in doubt)", text, choices)
        warning = "" if reader.is_free_form else "heights"
        return reader.settle(self._rows[0], "rise_m", heading.shown, question, warning) or "rise"

    def _stays_low(self) -> bool:
        """As rises they never reach the floors that the headings between the rows name."""
        levels = self._levels("rise", "rise_m").values()
        return max(levels) - min(levels) < 0.6 * self._storeys.span() * self._storey
