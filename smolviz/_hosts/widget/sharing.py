"""Streaming more slowly while others need the cores."""

import os
import time

import psutil

_FULL_PERCENT = 85
_LOOK_EVERY, _LONGEST_REST = 0.2, 1.5
_SHORTEST_REST = 0.025  # a lecture room's network is shared too, so a class gets 25 frames a second


class SharedMachine:
    """How long to rest between slices of streaming, when a class shares the machine (SMOLVIZ_SHARED is set).

    The rest grows while the cores are full, and shrinks when they are not. Everyone's histogram then fills more slowly,
    but whoever moves a slider finds a core free.
    """

    def __init__(self) -> None:
        self._shared = bool(os.environ.get("SMOLVIZ_SHARED"))
        self._rest = 0.0
        self._looked_at = 0.0

    def rest(self) -> float:
        if self._shared and time.monotonic() > self._looked_at + _LOOK_EVERY:
            self._looked_at = time.monotonic()
            is_full = psutil.cpu_percent() > _FULL_PERCENT
            self._rest = min(_LONGEST_REST, 1.5 * self._rest + 0.02) if is_full else max(0.0, 0.7 * self._rest - 0.01)
        return max(self._rest, _SHORTEST_REST) if self._shared else 0.0
