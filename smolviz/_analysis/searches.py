"""Searches inside a wall: when each ends, at which boundary, and how that depends on the cell."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from .. import theory
from .._arrays import Floats, Integers
from .._inputs import Pair, PairInputs, ParameterError
from .._inputs.base import SCREEN_LIMITS
from .._inputs.cell_inputs import LIFETIMES, SearchInputs, search_time_bound
from .._inputs.pair import can_leave, changed, rate_unit, start_distance
from .._simulation.executor import Executor
from .._simulation.pair_engine import Batch, PairEngine
from .._simulation.stream import Series
from .binning import Binning
from .measurement import Measurement
from .tally import Histogram, Tally
from .verdict import Verdict, decide, gap_limit, share_limits

BINDS, LEAVES = 0, 1
_EARLIEST_SHARE = 0.002  # so few searches end before the window
_MOVES_IN_ALL, _MOVES_PER_POINT = 1.5e8, 6e6
_FEWEST_PER_POINT, _MOST_PER_POINT = 30, 2000
_WALLS = (2, 5, 10, 20, 50, 100, 300, 1000)  # R/a
_STARTS = (0.05, 0.15, 0.3, 0.5, 0.7, 0.9)  # as shares of the way to the wall
_CURVE_POINTS = 20
_SHARE_ALARM, _BIN_ALARM = 0.005, 0.0025


def searching(pair: Pair) -> Pair:
    """Only the first binding counts, so κd does not matter. A bound start becomes a start at contact."""
    return changed(pair, kd=0.0, r0=start_distance(pair))


def ended_by(pair: Pair, t: Floats | float) -> Floats:
    """The share that has bound, and the share that has left."""
    return np.array([theory.bound_probability(pair, t), theory.exit_probability(pair, t)])


def binds_first(pair: Pair) -> float:
    return float(theory.bound_probability(pair, math.inf))


class SearchTimes(Binning):
    """Cells, first for binding and then for leaving: earlier than the window, its bins in log time, later."""

    BINS = 36

    def __init__(self, pair: Pair, slowest: Pair | None = None) -> None:
        """The window also holds the searches of `slowest`."""
        self.pair, longest = pair, LIFETIMES * search_time_bound(pair)
        times = longest * np.logspace(-14, -2, 49)
        first = times[max(0, int(np.searchsorted(ended_by(pair, times).sum(axis=0), _EARLIEST_SHARE)) - 1)]
        self.edges = np.geomspace(first, LIFETIMES * search_time_bound(slowest or pair), self.BINS + 1)
        self.exact = np.diff(ended_by(pair, np.append(self.edges, math.inf)), prepend=0).clip(0).ravel()

    def cells(self, outcomes: Batch) -> Integers:
        ends = np.minimum(outcomes.binding_time, outcomes.exit_time)
        return np.searchsorted(self.edges, ends) + (self.BINS + 2) * np.isfinite(outcomes.exit_time)

    def by_end(self, per_cell: np.ndarray) -> np.ndarray:
        """Shape (BINDS or LEAVES, time)."""
        return per_cell.reshape(2, -1)


class Ends:
    """How many searches have ended in a binding, and the mean time that those took."""

    def __init__(self) -> None:
        self.n = self.bound = 0
        self._sum = self._sum_of_squares = 0.0

    def add(self, outcomes: Batch) -> None:
        times = outcomes.binding_time[np.isfinite(outcomes.binding_time)]
        self.n, self.bound = self.n + len(outcomes.r), self.bound + len(times)
        self._sum += float(times.sum())
        self._sum_of_squares += float(np.square(times).sum())

    @property
    def share(self) -> float:
        return self.bound / max(self.n, 1)

    @property
    def mean(self) -> float:
        return self._sum / self.bound if self.bound else math.nan

    @property
    def mean_error(self) -> float:
        if self.bound < 2:
            return math.nan
        return math.sqrt(max(0.0, self._sum_of_squares / self.bound - self.mean**2) / (self.bound - 1))


class SearchTally(Tally[SearchTimes]):
    def __init__(self, binning: SearchTimes) -> None:
        super().__init__(binning)
        self.ends = Ends()

    def add(self, outcomes: Batch) -> None:
        super().add(outcomes)
        self.ends.add(outcomes)

    def histogram(self, end: int) -> Histogram:
        """The probability of this end, per decade of time."""
        edges, by_end = self.binning.edges, self.binning.by_end
        counts, exact = by_end(self.counts)[end, 1:-1], by_end(self.binning.exact)[end, 1:-1]
        return Histogram(edges, np.diff(np.log10(edges)), counts, exact, self.n)


def judge_searches(tally: SearchTally) -> Verdict:
    n, exact = max(tally.n, 1), tally.binning.exact
    excess, limits = tally.counts / n - exact, share_limits(exact, n, _BIN_ALARM)
    binds, worst = tally.binning.by_end(exact)[[BINDS]].sum(axis=1), np.argmax(np.abs(excess) / limits)
    spread = 1 - float(exact.max())  # none, if every search ends at once
    share_limit = share_limits(binds, n, _SHARE_ALARM)[0]
    return decide(
        [
            Verdict.of_share("share that binds", tally.ends.share - binds[0], share_limit, binds[0], n),
            Verdict("cumulative distribution", tally.largest_gap(), gap_limit(n), spread, n * spread),
            Verdict.of_share("worst bin", excess[worst], limits[worst], exact[worst], n),
        ]
    )


def in_other_cell(pair: Pair, dim: int, R: float) -> Pair:
    """A start on the wall stays on it. Any other stays where it is, if there is room."""
    return _as_sticky(pair, dim=dim, R=R, r0=R if pair.r0 == pair.R else min(R, start_distance(pair)))


def from_other_start(pair: Pair, dim: int, share: float) -> Pair:
    """The start lies this share of the way to the wall."""
    return _as_sticky(pair, dim=dim, r0=min(pair.R, pair.a + share * (pair.R - pair.a)))


def _as_sticky(pair: Pair, **changes: Any) -> Pair:
    """κa has other units in each dimension, so what is kept is κa per area of the target."""
    other = replace(pair, **changes)
    return replace(
        other, ka=pair.ka if pair.ka == math.inf else min(pair.ka * rate_unit(other) / rate_unit(pair), 1e100)
    )


def wall_range(pair: Pair) -> tuple[float, float]:
    """The radii against which the mean is shown."""
    return min(1.5 * pair.a, pair.R), max(100 * pair.a, pair.R)


class SearchSeries(Series):
    """The run of the pair itself, and beside it short runs in other cells, in each dimension.

    Inside a reflecting wall those vary R, and inside an absorbing one the start. A run that would be too slow is left
    out, and then `own` is None.
    """

    def __init__(self, inputs: PairInputs, executor: Executor) -> None:
        self.pair = pair = searching(inputs.pair)
        unknowns = tuple(each for each in inputs.unknowns if each.name != "kd")
        slowest = changed(pair, **{each.name: each.low for each in unknowns})
        self.tally = SearchTally(SearchTimes(pair, slowest)) if search_time_bound(slowest) < 1e40 else None
        self.own: Measurement[SearchTally] | None = None
        if self.tally and (run := _affordable(slowest, inputs.n, inputs.seed, _MOVES_IN_ALL)):
            run = replace(run, pair=pair, unknowns=unknowns)
            self.own = Measurement(run, PairEngine(run), self.tally, executor)
        self.others: list[Measurement[Ends]] = []
        for number, other in enumerate(() if unknowns else _other_cells(pair), 1):
            run = _affordable(other, min(inputs.n, _MOST_PER_POINT), inputs.next_seed(number), _MOVES_PER_POINT)
            if run and run.n >= min(inputs.n, _FEWEST_PER_POINT):
                self.others.append(Measurement(run, PairEngine(run), Ends(), executor))
        super().__init__([*filter(None, [self.own]), *self.others])

    @cached_property
    def exact_curves(self) -> tuple[Floats, Floats]:
        """What the other runs vary, and for each dimension the exact value of what they measure."""
        pair, dims = self.pair, (1, 2, 3)
        if can_leave(pair):
            shares = np.linspace(0, 1, _CURVE_POINTS) ** 2  # in 3D it falls steeply near the target
            chances = [[binds_first(from_other_start(pair, dim, each)) for each in shares.tolist()] for dim in dims]
            return pair.a + shares * (pair.R - pair.a), np.array(chances)
        radii = np.geomspace(*wall_range(pair), _CURVE_POINTS)
        cells = [[in_other_cell(pair, dim, R) for R in radii.tolist()] for dim in dims]
        return radii, np.array([list(map(theory.mean_binding_time, row)) for row in cells])

    def advance(self, own_goal: int | None = None) -> None:
        if self.own:
            self.own.advance(min(self.own.total, self.own.total if own_goal is None else own_goal))
        Series(self.others).advance()


def _other_cells(pair: Pair) -> Iterator[Pair]:
    if can_leave(pair):
        return (from_other_start(pair, dim, share) for share in _STARTS for dim in (1, 2, 3))
    radii = [ratio * pair.a for ratio in _WALLS if ratio * pair.a <= wall_range(pair)[1]]
    return (in_other_cell(pair, dim, R) for R in radii for dim in (1, 2, 3))


def _affordable(pair: Pair, most: int, seed: int, moves: float) -> SearchInputs | None:
    try:
        run = SearchInputs.create(pair, math.inf, None, most, "local_time", seed)
        run.require_within(SCREEN_LIMITS)
    except ParameterError:
        return None
    affordable = moves / PairEngine(run).moves_each
    decade = 10 ** math.floor(math.log10(affordable))
    return run.changed(n=min(most, int(affordable // decade * decade)))
