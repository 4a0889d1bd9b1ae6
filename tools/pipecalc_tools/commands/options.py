"""Options and output that several commands share."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn, TypeAlias

from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.office.tables.shipped import shipped_pack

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
    from pipecalc_tools.office.tables.pack import build_pack

    return build_pack(options.tables, options.notes)
