"""The loop that advances the current view and sends its frames, on a thread of its own.

Only one frame is ever in flight: the next waits for the page to report the paint. A slow browser therefore skips
frames instead of falling behind, and a hidden or closed tab stops the work.
"""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Any

from .._figures.style import enlarged
from .courtesy import Courtesy
from .stage import Stage
from .state import State, Store
from .views import VIEWS
from .views.base import Host, View

_SLICE = 0.008  # the longest that a view works before it looks up
_FIRST_SLICE = 0.01  # after a change, when the first picture matters most
_FRAME_INTERVAL = 0.014
_STALE_FRAME_AFTER = 0.12  # during a drag, send a slightly old picture rather than none
_PATIENCE = 1.0  # how long to work on while a frame goes unacknowledged
_MOST_QUEUED = 50


class Streamer:
    def __init__(self, store: Store, stage: Stage, host: Host, refresh_chrome: Callable[[View], None]) -> None:
        self._store, self._stage, self._host, self._refresh_chrome = store, stage, host, refresh_chrome
        self.view: View = VIEWS[store.state.view](host)
        self._wake = threading.Event()
        self._tasks: deque[Callable[[], None]] = deque(maxlen=_MOST_QUEUED)
        self._thread = threading.Thread(target=self._loop, name="smolviz-streamer", daemon=True)
        self._closed = self._visible = self._unsent = self._fresh = False
        self._advanced: State | None = None
        self._courtesy = Courtesy()
        self._due_at = self._sent_at = 0.0
        self._sent = self._painted = 0
        self._panel_keys: dict[str, Any] = {}
        store.listeners.append(lambda _: self._wake.set())

    def greet(self) -> None:
        """A page has opened, and needs a whole frame."""

        def start_afresh() -> None:
            self._panel_keys.clear()
            self._painted, self._advanced = self._sent, None

        self.submit(start_afresh)
        self.set_visible(True)
        if self._thread.ident is None:
            self._thread.start()

    def submit(self, task: Callable[[], None]) -> None:
        """Run a task on the streamer's thread, the only one that may touch a view."""
        self._tasks.append(task)
        self._wake.set()

    def acknowledge(self, frame: int) -> None:
        if frame == self._sent:
            self._painted = frame
            self._wake.set()

    def recover(self) -> None:
        """The page is alive. If a frame is long overdue, it was lost with a connection."""
        if self._in_flight and time.perf_counter() - self._sent_at > 3 * _PATIENCE:
            self.greet()

    def set_visible(self, visible: bool) -> None:
        self._visible = visible
        self._wake.set()

    def close(self) -> None:
        self._closed = True
        self._wake.set()

    @property
    def _in_flight(self) -> bool:
        return self._painted != self._sent

    def _loop(self) -> None:
        while not self._closed:
            self._wake.clear()
            try:
                rest = self._turn()
            except Exception as error:  # the page must go on answering, and say what happened
                logging.getLogger("smolviz").exception("drawing failed")
                self._host.notify(f"This could not be drawn ({type(error).__name__}). Change a parameter to go on.")
                self.view.close()
                self.view, self._advanced, rest = VIEWS[self._store.state.view](self._host), None, None
                self._wake.clear()
            self._wake.wait(rest)
        self.view.close()

    def _turn(self) -> float | None:
        """Do what is due. Return how long to rest; None means until something happens."""
        while self._tasks:
            self._advance_if_changed()
            self._tasks.popleft()()
            self._unsent = self._fresh = True
        if not self._visible or (self._in_flight and time.perf_counter() - self._sent_at > _PATIENCE):
            self.view.halt()
            return None
        if not (self._in_flight and self._fresh):  # one new picture may be got ready while the last is painted
            self._advance_if_changed()
        state = self._advanced
        if state is None:
            return _PATIENCE
        is_due = not self._fresh and time.perf_counter() >= self._due_at
        if self.view.busy and state is self._store.state and is_due:
            self._advance(state, _SLICE)
        since_sent = time.perf_counter() - self._sent_at
        if self._unsent and not self._in_flight:
            if state is not self._store.state and since_sent < _STALE_FRAME_AFTER:
                return 0
            if self._fresh or not self.view.busy or since_sent >= _FRAME_INTERVAL:
                self._send(state)
        if self.view.busy and state is self._store.state and not self._fresh:
            return max(0.0, self._due_at - time.perf_counter())
        return _PATIENCE if self._in_flight else None

    def _advance_if_changed(self) -> None:
        state = self._store.state
        if state is not self._advanced:
            if state.view != self.view.name:
                self.view.close()
                self.view = VIEWS[state.view](self._host)
            self._advance(state, _FIRST_SLICE)
            self._fresh = True

    def _advance(self, state: State, seconds: float) -> None:
        self._due_at = time.perf_counter() + _SLICE + self._courtesy.rest()
        self.view.advance(state, seconds)
        self._advanced, self._unsent = state, True

    def _send(self, state: State) -> None:
        frame = {"tiles": [], "remarks": [], "keep": False} | self.view.frame(state)
        keys = {}
        for panel in frame["panels"]:
            key = keys[panel["name"]] = (panel.pop("key", None), state.projector, state.real)
            panel["keyed"] = key[0] is not None
            if panel["keyed"] and self._panel_keys.get(panel["name"]) == key:
                del panel["figure"]  # the page has it already
            else:
                panel["figure"] = enlarged(panel["figure"]()) if state.projector else panel["figure"]()
        self._panel_keys = keys
        self._sent += 1
        self._sent_at, self._unsent, self._fresh = time.perf_counter(), False, False
        self._refresh_chrome(self.view)
        self._stage.post(
            "frame", id=self._sent, view=state.view, busy=self.view.busy, shows=state.experiment.values(), **frame
        )
