"""Survival over time, rates, and what the dimension does to the chance of meeting."""

import math
from dataclasses import dataclass

import numpy as np

from .. import theory
from .._arrays import Floats
from .._inputs import Pair, PairInputs
from .._inputs.base import SCREEN_LIMITS
from .._inputs.pair import Reduced, changed, rate_unit, start_distance, time_unit
from .._inputs.pair_inputs import shortest_time, time_range
from .._simulation.executor import Executor
from .._simulation.stream import Series
from .binning import BoundOrFree, FirstBindings, FirstPassages
from .pair import count_pairs

_TIMES = np.logspace(-3, 0, 10)  # as fractions of t
_MOST_RETURNS = 30
_MEETING_PAIRS = 20_000
_MEETING_TIME = 1e6  # in r0²/D: long enough to see 2D creep on


@dataclass(frozen=True)
class Groups:
    """The dimensionless numbers that decide everything else, and the rates that they imply."""

    time: float  # D·t/a²
    reactivity: float  # κa·a/(S·D), the Damköhler number
    release: float  # κd·a²/D
    step: float  # √(2DΔt)/a
    diffusion_rate: float  # the rate if every contact reacted: 4πaD in 3D, elsewhere its value at t
    effective_rate: float  # Collins–Kimball in 3D, elsewhere k(t)
    regime: str


def groups(inputs: PairInputs) -> Groups:
    pair, t = inputs.pair, inputs.t
    reduced = Reduced.of(pair)
    if pair.dim == 3:
        diffusion = rate_unit(pair)
        effective = diffusion if pair.ka == math.inf else diffusion * pair.ka / (diffusion + pair.ka)
    else:  # there is no steady state
        diffusion = theory.rate_coefficient(changed(pair, ka=math.inf), t)
        effective = theory.rate_coefficient(pair, t)
    return Groups(
        time=t / time_unit(pair),
        reactivity=reduced.h,
        release=reduced.kd,
        step=math.sqrt(2 * pair.D * inputs.step) / pair.a,
        diffusion_rate=diffusion,
        effective_rate=effective,
        regime=_regime(pair.ka / diffusion),
    )


def _regime(ratio: float) -> str:
    if ratio == 0:
        return "unreactive"
    return "reaction-limited" if ratio < 1 / 3 else "diffusion-limited" if ratio > 3 else "mixed control"


class KineticsSeries(Series):
    """A run to each of several times, since a reversible pair's history is not in its end state; and a long
    `local_time` run in each dimension."""

    def __init__(self, inputs: PairInputs, executor: Executor) -> None:
        pair = inputs.pair
        times = [t for t in inputs.t * _TIMES if t >= shortest_time(pair)]
        # Each time gets a seed of its own, so that the points' errors are independent. The last is the run itself.
        runs = [inputs.changed(t=t, seed=inputs.next_seed(len(times) - 1 - i)) for i, t in enumerate(times)]
        self.survival = [count_pairs(run, BoundOrFree(pair, run.t), executor) for run in runs]
        self.meeting_start = start_distance(pair) / pair.a if start_distance(pair) > pair.a else 2.0
        self.meeting = []
        for dim in (1, 2, 3):
            absorbing, t = Pair(dim=dim, ka=math.inf, r0=self.meeting_start), _MEETING_TIME * self.meeting_start**2
            run = PairInputs.create(absorbing, t, t, min(inputs.n, _MEETING_PAIRS), "local_time", inputs.seed)
            self.meeting.append(count_pairs(run, FirstPassages(absorbing, t, bins=14), executor))
        super().__init__([*self.survival, *self.meeting])


def power_law_tail(pair: Pair, t: Floats) -> Floats:
    """The chance of being bound at long times: the density of a free walker at its start, over K_D."""
    return (2 if pair.dim == 1 else 1) * (4 * math.pi * pair.D * t) ** (-pair.dim / 2) / pair.K_D


class BindingSeries(Series):
    """`local_time` runs from a bound start to each of several times, and one to the first binding of a free pair."""

    def __init__(self, inputs: PairInputs, executor: Executor) -> None:
        pair, unit = inputs.pair, time_unit(inputs.pair)
        self.bound_pair = bound = changed(pair, r0="bound")
        lifetime = 1 / pair.kd if Reduced.of(pair).kd else inputs.t
        # The tail takes over once the pair has had many chances to get away.
        longest = 300 * max(lifetime * (1 + min(Reduced.of(pair).h, _MOST_RETURNS)), unit)
        longest = min(longest, SCREEN_LIMITS.releases * lifetime)
        low, high = time_range(bound)
        last = float(np.clip(longest, max(1e4 * low, 1e-26), min(high, 1e30)))
        self.span = max(min(lifetime / 30, last / 1e4), low, 1e-30), last
        n, times = min(inputs.n, _MEETING_PAIRS), np.geomspace(*self.span, 11)[1:].tolist()
        runs = [
            PairInputs.create(bound, t, t, n, "local_time", inputs.next_seed(i), unknowns=inputs.unknowns)
            for i, t in enumerate(times)
            if pair.kd * t <= SCREEN_LIMITS.releases * 1.001
        ]
        self.staying = [count_pairs(run, BoundOrFree(bound, run.t), executor) for run in runs]
        free = changed(pair, r0=start_distance(pair), kd=0.0)
        first = inputs.changed(r0=free.r0, kd=0.0, dt=inputs.t, method="local_time")
        self.first_bindings = count_pairs(first, FirstBindings(free, inputs.t), executor)
        super().__init__([self.first_bindings, *self.staying])
