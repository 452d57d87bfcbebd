"""The clock that says what a batch cost."""

import time
from collections.abc import Callable

_READINGS = 1000  # they take well under a millisecond


def finest_cpu_clock() -> Callable[[], float]:
    """This thread's CPU time if that can time a short batch, or else the time on the wall.

    A browser has no CPU time. That of Windows ticks every 15.6 ms, whatever resolution it claims.
    """
    if hasattr(time, "thread_time"):
        seen = set()
        for _ in range(_READINGS):
            seen.add(time.thread_time())
            if len(seen) > 3:
                return time.thread_time
    return time.perf_counter


cpu_clock = finest_cpu_clock()
