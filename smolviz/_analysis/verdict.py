"""Noise or bias? One test, whose own numbers are the ones that are shown.

It holds three deviations from the exact law against what chance explains: that of the bound fraction, the largest gap
between the cumulative distributions, and that of the worst bin. The one that is largest beside its limit decides. The
limits share a false alarm rate of 1 in 100, and the bound fraction, where the paper's method errs, has half of it.

Someone who watches a run grow looks many times, and will more often see a limit crossed by chance. So a crossing is
only "unsure", and "bias" takes 1.4 times the limit, which an exact method reaches in about 1 run of 100 even if it is
watched from 100 pairs to 50 million.

Staying within a limit means something only where enough events are expected, and a deviation is slight only if it is
small beside the probability that it belongs to. `decide` applies these two rules for every experiment.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import NormalDist
from typing import Any, Literal

import numpy as np

from .._arrays import Floats
from .binning import BOUND
from .tally import Tally

Finding = Literal["noise", "unsure", "bias"]

ENOUGH_PAIRS, ENOUGH_EVENTS = 100, 10
BIAS_FACTOR = 1.4
_SLIGHT, _SLIGHT_SHARE = 0.01, 0.1  # of all samples, and of the probability itself
_BOUND_ALARM, _GAP_ALARM, _BIN_ALARM = 0.005, 0.0025, 0.0025


@dataclass(frozen=True)
class Verdict:
    """The deviation that decides, and the most that chance explains there."""

    where: str
    deviation: float  # simulated minus exact
    limit: float
    size: float  # the exact probability, or that of the opposite if it is smaller
    events: float  # how many of the rarer outcome are expected
    time: float | None = None  # if several were looked at
    is_slight: bool = False  # no deviation that crosses its limit would show in a plot

    @classmethod
    def of_share(
        cls, where: str, excess: float, limit: float, exact: float, n: float, time: float | None = None
    ) -> "Verdict":
        rarer = max(0.0, min(float(exact), 1 - float(exact)))
        return cls(where, float(excess), float(limit), rarer, n * rarer, time)

    @property
    def ratio(self) -> float:
        return abs(self.deviation) / self.limit

    @property
    def finding(self) -> Finding:
        return "noise" if self.ratio <= 1 else "unsure" if self.ratio <= BIAS_FACTOR else "bias"

    @property
    def is_telling(self) -> bool:
        return self.events >= ENOUGH_EVENTS or self.ratio > 1


def decide(checks: Sequence[Verdict]) -> Verdict:
    crossing = [check for check in checks if check.ratio > 1]
    is_slight = all(abs(check.deviation) < min(_SLIGHT, _SLIGHT_SHARE * check.size) for check in crossing)
    return replace(
        max(checks, key=lambda check: (check.is_telling, check.ratio if check.is_telling else check.events)),
        is_slight=is_slight,
    )


def judge(tally: Tally[Any]) -> Verdict:
    n, binning = max(tally.n, 1), tally.binning
    excess, exact = tally.counts / n - binning.exact, binning.in_bins(binning.exact)
    bins, limits = binning.in_bins(excess), share_limits(exact, n, _BIN_ALARM)
    gone = {BOUND: "bound fraction"} | ({} if binning.left is None else {binning.left: "share that has left"})
    worst, free = np.argmax(np.abs(bins) / limits), max(0.0, 1 - float(binning.exact[list(gone)].sum()))
    gone_limits = zip(gone.items(), share_limits(binning.exact[list(gone)], n, _BOUND_ALARM), strict=True)
    verdict = decide(
        [
            *(Verdict.of_share(name, excess[i], limit, binning.exact[i], n) for (i, name), limit in gone_limits),
            Verdict("cumulative distribution", tally.largest_gap(), gap_limit(n), free, n * free),
            Verdict.of_share("worst bin", bins[worst], limits[worst], exact[worst], n),
        ]
    )
    return replace(verdict, is_slight=verdict.is_slight and tally.largest_gap() < _SLIGHT)


def is_binding_too_rare(tally: Tally[Any]) -> bool:
    """Could a method miss most bindings, and still pass?"""
    return 0 < tally.n * float(tally.binning.exact[BOUND]) < ENOUGH_EVENTS


def gap_limit(n: int) -> float:
    """1.83/√n, from the Dvoretzky–Kiefer–Wolfowitz inequality."""
    return math.sqrt(math.log(2 / _GAP_ALARM) / (2 * n))


def share_limits(exact: Floats, n: float, false_alarm: float) -> Floats:
    """Binomial quantiles, for shares that split the false alarms. The second term keeps them right for rare cells."""
    z, p = NormalDist().inv_cdf(1 - false_alarm / (2 * len(exact))), exact.clip(0, 1)
    return z * np.sqrt(p * (1 - p) / n) + (0.5 + (z * z - 1) / 6 * np.abs(1 - 2 * p)) / n
