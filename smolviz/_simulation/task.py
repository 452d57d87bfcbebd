"""Work on single pairs, such as a search or a replay, cut into short jobs."""

from collections.abc import Callable, Generator, Sequence
from typing import Generic, TypeVar

from .engine import Runner
from .executor import Clock, Executor, Job, Kernel

T = TypeVar("T")
E = TypeVar("E", bound=Runner)
Stages = Generator[None, None, T]  # yields wherever it may be interrupted, and returns its result

_JOB_SECONDS = 0.015


class Task(Generic[T]):
    def __init__(
        self,
        engine: E,
        executor: Executor,
        clock: Clock,
        plan: Callable[[E], Stages[T]],
        kernels: Sequence[Kernel] = (),
    ) -> None:
        """`kernels` are those that the plan needs, if not the engine's usual ones."""
        self.awaited: Kernel | None = None
        self.result: T  # once `advance` has returned True
        self._executor, self._clock = executor, clock
        self._engine, self._kernels = engine, kernels or engine.kernels
        self._stages = plan(engine)
        self._job: Job[bool] | None = None

    def advance(self) -> bool:
        """Is it finished? An error of its stages is raised here."""
        if self._job is not None and not self._job.done():
            return False
        if self._job is not None and self._job.result():
            return True
        self.awaited = next((kernel for kernel in self._kernels if not self._executor.ready(kernel)), None)
        self._job = None if self.awaited else self._executor.submit(self._work)
        return False

    def halt(self) -> None:
        """Its one job is short, and no other starts until it is advanced."""

    def cancel(self) -> None:
        self._engine.cancel()

    def _work(self) -> bool:
        end = self._clock() + _JOB_SECONDS
        try:
            while self._clock() < end:
                next(self._stages)
        except StopIteration as finished:
            self.result = finished.value
            return True
        return False


def finish(stages: Stages[T]) -> T:
    """Go through all stages at once."""
    try:
        while True:
            next(stages)
    except StopIteration as finished:
        return finished.value
