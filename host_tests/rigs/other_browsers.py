"""Firefox and WebKitGTK, each through its own driver, with what a smoke test needs."""

import json
import os
import shutil
import signal
import socket
import subprocess
import time
from contextlib import contextmanager
from http.client import HTTPConnection

import pytest

_PATIENCE = 90  # seconds
_ELEMENT = "element-6066-11e4-a52e-4f735466cecf"  # WebDriver's name for a reference to one


def until(condition):
    """Gives its first true value. An OSError counts as not yet."""
    deadline = time.monotonic() + _PATIENCE
    while True:
        try:
            if value := condition():
                return value
        except OSError:
            pass
        assert time.monotonic() < deadline, "the browser took too long"
        time.sleep(0.05)


def _program(*names):
    return next(filter(None, map(shutil.which, names)), None) or pytest.skip(f"needs {names[0]}")


@contextmanager
def _running(command, home):
    """In a group of its own, so that all which it starts ends with it."""
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    environment = {name: value for name, value in os.environ.items() if "XDG_" not in name}
    environment["HOME"] = str(home)
    with subprocess.Popen(command, env=environment, start_new_session=True, **quiet) as process:
        try:
            yield
        finally:
            os.killpg(process.pid, signal.SIGTERM)


class Firefox:
    """Marionette: each message is its length, a colon, and JSON."""

    def __init__(self, connection):
        self._stream = connection.makefile("rwb")
        self._read()
        self._ask("NewSession")

    def _read(self):
        length = b"".join(iter(lambda: self._stream.read(1) or b":", b":"))
        return json.loads(self._stream.read(int(length)))

    def _ask(self, command, **arguments):
        message = json.dumps([0, 1, f"WebDriver:{command}", arguments]).encode()
        self._stream.write(b"%d:%s" % (len(message), message))
        self._stream.flush()
        _kind, _number, error, result = self._read()
        assert not error, error
        return result.get("value")

    def go(self, address):
        self._ask("Navigate", url=address)

    def evaluate(self, expression):
        return self._ask("ExecuteScript", script=f"return {expression}", args=[])

    def click(self, selector):
        found = self._ask("FindElement", using="css selector", value=selector)
        self._ask("ElementClick", id=found[_ELEMENT])


@contextmanager
def firefox(folder):
    program = _program("firefox-esr", "firefox")
    settings = {"marionette.port": 0, "network.dns.disabled": True}  # it needs only loopback
    lines = [f"user_pref({json.dumps(name)}, {json.dumps(to)});" for name, to in settings.items()]
    (folder / "user.js").write_text("\n".join(lines))
    with _running([program, "--headless", "--marionette", "--profile", folder], folder):
        port = until((folder / "MarionetteActivePort").read_text)
        with socket.create_connection(("127.0.0.1", int(port)), _PATIENCE) as connection:
            yield Firefox(connection)


class WebKit:
    """WebDriver over HTTP."""

    def __init__(self, port):
        self._port, self._path = port, "/session"
        self._path += "/" + until(lambda: self._ask("", capabilities={}))["sessionId"]

    def _ask(self, command, **arguments):
        connection = HTTPConnection("127.0.0.1", self._port, timeout=_PATIENCE)
        connection.request("POST", self._path + command, json.dumps(arguments))
        with connection.getresponse() as response:
            value = json.load(response)["value"]
        assert response.status == 200, value
        return value

    def go(self, address):
        self._ask("/url", url=address)

    def evaluate(self, expression):
        return self._ask("/execute/sync", script=f"return {expression}", args=[])

    def click(self, selector):
        found = self._ask("/element", using="css selector", value=selector)
        self._ask(f"/element/{found[_ELEMENT]}/click")


@contextmanager
def webkit(folder):
    programs = _program("xvfb-run"), "--auto-servernum", _program("WebKitWebDriver")
    with socket.create_server(("127.0.0.1", 0)) as unused:
        port = unused.getsockname()[1]
    with _running([*programs, f"--port={port}"], folder):
        yield WebKit(port)
