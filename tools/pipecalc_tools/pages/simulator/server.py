"""Serves the page on loopback and passes its keys to the firmware."""

import json
import secrets
import threading
from base64 import b64encode
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any
from urllib.parse import unquote

from pipecalc_tools.device import screen
from pipecalc_tools.device.keypad import KEYBOARD_KEYS, KEYS, is_character
from pipecalc_tools.device.runtime.firmware import Firmware
from pipecalc_tools.pages.shared.templates import render

_SWITCH = "POWER"


class Simulator(ThreadingHTTPServer):
    def __init__(
        self, firmware: Firmware, port: int, language: str | None = None, board: str | None = None
    ) -> None:
        super().__init__(("127.0.0.1", port), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/"
        self.token = secrets.token_urlsafe()  # only the page itself can read it
        self._firmware = firmware
        self._lock = threading.Lock()
        self._frame = firmware.switch_on(language, board)

    def has_key(self, key: str) -> bool:
        on_keyboard = key in KEYBOARD_KEYS or is_character(key)
        return key in (*KEYS, _SWITCH) or (on_keyboard and self._firmware.model.letters)

    def press(self, key: str) -> None:
        with self._lock:
            self._frame = (
                self._firmware.switch_on() if key == _SWITCH else self._firmware.press([key])[0]
            )

    def display(self) -> dict[str, str]:
        frame = self._frame
        lines = screen.as_lines(frame, self._firmware.model.size)
        return {"pixels": b64encode(frame).decode(), "text": "\n".join(lines)}

    def page(self) -> str:
        model = self._firmware.model
        return render(
            "pages/simulator/page.html", model=model, token=self.token, display=self.display()
        )


class _Handler(BaseHTTPRequestHandler):
    server: Simulator
    timeout = 10

    def do_GET(self) -> None:
        if not self._from_own_page():
            self.send_error(HTTPStatus.FORBIDDEN)
        elif self.path != "/":
            self.send_error(HTTPStatus.NOT_FOUND)
        else:
            self._send("text/html", self.server.page())

    def do_POST(self) -> None:
        """The key is in a header, which no other site can send without the server's consent."""
        token, key = self.headers.get("X-Token", ""), unquote(self.headers.get("X-Key", ""))
        if not (
            self._from_own_page()
            and secrets.compare_digest(token.encode(), self.server.token.encode())
        ):
            self.send_error(HTTPStatus.FORBIDDEN)
        elif self.path != "/key" or not self.server.has_key(key):
            self.send_error(HTTPStatus.BAD_REQUEST, "no such key")
        else:
            self.server.press(key)
            self._send("application/json", json.dumps(self.server.display()))

    def _from_own_page(self) -> bool:
        """Checking the host stops a site that points its own name at this machine."""
        hosts = [f"{name}:{self.server.server_port}" for name in ("127.0.0.1", "localhost")]
        host = self.headers.get("Host")
        return host in hosts and self.headers.get("Origin") in (None, f"http://{host}")

    def _send(self, kind: str, text: str) -> None:
        body, nonce = text.encode(), f"'nonce-{self.server.token}'"
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Cache-Control", "no-store")
        self.send_header(
            "Content-Security-Policy",
            f"default-src 'none'; script-src {nonce}; style-src {nonce}; connect-src 'self'; "
            "img-src data:; frame-ancestors 'none'",
        )
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *arguments: Any) -> None:
        """Every key would print a line."""
