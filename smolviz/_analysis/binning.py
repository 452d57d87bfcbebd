"""Ways to sort pairs into cells, each with the exact probability of every cell.

The cells always cover every outcome, a bound pair included, so counts are divided by all pairs launched.
"""

import math
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from .. import theory
from .._arrays import Floats, Integers
from .._inputs import Pair
from .._inputs.pair import can_leave, changed, require_no_wall, start_distance
from .._simulation.pair_engine import Batch

BOUND = 0  # the cell of bound pairs, where a binning has one


class Binning(Protocol):
    exact: Floats
    left: int | None = None  # the cell of the pairs that have left through a wall

    def cells(self, outcomes: Any) -> Integers: ...

    def in_bins(self, per_cell: Floats) -> Floats:
        """The bins that are judged singly."""
        return per_cell

    def cumulative(self, per_cell: Floats) -> Floats:
        """Running sums in the order, or the orders, that the cells stand in."""
        return np.cumsum(per_cell)


class BoundOrFree(Binning):
    def __init__(self, pair: Pair, t: float) -> None:
        free = theory.survival(pair, t)
        self.exact = np.array([1 - free, free])

    def cells(self, outcomes: Batch) -> Integers:
        return np.isfinite(outcomes.r).astype(np.int64)


class Distances(Binning):
    """Cells: bound, nearer than the window, the window's fine bins, farther; and inside an absorbing wall, left.

    A histogram shows `FINE` of these bins as one. The fine ones make the Kolmogorov–Smirnov distance sharp.
    For distances that come without times of exit, `knows_exits` is off, and a pair that has left counts as bound.
    """

    BINS, FINE = 48, 6

    def __init__(self, pair: Pair, t: float, knows_exits: bool = True) -> None:
        self.pair, self.t = pair, t
        spread, start = math.sqrt(2 * pair.D * t), start_distance(pair)
        window = max(pair.a, start - 4.2 * spread), min(pair.R, start + 4.2 * spread)
        self.edges = np.linspace(*window, self.BINS * self.FINE + 1)
        free = theory.survival(pair, t)
        self.cdf: Floats = theory.radial_cdf(pair, self.edges, t)
        bound = theory.bound_probability(pair, t)  # 1 − free would lose the digits of a small one
        self.exact = np.concatenate([[bound], np.diff(self.cdf, prepend=0, append=free).clip(0)])
        if can_leave(pair) and knows_exits:
            self.left, self.exact = len(self.exact), np.append(self.exact, theory.exit_probability(pair, t))
        else:
            self.exact[BOUND] += theory.exit_probability(pair, t)

    @cached_property
    def pdf(self) -> Floats:
        """The exact density at `edges`."""
        return theory.radial_pdf(self.pair, self.edges, self.t)

    def cells(self, outcomes: Batch) -> Integers:
        bins = (outcomes.r - self.edges[0]) * ((len(self.edges) - 1) / (self.edges[-1] - self.edges[0]))
        cells = np.nan_to_num(np.clip(bins + 2, 1, len(self.edges) + 1), nan=BOUND).astype(np.int64)
        return cells if self.left is None else np.where(np.isfinite(outcomes.exit_time), self.left, cells)

    def by_bin(self, per_cell: np.ndarray) -> np.ndarray:
        """Shape (shown bins, fine bins)."""
        return per_cell[2 : len(self.edges) + 1].reshape(self.BINS, self.FINE)

    def in_bins(self, per_cell: Floats) -> Floats:
        return self.by_bin(per_cell).sum(axis=1)


class Angles(Binning):
    """Cells: bound, outside the picture, then the angle's bins within each of three equally likely shells."""

    SHELLS, BINS = 3, 24
    _RADIAL_NODES, _ANGULAR_NODES = 16, 4

    def __init__(self, pair: Pair, t: float) -> None:
        distances = Distances(require_no_wall(pair, "the law of the angle"), t)
        shares = np.linspace(0, 1, len(distances.edges))
        rising = np.maximum.accumulate(distances.cdf) + 1e-12 * shares  # so that it can be inverted if all are bound
        self.shells = np.interp(np.linspace(rising[0], rising[-1], self.SHELLS + 1), rising, distances.edges)
        # A short run fills only a narrow cone.
        cone = math.pi if pair.r0 == "bound" else 5 * math.sqrt(2 * pair.D * t) / pair.r0
        self.edges = np.linspace(0, min(math.pi, cone), self.BINS + 1)
        r, r_weights = _gauss_nodes(self.shells, self._RADIAL_NODES)
        theta, theta_weights = _gauss_nodes(self.edges, self._ANGULAR_NODES)
        self.theta = theta.ravel()
        joint = theory.joint_pdf(pair, r[:, :, None], self.theta, t)
        self.pdf: Floats = (joint * r_weights[:, :, None]).sum(axis=1)  # (shell, θ)
        inside = (self.pdf.reshape(self.SHELLS, self.BINS, -1) * theta_weights).sum(axis=2).ravel()
        bound = distances.exact[BOUND]
        self.exact = np.concatenate([[bound, max(0.0, 1 - bound - inside.sum())], inside])

    def cells(self, outcomes: Batch) -> Integers:
        x, across = outcomes.positions[:, 0], np.linalg.norm(outcomes.positions[:, 1:], axis=1)
        shell = np.searchsorted(self.shells, outcomes.r, side="right") - 1
        sector = np.searchsorted(self.edges, np.arctan2(across, x), side="right") - 1
        pictured = (shell >= 0) & (shell < self.SHELLS) & (sector < self.BINS)
        return np.where(pictured, 2 + shell * self.BINS + sector, np.isfinite(outcomes.r))

    def by_bin(self, per_cell: np.ndarray) -> np.ndarray:
        """Shape (shell, bin)."""
        return per_cell[2:].reshape(self.SHELLS, self.BINS)

    def in_bins(self, per_cell: Floats) -> Floats:
        return per_cell[2:]

    def cumulative(self, per_cell: Floats) -> Floats:
        """Outward through the shells, and round through the angle."""
        inside = self.by_bin(per_cell)
        return per_cell[BOUND] + np.concatenate([[0], inside.sum(axis=1).cumsum(), inside.sum(axis=0).cumsum()])


class FirstPassages(Binning):
    """Cells: earlier than the window, its bins in log time, then later or never."""

    def __init__(self, pair: Pair, t: float, bins: int = 24) -> None:
        earliest = (start_distance(pair) - pair.a) ** 2 / (30 * pair.D)  # contact before this is a 4σ event
        self.edges = np.geomspace(min(earliest or t, t / 100), t, bins + 1)
        self.exact = np.diff(theory.first_passage_cdf(pair, self.edges), prepend=0, append=1).clip(0)

    def cells(self, outcomes: Batch) -> Integers:
        return np.searchsorted(self.edges, outcomes.first_passage_time)


class FirstBindings(FirstPassages):
    """The same cells for the time of first binding."""

    def __init__(self, pair: Pair, t: float) -> None:
        super().__init__(pair, t)
        self.exact = np.diff(theory.bound_probability(changed(pair, kd=0), self.edges), prepend=0, append=1).clip(0)

    def cells(self, outcomes: Batch) -> Integers:
        return np.searchsorted(self.edges, outcomes.binding_time)


def _gauss_nodes(edges: Floats, count: int) -> tuple[Floats, Floats]:
    """Gauss–Legendre nodes and weights in each interval. Shape (interval, node)."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    half = np.diff(edges)[:, None] / 2
    return edges[:-1, None] + half * (1 + nodes), half * weights
