"""Sinks and sites, counted, beside what is known of them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from statistics import NormalDist
from typing import Any

import numpy as np

from .. import theory
from .._arrays import Floats, Integers
from .._inputs import Pair
from .._inputs.pair import Reduced
from .._inputs.pair_inputs import time_range
from .._inputs.parameters import LONGEST_TIME
from .._inputs.solution_inputs import Mixture
from .._simulation.executor import Executor
from .._simulation.solution_engine import SHELLS, SolutionEngine, Targets, profile_edges, undepleted_counts
from .measurement import Measurement
from .tally import standard_error
from .verdict import Verdict, decide, share_limits

COLUMNS = ("quantity", "method", "n", "c", "t", "r_from", "r_to", "simulated", "standard_error", "exact")
_FALSE_ALARM = 0.01
_NODES = 8


@dataclass
class Counts:
    """Sums over n targets: of sites occupied or of ligands taken at each time, and of ligands in each shell."""

    mixture: Mixture
    n: int
    totals: Integers
    shells: Integers
    bindings: int = 0
    rebindings: int = 0

    @classmethod
    def empty(cls, mixture: Mixture) -> "Counts":
        times = len(mixture.times)
        return cls(mixture, 0, np.zeros(times, np.int64), np.zeros((times, SHELLS), np.int64))

    def add(self, batch: Targets) -> None:
        self.n += len(batch)
        self.totals += batch.occupied.sum(axis=0) + batch.taken.sum(axis=0)
        self.shells += batch.shells
        self.bindings += int(batch.bindings[:, 0].sum())
        self.rebindings += int(batch.bindings[:, 1].sum())

    @property
    def times(self) -> Floats:
        return np.array(self.mixture.times)

    @property
    def edges(self) -> Floats:
        return profile_edges(self.mixture)

    @property
    def undepleted(self) -> Floats:
        return undepleted_counts(self.mixture, self.n)

    def occupancy(self) -> tuple[Floats, Floats]:
        """This, `rate` and `profile` give values and their standard errors."""
        share = self.totals / (self.n or math.nan)
        return share, standard_error(share, self.n)

    def rate(self) -> tuple[Floats, Floats]:
        """The ligands taken between one time and the next, per time and concentration."""
        counted, scale = np.diff(self.totals, prepend=0), self.n * self.mixture.c * np.diff(self.times, prepend=0)
        scale = np.where(scale > 1e-200, scale, np.nan)  # a smaller one could overflow
        return counted / scale, np.sqrt(np.maximum(counted, 1)) / scale

    def exact_rate(self) -> Floats:
        """The mean of k(t) over the intervals of `rate`."""
        lengths = np.maximum(np.diff(self.times, prepend=0), 1e-300)
        return np.diff(theory.uptake(self.mixture.pair, self.times), prepend=0) / lengths

    def profile(self) -> tuple[Floats, Floats]:
        """c(r, t)/c. Shape (time, shell)."""
        undepleted = self.undepleted
        return self.shells / undepleted, np.sqrt(np.maximum(self.shells, 1)) / undepleted

    def rows(self) -> Iterator[list[Any]]:
        """For a table with the `COLUMNS`."""
        mixture, pair, edges = self.mixture, self.mixture.pair, self.edges.tolist()
        fluxes = np.column_stack([*self.rate(), self.exact_rate()]).tolist() if mixture.target == "sink" else []
        for column, t in enumerate(mixture.times):
            run = [mixture.method, self.n, mixture.public_values()["c"], t]
            if mixture.target == "site":
                exact = exact_occupancy(pair, mixture.c, t)
                measured = [float(values[column]) for values in self.occupancy()]
                yield ["occupied", *run, None, None, *measured, None if exact is None else float(exact)]
                continue
            total, exact_total = int(self.totals[column]), mixture.c * float(theory.uptake(pair, t))
            yield ["taken", *run, None, None, total / self.n, math.sqrt(total) / self.n, exact_total]
            if "c" in mixture.unknown_names:  # the rest is divided by it
                continue
            yield ["flux", *run, None, None, *(None if math.isnan(value) else value for value in fluxes[column])]
            shells = np.column_stack([*(values[column] for values in self.profile()), exact_profile(mixture, t)])
            for shell, values in enumerate(shells.tolist() if mixture.ligands == "all" else ()):
                yield ["profile", *run, *edges[shell : shell + 2], *values]


def count_targets(mixture: Mixture, executor: Executor) -> Measurement[Counts]:
    return Measurement(mixture, SolutionEngine(mixture), Counts.empty(mixture), executor)


def is_reversible(pair: Pair) -> bool:
    return Reduced.of(pair).kd > 0


def equilibrium(pair: Pair, c: Floats | float) -> Floats:
    """The occupancy that a reversible site tends to. It is exact in every dimension, and whatever D."""
    return np.asarray(c) / np.maximum(c + pair.K_D, math.ulp(0.0))  # a tiny K_D rounds to 0


def exact_occupancy(pair: Pair, c: Floats | float, t: Floats | float) -> Floats | None:
    """Known only for a site that never lets go, or that nothing binds."""
    shape = np.broadcast(c, t).shape
    if pair.r0 == "bound" and (pair.ka == 0 or not is_reversible(pair)):
        return np.broadcast_to(np.exp(-pair.kd * is_reversible(pair) * np.asarray(t)), shape)
    return None if is_reversible(pair) and pair.ka > 0 else -np.expm1(-c * theory.uptake(pair, t))


def mass_action(pair: Pair, c: Floats | float, t: Floats | float) -> Floats | None:
    """What the rate equation predicts. Only 3D has rate constants."""
    if pair.dim < 3:
        return None
    binding, start = pair.k_on * np.asarray(c), float(pair.r0 == "bound")
    rate = np.maximum(binding + pair.k_off, 1e-300)
    return start - (binding / rate - start) * np.expm1(-rate * t)


@lru_cache(maxsize=2)  # each frame asks for it, and in 1D and 2D it takes milliseconds
def relaxation_time(mixture: Mixture) -> float:
    """About how long a site takes to settle: the time at which (c + K_D)·U(t) reaches 1.

    In 3D this is 1/(k_on·c + k_off). Elsewhere it is sought from t up.
    It is ∞ for a site that never changes, or does so only beyond the longest t.
    """
    pair, c, t, longest = mixture.pair, mixture.c, mixture.t, min(time_range(mixture.pair)[1], LONGEST_TIME)
    can_change = is_reversible(pair) if pair.r0 == "bound" else c > 0 and pair.ka > 0
    if not can_change:
        return math.inf
    if pair.dim == 3 or pair.ka == 0:
        rate = pair.k_on * c + pair.k_off if pair.dim == 3 else pair.kd
        return 1 / rate if rate * longest > 1 else math.inf
    times = np.geomspace(t, max(t, longest), 200)
    progress = (c + min(pair.K_D, 1e100)) * theory.uptake(pair, times)
    return float(times[np.argmax(progress >= 1)]) if progress[-1] >= 1 else math.inf


def exact_profile(mixture: Mixture, t: float) -> Floats:
    """The mean of c(r, t)/c over each shell."""
    pair, edges = mixture.pair, profile_edges(mixture)
    nodes, weights = np.polynomial.legendre.leggauss(_NODES)
    r = edges[:-1, None] + np.diff(edges)[:, None] * (1 + nodes) / 2
    weights = weights * (r / pair.a) ** (pair.dim - 1)
    return (theory.concentration_profile(pair, r, t) * weights).sum(axis=1) / weights.sum(axis=1)


def judge_sink(counts: Counts) -> Verdict:
    """The number taken by each time is Poisson. The verdict's numbers are shares of the exact count."""
    mixture = counts.mixture
    expected = counts.n * mixture.c * theory.uptake(mixture.pair, counts.times)
    z = NormalDist().inv_cdf(1 - _FALSE_ALARM / (2 * len(expected)))
    limits, scale = z * np.sqrt(expected) + 0.5 + (z * z - 1) / 6, np.maximum(expected, 1e-100)
    columns = np.column_stack([(counts.totals - expected) / scale, limits / scale, expected, counts.times]).tolist()
    return decide([Verdict("number taken", off, limit, 1.0, events, t) for off, limit, events, t in columns])


def judge_site(counts: Counts, reference: Counts | None) -> Verdict | None:
    """Against the exact curve if there is one, or else against a `reference` run of a method without a step."""
    mixture = counts.mixture
    seen, exact = counts.occupancy()[0], exact_occupancy(mixture.pair, mixture.c, counts.times)
    if exact is not None:
        excess, n = seen - exact, float(counts.n)
    elif reference is not None and reference.n:
        exact = (counts.totals + reference.totals) / (counts.n + reference.n)
        excess, n = seen - reference.occupancy()[0], counts.n * reference.n / (counts.n + reference.n)
    else:
        return None
    columns = zip(excess, share_limits(exact, n, _FALSE_ALARM), exact, mixture.times, strict=True)
    return decide([Verdict.of_share("occupancy", off, limit, share, n, t) for off, limit, share, t in columns])
