"""`pipecalc tables`"""

import csv
from argparse import Namespace
from pathlib import Path

from pipecalc_tools.commands import options as shared
from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import UserError, take_doubts
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading.words import SHIPPED
from pipecalc_tools.office.sheets.writer import csv_bytes
from pipecalc_tools.office.tables import pack as packs
from pipecalc_tools.office.tables.changes import describe_changes
from pipecalc_tools.office.tables.folder import read_tables
from pipecalc_tools.office.tables.schema import TABLES, Table
from pipecalc_tools.office.tables.words import check_words


def register(commands: shared.Commands) -> None:
    parser = shared.add_command(commands, "tables", "export the tables for editing, and check them")
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    checking = shared.add_command(actions, "check", "validate a folder of tables")
    checking.add_argument(
        "tables", nargs="?", type=Path, metavar="DIR", help="default: the shipped tables"
    )
    checking.set_defaults(run=check)
    exporting = shared.add_command(actions, "export", "write the shipped tables out for editing")
    exporting.add_argument("folder", type=Path, metavar="DIR")
    shared.add_language(exporting, "nl: semicolons and decimal commas, for a Dutch Excel", "en")
    exporting.set_defaults(run=export)


def check(options: Namespace) -> None:
    tables = read_tables(options.tables, options.notes)
    pack = packs.encode(tables)
    if options.tables:
        codes = {str(next(iter(row.values()))) for rows in tables.values() for row in rows}
        codes |= {*ROLES, *(column.name for column in ROLES.values())}
        check_words(options.tables, codes, options.notes)
    doubts = take_doubts(options.notes)
    verdict = "can be used, but see the warnings" if doubts else "are in order"
    print(
        f"The tables {verdict}: {len(tables['families'])} pipe families, {len(tables['pipes'])} "
        f"sizes, {len(tables['fixtures'])} fixtures. Version {packs.version(pack)}, "
        f"{len(pack)} bytes."
    )
    if changes := describe_changes(read_tables(), tables):
        print("Against the shipped tables:", *changes, sep="\n  ")
    for doubt in doubts:
        print(f"Warning: {doubt}")


def export(options: Namespace) -> None:
    mark = resources.decimal_marks()[options.language]
    files = {options.folder / f"{table.name}.csv": _exported(table, mark) for table in TABLES}
    files[options.folder / SHIPPED.name] = _exported_words(mark)
    for path, content in files.items():
        if path.exists() and path.read_bytes() != content:
            raise UserError(f"{path} is already there and differs; export to a new folder")
    options.folder.mkdir(parents=True, exist_ok=True)
    for path, content in files.items():
        path.write_bytes(content)
    print(f"Wrote {len(files)} tables to {options.folder}. After editing, run:")
    print(f'  pipecalc flash --only-tables --tables "{options.folder}"')


def _exported_words(mark: str) -> bytes:
    rows = csv.reader(SHIPPED.read_text(encoding="utf-8-sig").splitlines())
    return csv_bytes(rows, mark)


def _exported(table: Table, mark: str) -> bytes:
    """From the shipped file rather than the pack, which does not carry the sources."""
    path = resources.LOOKUP / f"{table.name}.csv"
    if mark == ".":
        return path.read_bytes()
    header, *rows = csv.reader(path.read_text(encoding="utf-8-sig").splitlines())
    numeric = {column.name for column in table.columns if column.is_numeric}
    typed = (
        [
            float(cell) if cell and name in numeric else cell
            for name, cell in zip(header, row, strict=True)
        ]
        for row in rows
    )
    return csv_bytes([header, *typed], mark)
