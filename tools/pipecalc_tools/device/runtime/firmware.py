"""The firmware in a MicroPython process, asked one thing at a time through on_device/bridge.py."""

import json
import subprocess
import tempfile
from base64 import b64decode
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any, Self

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.device.compile._former_names import with_former_names
from pipecalc_tools.device.compile.firmware import loadable, write_files
from pipecalc_tools.device.compile.sources import firmware_sources, script
from pipecalc_tools.device.runtime import launch
from pipecalc_tools.device.runtime.model import Model, model_of
from pipecalc_tools.device.screen import Size

_SERVICES = ("bridge", "calc_service", "job_service", "job_results", "network_results")


class Refused(UserError):
    """The firmware has refused an input. `about` is what it adds, such as a section's number."""

    def __init__(self, message: str, *about: Any) -> None:
        super().__init__(message)
        self.about = about


class FirmwareFault(UserError):
    """The firmware has failed, which no input should bring about."""


def stage(folder: Path, pack: bytes, runtime: str) -> None:
    """The sources with their former names, and the scripts that serve the laptop."""
    sources = [*with_former_names(firmware_sources()), *map(script, _SERVICES)]
    write_files(loadable(sources, launch.has_emitter(runtime)) | {"tables.pack": pack}, folder)


class Firmware:
    def __init__(self, pack: bytes, state: Path | None = None, runtime: str | None = None) -> None:
        runtime = runtime or launch.default_runtime()
        self.model = Model()
        self._temporary = tempfile.TemporaryDirectory(prefix="pipecalc-")
        self.code = Path(self._temporary.name, "code")
        self.data = state or Path(self._temporary.name, "data")
        self.data.mkdir(parents=True, exist_ok=True)
        stage(self.code, pack, runtime)
        start = "sys.path.append(FOLDERS['code'])\nimport bridge\nbridge.serve(FOLDERS)"
        self._process = subprocess.Popen(
            launch.command(runtime, start, {"code": self.code, "data": self.data}),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self._process.kill()
        with suppress(OSError):
            self._process.communicate()
        self._temporary.cleanup()

    def ask(self, operation: str, **arguments: Any) -> Any:
        assert self._process.stdin
        text = json.dumps([operation, arguments], ensure_ascii=False, allow_nan=False)
        request = text.encode(errors="replace")
        with suppress(OSError):  # if it has died, its last words say more
            self._process.stdin.write(b"%d\n%s" % (len(request), request))
            self._process.stdin.flush()
        return self._reply()

    def _reply(self) -> Any:
        assert self._process.stdout
        outcome, parts = "part", []
        while outcome == "part":
            line = self._process.stdout.readline().decode(errors="replace")
            outcome, _space, text = line.partition(" ")
            parts.append(text)
        if outcome == "done":
            return json.loads("".join(parts))
        if outcome == "refused":
            raise Refused(*json.loads(text))
        if outcome == "fault":
            raise FirmwareFault(f"the firmware failed: {' '.join(json.loads(text).split())}")
        self._process.kill()
        line += self._process.stdout.read().decode(errors="replace")
        raise FirmwareFault(f"MicroPython has stopped: {' '.join(line.split())}")

    def calc(self, name: str, /, **given: Any) -> dict[str, Any]:
        return dict(self.ask("calc", name=name, given=given))

    def switch_on(
        self, language: str | None = None, board: str | Size | Model | None = None
    ) -> bytes:
        """Start the app from what is stored; returns its first frame.

        `board` is a board's name or a canvas size. Without it, the handheld stays what it was.
        """
        self.model = model_of(board or self.model)
        return b64decode(self.ask("switch_on", code=language, **asdict(self.model)))

    def press(self, keys: Sequence[str]) -> list[bytes]:
        """The frame after each key. What has changed is saved afterwards."""
        pixels = bytearray()
        for start in range(0, len(keys), 100):  # WASI collects garbage only between requests
            self.ask("press", keys=list(keys[start : start + 100]))
            pixels += (self.code / "frames").read_bytes()
        last = b64decode(self.ask("save"))
        starts = range(0, len(pixels) - len(last), len(last))
        return [*(bytes(pixels[start : start + len(last)]) for start in starts), last]
