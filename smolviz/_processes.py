"""Starting a child Python, and ending this one in good order."""

import contextlib
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator

_ENDINGS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]


def python_command(function: Callable[..., object], *arguments: int | str) -> list[str]:
    """The command that calls this function in a new Python, which finds the same packages from any folder."""
    path, name = [os.path.abspath(folder) for folder in sys.path], function.__name__
    script = f"import sys; sys.path = {path!r}; from {function.__module__} import {name}; {name}(*{arguments!r})"
    return [sys.executable, "-c", script]


@contextlib.contextmanager
def unwinding_when_ended() -> Iterator[None]:
    """SIGTERM and SIGHUP still end the process, but only after the block's clean-ups. Other handlers are left alone."""

    def unwind(number: int, _frame: object) -> None:
        received.append(number)
        if len(received) == 1:  # a second must not cut the clean-ups short
            raise SystemExit(128 + number)

    received: list[int] = []
    may_handle = threading.current_thread() is threading.main_thread()
    ours = [number for number in _ENDINGS if may_handle and signal.getsignal(number) == signal.SIG_DFL]
    try:
        for number in ours:
            signal.signal(number, unwind)
        yield
    finally:
        for number in ours:
            signal.signal(number, signal.SIG_DFL)
        if received:
            signal.raise_signal(received[0])
