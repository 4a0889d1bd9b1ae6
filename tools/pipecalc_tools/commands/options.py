"""Options and output that several commands share."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn, TypeAlias

from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.speech import say
from pipecalc_tools.office.tables._usual import is_usual, usual_folder
from pipecalc_tools.office.tables.shipped import shipped_pack

if TYPE_CHECKING:
    Commands: TypeAlias = argparse._SubParsersAction["Parser"]
else:
    Commands = object


USUAL = "\0usual"  # no path has that first character


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UserError(f"{message}; see '{self.prog} --help'")


def add_command(commands: Commands, name: str, summary: str, add_help: bool = True) -> Parser:
    description = f"{summary[0].upper()}{summary[1:]}."
    return commands.add_parser(name, help=summary, description=description, add_help=add_help)


def add_tables(parser: Parser) -> None:
    """argparse passes a default that is a text through `type`, so it is looked up only if used."""
    parser.add_argument(
        "--tables",
        type=tables_folder,
        default=USUAL,
        metavar="DIR",
        help="a folder of edited tables; default: the one set by 'pipecalc tables use'",
    )
    parser.add_argument(
        "--no-own-tables",
        dest="tables",
        action="store_const",
        const=None,
        default=argparse.SUPPRESS,
        help="leave that folder aside this once",
    )


def tables_folder(text: str) -> Path | None:
    return usual_folder() if text == USUAL else Path(text)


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

    pack = build_pack(options.tables, options.notes)
    if is_usual(options.tables) and not any(str(options.tables) in note for note in options.notes):
        options.notes.append(say("the tables are those in {path}", path=options.tables))
    return pack
