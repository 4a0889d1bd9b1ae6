"""`pipecalc flash`"""

import sys
from argparse import Namespace

from tqdm import tqdm

from pipecalc_tools.commands import options as shared
from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.flashing.usb import update as updates
from pipecalc_tools.flashing.usb.link import Link
from pipecalc_tools.flashing.usb.survey import FIRST_RELEASE, HOW_TO_ADD, Survey, survey
from pipecalc_tools.office.tables import pack as packs
from pipecalc_tools.office.tables.changes import describe_changes
from pipecalc_tools.office.tables.shipped import shipped_pack


def register(commands: shared.Commands) -> None:
    parser = shared.add_command(commands, "flash", "update a handheld over USB")
    parser.add_argument("--only-tables", action="store_true", help="leave the firmware as it is")
    shared.add_tables(parser)
    shared.add_port(parser)
    add_handheld(parser, "the kind of handheld, if it is not recognised; it is remembered")
    parser.add_argument("--dry-run", action="store_true", help="show what would change, and stop")
    parser.add_argument("--yes", action="store_true", help="do not ask before changing the tables")
    parser.set_defaults(run=run)


def add_handheld(parser: shared.Parser, board_help: str, board: str | None = None) -> None:
    shared.add_language(parser, "set the handheld's language")
    parser.add_argument("--display", choices=("ssd1306", "sh1106"), help="set an OLED's controller")
    parser.add_argument("--board", choices=resources.board_names(), default=board, help=board_help)


def chosen_settings(options: Namespace) -> dict[str, str]:
    return {name: vars(options)[name] for name in ("language", "display") if vars(options)[name]}


def check_display(options: Namespace, board: str) -> None:
    if options.display and resources.board_constant(board, "DISPLAYS") == ():
        raise UserError(f"a {board} has no display to choose; leave --display out")


def run(options: Namespace) -> None:
    if options.only_tables and options.board:
        options.notes.append("--board has no effect with --only-tables")
    pack = shared.chosen_pack(options)  # nonsense is refused before the board is touched
    while options.notes:
        print(f"Note: {options.notes.pop(0)}")
    with Link(options.port) as link:
        found = survey(link)
        architecture = found.architecture()
        print(
            f"{found.machine} on {link.port}: MicroPython {found.micropython()}, "
            f"{architecture or 'bytecode'}"
        )
        if options.only_tables:
            slot, firmware = found.require_firmware(), found.release.get("firmware", "?")
            update = updates.tables_update(slot, pack)
            if firmware == FIRST_RELEASE:
                print(
                    f"Firmware {firmware} can use these tables. For heating, circulation, peak "
                    "flow and drain load, run 'pipecalc flash' too."
                )
        else:
            shipped = packs.version(shipped_pack())
            pack = pack if options.tables else _own_or_shipped(found, pack)
            board = options.board or _board(link, found)
            check_display(options, board)
            print(
                f"Board: {board}",
                *filter(None, [resources.board_constant(board, "CAUTION")]),
                sep=". ",
            )
            if found.is_unsupported():
                print(
                    f"Warning: '{found.machine}' is not supported, and the pins of a {board} may "
                    f"be wrong there. {HOW_TO_ADD}."
                )
            files = updates.slot_files(board, architecture, pack, shipped)
            update, slot = updates.firmware_update(link, found, files)
            firmware = resources.version()
        changes_tables = _show_changes(found, pack)
        if options.dry_run:
            print(f"Dry run: {update.files_sent} files ({update.size} bytes) would be sent.")
            return
        if changes_tables and not options.yes and sys.stdin.isatty():
            _confirm()
        if settings := chosen_settings(options):
            update.add(f"firmware({slot!r}).change_settings({settings!r})")
        _apply(link, update)
        if found.main and not found.slot:
            print(f"The main.py that was on the board is kept as {updates.FOREIGN_MAIN}.")
    print(f"The handheld is restarting with firmware {firmware} and tables {packs.version(pack)}.")


def _board(link: Link, found: Survey) -> str:
    recognised = found.recognise(link)
    board = found.board(recognised)
    if recognised not in (None, board):
        print(f"It was flashed as a {board}, but looks like a {recognised}; --board changes that.")
    return board


def _own_or_shipped(found: Survey, shipped: bytes) -> bytes:
    """A firmware update leaves a user's own tables in place, and adds what is new."""
    as_shipped = (packs.version(shipped), found.release.get("shipped_tables"))
    if not found.pack or packs.version(found.pack) in as_shipped:
        return shipped
    print(
        "The handheld has tables of your own, which stay. --only-tables or --tables replaces them."
    )
    return packs.upgraded(found.pack, shipped)


def _show_changes(found: Survey, pack: bytes) -> bool:
    if not found.pack:
        print("The board has no usable tables yet.")
        return False
    changes = describe_changes(packs.decode(found.pack) or {}, packs.decode(pack) or {})
    print(
        "Changes to the tables:" if changes else "The tables do not change.", *changes, sep="\n  "
    )
    return bool(changes)


def _confirm() -> None:
    try:
        answer = input("Flash these tables? [y/N] ")
    except EOFError:
        answer = ""
    if answer.strip().lower() not in ("y", "yes", "j", "ja"):
        raise UserError("cancelled; nothing was changed")


def _apply(link: Link, update: updates.Update) -> None:
    if not update.statements:
        print("The handheld is up to date.")
        return
    with tqdm(
        total=update.size, unit="B", unit_scale=True, desc="Copying", file=sys.stdout, ncols=72
    ) as bar:
        link.run(update.scripts(), bar.update)
    print(f"Sent and verified {update.files_sent} file{'s' * (update.files_sent != 1)}.")
