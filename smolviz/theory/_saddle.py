"""Inversion of a Laplace transform in a Gaussian tail, where Talbot's contour gives only rounding noise.

To cross a gap d by time t, a transform carries the factor exp(−d√s). Along √(st) = c + iy, with the depth c = d/(2√t),
exp(st − d√s) is exp(−c²)·exp(−y²). Nothing oscillates or cancels there, so a midpoint rule in y keeps its digits.
"""

import numpy as np

from .._arrays import Complexes, Floats

SHALLOWEST = 3.5  # nearer to the singularities at c = 0, the rule would need more nodes
DEEPEST = 16.0  # a tail of exp(−256); much farther out the transform itself underflows
_SPACING = 0.5
_HEIGHTS = (np.arange(12) + 0.5) * _SPACING  # the lower half mirrors the upper


def nodes(depth: Floats, t: Floats) -> Complexes:
    """Where to evaluate the transform, for flat arrays. The last axis runs along the contour."""
    return _roots(depth) ** 2 / t[:, None]


def invert(transform: Complexes, depth: Floats, t: Floats) -> Floats:
    """f(t), from the transform's values at `nodes(depth, t)`."""
    roots = _roots(depth)
    return 2 * _SPACING / np.pi * (transform * np.exp(roots**2) * roots).real.sum(axis=1) / t


def _roots(depth: Floats) -> Complexes:
    return depth[:, None] + 1j * _HEIGHTS
