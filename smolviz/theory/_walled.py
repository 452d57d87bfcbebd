"""Laplace transforms for a pair inside a wall of radius R, in units a = D = 1.

Two solutions of the radial equation make up everything. The outer one, u, meets the wall's condition and is 1 at
contact. The inner one, z, is 0 at contact and has the slope 1 there. With m = −u′(1), and H as in `_transforms`:

    p̂(r) = r^(dim−1) [ z(r<) u(r>) + u(r) u(r0)/(m + H) ]

The first term holds the paths that never touched the sphere, and the second those that came back from it. Both
solutions are cross products of Bessel functions. Those are scaled here, and the exponentials are written out.
"""

import math

import numpy as np

from .._arrays import Complexes, Floats
from .._inputs.pair import Reduced
from ._bessel import scaled_i, scaled_k
from ._transforms import order, reactivity, released

Distance = Floats | float


def density(pair: Reduced, r: Floats, s: Complexes) -> Complexes:
    """The radial PDF."""
    q, nearer, farther = np.sqrt(s), np.minimum(r, pair.r0), np.maximum(r, pair.r0)
    return (
        released(pair, s) * r ** (pair.dim - 1) * _inner(pair, nearer, s) * _outer(pair, farther, q) * _fall(pair, r, q)
    )


def crossed(pair: Reduced, r: Distance, s: Complexes) -> Complexes:
    """The net probability that has flowed outward through r so far. At r = R it is the share that has left."""
    q, nu = np.sqrt(s), order(pair.dim)
    outward = _inner(pair, pair.r0, s) * _outer_descent(pair, r, q)
    inner_slope = q * r**-nu * _cross_with_slope(nu, 1.0, r, q) - _returned(pair, r, s) * _outer_descent(pair, r, q)
    flux = np.where(r >= pair.r0, outward, -inner_slope * _outer(pair, pair.r0, q))
    return released(pair, s) * r ** (pair.dim - 1) * flux * _fall(pair, r, q) / s


def decay(pair: Reduced, s: Complexes) -> Complexes:
    """u(r0), which is also the density of the first passage to the sphere."""
    return _outer(pair, pair.r0, np.sqrt(s)) * _fall(pair, 1.0, np.sqrt(s))


def contact_slope(pair: Reduced, s: Complexes) -> Complexes:
    """m."""
    return _outer_descent(pair, 1.0, np.sqrt(s))


def _fall(pair: Reduced, r: Distance, q: Complexes) -> Complexes:
    """What the scaling of an inner and an outer solution leaves over."""
    return np.exp(-q * np.abs(r - pair.r0))


def _inner(pair: Reduced, r: Distance, s: Complexes) -> Complexes:
    """z + u/(m + H), which meets the sphere's own condition, times exp(−q(r − 1))."""
    q, nu = np.sqrt(s), order(pair.dim)
    return r**-nu * _cross(nu, 1.0, r, q) + _returned(pair, r, s) * _outer(pair, r, q)


def _returned(pair: Reduced, r: Distance, s: Complexes) -> Complexes | float:
    if pair.h == math.inf:
        return 0.0
    return np.exp(-2 * np.sqrt(s) * (r - 1)) / (contact_slope(pair, s) + reactivity(pair, s))


def _outer(pair: Reduced, r: Distance, q: Complexes) -> Complexes:
    """u, times exp(q(r − 1))."""
    return _outer_to_scale(pair, r, q) / _outer_to_scale(pair, 1.0, q)


def _outer_to_scale(pair: Reduced, r: Distance, q: Complexes) -> Complexes:
    nu = order(pair.dim)
    return r**-nu * (_cross if pair.wall_absorbs else _cross_with_slope)(nu, r, pair.R, q)


def _outer_descent(pair: Reduced, r: Distance, q: Complexes) -> Complexes:
    """−u′, times exp(q(r − 1))."""
    nu, R = order(pair.dim), pair.R
    cross = _products(nu + 1, r, nu, R, q, sign=1) if pair.wall_absorbs else _cross(nu + 1, r, R, q)
    return q * r**-nu * cross / _outer_to_scale(pair, 1.0, q)


def _cross(nu: float, x: Distance, y: Distance, q: Complexes) -> Complexes:
    """K_ν(qx) I_ν(qy) − I_ν(qx) K_ν(qy). It is even in ν, and at ν = −½ its two terms would cancel for small q."""
    return _products(abs(nu), x, abs(nu), y, q, sign=-1)


def _cross_with_slope(nu: float, x: Distance, y: Distance, q: Complexes) -> Complexes:
    """K_ν(qx) I_{ν+1}(qy) + I_ν(qx) K_{ν+1}(qy)."""
    return _products(nu, x, nu + 1, y, q, sign=1)


def _products(at_x: float, x: Distance, at_y: float, y: Distance, q: Complexes, sign: int) -> Complexes:
    """K(qx) I(qy) ± I(qx) K(qy) for x ≤ y, with these two orders, times exp(−q(y − x))."""
    mirrored = scaled_i(at_x, q * x) * scaled_k(at_y, q * y) * np.exp(-2 * q * (y - x))
    return scaled_k(at_x, q * x) * scaled_i(at_y, q * y) + sign * mirrored
