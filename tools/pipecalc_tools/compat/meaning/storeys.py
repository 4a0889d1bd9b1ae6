"""On which floor each node is: by a column, or by the headings between the rows."""

import re

from pipecalc_tools.common.speech import say
from pipecalc_tools.compat.meaning.job_layout import JobLayout
from pipecalc_tools.compat.meaning.reader import Question, Reader
from pipecalc_tools.office.reading.floors import OUTDOORS, floor_in, read_floor
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.sheets.row import Row

_FLOORS = range(-10, 100)


def _number(text: str) -> int | None:
    if re.fullmatch(OUTDOORS, text.casefold()):
        return 0
    floor = read_floor(text)
    return floor_in(text) if floor is None else floor


class Storeys:
    """`rows` are in depth-first order."""

    def __init__(self, rows: list[Row], layout: JobLayout, reader: Reader) -> None:
        self._rows, self._reader = rows, reader
        self._written = {
            row.number: text
            for row in rows
            if (text := row.values.get("floor") or layout.floor_headings.get(row.number))
        }

    def __bool__(self) -> bool:
        return bool(self._written)

    def span(self) -> int:
        """How many there are between the lowest and the highest. A loft is one up at least."""
        floors = [_number(text) for text in self._written.values()]
        known = [floor for floor in floors if floor is not None]
        known += [0] * (len(floors) < len(self._rows) or not known)
        return max(known) - min(known) + (None in floors)

    def by_node(self, of_supply: int, ask: bool) -> dict[str, int]:
        """A blank is on the floor of the node before it."""
        floors = {self._rows[0]["from"]: of_supply}
        for row in self._rows:
            floor = self._floor(row, ask) if row.number in self._written else None
            floors[row["to"]] = floors[row["from"]] if floor is None else floor
        return floors

    def _floor(self, row: Row, ask: bool) -> int | None:
        text = self._written[row.number]
        floor = _number(self._reader.words.given.get(fold(text), text))
        top = (
            max(_number(each) or 0 for each in set(self._written.values())) if floor is None else 0
        )
        if floor is None and not ask:
            return top + 1
        if floor is None:
            choices = {str(n): say("floor {floor}", floor=n) for n in range(top + 2, -2, -1)}
            question = Question("", say("which floor is '{text}'?", text=text), choices)
            answer = self._reader.settle(
                row, "floor", text, question, likely=[str(top + 1), str(top + 2)]
            )
            return int(answer) if answer else None
        if floor not in _FLOORS:
            self._reader.problems.append(
                row.error("floor", say("there is no floor {floor}", floor=floor))
            )
        return floor
