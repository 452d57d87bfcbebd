"""Drives a presenter on the worker's one thread. Between any two jobs, the worker hears the page."""

import json
import sys
import time
from collections import deque
from collections.abc import Callable
from typing import Generic, TypeVar

from ...._inputs import Experiment, Pair
from ...._presenter.packing import pack
from ...._presenter.presenter import Presenter
from ...._simulation.executor import Kernel
from . import compiling

T = TypeVar("T")


class QueuedJob(Generic[T]):
    def __init__(self, function: Callable[[], T]) -> None:
        self._function = function
        self._outcome: tuple[T] | Exception | None = None

    def run(self) -> None:
        try:
            self._outcome = (self._function(),)
        except Exception as error:
            self._outcome = error

    def done(self) -> bool:
        return self._outcome is not None

    def result(self) -> T:
        if isinstance(self._outcome, tuple):
            return self._outcome[0]
        raise self._outcome or RuntimeError("the job has not run")


class Queue:
    """An executor whose jobs wait until its owner runs them."""

    workers = 1

    def __init__(self) -> None:
        self.waiting: deque[Callable[[], None]] = deque()

    def submit(self, job: Callable[[], T]) -> QueuedJob[T]:
        queued = QueuedJob(job)
        self.waiting.append(queued.run)
        return queued

    def ready(self, kernel: Kernel) -> bool:
        return True


class Driver:
    def __init__(self, post: Callable[[str, list[bytes]], None]) -> None:
        sys.modules["smolviz._kernels.compiling"] = compiling
        self._post, self._queue = post, Queue()
        self._presenter = Presenter(Experiment.create(Pair()), self._queue, time.perf_counter, can_embed=True)

    def receive(self, message: str) -> float | None:
        """This and `work` return the seconds until `work` is due, or None if it is not."""
        self._presenter.receive(json.loads(message))
        return self._turn()

    def work(self) -> float | None:
        if self._queue.waiting:
            self._queue.waiting.popleft()()
        return self._turn()

    def _turn(self) -> float | None:
        messages, again_in = self._presenter.turn()
        for content, buffers in map(pack, messages):
            self._post(json.dumps(content), buffers)
        return 0.0 if self._queue.waiting else again_in
