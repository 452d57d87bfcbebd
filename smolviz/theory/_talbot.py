"""Numerical inversion of a Laplace transform.

f(t) is the integral of exp(st)·F(s) along a contour around F's singularities, which for diffusion all lie on the
negative real axis. Talbot's contour bends to the left, where exp(st) dies, so a midpoint rule converges geometrically.
The constants are those of Trefethen, Weideman and Schmelzer, "Talbot quadratures and rational approximations".
"""

import numpy as np

from .._arrays import Complexes, Floats

_NODES = 32
# The lower half of the contour mirrors the upper, so only the upper is evaluated.
_ANGLE = (np.arange(_NODES // 2) + 0.5) * 2 * np.pi / _NODES
_COT = 1 / np.tan(0.6407 * _ANGLE)
_POINT = _NODES * (0.5017 * _ANGLE * _COT - 0.6122 + 0.2645j * _ANGLE)
_TANGENT = 0.5017 * (_COT - 0.6407 * _ANGLE * (1 + _COT**2)) + 0.2645j
_WEIGHT = 2 * np.exp(_POINT) * _TANGENT


def nodes(t: Floats | float) -> Complexes:
    """Where to evaluate the transform. The shape is t's, plus a last axis along the contour."""
    return _POINT / np.asarray(t)[..., None]


def invert(transform: Complexes, t: Floats | float) -> Floats:
    """f(t), from the transform's values at `nodes(t)`."""
    return np.einsum("...k,k->...", transform, _WEIGHT).imag / t
