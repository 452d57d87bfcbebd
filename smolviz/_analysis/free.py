"""Counting free walkers: a drop's histogram and mean square displacement, and a spot's recovery."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from .. import theory
from .._arrays import Floats
from .._inputs.free import FreeDiffusion
from .._inputs.free_inputs import FreeInputs
from .._inputs.ranges import rounded
from .._simulation.clock import cpu_clock
from .._simulation.executor import Executor
from .._simulation.free_engine import FreeEngine, Walks
from .measurement import Measurement
from .verdict import ENOUGH_PAIRS

COLUMNS = ("quantity", "n", "t", "x_from", "x_to", "simulated", "standard_error", "exact")
DROP_LOOKS, _SPOT_LOOKS, _BINS = 20, 24, 41
_WINDOW_SIGMAS = 2.2  # at least
_CHUNK = 2048  # walkers whose places are in memory at once


def round_up(value: float, steps: Sequence[float] = (1, 1.5, 2, 3, 5, 7)) -> float:
    """To the next round number. An axis that ends there stays put for a while, so a slider visibly moves the data."""
    decade = 10.0 ** math.floor(math.log10(value))
    return rounded(decade * next(step for step in (*steps, 10) if step * decade >= rounded(value, 12)))


def drop_window(free: FreeDiffusion, t: float) -> float:
    """Half the width in which a drop is shown and counted."""
    return round_up(_WINDOW_SIGMAS * math.sqrt(2 * free.D * t), (1, 2.5, 5))


def looks_of(inputs: FreeInputs) -> Floats:
    """A spot recovers as √t at first, so its times start closer together."""
    if inputs.origin == "drop":
        return inputs.t * (np.arange(1, DROP_LOOKS + 1) / DROP_LOOKS)
    return inputs.t * (np.arange(1, _SPOT_LOOKS + 1) / _SPOT_LOOKS) ** 2


class Estimate(NamedTuple):
    value: Any
    error: Any  # one standard error


class DropCounts:
    """The squared distances at every time, and the histogram of x at the last time and at about a quarter of it."""

    def __init__(self, free: FreeDiffusion, times: Floats) -> None:
        self.free, self.times, self.n = free, times, 0
        quarter = int(np.argmin(np.where(times > 0, np.abs(times - times[-1] / 4), np.inf)))
        self.binned = sorted({quarter, len(times) - 1})  # which of the times have a histogram
        self.edges = drop_window(free, times[-1]) * np.linspace(-1, 1, _BINS + 1)
        self.cells = np.zeros((len(self.binned), _BINS + 2), np.int64)  # the first and last lie beyond the edges
        self._powers = np.zeros((2, len(times)))  # the sums of r² and of r⁴

    def count(self, walks: Walks) -> None:
        squares = np.einsum("wta,wta->wt", walks.displacements, walks.displacements)
        self._powers += [squares.sum(axis=0), np.einsum("wt,wt->t", squares, squares)]
        for cells, look in zip(self.cells, self.binned, strict=True):
            cells += np.bincount(np.searchsorted(self.edges, walks.displacements[:, look, 0]), minlength=len(cells))
        self.n += len(walks)

    def add(self, batch: "Counted") -> None:
        self.n += batch.counts.n
        self.cells += batch.counts.cells
        self._powers += batch.counts._powers

    def mean_square(self) -> Estimate:
        mean, fourth = self._powers / (self.n or np.nan)
        return Estimate(mean, np.sqrt((fourth - mean**2).clip(0) / (self.n - 1 or np.nan)))

    def densities(self) -> Estimate:
        """One row for each binned time."""
        shares, errors = _shares(self.cells[:, 1:-1], self.n)
        return Estimate(shares / np.diff(self.edges), errors / np.diff(self.edges))

    def exact_cells(self) -> Floats:
        return np.diff(theory.displacement_cdf(self.free, self.edges, self.times[self.binned, None]), 1, 1, 0, 1)

    def rows(self) -> Iterator[tuple[Any, ...]]:
        exact = theory.mean_square_displacement(self.free, self.times)
        for t, *numbers in np.column_stack([self.times, *self.mean_square(), exact]).tolist():
            yield "mean_square", self.n, t, None, None, *numbers
        exact = self.exact_cells()[:, 1:-1] / np.diff(self.edges)
        for look, *columns in zip(self.binned, *self.densities(), exact, strict=True):
            for numbers in np.column_stack([self.edges[:-1], self.edges[1:], *columns]).tolist():
                yield "density", self.n, float(self.times[look]), *numbers


class SpotCounts:
    """How many of the bleached walkers have left the spot, at every time."""

    def __init__(self, free: FreeDiffusion, times: Floats) -> None:
        self.free, self.times, self.n = free, times, 0
        self.outside = np.zeros(len(times), np.int64)

    def count(self, walks: Walks) -> None:
        self.outside += walks.count_outside(self.free.w)
        self.n += len(walks)

    def add(self, batch: "Counted") -> None:
        self.n += batch.counts.n
        self.outside += batch.counts.outside

    def recovery(self) -> Estimate:
        return _shares(self.outside, self.n)

    @property
    def is_too_short(self) -> bool:
        """Does the run end before the spot is half bright?"""
        return self.n >= ENOUGH_PAIRS and 2 * self.outside.max() < self.n

    @property
    def is_too_long(self) -> bool:
        """Is the spot half bright so soon that the times are too far apart to say when?"""
        return self.n >= ENOUGH_PAIRS and 2 * self.outside[self.times > 0][:3].max() >= self.n

    def half_time(self) -> Estimate | None:
        """From the counts alone. The log of bright over dark bends little against ln t, so a parabola follows it."""
        if self.n < ENOUGH_PAIRS or self.is_too_short or self.is_too_long:
            return None
        times, outside = self.times[self.times > 0], self.outside[self.times > 0].clip(0.5, self.n - 0.5)
        after = int(np.argmax(2 * outside >= self.n))
        logs, bright = np.log(times[after - 2 : after + 1] / times[after]), outside[after - 2 : after + 1]
        between = np.linspace(logs[1], 0, 2001)
        misses = np.abs(np.polyval(np.polyfit(logs, np.log(bright / (self.n - bright)), 2), between))
        time = float(times[after] * np.exp(between[np.argmin(misses)]))
        return Estimate(time, time * 0.5 / math.sqrt(self.n) / _slope_at_half_time(self.free.dim))

    def rows(self) -> Iterator[tuple[Any, ...]]:
        exact = theory.recovery(self.free, self.times)
        for t, *numbers in np.column_stack([self.times, *self.recovery(), exact]).tolist():
            yield "recovery", self.n, t, None, None, *numbers


Counts = DropCounts | SpotCounts


def empty_counts(free: FreeDiffusion, times: Floats) -> Counts:
    return (DropCounts if free.origin == "drop" else SpotCounts)(free, times)


def counts_of(free: FreeDiffusion, times: Floats, walks: Walks) -> Counts:
    (counts := empty_counts(free, times)).count(walks)
    return counts


def half_time_factor(dim: int) -> float:
    """D is this times w² over the half-time."""
    return theory.recovery_half_time(FreeDiffusion(dim, origin="spot"))


def _slope_at_half_time(dim: int) -> float:
    """Of the recovery against ln t. It is the same for every D and w."""
    before, after = theory.recovery(FreeDiffusion(dim, origin="spot"), half_time_factor(dim) * np.exp([-0.01, 0.01]))
    return float(after - before) / 0.02


def _shares(counts: Any, n: int) -> Estimate:
    shares = counts / (n or np.nan)
    return Estimate(shares, np.sqrt(shares * (1 - shares) / (n or np.nan)))


@dataclass(frozen=True)
class Counted:
    """A batch of which only the counts are kept."""

    counts: Any
    cpu_seconds: float

    def __len__(self) -> int:
        return self.counts.n


class _CountingEngine(FreeEngine):
    """Counting costs as much as walking, so the workers do it too."""

    def __init__(self, inputs: FreeInputs) -> None:
        super().__init__(inputs.actual.free, looks_of(inputs), inputs.seed)
        self._shown = inputs.typical.free  # the bins must not give an unknown away

    def empty_counts(self) -> Counts:
        return empty_counts(self._shown, self.times)

    def batch(self, first: int, count: int) -> Counted:
        started, counts = cpu_clock(), self.empty_counts()
        for done in range(0, count, _CHUNK):
            counts.count(super().batch(first + done, min(_CHUNK, count - done)))
        return Counted(counts, cpu_clock() - started)


def count_walkers(inputs: FreeInputs, executor: Executor) -> Measurement[Counts]:
    engine = _CountingEngine(inputs)
    return Measurement(inputs, engine, engine.empty_counts(), executor)
