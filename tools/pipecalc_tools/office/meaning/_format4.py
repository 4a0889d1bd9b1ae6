"""Lists of rooms, panels over several columns and CW classes, put into pipecalc's own columns."""

import re

from pipecalc_tools.office.reading._panels import read_panel
from pipecalc_tools.office.reading.names import fold
from pipecalc_tools.office.sheets.cells import as_text
from pipecalc_tools.office.sheets.grid import Grid
from pipecalc_tools.office.sheets.layout import cell_at

SOURCE = "source"


def prepare(grid: Grid) -> None:
    for at, header in enumerate(grid.rows[:30]):
        names = [fold(as_text(cell)) for cell in header]
        if len(names) > 1 and {"to", "naar", "ruimte", "room"} & set(names):
            body = [row for row in grid.rows[at + 1 :] if sum(map(bool, row)) > 1]
            if body and all(len(row) <= len(header) for row in body):
                _prepare(header, names, body)
            return


def _prepare(header: list[object], names: list[str], body: list[list[object]]) -> None:
    def column(*words: str) -> int | None:
        return next((at for at, name in enumerate(names) if name in words), None)

    def cells(at: int | None) -> list[str]:
        return [] if at is None else [as_text(cell_at(row, at)) for row in body]

    def add(name: str, values: list[str]) -> None:
        for row, value in zip(body, values, strict=True):
            row += [None] * (len(header) - len(row)) + [value]
        header.append(name)

    heater = column("boiler", "heater", "heaterc")
    classes = [cell if re.match("(?i)cw", cell) else "" for cell in cells(heater)]
    if heater is not None and any(classes):
        for row, cell in zip(body, classes, strict=True):
            row[heater : heater + bool(cell)] = [60] * bool(cell)
        add("heater_l_min", classes)
    if (valve := column("ventiel", "valve")) is not None and len(set(cells(valve)) - {""}) > 1:
        header[valve] = "valve_type"
    if any(cells(column("from", "van"))) or any(cells(column("lengthm"))):
        return
    parts = column("type"), column("hoogte", "height"), column("lengte", "length")
    if None in parts and (parts[2] is not None or column("traject") is not None):
        return
    for at in (*parts, column("from", "van"), column("lengthm"), column("ruimte", "room")):
        if at is not None:
            header[at] = "to" if names[at] in ("ruimte", "room") else "remark"
    if None not in parts:
        add("panel", [str(read_panel(" ".join(each)) or "") for each in zip(*map(cells, parts))])  # noqa: B905
    add("from", [SOURCE] * len(body))
    add("length_m", ["0"] * len(body))
    if column("jobkind", "soortproject") is None:
        add("job_kind", ["heating"] * len(body))
