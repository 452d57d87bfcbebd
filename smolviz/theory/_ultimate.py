"""The limits as t → ∞, in units a = D = 1. In 1D and 2D a pair always comes back; in 3D it may get away."""

import math

import numpy as np

from .._arrays import Floats
from .._inputs.pair import Reduced


def contact(dim: int, r: Floats | float) -> Floats:
    """The chance of ever touching the sphere from r ≥ 1."""
    return np.where(np.isinf(r), 0.0, 1 / r if dim == 3 else 1.0)


def binding(pair: Reduced, r: Floats | float) -> Floats:
    """The chance of ever binding from r ≥ 1."""
    return contact(pair.dim, r) * (rate(pair) if pair.dim == 3 else pair.h > 0)


def bound(pair: Reduced) -> float:
    """Any dissociation wins in the end, since the pair has all of space to be free in."""
    if pair.kd > 0:
        return 0.0
    return 1.0 if pair.starts_bound else float(binding(pair, pair.r0))


def rate(pair: Reduced) -> float:
    """Collins and Kimball's rate over S·D/a."""
    if pair.dim < 3:
        return 0.0
    return 1.0 if pair.h == math.inf else pair.h / (1 + pair.h)
