"""`pipecalc image`"""

import os
import subprocess
import tempfile
from argparse import Namespace
from contextlib import suppress
from pathlib import Path

from pipecalc_tools.commands import flash
from pipecalc_tools.commands import options as shared
from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.device.compile.firmware import Files
from pipecalc_tools.device.runtime import launch
from pipecalc_tools.device.runtime.firmware import stage
from pipecalc_tools.flashing.image.disk import formatted
from pipecalc_tools.flashing.image.stock import Stock, read_stock, require_pico_flash
from pipecalc_tools.flashing.usb.survey import is_machine_of
from pipecalc_tools.flashing.usb.update import first_install, slot_files
from pipecalc_tools.office.tables import pack as packs
from pipecalc_tools.office.tables.shipped import shipped_pack

_DOWNLOAD = "https://micropython.org/download/RPI_PICO/"


def register(commands: shared.Commands) -> None:
    parser = shared.add_command(
        commands, "image", "make one file that installs everything on a new Pico or PicoCalc"
    )
    parser.add_argument("stock", type=Path, metavar="STOCK.uf2", help=f"from {_DOWNLOAD}")
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="FILE", help="the .uf2 file to write"
    )
    shared.add_tables(parser)
    flash.add_handheld(parser, "the kind of handheld; a home-built pico if left out", "pico")
    parser.set_defaults(run=run)


def run(options: Namespace) -> None:
    board, output = options.board, options.output
    if output.exists() and output.samefile(options.stock):
        raise UserError(f"{output} is the MicroPython that is read; give -o another name")
    if output.exists() and output.suffix.lower() != ".uf2":
        raise UserError(f"{output} exists and is no .uf2 file; give -o another name")
    if not resources.board_constant(board, "MACHINE", "").endswith("RP2040"):
        raise UserError(f"an image is for a board with an RP2040; use 'pipecalc flash' for {board}")
    flash.check_display(options, board)
    stock = _stock(options.stock, board)
    pack = shared.chosen_pack(options)
    shipped = packs.version(shipped_pack())
    files = first_install(slot_files(board, "armv6m", pack, shipped))
    if settings := flash.chosen_settings(options):
        files |= _stored(settings, pack)
    _write(output, stock.with_disk(formatted(files, stock.disk_size)))
    print(
        f"Wrote {output} for a {board}: MicroPython {'.'.join(map(str, stock.version))}, "
        f"firmware {resources.version()}, tables {packs.version(pack)}.\n"
        "Hold BOOTSEL while you plug the Pico in, and copy the file to the drive that appears.\n"
        "It replaces everything on the board, its jobs and settings too. To keep those, "
        "update with 'pipecalc flash'."
    )
    if caution := resources.board_constant(board, "CAUTION"):
        print(caution)


def _stock(path: Path, board: str) -> Stock:
    try:
        stock = read_stock(path.read_bytes())
        if not is_machine_of(board, stock.machine):
            raise UserError(f"it is for a {stock.machine}, whose pins differ from a {board}'s")
        require_pico_flash(stock)
    except UserError as error:
        raise UserError(f"cannot use {path}: {error}. The Pico's is at {_DOWNLOAD}") from None
    return stock


def _stored(settings: dict[str, str], pack: bytes) -> Files:
    """What the firmware itself writes when `flash` changes these settings."""
    runtime = launch.default_runtime()
    code = (
        "import os\nos.chdir(FOLDERS['disk'])\nsys.path.append(FOLDERS['disk'])\n"
        f"from pipecalc import remote\nremote.change_settings({settings!r})"
    )
    with tempfile.TemporaryDirectory() as folder:
        disk = Path(folder)
        stage(disk, pack, runtime)
        done = subprocess.run(
            launch.command(runtime, code, {"disk": disk}), capture_output=True, check=False
        )
        if said := (done.stdout + done.stderr).decode(errors="replace"):
            raise UserError(f"MicroPython could not store the settings: {' '.join(said.split())}")
        return {f"data/{path.name}": path.read_bytes() for path in disk.glob("data/*")}


def _write(path: Path, content: bytes) -> None:
    """Half an image must never be handed out."""
    part = path.parent / f"{path.name}.{os.getpid()}.part"
    try:
        part.write_bytes(content)
        part.replace(path)
    except OSError as error:
        with suppress(OSError):
            part.unlink()
        raise UserError(f"cannot write {path}: {error.strerror}") from None
