"""`pipecalc tables`"""

import csv
from argparse import Namespace
from pathlib import Path

from pipecalc_tools.commands import options as shared
from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import UserError, take_doubts
from pipecalc_tools.common.speech import speaking
from pipecalc_tools.office.meaning.columns import ROLES
from pipecalc_tools.office.reading.words import SHIPPED
from pipecalc_tools.office.sheets.writer import csv_bytes
from pipecalc_tools.office.tables import pack as packs
from pipecalc_tools.office.tables._rewrite import rewritten
from pipecalc_tools.office.tables._usual import set_usual_folder, usual_folder
from pipecalc_tools.office.tables.changes import describe_changes
from pipecalc_tools.office.tables.folder import read_tables
from pipecalc_tools.office.tables.schema import FORMAT, TABLES, Table
from pipecalc_tools.office.tables.words import NAME as WORDS
from pipecalc_tools.office.tables.words import check_words

_FOR_EXCEL = "nl: semicolons and decimal commas, for a Dutch Excel"


def register(commands: shared.Commands) -> None:
    parser = shared.add_command(commands, "tables", "export the tables for editing, and check them")
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    checking = shared.add_command(actions, "check", "validate a folder of tables")
    checking.add_argument(
        "tables",
        nargs="?",
        type=shared.tables_folder,
        default=shared.USUAL,
        metavar="DIR",
        help="default: the folder in use, or else the shipped tables",
    )
    shared.add_language(checking, "of the errors and warnings", "en")
    checking.set_defaults(run=check)
    exporting = shared.add_command(actions, "export", "write the shipped tables out for editing")
    exporting.add_argument("folder", type=Path, metavar="DIR")
    shared.add_language(exporting, _FOR_EXCEL, "en")
    exporting.set_defaults(run=export)
    using = shared.add_command(actions, "use", "set the folder that every command takes")
    either = using.add_mutually_exclusive_group()
    either.add_argument("folder", nargs="?", type=Path, metavar="DIR", help="default: show it")
    either.add_argument("--shipped", action="store_true", help="go back to the shipped tables")
    using.set_defaults(run=use)
    upgrading = shared.add_command(actions, "upgrade", "copy an older folder in today's format")
    upgrading.add_argument("folder", type=Path, metavar="DIR")
    upgrading.add_argument(
        "-o", "--output", type=Path, metavar="NEW", help=f"default: DIR-format-{FORMAT}"
    )
    shared.add_language(upgrading, _FOR_EXCEL, "en")
    upgrading.set_defaults(run=upgrade)


def check(options: Namespace) -> None:
    with speaking(options.language):
        _report_on(options.tables, options.notes)


def _report_on(folder: Path | None, notes: list[str]) -> None:
    tables = read_tables(folder, notes)
    pack = packs.encode(tables)
    if folder:
        codes = {str(next(iter(row.values()))) for rows in tables.values() for row in rows}
        codes |= {*ROLES, *(column.name for column in ROLES.values())}
        check_words(folder, codes, notes)
    doubts = take_doubts(notes)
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
    files = {f"{table.name}.csv": _exported(table, mark) for table in TABLES}
    files[SHIPPED.name] = _exported_words(mark)
    _write(options.folder, files)
    print(f"Wrote {len(files)} tables to {options.folder}. After editing, run:")
    print(f'  pipecalc flash --only-tables --tables "{options.folder}"')


def use(options: Namespace) -> None:
    if options.folder:
        _report_on(options.folder, options.notes)  # a folder that is refused is not remembered
    if options.folder or options.shipped:
        set_usual_folder(options.folder)
    if folder := usual_folder():
        print(f"Every command takes the tables in {folder}.")
        print("A handheld gets them with 'pipecalc flash', and a phone with 'pipecalc web'.")
    else:
        print("Every command takes the shipped tables.")


def upgrade(options: Namespace) -> None:
    """The owner's files are never rewritten, as that would lose their layout and remarks."""
    old = options.folder
    new = options.output or Path(f"{old.resolve()}-format-{FORMAT}")
    files = rewritten(old, resources.decimal_marks()[options.language], options.notes)
    if new.resolve() == old.resolve():
        raise UserError(f"{old} stays as it is; give a new folder")
    words = (path for path in old.iterdir() if path.stem.lower() == WORDS and path.is_file())
    _write(new, files | {path.name: path.read_bytes() for path in words})
    print(f"Wrote {len(files)} tables of format {FORMAT} to {new}; {old} is unchanged.")
    print(
        "Your values and the column source are kept. Other remarks stay behind. To use them, run:"
    )
    print(f'  pipecalc tables use "{new}"')


def _write(folder: Path, files: dict[str, bytes]) -> None:
    for name, content in files.items():
        if (folder / name).exists() and (folder / name).read_bytes() != content:
            raise UserError(f"{folder / name} is already there and differs; export to a new folder")
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)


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
