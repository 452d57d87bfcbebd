"""Simulations that are counted as they run, a slice of time at once."""

import time
from collections.abc import Sequence
from typing import Any, Generic

from .._pair import Experiment
from .._simulation.progress import progress_bar
from .._simulation.stream import Stream
from .tally import B, Tally


class Measurement(Generic[B]):
    """One experiment streaming into one tally."""

    def __init__(self, experiment: Experiment, binning: B, threads: int | None = None) -> None:
        self.experiment = experiment
        self.tally = Tally(binning)
        self.stream = Stream(experiment, threads)

    @property
    def finished(self) -> bool:
        return self.tally.n >= self.experiment.n

    def advance(self, seconds: float, up_to: int | None = None) -> None:
        for batch in self.stream.batches(self.experiment.n if up_to is None else up_to, seconds):
            self.tally.add(batch)


class Campaign:
    """Measurements taken one after another."""

    def __init__(self, measurements: Sequence[Measurement[Any]]) -> None:
        self.measurements = measurements

    @property
    def done(self) -> int:
        return sum(measurement.tally.n for measurement in self.measurements)

    @property
    def total(self) -> int:
        return sum(measurement.experiment.n for measurement in self.measurements)

    def advance(self, seconds: float) -> None:
        deadline = time.perf_counter() + seconds
        for measurement in self.measurements:
            if not measurement.finished:
                measurement.advance(deadline - time.perf_counter())
                if not measurement.finished:
                    return
                measurement.stream.close()

    def complete(self, description: str) -> None:
        """Run to the end, with a progress bar if that takes long."""
        with progress_bar(self.total, description) as bar:
            try:
                while (before := self.done) < self.total:
                    self.advance(0.1)
                    bar.update(self.done - before)
            finally:
                self.close()

    def halt(self) -> None:
        for measurement in self.measurements:
            measurement.stream.halt()

    def close(self) -> None:
        for measurement in self.measurements:
            measurement.stream.close()
