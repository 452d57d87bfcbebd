"""How well a cell can measure the concentration, by counting what it catches for a while."""

import math
from typing import NamedTuple

import numpy as np

from .._arrays import Floats
from .._inputs.receptor_inputs import ReceptorInputs
from .._inputs.receptors import Receptors, reactivity
from .receptors import MOST_FATES, Catches

FEWEST_COUNTS = 20  # of one length, from which their scatter is taken


class Scatter(NamedTuple):
    """Of repeated counts that each last `time`."""

    time: float
    counts: int
    mean: float
    relative: float  # their standard deviation over their mean, which is δc/c
    error: float  # the standard error of that


def counting_error(rate: float, c: float, t: float) -> float:
    """δc/c = 1/√(k·c·t)."""
    return 1 / math.sqrt(rate * c * t) if rate * c * t > 0 else math.inf


def rough_share(cell: Receptors) -> float:
    """Berg and Purcell's estimate, in series with the reaction. It serves to choose ranges."""
    reaction = reactivity(cell) * cell.coverage
    return 1 / (1 / cell.berg_purcell + 1 / reaction) if reaction else 0.0


def counting_times(inputs: ReceptorInputs) -> Floats:
    """Half a decade apart, from that of about one catch to the longest that a run can repeat often enough."""
    typical = inputs.typical
    arriving, share = typical.cell.perfect_rate * typical.c, rough_share(typical.cell)
    if not 1e-100 < arriving * share < 1e100:
        return np.empty(0)
    first = math.ceil(-2 * math.log10(arriving * share))
    last = math.floor(2 * math.log10(min(inputs.n, MOST_FATES) / FEWEST_COUNTS / arriving))
    return 10.0 ** (np.arange(first, max(first, last) + 1) / 2)


def simulated_scatter(inputs: ReceptorInputs, catches: Catches) -> list[Scatter]:
    """The run's walkers reach the cell one after another, at the random times of a Poisson process of rate 4πaDc."""
    actual, fates, found = inputs.actual, catches.fates, list[Scatter]()
    if not (fates.any() and len(times := counting_times(inputs))):
        return found
    gaps = np.random.default_rng(inputs.seed).standard_exponential(len(fates))
    arrivals = np.cumsum(gaps) / (actual.cell.perfect_rate * actual.c)
    caught_at = arrivals[fates]
    for time in map(float, times):
        counts = math.floor(arrivals[-1] / time)
        _, sizes = np.unique(caught_at[caught_at < counts * time] // time, return_counts=True)  # the others are 0
        if counts >= FEWEST_COUNTS and sizes.sum() >= FEWEST_COUNTS:
            mean = float(sizes.sum()) / counts
            variance = (float((sizes.astype(float) ** 2).sum()) - counts * mean**2) / (counts - 1)
            relative = math.sqrt(variance) / mean
            found.append(Scatter(time, counts, mean, relative, relative * math.sqrt((2 + 1 / mean) / (4 * counts))))
    return found
