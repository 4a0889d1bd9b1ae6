"""Running scripts on a board, through mpremote's command line (its Python API is not stable)."""

import json
import re
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Self

from pipecalc_tools.common.errors import UserError
from pipecalc_tools.common.resources import ON_DEVICE
from pipecalc_tools.flashing.usb import ports

_LONGEST_SILENCE = 180  # seconds; mpremote itself would wait for ever
_RESTART = 3  # seconds until a board that has been reset listens again
_NO_PROMPT = "could not enter raw repl"


class Link:
    """Connecting stops the app, so leaving the `with` block restarts the board."""

    def __init__(self, port: str | None) -> None:
        self.port = port or ports.find_port()
        self._interrupted = False
        self._wait: list[str] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        if self._interrupted:
            with suppress(subprocess.TimeoutExpired):
                subprocess.run(self._mpremote("reset"), capture_output=True, timeout=60)

    def _mpremote(self, *arguments: str) -> list[str]:
        connect = ["connect", f"port:{self.port}", *self._wait]
        # On Windows it would write to our pipe in a code page.
        return [sys.executable, "-u", "-Xutf8", "-m", "mpremote", *connect, *arguments]

    def run(
        self, scripts: Sequence[str], on_reply: Callable[[Any], object] | None = None
    ) -> list[Any]:
        """Run the scripts in order, with the agent's functions at hand; returns their replies."""
        replies: list[Any] = []

        def take(reply: Any) -> None:
            self._interrupted = True
            replies.append(reply)
            if on_reply:
                on_reply(reply)

        failure = self._attempt(scripts, take)
        if failure and _NO_PROMPT in failure:  # an ESP32 that was asleep, or busy restarting
            ports.wake(self.port)
            # Some restart whenever the port opens, so from now on each waits with it open.
            self._wait = ["sleep", str(_RESTART)]
            failure = self._attempt(scripts, take)
        if failure:
            raise UserError(self._explain(failure))
        return replies

    def _attempt(self, scripts: Sequence[str], take: Callable[[Any], None]) -> str:
        """What mpremote printed if it failed, else nothing."""
        with tempfile.TemporaryDirectory() as folder:
            arguments = ["run", str(ON_DEVICE / "agent.py")]
            for number, script in enumerate(scripts):
                Path(folder, f"{number}.py").write_text(script, encoding="utf-8")
                arguments += ["run", f"{number}.py"]
            with subprocess.Popen(
                self._mpremote(*arguments),
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
            ) as process:
                said = "".join(_lines_except_replies(process, take))
        return said or "no answer" if process.returncode else ""

    def _explain(self, failure: str) -> str:
        if "failed to access" in failure:
            return ports.why_unavailable(self.port)
        if _NO_PROMPT in failure:
            return ports.why_silent(self.port)
        if re.search(r"ENOSPC|OSError: (\[Errno )?28\b", failure):
            return "the board's disk is full; what it had still works. Remove files from it"
        if "pipecalc: FAT" in failure:
            return (
                "the board has a FAT disk, on which no update is safe; erase it and "
                "install MicroPython again"
            )
        if damaged := re.search(r"pipecalc: damaged (\S+)", failure):
            return f"{damaged[1]} arrived damaged and was not put to use; try again"
        if 'File "<stdin>"' in failure:
            return f"the board reported {failure.strip().splitlines()[-1]}"
        return f"the connection to {self.port} was lost; the handheld is whole, so try again"


def _lines_except_replies(
    process: "subprocess.Popen[bytes]", take: Callable[[Any], None]
) -> list[str]:
    assert process.stdout
    others: list[str] = []
    while True:
        watchdog = threading.Timer(_LONGEST_SILENCE, process.kill)
        watchdog.start()
        try:
            line = process.stdout.readline().decode(errors="replace")
        finally:
            watchdog.cancel()
        if not line:
            return others
        try:
            reply = json.loads(line[1:] if line.startswith("@") else "")
        except ValueError:
            others.append(line)
        else:
            take(reply)
