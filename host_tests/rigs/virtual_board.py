"""A board for the real mpremote: MicroPython on the laptop, behind a loopback socket.

A soft reset ends the unix port's process, so the raw REPL's handshake is answered here and
every reset starts a new process. The scripts themselves run on MicroPython, in a folder.
"""

import re
import subprocess
import time

from rigs import micropython
from rigs.serial_server import SerialServer

_BANNER = b"raw REPL; CTRL-B to exit\r\n>"
_PASTE = b"\x05A\x01"


class VirtualBoard(SerialServer):
    def __init__(self, disk):
        disk.mkdir()
        self.disk = disk
        self.resets = 0
        self.restarts_for = 0  # seconds of deafness whenever its port opens, as on some ESP32s
        self.scripts = []
        self.tamper = lambda script: script  # may raise ConnectionError: the cable is pulled
        self._process = None
        self._code, self._pasting = b"", False

    def __exit__(self, *error):
        super().__exit__(*error)
        self._halt()

    def _halt(self):
        if self._process:
            self._process.kill()
            self._process.communicate()
        self._process = None

    def exchange(self, arrived):
        if time.monotonic() < self.opened_at + self.restarts_for:
            return b""
        return b"".join(map(self._take, re.findall(rb"[\1-\4]|[^\1-\4]+", arrived)))

    def _take(self, piece):
        """One control character, or a run of text."""
        if piece == b"\x04":
            code, pasted, self._code, self._pasting = self._code, self._pasting, b"", False
            if pasted:
                return b"\x04" + self._execute(code.decode())
            self._halt()
            return b"OK\r\nMPY: soft reboot\r\n" + _BANNER
        self._code += piece
        if self._code == _PASTE:
            self._code, self._pasting = b"", True
            return b"R\x01\xff\x7f"  # with a window that no script here fills
        if piece in b"\x01\x02\x03":
            self._code = b""
        return _BANNER if piece == b"\x01" else b""

    def _execute(self, script):
        if "machine.reset()" in script:
            self.resets += 1
            return b"\x04\x04>"
        self.scripts.append(script)
        script = self.tamper(script)
        self._process = self._process or subprocess.Popen(
            micropython.command("import repl\nrepl.serve(FOLDERS['disk'])", disk=self.disk),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self._process.stdin.write(b"%d\n%s" % (len(script.encode()), script.encode()))
        self._process.stdin.flush()
        output = b""
        for line in self._process.stdout:
            if line == b">\n":
                break
            output += line
        return output.removesuffix(b"\n") + b">"

    def files(self):
        found = (path for path in self.disk.rglob("*") if path.is_file())
        return {path.relative_to(self.disk).as_posix(): path.read_bytes() for path in found}
