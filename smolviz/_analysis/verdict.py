"""Noise or bias? One test, whose own numbers are the ones that are shown.

It holds three deviations from the exact law against what chance explains: that of the bound fraction, the largest gap
between the cumulative distributions, and that of the worst bin. The one that is largest beside its limit decides. The
limits share a false alarm rate of 1 in 100, and the bound fraction, where the paper's method errs, has half of it.

Someone who watches a run grow looks many times, and will more often see a limit crossed by chance. So a crossing is
only "unsure", and "bias" takes 1.4 times the limit, which an exact method reaches in about 1 run of 100 even if it is
watched from 100 pairs to 50 million.
"""

import math
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any, Literal

import numpy as np

from .._arrays import Floats
from .binning import BOUND
from .tally import Tally

Finding = Literal["noise", "unsure", "bias"]

ENOUGH_PAIRS = 100
BIAS_FACTOR = 1.4
_BOUND_ALARM, _GAP_ALARM, _BIN_ALARM = 0.005, 0.0025, 0.0025


@dataclass(frozen=True)
class Verdict:
    """The deviation that decides, and the most that chance explains there."""

    where: str
    deviation: float  # simulated minus exact
    limit: float
    time: float | None = None  # if several were looked at

    @property
    def ratio(self) -> float:
        return abs(self.deviation) / self.limit

    @property
    def finding(self) -> Finding:
        return "noise" if self.ratio <= 1 else "unsure" if self.ratio <= BIAS_FACTOR else "bias"


def judge(tally: Tally[Any]) -> Verdict:
    n, binning = max(tally.n, 1), tally.binning
    excess = tally.counts / n - binning.exact
    bins, limits = binning.in_bins(excess), share_limits(binning.in_bins(binning.exact), n, _BIN_ALARM)
    worst = np.argmax(np.abs(bins) / limits)
    bound_limit = share_limits(binning.exact[[BOUND]], n, _BOUND_ALARM)[0]
    checks = (
        Verdict("bound fraction", float(excess[BOUND]), float(bound_limit)),
        Verdict("cumulative distribution", tally.largest_gap(), gap_limit(n)),
        Verdict("worst bin", float(bins[worst]), float(limits[worst])),
    )
    return max(checks, key=lambda check: check.ratio)


def gap_limit(n: int) -> float:
    """1.83/√n, from the Dvoretzky–Kiefer–Wolfowitz inequality."""
    return math.sqrt(math.log(2 / _GAP_ALARM) / (2 * n))


def share_limits(exact: Floats, n: float, false_alarm: float) -> Floats:
    """Binomial quantiles, for shares that split the false alarms. The second term keeps them right for rare cells."""
    z, p = NormalDist().inv_cdf(1 - false_alarm / (2 * len(exact))), exact.clip(0, 1)
    return z * np.sqrt(p * (1 - p) / n) + (0.5 + (z * z - 1) / 6 * np.abs(1 - 2 * p)) / n
