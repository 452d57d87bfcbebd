"""A simulation that is counted as it runs."""

import copy
from collections.abc import Callable
from typing import Any, Generic, Self, TypeVar

from .._inputs import Inputs
from .._simulation.engine import Engine
from .._simulation.executor import Executor
from .._simulation.stream import Stream

T = TypeVar("T")


class Measurement(Stream, Generic[T]):
    """One run. Each of its batches goes to the tally's `add`."""

    def __init__(self, inputs: Inputs, engine: Engine, tally: Any, executor: Executor) -> None:
        self.inputs: Any = inputs
        self.tally: T = tally
        super().__init__(engine, inputs.n, executor, tally.add)

    def snapshot(self) -> Self:
        """The samples so far, as a finished run of its own."""
        other = type(self)(
            self.inputs.changed(n=self.done), self.engine.anew(), copy.deepcopy(self.tally), self._executor
        )
        other.done, other._asked, other.cpu_seconds = self.done, self.done, self.cpu_seconds
        return other


Measure = Callable[[Any, Executor], Measurement[Any]]  # starts the run of an experiment's inputs
