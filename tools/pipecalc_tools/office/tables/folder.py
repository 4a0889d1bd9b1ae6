"""Reading a folder of tables. A table that the folder lacks is taken from the shipped ones."""

import re
from collections import Counter
from dataclasses import replace
from functools import cache
from pathlib import Path

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.resources import LOOKUP
from pipecalc_tools.common.speech import say
from pipecalc_tools.device.compile.font import lacking
from pipecalc_tools.office.reading.names import Names, either
from pipecalc_tools.office.sheets.cells import Column, round_off
from pipecalc_tools.office.sheets.reader import read_sheet
from pipecalc_tools.office.sheets.row import Row
from pipecalc_tools.office.sheets.writer import unguard
from pipecalc_tools.office.tables import _own_range, checks, plausibility, upgrade
from pipecalc_tools.office.tables.schema import TABLES, Table, Tables
from pipecalc_tools.office.tables.words import NAME as WORDS
from pipecalc_tools.office.tables.words import SUFFIXES


def read_tables(folder: Path | None = None, notes: list[str] | None = None) -> Tables:
    rows = read_rows(folder, [] if notes is None else notes)
    return {
        table.name: [{name: row[name] for name in table.names} for row in rows[table.name]]
        for table in TABLES
    }


def read_rows(folder: Path | None, notes: list[str]) -> dict[str, list[Row]]:
    """The checked rows of each table, which still know their file."""
    shipped = {
        name: [replace(row, values=dict(row.values)) for row in rows]  # the checks fill them in
        for name, rows in _shipped().items()
    }
    rows = _read_all(_paths(folder, notes), shipped, notes) if folder else shipped
    plausibility.check_ticks(rows["pipes"], notes)
    checks.check_all(rows)
    for table in TABLES if folder else ():
        plausibility.check_against_shipped(table, rows[table.name], shipped[table.name], notes)
    return rows


@cache
def _shipped() -> dict[str, list[Row]]:
    return _read_all(_paths(LOOKUP, []), {}, [])


def _read_all(
    paths: dict[str, Path], shipped: dict[str, list[Row]], notes: list[str]
) -> dict[str, list[Row]]:
    rows: dict[str, list[Row]] = {}
    for table in TABLES:  # a parent comes before its children
        parents, code = rows.get(table.parent, []), table.names[0]
        if table.name == "pipes" and shipped and "pipes" in paths:
            found = _read_own_pipes(table, paths, parents, shipped, notes)
        elif table.name in paths:
            found = _read_file(table, paths[table.name], notes)
            _settle(table, found, parents)
            if shipped:
                _upgrade(table, found, shipped[table.name], notes)
        elif table.name == "limiters":
            found = upgrade.free_limiters(shipped["limiters"], rows["valves"])
        else:
            kept = {parent[code] for parent in parents}
            found = [row for row in shipped[table.name] if not parents or row[code] in kept]
        order = [parent[code] for parent in parents]
        rows[table.name] = sorted(found, key=lambda row: order.index(row[code])) if order else found
    return rows


def _read_own_pipes(
    table: Table,
    paths: dict[str, Path],
    families: list[Row],
    shipped: dict[str, list[Row]],
    notes: list[str],
) -> list[Row]:
    """It may add to the `families`. One that is as shipped and not listed keeps its sizes."""
    rows = _read_file(table, paths["pipes"], notes, *_own_range.COLUMNS)
    known = len(families)
    _own_range.add_families(rows, families, shipped["families"], notes)
    for family in families[known:]:
        _complete_texts(TABLES[0], family)
    _settle(table, rows, families)
    _own_range.apply_figures(rows, families, own_file="families" in paths)
    as_shipped = {row["pipe"] for row in families if row.path.parent == LOOKUP}
    listed = {row["pipe"] for row in rows}
    if not listed & set(upgrade.NEW_FAMILIES):  # it is older than they are
        as_shipped |= set(upgrade.NEW_FAMILIES)
    wanted = (as_shipped | {upgrade.DRAIN_FAMILY}) & {row["pipe"] for row in families} - listed
    return rows + [row for row in shipped["pipes"] if row["pipe"] in wanted]


def _upgrade(table: Table, rows: list[Row], shipped: list[Row], notes: list[str]) -> None:
    """Add what a file of an older format lacks."""
    path, its_format = rows[0].path, max(row["format"] or 1 for row in rows)
    if table.name == "families":
        absent = [name for name in (*upgrade.RATINGS, "gas") if name not in rows[0].headings]
        for row in rows:
            row.values.update(upgrade.as_shipped(row, shipped, absent))
        if its_format < 2 and (new := upgrade.new_families(rows, shipped)):
            text = say(
                "{path} is of format 1, so {names} are added as shipped; a column format with a 2 "
                "in it keeps them out",
                path=path,
                names=", ".join(row["pipe"] for row in new),
            )
            notes.append(text)
            rows[:] = upgrade.with_families(rows, new)
    if table.name in upgrade.NEW_ROWS:
        since = upgrade.NEW_ROWS[table.name][0]
        if its_format < since and (new := upgrade.new_rows(table.name, rows, shipped)):
            text = say(
                "{path} is of an older format, so {names} are added as shipped; a column format "
                "with a {format} in it keeps them out",
                path=path,
                format=since,
                names=", ".join(row[table.names[0]] for row in new),
            )
            notes.append(text)
            rows[:] = upgrade.with_rows(table.name, rows, new)
    elif table.name in upgrade.WITH_SPECIFIC_HEAT and upgrade.SPECIFIC_HEAT not in rows[0].headings:
        known = [row.values for row in shipped]
        for row in rows:
            row.values[upgrade.SPECIFIC_HEAT] = upgrade.specific_heat(row.values, known)


def _paths(folder: Path, notes: list[str]) -> dict[str, Path]:
    if folder.is_file():
        problem = say(
            "{path} is a file; put it in a folder under its table's name, such as pipes{suffix}, "
            "and give that folder",
            path=folder,
            suffix=folder.suffix,
        )
        raise UserError(problem)
    if not folder.is_dir():
        raise UserError(
            say("{path} is not a folder; 'pipecalc tables export' makes one", path=folder)
        )
    found: dict[str, Path] = {}
    names, has_words = [table.name for table in TABLES], False
    for path in sorted(folder.iterdir()):
        name, suffix = path.stem.strip().lower(), path.suffix.lower()
        name = "pipes" if name == "buizen" else name
        if name in names and suffix in (".numbers", ".xlsm"):
            raise UserError(
                say(
                    "{path}: cannot be read; save it as .xlsx or .csv and remove this one",
                    path=path,
                )
            )
        if suffix not in SUFFIXES or name.startswith(("~", ".")):
            continue
        if name == WORDS:  # which stays on the laptop
            has_words = True
            continue
        if name in found:
            raise UserError(
                say(
                    "{path} and {other} are the same table; keep one",
                    path=found[name],
                    other=path.name,
                )
            )
        if name in names:
            found[name] = path
        else:
            notes.append(
                say("{path} is not the name of a table and is not used", path=path)
                + Names((each, ()) for each in names).suggestion(name)
            )
    if not (found or has_words):
        raise UserError(say("{path} holds no tables, such as pipes.csv", path=folder))
    if 0 < 2 * len(found) < len(names):
        own = ", ".join(found)
        notes.append(say("from {path}: {names}; the rest is as shipped", path=folder, names=own))
    elif 0 < len(found) < len(names):
        absent = ", ".join(name for name in names if name not in found)
        notes.append(say("not in {path}, so taken as shipped: {names}", path=folder, names=absent))
    return found


def _read_file(table: Table, path: Path, notes: list[str], *more: Column) -> list[Row]:
    choose, columns = say("keep one, or hide the others"), [*table.sheet_columns, *more]
    rows = read_sheet(path, columns, notes, choose=choose, newest=table.changed_in)
    if not rows:
        raise UserError(say("{path}: there are no rows under the header", path=path))
    if table.name == "pipes":
        _read_sizes(rows)
    elif table.name == "panels":
        _read_types(rows)
    return rows


def _settle(table: Table, rows: list[Row], parents: list[Row]) -> None:
    """Give each row its parent's code and its names, refuse duplicates, and sort."""
    if parents:
        _find_parents(table.names[0], rows, parents)
    seen: dict[object, int] = {}
    counts: Counter[str] = Counter()
    for row in rows:
        key = table.key(row.values)
        if key in seen:
            what = " ".join(map(str, key))
            raise row.error(
                table.names[table.identity - 1],
                say("{what} is a duplicate of row {row}", what=what, row=seen[key]),
            )
        seen[key] = row.number
        group = key[0] if table.parent else ""
        counts[group] += 1
        if counts[group] > table.most_rows:
            raise row.error(
                table.names[0],
                say(
                    "more than the limit of {most} rows {group}", most=table.most_rows, group=group
                ).strip(),
            )
        _complete_texts(table, row)
    if table.is_sorted:
        rows.sort(key=lambda row: table.key(row.values))


def _complete_texts(table: Table, row: Row) -> None:
    for column in table.columns:
        if column.kind == "text" and row[column.name]:
            row.values[column.name] = unguard(row[column.name])
        if column.kind == "text" and (missing := lacking(row[column.name] or "")):
            raise row.error(
                column.name,
                say(
                    "the display has no '{letter}' for '{text}'",
                    letter=missing[0],
                    text=row[column.name],
                ),
            )
    names = [name for name in table.names if name.startswith("name_")]
    given = [row[name] for name in names if row[name]]
    if names and not given:
        raise row.error(names[0], say("a name is needed in at least one language"))
    row.values.update({name: row[name] or given[0] for name in names})


def _read_sizes(rows: list[Row]) -> None:
    """22×1.1 gives the wall too. DN and inches are no measure of a pipe that has a wall."""
    for row in rows:
        size, wall = row["size_mm"], row["wall_mm"]
        if size.system == "inch" or (size.system == "DN" and wall):
            raise row.error("size_mm", say("give the outside in mm; inches go in the column inch"))
        if size.wall and wall and size.wall != wall:
            raise row.error("wall_mm", say("the size has another wall"))
        row.values.update(
            size_mm=round_off(size.number), wall_mm=round_off(size.wall) if size.wall else wall
        )


def _read_types(rows: list[Row]) -> None:
    """A type looks like a number, so another program may have written 22 as 22.0."""
    for row in rows:
        found = re.fullmatch(r"(?:type ?)?([a-z0-9]{1,4})(?:[.,]0+)?", row["type"].lower())
        if not found:
            raise row.error("type", say("a type has up to four letters or digits, such as 22"))
        row.values["type"] = found[1]


def _find_parents(column: str, rows: list[Row], parents: list[Row]) -> None:
    """A parent goes by its code, or by its name. Both in one file may be meant as two."""
    names = Names(
        (parent[column], [parent[name] for name in parent.values if name.startswith("name_")])
        for parent in parents
    )
    by_code = {row[column].lower() for row in rows} & set(names.codes)
    for row in rows:
        text = row[column]
        codes = names.matches(text)
        if len(codes) != 1 or (codes[0] in by_code and codes[0] != text.lower()):
            problem = say("'{text}' is not in {file}", text=text.lower(), file=parents[0].path.name)
            hint = say("; did you mean {name}?", name=either(codes))
            raise row.error(column, problem + (hint if codes else names.suggestion(text)))
        row.values[column] = codes[0]
