"""Noise or bias, for free diffusion.

Every time is measured on the same walkers, so neighbouring points err together, and a sum of their squared errors
would not follow the χ² law. At any one time the walkers are independent. So each time is judged alone, by its exact
law, and the times share the false alarm rate of 1 in 100. That bound holds however strongly they are correlated.
"""

import math
from statistics import NormalDist

import numpy as np

from .. import theory
from .free import Counts, DropCounts, SpotCounts
from .verdict import Verdict, decide, gap_limit, share_limits

MEAN_SQUARE = "mean square displacement"
_SPOT_ALARM, _SQUARE_ALARM, _BIN_ALARM = 0.01, 0.005, 0.0025  # `gap_limit` has the drop's last 0.0025


def judge_free(counts: Counts) -> Verdict:
    """For at least one walker, and times above 0."""
    return decide(_of_drop(counts) if isinstance(counts, DropCounts) else _of_spot(counts))


def _of_spot(counts: SpotCounts) -> list[Verdict]:
    exact = theory.recovery(counts.free, counts.times)
    excess, limits = counts.recovery().value - exact, share_limits(exact, counts.n, _SPOT_ALARM)
    return [
        Verdict.of_share("recovery", excess[look], limits[look], exact[look], counts.n, time)
        for look, time in enumerate(counts.times.tolist())
    ]


def _of_drop(counts: DropCounts) -> list[Verdict]:
    n, times = counts.n, counts.times.tolist()
    errors = counts.mean_square().value / theory.mean_square_displacement(counts.free, counts.times) - 1
    below, above = _square_limits(n * counts.free.dim, _SQUARE_ALARM / len(times))
    checks = [
        Verdict(MEAN_SQUARE, error, above if error > 0 else below, 1.0, n, time)
        for error, time in zip(errors.tolist(), times, strict=True)
    ]
    exact = counts.exact_cells()
    excess, limits = counts.cells / n - exact, share_limits(exact.ravel(), n, _BIN_ALARM).reshape(exact.shape)
    row, cell = np.unravel_index(np.argmax(np.abs(excess) / limits), exact.shape)
    worst = excess[row, cell], limits[row, cell], exact[row, cell]
    gap = float(np.abs(np.cumsum(excess[-1])).max())
    return [
        *checks,
        Verdict.of_share("worst bin", *worst, n, times[counts.binned[row]]),
        Verdict("cumulative distribution", gap, gap_limit(n), 1.0, n, times[-1]),
    ]


def _square_limits(coordinates: int, false_alarm: float) -> tuple[float, float]:
    """How far the mean of so many squared Gaussians may lie below and above its own mean, as a share of it.

    The sum follows the χ² law, whose cube root is nearly Gaussian (Wilson and Hilferty).
    """
    z, variance = NormalDist().inv_cdf(1 - false_alarm / 2), 2 / (9 * coordinates)
    low, high = ((1 - variance + sign * z * math.sqrt(variance)) ** 3 for sign in (-1, 1))
    return 1 - low, high - 1
