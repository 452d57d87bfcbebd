"""Sinks and sites, counted, beside what is known of them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

import numpy as np

from .. import theory
from .._arrays import Floats, Integers
from .._inputs import Pair
from .._inputs.pair import Reduced
from .._inputs.solution_inputs import Mixture
from .._simulation.executor import Executor
from .._simulation.solution_engine import SHELLS, SolutionEngine, Targets, profile_edges, undepleted_counts
from .measurement import Measurement
from .tally import standard_error
from .verdict import Verdict, share_limits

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

    def occupancy(self) -> tuple[Floats, Floats]:
        """This and the next two give values and their standard errors."""
        share = self.totals / (self.n or math.nan)
        return share, standard_error(share, self.n)

    def rate(self) -> tuple[Floats, Floats]:
        """The ligands taken between one time and the next, per time and concentration."""
        counted, scale = np.diff(self.totals, prepend=0), self.n * self.mixture.c * np.diff(self.times, prepend=0)
        scale = np.where(scale > 0, scale, np.nan)
        return counted / scale, np.sqrt(counted) / scale

    def profile(self) -> tuple[Floats, Floats]:
        """c(r, t)/c. Shape (time, shell)."""
        undepleted = undepleted_counts(self.mixture, self.n)
        return self.shells / undepleted, np.sqrt(np.maximum(self.shells, 1)) / undepleted

    def rows(self) -> Iterator[list[Any]]:
        """For a table with the `COLUMNS`."""
        mixture, pair, edges = self.mixture, self.mixture.pair, self.edges.tolist()
        for column, t in enumerate(mixture.times):
            run = [mixture.method, self.n, mixture.c, t]
            if mixture.target == "site":
                exact = exact_occupancy(pair, mixture.c, t)
                measured = [float(values[column]) for values in self.occupancy()]
                yield ["occupied", *run, None, None, *measured, None if exact is None else float(exact)]
                continue
            total, exact_total = int(self.totals[column]), mixture.c * float(theory.uptake(pair, t))
            yield ["taken", *run, None, None, total / self.n, math.sqrt(total) / self.n, exact_total]
            shells = np.column_stack([*(values[column] for values in self.profile()), exact_profile(mixture, t)])
            for shell, values in enumerate(shells.tolist() if mixture.ligands == "all" else ()):
                yield ["profile", *run, *edges[shell : shell + 2], *values]


def count_targets(mixture: Mixture, executor: Executor) -> Measurement[Counts]:
    return Measurement(mixture, SolutionEngine(mixture), Counts.empty(mixture), executor)


def is_reversible(pair: Pair) -> bool:
    return Reduced.of(pair).kd > 0


def equilibrium(pair: Pair, c: Floats | float) -> Floats:
    """The occupancy that a reversible site tends to. It is exact in every dimension, and whatever D."""
    return np.asarray(c) / (c + pair.K_D)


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
    expected = np.maximum(counts.n * mixture.c * theory.uptake(mixture.pair, counts.times), 1e-300)
    z = NormalDist().inv_cdf(1 - _FALSE_ALARM / (2 * len(expected)))
    excess, limits = counts.totals - expected, z * np.sqrt(expected) + 0.5 + (z * z - 1) / 6
    worst = int(np.argmax(np.abs(excess) / limits))
    off, limit = float(excess[worst] / expected[worst]), float(limits[worst] / expected[worst])
    return Verdict("number taken", off, limit, mixture.times[worst])


def judge_site(counts: Counts, reference: Counts | None) -> Verdict | None:
    """Against the exact curve if there is one, or else against a `reference` run of a method without a step."""
    mixture = counts.mixture
    seen, exact = counts.occupancy()[0], exact_occupancy(mixture.pair, mixture.c, counts.times)
    if exact is not None:
        excess, limits = seen - exact, share_limits(exact, counts.n, _FALSE_ALARM)
    elif reference is not None and reference.n:
        pooled = (counts.totals + reference.totals) / (counts.n + reference.n)
        excess = seen - reference.occupancy()[0]
        limits = share_limits(pooled, counts.n * reference.n / (counts.n + reference.n), _FALSE_ALARM)
    else:
        return None
    worst = int(np.argmax(np.abs(excess) / limits))
    return Verdict("occupancy", float(excess[worst]), float(limits[worst]), mixture.times[worst])
