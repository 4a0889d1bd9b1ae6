"""What the benchmark's parts share: a Pico with the firmware, and keys that are timed."""

from functools import cache

from pipecalc_tools.development.bench import pico as emulator
from pipecalc_tools.development.tour import TOUR
from pipecalc_tools.device import screen
from pipecalc_tools.device.compile.firmware import Files, compiled_files
from pipecalc_tools.device.compile.sources import script
from pipecalc_tools.device.keypad import parse_script
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.office.tables.pack import build_pack

BUS_MS_PER_BYTE = 9 / 400  # eight bits and an acknowledge, at 400 kHz


def against(figure: float, limit: float, unit: str) -> str:
    return f"{figure:.1f} {unit} (target {limit:g}: {'met' if figure <= limit else 'MISSED'})"


def installed(extra: Files, board: str = "pico") -> emulator.Pico:
    uf2 = emulator.image()
    assert uf2
    return emulator.Pico(uf2, emulator.installed_files(board) | extra, board)


def cut_to(heap: int | None) -> str:
    """Statements that take all but so many kB of the heap, for good."""
    size = f"gc.mem_free() + gc.mem_alloc() - {heap}000"
    return f"import gc\nballast = bytearray({size})\n" if heap else ""


def running(name: str, extra: Files, heap: int | None = None) -> emulator.Pico:
    files = compiled_files("pico", "armv6m", [script(name)])
    pico = installed(
        extra | {f"a/{path}": content for path, content in files.items()} | {"main.py": b""}
    )
    pico.interrupt()
    pico.execute(f"{cut_to(heap)}import sys\nsys.path.insert(0, 'a')\nimport {name} as bench")
    return pico


@cache
def used_state(language: str) -> Files:
    """A handheld that has been in use: remembered inputs and a history."""
    with Firmware(build_pack()) as firmware:
        firmware.switch_on(language)
        firmware.press([key for v in TOUR for key in parse_script(f"{v.opening} {v.using}")])
        return {"data/state": (firmware.data / "state").read_bytes()}


def press(pico: emulator.Pico, key: str, leave: int = 0) -> tuple[float, int]:
    """Milliseconds, and bytes on the bus, for a key that follows a pause."""
    before = pico.oled.bytes_received
    printed = pico.execute(f"bench.key({key!r}, {leave})")
    if "Error" in printed:
        raise RuntimeError(f"at the key {key}: {printed}")
    return int(printed) / 1000, pico.oled.bytes_received - before


def skip(pico: emulator.Pico, keys: str) -> None:
    """Keys that only lead to what is measured."""
    pico.execute(f"bench.burst({parse_script(keys)!r}, False)")


def shown(pico: emulator.Pico) -> str:
    return " ".join(" ".join(screen.as_lines(pico.oled.frame())).split())


def deepest_stack(pico: emulator.Pico) -> str:
    return f"deepest stack seen: {pico.execute('print(bench.deepest_stack)').strip()} of 7936 bytes"


def heap_kb(pico: emulator.Pico) -> float:
    """kB in use after a collection."""
    return int(pico.execute("print(bench.heap())")) / 1000


def errors(pico: emulator.Pico) -> str:
    """The app carries on after an error, such as a heap in pieces, so figures would not show it."""
    if "errors.log" not in pico.execute("import os\nprint(os.listdir('data'))"):
        return "no error was logged"
    return "ERRORS were logged: " + pico.execute("print(open('data/errors.log').read(900))")
