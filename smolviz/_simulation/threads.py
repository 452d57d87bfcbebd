"""The executor for Python with threads. Every thread that simulates or compiles starts here."""

import contextlib
import os
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Self, TypeVar

from .._inputs import check
from .._inputs.parsing import parse
from .engine import Engine
from .executor import Kernel
from .progress import progress_bar
from .stream import Series, Stream
from .warm_up import compile_kernel, is_compiled

T = TypeVar("T")
E = TypeVar("E", bound=Engine)
_LOOK_UP_SECONDS = 0.1  # for the progress bar, and for Ctrl-C, which does not end a wait on Windows


def available_cores() -> int:
    """The cores that this process may use, unless SMOLVIZ_THREADS says otherwise."""
    if setting := os.environ.get("SMOLVIZ_THREADS"):
        return parse("threads", setting)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Threads:
    """`wake` is called, on a worker's thread, whenever a job has ended or a kernel has become ready."""

    def __init__(self, workers: int | None = None, wake: Callable[[], object] | None = None) -> None:
        self.workers: int = available_cores() if workers is None else check("threads", workers)
        self._woken = threading.Event()
        self._wake = wake or self._woken.set
        self._pool = ThreadPoolExecutor(self.workers, thread_name_prefix="smolviz")
        self._compiler = ThreadPoolExecutor(1, thread_name_prefix="smolviz-compiler")  # so that no job waits behind it
        self._compiling: dict[Kernel, Future[None]] = {}

    def submit(self, job: Callable[[], T]) -> Future[T]:
        return self._waking(self._pool.submit(job))

    def ready(self, kernel: Kernel) -> bool:
        if is_compiled(kernel):
            return True
        if kernel not in self._compiling:
            self._compiling[kernel] = self._waking(self._compiler.submit(compile_kernel, kernel))
        return self._compiling[kernel].done()  # if it failed, the first job raises the error

    def complete(self, work: Stream | Series, description: str) -> None:
        """Drive the work to its end, with a progress bar if that takes long."""
        with progress_bar(work.total, description) as bar:
            try:
                while (before := work.done) < work.total:
                    self._woken.clear()
                    work.advance()
                    is_compiling = not all(job.done() for job in self._compiling.values())
                    bar.set_postfix_str("compiling, this once" if is_compiling else "", refresh=False)
                    bar.update(work.done - before)
                    self._woken.wait(_LOOK_UP_SECONDS if work.done < work.total else 0)
            finally:
                work.halt()

    def close(self) -> None:
        for pool in (self._pool, self._compiler):
            pool.shutdown(wait=False, cancel_futures=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _waking(self, future: Future[T]) -> Future[T]:
        future.add_done_callback(lambda _: self._wake())
        return future


def wait_for(engine: E, replay: Callable[[E], T]) -> T:
    """Replay samples on another thread, so that this one stays free to hear Ctrl-C."""

    def job() -> T:
        for kernel in engine.kernels[-1:]:
            compile_kernel(kernel)
        return replay(engine)

    with Threads(1) as threads, contextlib.ExitStack() as ending:
        ending.callback(engine.cancel)
        future = threads.submit(job)
        while not future.done():
            wait([future], _LOOK_UP_SECONDS)
        return future.result()
