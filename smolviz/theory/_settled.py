"""The limits as t → ∞ inside a wall, and the mean time of the search, in units a = D = 1.

They follow from an electric circuit. Diffusion between two distances has the resistance ∫ dr/r^(dim−1), and the
reaction has 1/h. Volumes are in units of the sphere's area.
"""

import math
from functools import cache

import numpy as np

from .._arrays import Floats
from .._inputs.pair import Reduced

_NODES = 64  # Gauss and Legendre's, in ln r; they integrate R³ to rounding up to R = 1e6


def contact(pair: Reduced) -> float:
    """The chance of ever touching the sphere."""
    return float(_resistance(pair, pair.r0, pair.R) / _resistance(pair, 1.0, pair.R)) if pair.wall_absorbs else 1.0


def bound(pair: Reduced) -> float:
    if pair.kd > 0:
        return 0.0 if pair.wall_absorbs else pair.h / (pair.h + pair.kd * float(_volume(pair, pair.R)))
    if pair.starts_bound or pair.h == 0:
        return float(pair.starts_bound)
    return float(_binds_first(pair, pair.r0)) if pair.wall_absorbs else 1.0


def exited(pair: Reduced) -> float:
    return 1 - bound(pair) if pair.wall_absorbs else 0.0


def density(pair: Reduced, r: Floats) -> Floats:
    return _concentration(pair) * r ** (pair.dim - 1)


def within(pair: Reduced, r: Floats) -> Floats:
    return _concentration(pair) * _volume(pair, r)


def mean_binding_time(pair: Reduced) -> float:
    """The time spent at each distance, weighted with the chance of binding from there, and summed."""
    if pair.starts_bound:
        return 0.0
    if pair.h == 0 or (pair.wall_absorbs and pair.r0 == pair.R):
        return math.inf
    nodes, weights = _gauss_rule()
    total = 0.0
    for low, high in ((1.0, pair.r0), (pair.r0, pair.R)):
        half = math.log(high / low) / 2
        r = low * np.exp(half * (1 + nodes))
        stay = _resistance(pair, 1.0, np.minimum(r, pair.r0)) + 1 / pair.h
        if pair.wall_absorbs:  # in ratios, which neither overflow nor underflow for a tiny h
            outward = [_resistance(pair, each, pair.R) for each in (np.minimum(r, pair.r0), np.maximum(r, pair.r0), r)]
            stay = 1 - outward[0] / (_resistance(pair, 1.0, pair.R) + 1 / pair.h)
            stay *= outward[1] * outward[2] / _resistance(pair, pair.r0, pair.R)
        total += half * float(weights @ (stay * r**pair.dim))
    return total


@cache
def _gauss_rule() -> tuple[Floats, Floats]:
    return np.polynomial.legendre.leggauss(_NODES)


def _concentration(pair: Reduced) -> float:
    """Of the free pairs, which fill a reflecting wall evenly."""
    return 0.0 if pair.wall_absorbs else (1 - bound(pair)) / float(_volume(pair, pair.R))


def _binds_first(pair: Reduced, r: Floats | float) -> Floats:
    return _resistance(pair, r, pair.R) / (_resistance(pair, 1.0, pair.R) + 1 / pair.h)


def _resistance(pair: Reduced, inner: Floats | float, outer: Floats | float) -> Floats:
    width = np.subtract(outer, inner)
    return width if pair.dim == 1 else np.log1p(width / inner) if pair.dim == 2 else width / inner / outer


def _volume(pair: Reduced, r: Floats | float) -> Floats:
    return (np.power(r, pair.dim) - 1) / pair.dim
