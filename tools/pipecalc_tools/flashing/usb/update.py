"""Updates as scripts for the agent. Each changes nothing that is in use until one last rename."""

import hashlib
import json
from base64 import b64encode
from dataclasses import dataclass, field
from math import ceil

from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.device.compile.firmware import Files, compiled_files, main_file
from pipecalc_tools.flashing.usb.survey import SLOTS, Runner, Survey

_PIECE = 3072  # bytes of a file in one statement
_SCRIPT = 6000  # characters; the board compiles a script in memory
_SPARE_BLOCKS = 8  # for folders
FOREIGN_MAIN = "main.before-pipecalc.py"


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


@dataclass
class Update:
    statements: list[tuple[str, int]] = field(default_factory=list)  # with the bytes each sends
    files_sent: int = 0

    def add(self, statement: str, size: int = 0) -> None:
        self.statements.append((statement, size))

    def send(self, path: str, content: bytes) -> None:
        self.files_sent += 1
        for start in range(0, len(content) or 1, _PIECE):
            piece = content[start : start + _PIECE]
            mode = "ab" if start else "wb"
            self.add(f"write({path!r}, {b64encode(piece).decode()!r}, {mode!r})", len(piece))
        self.verify(path, content)

    def copy(self, source: str, path: str, content: bytes) -> None:
        self.add(f"copy({source!r}, {path!r})")
        self.verify(path, content)

    def verify(self, path: str, content: bytes) -> None:
        self.add(f"verify({path!r}, {_digest(content)!r})")

    def rename(self, source: str, path: str) -> None:
        self.add(f"os.rename({source!r}, {path!r})")

    def replace(self, path: str, content: bytes) -> None:
        self.send(f"{path}.new", content)
        self.rename(f"{path}.new", path)

    @property
    def size(self) -> int:
        return sum(size for _statement, size in self.statements)

    def scripts(self) -> list[str]:
        """Each replies with the number of bytes that it has brought, for a progress bar."""
        scripts, script, brought = [], "require_littlefs()\n", 0
        for statement, size in self.statements:
            if len(script) + len(statement) > _SCRIPT:
                scripts.append(f"{script}reply({brought})\n")
                script, brought = "", 0
            script, brought = f"{script}{statement}\n", brought + size
        return [*scripts, f"{script}reply({brought})\n"]


def slot_files(board: str, architecture: str | None, pack: bytes, shipped_tables: str) -> Files:
    release = {"firmware": resources.version(), "board": board, "shipped_tables": shipped_tables}
    return compiled_files(board, architecture) | {
        "tables.pack": pack,
        "tables.good": pack,
        "release.json": json.dumps(release).encode(),
    }


def first_install(files: Files) -> Files:
    """The whole disk of a board that has been flashed once."""
    slot = SLOTS[0]
    return {f"{slot}/{name}": file for name, file in files.items()} | {"main.py": main_file(slot)}


def firmware_update(link: Runner, found: Survey, files: Files) -> tuple[Update, str]:
    """Fill the slot that is not in use, then rename a main.py that starts it. Gives that slot."""
    on_board: dict[str, tuple[str, int]] = {}
    for listing in link.run([f"list_files({slot!r})" for slot in SLOTS]):
        on_board |= listing
    digests = {path: digest for path, (digest, _size) in on_board.items()}

    def wanted_in(slot: str | None) -> dict[str, str]:
        return {f"{slot}/{name}": _digest(content) for name, content in files.items()}

    def held_in(slot: str | None) -> dict[str, str]:
        return {path: digest for path, digest in digests.items() if path.startswith(f"{slot}/")}

    update, target = Update(), "b" if found.slot == "a" else "a"
    if (
        found.slot
        and found.main == main_file(found.slot)
        and held_in(found.slot) == wanted_in(found.slot)
    ):
        if held_in(target):  # left by a cut
            update.add(f"remove_folder({target!r})")
        return update, found.slot

    wanted, blocks = wanted_in(target), _SPARE_BLOCKS
    for path, digest in held_in(target).items():
        if wanted.get(path) != digest:  # a stale .py would shadow its .mpy
            update.add(f"os.remove({path!r})")
            blocks -= on_board[path][1] // found.block
    sources = {digest: path for path, digest in held_in(found.slot).items()}
    for name, content in files.items():
        path = f"{target}/{name}"
        if digests.get(path) == wanted[path]:
            continue
        blocks += ceil(len(content) / found.block)
        if wanted[path] in sources:
            update.copy(sources[wanted[path]], path, content)
        else:
            update.send(path, content)
            sources[wanted[path]] = path
    if blocks > found.free_blocks:
        needed, free = (count * found.block // 1024 for count in (blocks, found.free_blocks))
        raise UserError(
            f"the board's disk is too full: the update needs {needed} kB and {free} kB is free; "
            "fetch the jobs with 'pipecalc job pull', and delete some from the handheld"
        )
    if found.main and not found.slot:
        update.copy("main.py", FOREIGN_MAIN, found.main)
    update.replace("main.py", main_file(target))
    if found.slot:  # on a Pico a second slot takes most of the space for jobs
        update.add(f"remove_folder({found.slot!r})")
    return update, target


def tables_update(slot: str, pack: bytes) -> Update:
    """The spare copy follows the pack, so at every moment at least one of them is good."""
    update = Update()
    update.replace(f"{slot}/tables.pack", pack)
    update.copy(f"{slot}/tables.pack", f"{slot}/tables.good.new", pack)
    update.rename(f"{slot}/tables.good.new", f"{slot}/tables.good")
    return update
