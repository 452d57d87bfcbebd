"""Work on single pairs, such as a search or a replay, cut into short jobs."""

from collections.abc import Callable, Generator
from typing import Generic, TypeVar

from .._pair import Experiment
from .engine import Engine
from .executor import Clock, Executor, Job, Kernel

T = TypeVar("T")
Stages = Generator[None, None, T]  # yields wherever it may be interrupted, and returns its result

_JOB_SECONDS = 0.015


class Task(Generic[T]):
    def __init__(
        self, experiment: Experiment, executor: Executor, clock: Clock, plan: Callable[[Engine], Stages[T]]
    ) -> None:
        self.awaited: Kernel | None = None
        self.result: T  # once `advance` has returned True
        self._executor, self._clock = executor, clock
        self._engine = Engine(experiment)
        self._stages = plan(self._engine)
        self._job: Job[bool] | None = None

    def advance(self) -> bool:
        """Is it finished? An error of its stages is raised here."""
        if self._job is not None and not self._job.done():
            return False
        if self._job is not None and self._job.result():
            return True
        kernels = (Kernel(self._engine.experiment.method, taped) for taped in (False, True))
        self.awaited = next((kernel for kernel in kernels if not self._executor.ready(kernel)), None)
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
