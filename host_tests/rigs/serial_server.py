"""A serial port on a loopback socket, which mpremote opens as socket://."""

import select
import socket
import threading
import time
from contextlib import suppress


class SerialServer:
    """Subclasses give `exchange`: the bytes that have arrived in, the bytes to send out."""

    poll_seconds = 0.02

    def __enter__(self):
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = f"socket://127.0.0.1:{self._listener.getsockname()[1]}"
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._serve, daemon=True)
        self._thread.start()
        return self

    def __exit__(self, *_error):
        self._stop.set()
        self._thread.join()
        self._listener.close()

    def _serve(self):
        while not self._stop.is_set():
            if select.select([self._listener], [], [], 0.02)[0]:
                with self._listener.accept()[0] as connection, suppress(ConnectionError):
                    connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                    self.opened_at = time.monotonic()
                    self._converse(connection)

    def _converse(self, connection):
        while not self._stop.is_set():
            arrived = b""
            if select.select([connection], [], [], self.poll_seconds)[0]:
                arrived = connection.recv(65536)
                if not arrived:
                    return
            connection.sendall(self.exchange(arrived))
