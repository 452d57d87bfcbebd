"""The runs behind the Solution view, each of a size that takes seconds."""

import math
from collections.abc import Callable

import numpy as np

from .. import theory
from .._inputs import METHODS
from .._inputs.pair_inputs import shortest_time
from .._inputs.ranges import rounded
from .._inputs.solution_inputs import LIGANDS, Mixture, SolutionInputs
from .._simulation.solution_engine import moves_per_target, require_within
from .._simulation.stream import Series
from .film import Shown
from .measurement import Measurement
from .solution import Counts, exact_occupancy

_TIMES = {"sink": np.logspace(-2, 0, 9), "site": np.logspace(-2.5, 0, 16)}  # as shares of t
_MAIN_MOVES, _CURVE_MOVES = {"sink": 7e7, "site": 3e7}, 3e6
_MOST_MOVES_EACH = 3e6  # one target is never interrupted on the web site
_CURVE_SITES, _FEWEST = 4000, 300
_LOWEST, _HIGHEST = 1e-100, 1e100  # concentrations that leave a log axis room on both sides
_CURVE_FACTORS = np.logspace(-1.5, 1.5, 7)


class SolutionRuns(Series):
    """The run itself; and for a site, the binding curve, and a run without steps to judge one that has them.

    Raises:
        ParameterError: If a single target would take too long.
    """

    def __init__(self, asked: Mixture, start: Callable[[Mixture], Measurement[Counts]]) -> None:
        mixture = as_it_would_run(asked)
        pair, c = mixture.pair, mixture.c
        self.main = start(mixture)
        self.reference: Measurement[Counts] | None = None
        self.curve: list[Measurement[Counts]] = []
        if mixture.target == "site":
            if METHODS[mixture.method].uses_dt and exact_occupancy(pair, c, 1.0) is None and not mixture.unknowns:
                self.reference = start(mixture.changed(method="local_time", seed=mixture.next_seed(1)))
            for i, factor in enumerate(_CURVE_FACTORS):
                run = {"n": min(asked.n, _CURVE_SITES), "seed": mixture.next_seed(2 + i), "times": mixture.times[-1:]}
                point = _affordable(mixture.changed(c=min(half_point(mixture) * factor, 1e100), **run), _CURVE_MOVES)
                if point.n >= min(asked.n, _FEWEST // 10):
                    self.curve.append(start(point))
        self.shown: Shown | None = None  # kept with the runs, so that a return to them needs no new film
        self.up_to: int | None = None  # paces the run itself
        super().__init__([self.main, *([self.reference] if self.reference else []), *self.curve])

    def advance(self) -> None:
        for run in (self.main, *([self.reference] if self.reference else [])):
            run.advance(min(run.total, self.up_to or run.total))
        Series(self.curve).advance()

    def concentrations(self) -> tuple[float, float]:
        """The range of the binding curve."""
        mixture = self.main.tally.mixture
        low, high = half_point(mixture) * _CURVE_FACTORS[[0, -1]]
        return min(low, mixture.c if mixture.c > _LOWEST else low) / 2, max(high, mixture.c) * 2


def as_it_would_run(asked: Mixture) -> Mixture:
    """Raises a `ParameterError` if a single target would take too long. That limit bounds its memory too."""
    mixture = _affordable(asked, _MAIN_MOVES[asked.target])
    require_within(mixture.changed(n=1), _MOST_MOVES_EACH)
    return mixture


def mixture_on_screen(inputs: SolutionInputs) -> Mixture:
    pair, target, method = inputs.pair, inputs.target, inputs.method
    shortest = shortest_time(pair)
    times = [t for t in inputs.t * _TIMES[target] if t >= shortest] or [inputs.t]
    if METHODS[method].uses_dt:  # looking between two steps would shorten them
        times = sorted({min(max(round(t / inputs.dt), 1) * inputs.dt, inputs.t) for t in times[:-1]})
        times = [*(t for t in times if t < inputs.t * (1 - 1e-9)), inputs.t]
    ligands = "all" if target == "sink" else "touching"
    run = {"n": inputs.n, "method": method, "dt": inputs.dt, "seed": inputs.seed}
    unknowns = tuple(each for each in inputs.unknowns if not inputs.why_unused(each.name))
    return Mixture.of(pair, target, inputs.c, times, ligands, **run, unknowns=unknowns)


def half_point(mixture: Mixture) -> float:
    """About the concentration at which half of the sites are occupied: K_D, or for one that never lets go, at t."""
    pair = mixture.typical.pair
    if _LOWEST < pair.K_D < _HIGHEST:
        return pair.K_D
    uptake = float(theory.uptake(pair, mixture.t))
    return math.log(2) / uptake if uptake > 1e-90 else mixture.c if mixture.c > _LOWEST else 1.0


def _affordable(mixture: Mixture, moves: float) -> Mixture:
    """With fewer targets, if need be; and where that leaves too few, with only the ligands that can matter."""
    ways = list(LIGANDS.options)
    for ligands in ways[ways.index(mixture.ligands) :]:
        mixture = mixture.changed(ligands=ligands)
        if (most := moves / moves_per_target(mixture)) >= min(mixture.n, _FEWEST if ligands != "all" else 30):
            break
    return mixture.changed(n=max(1, min(mixture.n, int(rounded(most, 1)))))
