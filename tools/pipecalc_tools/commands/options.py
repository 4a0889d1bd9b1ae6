"""Options and output that several commands share."""

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn, TypeAlias

from pipecalc_tools import resources
from pipecalc_tools.errors import UserError
from pipecalc_tools.tables.shipped import shipped_pack

if TYPE_CHECKING:
    Commands: TypeAlias = argparse._SubParsersAction["Parser"]
else:
    Commands = object


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UserError(f"{message}; see '{self.prog} --help'")


def add_command(commands: Commands, name: str, summary: str, add_help: bool = True) -> Parser:
    description = f"{summary[0].upper()}{summary[1:]}."
    return commands.add_parser(name, help=summary, description=description, add_help=add_help)


def add_tables(parser: Parser) -> None:
    parser.add_argument("--tables", type=Path, metavar="DIR", help="a folder of edited tables")


def add_port(parser: Parser) -> None:
    parser.add_argument("--port", help="such as COM3 or /dev/ttyACM0; found if there is one board")


def add_language(parser: Parser, purpose: str, default: str | None = None) -> None:
    parser.add_argument(
        "--language", choices=list(resources.decimal_marks()), default=default, help=purpose
    )


def chosen_pack(options: argparse.Namespace) -> bytes:
    if not options.tables:
        return shipped_pack()
    from pipecalc_tools.tables.pack import build_pack

    return build_pack(options.tables, options.notes)


def print_columns(rows: Sequence[Sequence[str]], flush_left: int) -> None:
    """The first `flush_left` columns are text; the others are figures."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (
            cell.ljust(width) if index < flush_left else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        print("  ".join(cells).rstrip())
