"""Replaying a few of the run's pairs, which the page then sets walking."""

from collections.abc import Iterable
from typing import cast

from ..._analysis.replay import SCREEN_ROWS, Replay, record_replay
from ..._figures.walkers import describe_walkers
from ..._inputs import Experiment, ParameterError
from ..._simulation.engine import Engine
from ..._simulation.task import Stages, Task
from ..messages import Walkers
from .base import Context

HANDFUL = 8


class Walking:
    def __init__(self, context: Context) -> None:
        self._context = context
        self._task: Task[list[Replay]] | None = None

    @property
    def busy(self) -> bool:
        return self._task is not None

    def start(self, experiment: Experiment, indices: Iterable[int]) -> None:
        def plan(engine: Engine) -> Stages[list[Replay]]:
            replays = []
            for index in indices:
                replays.append((yield from record_replay(engine, index, SCREEN_ROWS)))
            return replays

        self.cancel()
        self._task = Task(Engine(experiment), self._context.executor, self._context.clock, plan)

    def advance(self, angular: bool) -> None:
        try:
            if self._task is None or not self._task.advance():
                return
            if replays := self._task.result:
                self._context.outbox.append(cast(Walkers, {"kind": "walkers", **describe_walkers(replays, angular)}))
        except ParameterError:
            pass  # too long to replay; the histogram does without
        self._task = None

    def cancel(self) -> None:
        if self._task is not None:
            self._task.cancel()
        self._task = None
