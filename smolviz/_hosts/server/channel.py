"""The websocket between a page and its process. One server relays them all, so no client may hog it."""

import time
from typing import Any

from tornado.websocket import WebSocketClosedError
from voila.tornado.kernel_websocket_handler import VoilaKernelWebsocketHandler

from .visitors import RECONNECT_SECONDS, Visit

PROTOCOL = "v1.kernel.websocket.jupyter.org"
MAX_MESSAGE_BYTES = 512 * 1024  # a worksheet of 200 kB, with JSON's escapes
POLICY_VIOLATION = 1008
_MAX_CONNECTIONS = 3
_MAX_UNSENT_BYTES = 16 * 1024 * 1024
# A budget of messages, in which 20 kB count as one more. Sixty frames a second take about half of the rate.
_BURST, _PER_SECOND, _BYTES_PER_MESSAGE = 1500.0, 600.0, 20_000


class ChannelHandler(VoilaKernelWebsocketHandler):
    _visit: Visit | None = None
    _refused = False
    _budget = _BURST
    _budgeted_at = 0.0
    _unsent = 0

    @property
    def _is_closed(self) -> bool:
        """From then on Jupyter assumes the older protocol, so a late message in either direction would be misread."""
        return self.ws_connection is None

    async def open(self, kernel_id: str) -> None:
        visit = self.kernel_manager.visit_of(kernel_id)
        # On the older protocol, binary frames send Voila's header parser into a loop that hangs the whole server.
        if self.selected_subprotocol != PROTOCOL or visit is None or len(visit.connections) >= _MAX_CONNECTIONS:
            self._refuse("unsupported connection")
            return
        self._visit = visit
        visit.connections.add(self)
        self.set_nodelay(True)  # small frames would wait for Nagle's algorithm
        await super().open(kernel_id)

    def on_message(self, message: bytes | str) -> None:
        if self._is_closed or not self._spend(1 + len(message) // _BYTES_PER_MESSAGE):
            return
        # The count of parts is looped over unchecked further on.
        if not isinstance(message, bytes) or not 6 <= int.from_bytes(message[:8], "little") <= 64:
            return self._refuse("malformed message")
        try:
            super().on_message(message)
        except (ValueError, KeyError, IndexError, TypeError, AssertionError):
            self._refuse("malformed message")

    def write_message(self, message: Any, binary: bool = False) -> Any:
        if self._is_closed:
            return None
        size = len(message)
        if self._unsent > _MAX_UNSENT_BYTES:
            self._refuse("not reading")
        if not self._spend(size / _BYTES_PER_MESSAGE):
            return None
        try:
            sending = super().write_message(message, binary)
        except WebSocketClosedError:
            return None
        if sending is not None:
            self._unsent += size
            sending.add_done_callback(lambda done: self._note_sent(size, done))
        return sending

    def on_pong(self, data: bytes) -> None:
        if self._visit is not None:
            self._visit.answered_at = time.monotonic()
        super().on_pong(data)

    def on_close(self) -> None:
        if self._visit is not None:
            self._visit.connections.discard(self)
            self._visit.expires = time.monotonic() + RECONNECT_SECONDS
            self._visit = None
            super().on_close()

    def _note_sent(self, size: int, done: Any) -> None:
        self._unsent -= size
        if not done.cancelled():
            done.exception()  # a tab that closed meanwhile is no error

    def _spend(self, cost: float) -> bool:
        now = time.monotonic()
        self._budget = min(_BURST, self._budget + _PER_SECOND * (now - self._budgeted_at)) - cost
        self._budgeted_at = now
        if self._budget < 0:
            self._refuse("too many messages")
        return not self._refused

    def _refuse(self, reason: str) -> None:
        if not self._refused:
            self._refused = True
            self.close(POLICY_VIOLATION, reason)
