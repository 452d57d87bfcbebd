"""All the runs behind the Receptors view: at the present number of receptors, at others, and for the touches."""

import math
from collections.abc import Hashable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from .._inputs import METHODS
from .._inputs.ranges import rounded
from .._inputs.receptor_inputs import ReceptorInputs
from .._inputs.receptor_layouts import largest_count
from .._inputs.receptors import COUNT, Receptors
from .._simulation.executor import Executor
from .._simulation.receptor_engine import ReceptorEngine
from .._simulation.receptor_walks import WalkEngine
from .._simulation.stream import Series
from .measurement import Measurement
from .receptors import Catches, Touches, count_catches

_MAIN_MOVES, _POINT_MOVES = 3e8, 1e7  # the most that a run at the present N may take, and one at another
_POINT_WALKERS, _TOUCH_WALKERS, _FEWEST_WALKERS = 5000, 2000, 10
_FIRST_PART = 0.02  # of a run at the present N; it comes before the points at other N
_SMALLEST_SHARE = 0.01  # by Berg and Purcell's estimate; the points start about there


def swept_counts(cell: Receptors) -> list[int]:
    """About ten numbers of receptors, up to the most that fit. They do not depend on the cell's own number."""
    s = cell.s / cell.a
    most = largest_count(s, cell.layout, int(COUNT.stops[-1]))
    fewest = min(_SMALLEST_SHARE * math.pi / s, most / 100)
    steps = (1, 2, 5) if most < 2000 * max(fewest, 1) else (1, 3)
    round_ones = (step * 10**power for power in range(6) for step in steps)
    return [*(count for count in round_ones if fewest / 2 <= count < most / 1.3 or count == most - 1 < 4), most]


def curve_counts(cell: Receptors) -> list[int]:
    """For a curve through the points, and through the cell's own number."""
    swept = swept_counts(cell)
    between = (round(math.sqrt(low * high)) for low, high in pairwise(swept))
    return sorted({*swept, *between, cell.count})


def affordable(inputs: ReceptorInputs, moves: float = _MAIN_MOVES) -> ReceptorInputs:
    """With no more walkers than take so many moves."""
    most = int(rounded(moves / ReceptorEngine(inputs.typical).moves_each, 1))
    return inputs.changed(n=min(inputs.n, max(most, _FEWEST_WALKERS)))


class ReceptorRuns(Series):
    """`compared` has the inputs of each method. A run that `earlier` has with the same samples is taken over."""

    def __init__(
        self, compared: Sequence[ReceptorInputs], executor: Executor, earlier: Mapping[Hashable, Any] | None = None
    ) -> None:
        self._executor, self._earlier = executor, earlier or {}
        self.by_samples: dict[Hashable, Measurement[Any]] = {}
        self.present = [self._catches(affordable(each)) for each in compared]
        self.swept = [self._sweep(each) for each in compared]
        self.touches = self._touches(compared[0])
        points = [run for at_one_count in zip(*self.swept, strict=True) for run in at_one_count]
        # Each of the stages is a run, and how far to take it.
        self._stages: list[tuple[Measurement[Any], int]] = [
            (run, math.ceil(_FIRST_PART * run.total)) for run in self.present
        ]
        self._stages += [(run, run.total) for run in (self.touches, *points, *self.present)]
        super().__init__(list(self.by_samples.values()))

    def advance(self) -> None:
        for run, goal in self._stages:
            if run.done < goal:
                run.advance(goal)
            if run.done < goal:
                return

    def _sweep(self, inputs: ReceptorInputs) -> list[Measurement[Catches]]:
        n = min(inputs.n, _POINT_WALKERS)
        points = (inputs.changed(count=count, n=n, seed=inputs.next_seed(count)) for count in swept_counts(inputs.cell))
        return [self._catches(affordable(each, _POINT_MOVES)) for each in points]

    def _catches(self, inputs: ReceptorInputs) -> Measurement[Catches]:
        key = (*walkers_of(inputs), inputs.n, inputs.method, inputs.dt if METHODS[inputs.method].uses_dt else None)
        self.by_samples[key] = run = self._earlier.get(key) or count_catches(inputs, self._executor)
        return run

    def _touches(self, inputs: ReceptorInputs) -> Measurement[Touches]:
        n = min(
            inputs.n, _TOUCH_WALKERS, max(int(_POINT_MOVES / WalkEngine(inputs.typical).moves_each), _FEWEST_WALKERS)
        )
        key = (*walkers_of(inputs), n)
        run = self._earlier.get(key) or Measurement(inputs.changed(n=n), WalkEngine(inputs), Touches(), self._executor)
        self.by_samples[key] = run
        return run


def walkers_of(inputs: ReceptorInputs) -> tuple[Hashable, ...]:
    """What decides the paths of the walkers, apart from the method."""
    return inputs.cell, inputs.seed, inputs.unknowns
