"""A board for the real mpremote: MicroPython on the laptop, behind a loopback socket.

A soft reset ends the unix port's process, so the raw REPL's handshake is answered here and
every reset starts a new process. The scripts themselves run on MicroPython, in a folder.
"""

import json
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
        return b"".join(self._take(bytes([byte])) for byte in arrived)

    def _take(self, byte):
        if byte == b"\x04":
            code, pasted, self._code, self._pasting = self._code, self._pasting, b"", False
            if pasted:
                return b"\x04" + self._execute(code.decode())
            self._halt()
            return b"OK\r\nMPY: soft reboot\r\n" + _BANNER
        self._code += byte
        if self._code == _PASTE:
            self._code, self._pasting = b"", True
            return b"R\x01\xff\x7f"  # with a window that no script here fills
        if byte in b"\x01\x02\x03":
            self._code = b""
        return _BANNER if byte == b"\x01" else b""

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
        self._process.stdin.write(json.dumps(script, ensure_ascii=False).encode() + b"\n")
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
