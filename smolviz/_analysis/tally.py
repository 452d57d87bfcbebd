"""Counting pairs into cells, in constant memory."""

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from .._arrays import Floats, Integers
from .binning import Binning

B = TypeVar("B", bound=Binning)

KEPT_PAIRS = 1000
_NO_PAIR = np.iinfo(np.int64).max


@dataclass(frozen=True)
class Histogram:
    """Counts beside their exact probabilities. Dividing a probability by `size` makes it a density."""

    edges: Floats
    size: Floats
    counts: Integers
    exact: Floats
    n: int

    @property
    def centres(self) -> Floats:
        return (self.edges[1:] + self.edges[:-1]) / 2

    @property
    def density(self) -> Floats:
        return self.counts / max(self.n, 1) / self.size

    @property
    def error(self) -> Floats:
        """One standard error of `density`."""
        return standard_error(self.counts / max(self.n, 1), self.n) / self.size

    @property
    def residuals(self) -> Floats:
        """Simulated minus exact, in standard errors. NaN where there are too few pairs for that to mean much."""
        expected = self.n * self.exact
        spread = np.sqrt(np.maximum(expected * (1 - self.exact), 1e-12))
        return np.where(np.maximum(expected, self.counts / 3) >= 3, (self.counts - expected) / spread, np.nan)


class Tally(Generic[B]):
    """Counts for each cell, with the first pair that fell into each, and the first pairs' end points."""

    def __init__(self, binning: B) -> None:
        self.binning = binning
        self.n = 0
        self.counts: Integers = np.zeros(len(binning.exact), np.int64)
        self.examples: Integers = np.full(len(binning.exact), _NO_PAIR)
        self.kept_positions: Floats = np.empty((0, 0))
        self.kept_cells: Integers = np.empty(0, np.int64)

    def add(self, outcomes: Any) -> None:
        """Count the next samples of the run. They have `positions`, and whatever the binning reads."""
        cells = self.binning.cells(outcomes)
        added = np.bincount(cells, minlength=len(self.counts))
        if added[self.counts == 0].any():
            newcomers = np.flatnonzero(self.counts[cells] == 0)
            np.minimum.at(self.examples, cells[newcomers], self.n + newcomers)
        if (room := KEPT_PAIRS - self.n) > 0:
            kept = self.kept_positions.reshape(-1, outcomes.positions.shape[1])
            self.kept_positions = np.concatenate([kept, outcomes.positions[:room]])
            self.kept_cells = np.concatenate([self.kept_cells, cells[:room]])
        self.counts = self.counts + added
        self.n += len(cells)

    def fraction(self, cell: int) -> float:
        return float(self.counts[cell]) / max(self.n, 1)

    def largest_gap(self) -> float:
        """The Kolmogorov–Smirnov distance at the cells' edges. Bound pairs count as the nearest."""
        return float(np.abs(self.binning.cumulative(self.counts / max(self.n, 1) - self.binning.exact)).max())


def standard_error(fraction: Floats | float, n: int) -> Floats:
    return np.sqrt(fraction * (1 - np.asarray(fraction)) / max(n, 1))


def noise_floor(n: int) -> float:
    """The Kolmogorov–Smirnov distance that an exact method stays under in 19 runs of 20."""
    return 1.36 / max(n, 1) ** 0.5
