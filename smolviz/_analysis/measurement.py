"""A simulation that is counted as it runs."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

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


Measure = Callable[[Any, Executor], Measurement[Any]]  # starts the run of an experiment's inputs
