"""The runs behind the Solution view, each of a size that takes seconds."""

import math
from dataclasses import replace

import numpy as np

from .. import theory
from .._inputs import METHODS, Experiment
from .._inputs.experiment import time_range
from .._inputs.mixture import Mixture, Target
from .._simulation.executor import Executor
from .._simulation.solution_engine import moves_per_target, require_within
from .measurement import Campaign
from .solution import Census, exact_occupancy

_TIMES = {"sink": np.logspace(-2, 0, 9), "site": np.logspace(-2.5, 0, 16)}  # as shares of t
_MAIN_MOVES, _CURVE_MOVES = {"sink": 7e7, "site": 3e7}, 3e6
_MOST_MOVES_EACH = 3e6  # one target is never interrupted on the site
_CURVE_SITES, _FEWEST = 4000, 300
_CURVE_FACTORS = np.logspace(-1.5, 1.5, 7)


class Survey(Campaign):
    """The run itself; and for a site, the binding curve, and a run without steps to judge one that has them.

    Raises:
        ParameterError: If a single target would take too long.
    """

    def __init__(self, asked: Mixture, executor: Executor) -> None:
        mixture = _affordable(asked, _MAIN_MOVES[asked.target])
        require_within(mixture.changed(n=1), _MOST_MOVES_EACH)
        pair, c = mixture.experiment.pair, mixture.c
        self.main = Census(mixture, executor)
        self.reference: Census | None = None
        self.curve: list[Census] = []
        if mixture.target == "site":
            if METHODS[mixture.experiment.method].uses_dt and exact_occupancy(pair, c, 1.0) is None:
                self.reference = Census(mixture.changed(method="local_time", seed=_next_seed(mixture, 1)), executor)
            for i, factor in enumerate(_CURVE_FACTORS):
                point = replace(mixture, c=min(half_point(mixture) * factor, 1e100), times=mixture.times[-1:])
                point = _affordable(
                    point.changed(n=min(asked.n, _CURVE_SITES), seed=_next_seed(mixture, 2 + i)), _CURVE_MOVES
                )
                if point.n >= min(asked.n, _FEWEST // 10):
                    self.curve.append(Census(point, executor))
        self.up_to: int | None = None  # paces the run itself
        super().__init__([self.main, *([self.reference] if self.reference else []), *self.curve])

    def advance(self) -> None:
        for census in (self.main, *([self.reference] if self.reference else [])):
            census.advance(min(census.total, self.up_to or census.total))
        Campaign(self.curve).advance()

    def concentrations(self) -> tuple[float, float]:
        """The range of the binding curve."""
        mixture = self.main.counts.mixture
        low, high = half_point(mixture) * _CURVE_FACTORS[[0, -1]]
        return min(low, mixture.c or low) / 2, max(high, mixture.c) * 2


def mixture_on_screen(experiment: Experiment, target: Target, c: float) -> Mixture:
    """A method that cannot move ligands gives way to `local_time`."""
    pair, method = (
        experiment.pair,
        experiment.method if "solution" in METHODS[experiment.method].experiments else "local_time",
    )
    shortest = max(time_range(pair)[0], 1e-30)
    times = [t for t in experiment.t * _TIMES[target] if t >= shortest] or [experiment.t]
    if METHODS[method].uses_dt:  # looking between two steps would shorten them
        times = sorted({min(max(round(t / experiment.dt), 1) * experiment.dt, experiment.t) for t in times[:-1]})
        times = [*(t for t in times if t < experiment.t * (1 - 1e-9)), experiment.t]
    ligands = "all" if target == "sink" else "touching"
    return Mixture.create(pair, target, c, times, experiment.n, method, experiment.dt, experiment.seed, ligands)


def half_point(mixture: Mixture) -> float:
    """About the concentration at which half of the sites are occupied: K_D, or for one that never lets go, at t."""
    pair = mixture.experiment.pair
    if 0 < pair.K_D < math.inf:
        return pair.K_D
    uptake = float(theory.uptake(pair, mixture.experiment.t))
    return math.log(2) / uptake if uptake > 1e-90 else mixture.c or 1.0


def _affordable(mixture: Mixture, moves: float) -> Mixture:
    """With fewer targets, if need be; and where that leaves too few, with only the ligands that can matter."""
    ways = ("all", "touching", "binding")
    for ligands in ways[ways.index(mixture.ligands) :]:
        mixture = replace(mixture, ligands=ligands)
        if (most := moves / moves_per_target(mixture)) >= min(mixture.n, _FEWEST if ligands != "all" else 30):
            break
    return mixture.changed(n=max(1, min(mixture.n, int(float(f"{most:.1g}")))))


def _next_seed(mixture: Mixture, offset: int) -> int:
    return (mixture.experiment.seed + offset) % (10**18 + 1)
