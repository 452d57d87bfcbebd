"""A network that can fail: a relay on loopback, between a browser and a server of the tests."""

import contextlib
import socket
import threading
from urllib.parse import urlsplit


class Relay:
    def __init__(self, url):
        self._target = ("127.0.0.1", urlsplit(url).port)
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self._listener.getsockname()[1]}/"
        self._sockets = []
        self._is_down = False
        self.swallows = False  # what is sent then vanishes, and neither side is told
        threading.Thread(target=self._accept, daemon=True).start()

    def cut(self):
        self._is_down = True
        while self._sockets:
            _end(self._sockets.pop())

    def mend(self):
        self._is_down = self.swallows = False

    def _accept(self):
        with contextlib.suppress(OSError):
            while True:
                near, _ = self._listener.accept()
                if self._is_down:
                    _end(near)
                    continue
                far = socket.create_connection(self._target)
                self._sockets += [near, far]
                for ends in ((near, far), (far, near)):
                    threading.Thread(target=self._pass_on, args=ends, daemon=True).start()

    def _pass_on(self, source, sink):
        with contextlib.suppress(OSError):
            while data := source.recv(1 << 16):
                if not self.swallows:
                    sink.sendall(data)
        _end(sink)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        _end(self._listener)
        self.cut()


def _end(connection):
    with contextlib.suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
    connection.close()
