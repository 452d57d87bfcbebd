"""Simulations that are counted as they run."""

from collections.abc import Sequence
from typing import Any, Generic

from .._inputs import Experiment
from .._simulation.engine import Batch, Engine
from .._simulation.executor import Executor, Kernel
from .._simulation.stream import Stream
from .tally import B, Tally


class Measurement(Stream[Batch], Generic[B]):
    """One experiment streaming into one tally."""

    def __init__(self, experiment: Experiment, binning: B, executor: Executor) -> None:
        self.experiment, self.tally = experiment, Tally(binning)
        super().__init__(Engine(experiment), experiment.n, executor, self.tally.add)


class Campaign:
    """Measurements taken one after another."""

    def __init__(self, measurements: Sequence[Stream[Any]]) -> None:
        self.measurements: Sequence[Any] = measurements

    @property
    def done(self) -> int:
        return sum(measurement.done for measurement in self.measurements)

    @property
    def total(self) -> int:
        return sum(measurement.total for measurement in self.measurements)

    @property
    def awaited(self) -> Kernel | None:
        return next((measurement.awaited for measurement in self.measurements if measurement.awaited), None)

    def advance(self) -> None:
        for measurement in self.measurements:
            measurement.advance()
            if not measurement.finished:
                return

    def halt(self) -> None:
        for measurement in self.measurements:
            measurement.halt()
