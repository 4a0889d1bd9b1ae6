"""Reading a folder of tables. A table that the folder lacks is taken from the shipped ones."""

from collections import Counter
from pathlib import Path

from pipecalc_tools.compile.font import lacking
from pipecalc_tools.errors import UserError
from pipecalc_tools.resources import LOOKUP
from pipecalc_tools.sheets.reader import Row, read_sheet
from pipecalc_tools.tables import checks
from pipecalc_tools.tables.schema import TABLES, Table, Tables

_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")


def read_tables(folder: Path | None = None, notes: list[str] | None = None) -> Tables:
    notes = [] if notes is None else notes
    paths = _paths(folder or LOOKUP, notes)
    rows = {table.name: _read_table(table, paths[table.name], notes) for table in TABLES}
    for table in TABLES:
        if table.parent:
            _order_by_parent(table, rows[table.name], rows[table.parent])
    checks.check_all(rows)
    return {
        table.name: [{name: row[name] for name in table.names} for row in rows[table.name]]
        for table in TABLES
    }


def _paths(folder: Path, notes: list[str]) -> dict[str, Path]:
    if not folder.is_dir():
        raise UserError(f"{folder} is not a folder; 'pipecalc tables export' makes one")
    found: dict[str, Path] = {}
    names = [table.name for table in TABLES]
    for path in sorted(folder.iterdir()):
        name, suffix = path.stem.strip().lower(), path.suffix.lower()
        if name in names and suffix in (".xls", ".ods", ".numbers", ".xlsm"):
            raise UserError(f"{path}: cannot be read; save it as .xlsx or .csv and remove this one")
        if suffix not in _SUFFIXES or name.startswith(("~", ".")):
            continue
        if name in found:
            raise UserError(f"{found[name]} and {path.name} are the same table; keep one")
        if name in names:
            found[name] = path
        else:
            notes.append(f"{path} is not the name of a table and is not used")
    if not found:
        raise UserError(f"{folder} holds no tables, such as pipes.csv")
    if len(found) < len(names):
        absent = ", ".join(name for name in names if name not in found)
        notes.append(f"not in {folder}, so taken as shipped: {absent}")
    return {name: found.get(name, LOOKUP / f"{name}.csv") for name in names}


def _read_table(table: Table, path: Path, notes: list[str]) -> list[Row]:
    rows = read_sheet(path, table.columns, notes)
    if not rows:
        raise UserError(f"{path}: there are no rows under the header")
    seen: dict[object, int] = {}
    counts: Counter[str] = Counter()
    for row in rows:
        key = table.key(row.values)
        if key in seen:
            what = " ".join(map(str, key))
            raise row.error(
                table.names[table.identity - 1], f"{what} is a duplicate of row {seen[key]}"
            )
        seen[key] = row.number
        group = key[0] if table.parent else ""
        counts[group] += 1
        if counts[group] > table.most_rows:
            raise row.error(
                table.names[0], f"more than the limit of {table.most_rows} rows {group}".strip()
            )
        _complete_texts(table, row)
    return sorted(rows, key=lambda row: table.key(row.values)) if table.is_sorted else rows


def _complete_texts(table: Table, row: Row) -> None:
    for column in table.columns:
        if column.kind == "text" and (missing := lacking(row[column.name] or "")):
            raise row.error(
                column.name, f"the display has no '{missing[0]}' for '{row[column.name]}'"
            )
    names = [name for name in table.names if name.startswith("name_")]
    given = [row[name] for name in names if row[name]]
    if names and not given:
        raise row.error(names[0], "a name is needed in at least one language")
    row.values.update({name: row[name] or given[0] for name in names})


def _order_by_parent(table: Table, rows: list[Row], parents: list[Row]) -> None:
    column = table.names[0]
    keys = [parent[column] for parent in parents]
    for row in rows:
        if row[column] not in keys:
            raise row.error(column, f"'{row[column]}' is not in {parents[0].path.name}")
    rows.sort(key=lambda row: keys.index(row[column]))
