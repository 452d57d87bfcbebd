"""The histograms that are shown, from the tallies behind them."""

from typing import Any

import numpy as np

from .._arrays import Floats
from .._inputs.pair import UNIT_SPHERE_AREA
from .binning import Angles, Distances, FirstBindings, FirstPassages
from .tally import KEPT_PAIRS, Histogram, Tally, standard_error


def radial(tally: Tally[Distances], per_volume: bool = False) -> Histogram:
    """The density of r; or with `per_volume` that of position, p, averaged over directions."""
    binning = tally.binning
    edges, dim = binning.edges[:: binning.FINE], binning.pair.dim
    size = UNIT_SPHERE_AREA[dim] * np.diff(edges**dim) / dim if per_volume else np.diff(edges)
    counts, exact = (binning.by_bin(values).sum(axis=1) for values in (tally.counts, binning.exact))
    return Histogram(edges, size, counts, exact, tally.n)


def radial_curve(binning: Distances, per_volume: bool = False) -> Floats:
    """The exact curve that goes with `radial`, at `binning.edges`."""
    dim = binning.pair.dim
    return binning.pdf / (UNIT_SPHERE_AREA[dim] * binning.edges ** (dim - 1)) if per_volume else binning.pdf


def angular(tally: Tally[Angles]) -> list[Histogram]:
    """The density of θ in each shell."""
    binning = tally.binning
    return [
        Histogram(binning.edges, np.diff(binning.edges), counts, exact, tally.n)
        for counts, exact in zip(binning.by_bin(tally.counts), binning.by_bin(binning.exact), strict=True)
    ]


def first_passages(tally: Tally[FirstPassages] | Tally[FirstBindings]) -> Histogram:
    """The probability of first contact, or of first binding, per decade of time."""
    edges = tally.binning.edges
    return Histogram(edges, np.diff(np.log10(edges)), tally.counts[1:-1], tally.binning.exact[1:-1], tally.n)


def cumulative_rows(tally: Tally[Any]) -> list[list[float]]:
    """For each edge of time: that time, the share of pairs by then, its standard error, and the exact share."""
    share, exact = np.cumsum(tally.counts)[:-1] / tally.n, np.cumsum(tally.binning.exact)[:-1]
    return np.column_stack([tally.binning.edges, share, standard_error(share, tally.n), exact]).tolist()


def early_excess(tally: Tally[Distances] | Tally[Angles]) -> float:
    """By what factor the first pairs clearly outnumber the theory in some stretch of cells; 1 if they do not.

    A plot leaves that much headroom for a biased method. It never changes later, so the axes can hold still.
    """
    if tally.n < KEPT_PAIRS:
        return 1.0
    seen = np.bincount(tally.kept_cells, minlength=len(tally.counts))[2 : tally.binning.left]
    starts = np.arange(0, len(seen), len(seen) // 12)
    exact = tally.binning.exact[2 : tally.binning.left]
    seen, expected = np.add.reduceat(seen, starts), KEPT_PAIRS * np.add.reduceat(exact, starts)
    clear = seen - expected > 4 * np.sqrt(expected + 1)
    return max(1.0, seen.max() / max(expected.max(), 1e-3)) if clear.any() else 1.0
