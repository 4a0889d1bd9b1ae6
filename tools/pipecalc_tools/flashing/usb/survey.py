"""What is on a board."""

import json
import re
from base64 import b64decode
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from pipecalc_tools.common import resources
from pipecalc_tools.common.errors import UserError
from pipecalc_tools.office.tables import pack as packs

SLOTS = ("a", "b")
FIRST_RELEASE = "1.0.0"  # it lacks the calculators that use tables of format 2
HOW_TO_ADD = (
    "To add a board, copy a folder under boards/ and set its MACHINE and pins; "
    "see 'Adding a board' in docs/architecture.md"
)
_OLDEST_MICROPYTHON = (1, 23, 0)
_MPY_FORMAT = (6, 3)  # what the pinned mpy-cross writes
_ARCHITECTURES = (
    *(None, "x86", "x64", "armv6", "armv6m", "armv7m", "armv7em", "armv7emsp", "armv7emdp"),
    *("xtensa", "xtensawin", "rv32imc"),
)


class Runner(Protocol):
    def run(self, scripts: list[str]) -> list[Any]: ...


def received(pieces: list[str] | None) -> bytes | None:
    """A file as the agent's `send` replies it."""
    return None if pieces is None else b"".join(map(b64decode, pieces))


@dataclass
class Survey:
    machine: str
    version: tuple[int, ...]
    mpy: int
    block: int
    free_blocks: int
    main: bytes | None
    slot: str | None  # the one that main.py starts, if it is pipecalc's
    release: dict[str, str]  # firmware version, board, and the tables that came with it
    pack: bytes | None  # the one in use

    def require_firmware(self) -> str:
        if not self.slot:
            raise UserError("the board has no pipecalc firmware yet; run 'pipecalc flash' first")
        return self.slot

    def micropython(self) -> str:
        return ".".join(map(str, self.version))

    def architecture(self) -> str | None:
        """For mpy-cross; None where there is no native emitter."""
        check_version(self.version, "the board")
        index = self.mpy >> 10 & 0x3F
        if (self.mpy & 0xFF, self.mpy >> 8 & 3) != _MPY_FORMAT or index >= len(_ARCHITECTURES):
            raise UserError(
                f"MicroPython {self.micropython()} on this board takes another .mpy format than "
                "6.3; install MicroPython 1.25, or a newer pipecalc"
            )
        return _ARCHITECTURES[index]

    def board(self, recognised: str | None = None) -> str:
        """The folder under boards/: the one it was flashed with, else what it looks like."""
        remembered, known = self.release.get("board"), ", ".join(resources.board_names())
        if remembered in resources.board_names():
            return remembered
        if self.is_unsupported():
            raise UserError(
                f"'{self.machine}' is not supported: there is no pin map for it, and the pins of "
                f"{known} would be wrong there. {HOW_TO_ADD}"
            )
        if remembered:
            raise UserError(
                f"it was flashed as '{remembered}', a board that this pipecalc does not have; "
                f"if it is wired like one of {known}, say so with --board"
            )
        plain = (name for name in self._same_machine() if not _probe(name).exists())
        if name := recognised or next(plain, None):
            return name
        raise UserError(
            f"no pin map is known for '{self.machine}'; if it is wired like one of "
            f"{known}, say so with --board. {HOW_TO_ADD}"
        )

    def is_unsupported(self) -> bool:
        """Whether its pins are known to differ from every board's."""
        if self._same_machine() or " with " not in self.machine:
            return False
        machines = [resources.board_constant(name, "MACHINE") for name in resources.board_names()]
        chips = {machine.split()[-1] for machine in machines}
        # The radio takes the pins on which a Pico senses USB and its battery.
        return self.machine.split()[-1] not in chips or "Pico W" in self.machine

    def recognise(self, link: Runner) -> str | None:
        """Boards that share a processor board tell themselves from it with a probe.py."""
        for name in self._same_machine():
            probe = _probe(name)
            if probe.exists() and link.run([probe.read_text(encoding="utf-8")]) == [True]:
                return name
        return None

    def _same_machine(self) -> list[str]:
        return [name for name in resources.board_names() if is_machine_of(name, self.machine)]


def is_machine_of(board: str, machine: str) -> bool:
    return machine.endswith(resources.constant(resources.BOARDS / board / "board.py", "MACHINE"))


def _probe(board: str) -> Path:
    return resources.BOARDS / board / "probe.py"


def check_version(version: tuple[int, ...], where: str) -> None:
    if version < _OLDEST_MICROPYTHON:
        raise UserError(
            f"{where} has MicroPython {'.'.join(map(str, version))}; install 1.23 or later"
        )


def survey(link: Runner) -> Survey:
    names = ("release.json", "tables.pack", "tables.good")
    paths = ["main.py", *(f"{slot}/{name}" for slot in SLOTS for name in names)]
    identity, *replies = link.run([f"identify()\nsend_each({paths!r})\n"])
    files: dict[str, bytes | None] = {}
    for path, reply in zip(paths, replies, strict=True):
        files[path] = files[reply] if isinstance(reply, str) else received(reply)
    started = re.search(rb'^SLOT = "([ab])"', files["main.py"] or b"", re.MULTILINE)
    slot = started[1].decode() if started else None
    stored = (files.get(f"{slot}/{name}") for name in names[1:])
    try:
        release = json.loads(files.get(f"{slot}/release.json") or "{}")
    except ValueError:
        release = {}
    return Survey(
        **identity | {"version": tuple(identity["version"])},
        main=files["main.py"],
        slot=slot,
        release=release,
        pack=next((pack for pack in stored if pack and packs.decode(pack)), None),
    )
