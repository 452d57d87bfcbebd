"""The full Green's function, angle included, in units a = D = 1.

It is the free Gaussian minus a series for the wall's effect. Mode n of that series is the wall's term in
`_transforms` at Bessel order ν + n, times Pₙ(cos θ) in 3D or cos nθ in 2D. Only mode 0 feels dissociation, because a
pair is released in a random direction.
"""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from .._arrays import Complexes, Floats
from .._inputs import ParameterError
from .._inputs.pair import Reduced
from . import _talbot, _transforms
from ._bessel import i_ratios, k_ratios
from ._inversion import invert

MAX_MODES = 6000
_REACH = 13.0  # in √t: a longer detour by way of the wall has a weight below exp(−42)


def joint_density(pair: Reduced, r: Floats, theta: Floats, t: float) -> Floats:
    """The density of (r, θ) at one time, for flat arrays of equal length with r ≥ 1."""
    if pair.starts_bound:
        radial = invert(partial(_transforms.density, pair), r, np.asarray(t), gap=r - 1)
        return radial * _harmonics(pair.dim, theta, 1)[0]
    density = _free_density(pair, r, theta, t)
    near = (r - 1) + (pair.r0 - 1) < _REACH * math.sqrt(t)
    if near.any():
        radii, which_radius = np.unique(r[near], return_inverse=True)
        angles, which_angle = np.unique(theta[near], return_inverse=True)
        modes = _wall_modes(pair, radii, t)
        harmonics = _harmonics(pair.dim, angles, len(modes))
        if radii.size * angles.size <= 4 * which_radius.size:  # a grid: one matrix product does it
            density[near] -= (modes.T @ harmonics)[which_radius, which_angle]
        else:
            density[near] -= sum(m[which_radius] * h[which_angle] for m, h in zip(modes, harmonics, strict=True))
    return density


def encounter_density(dim: int, r0: Floats, r: Floats, t: float) -> Floats:
    """p_ref − p_abs, the radial density of the paths that touched the wall. Shape (r0, r)."""
    s = _talbot.nodes(t)
    there, back = _transforms.decay(dim, r0[:, None], s), _transforms.decay(dim, r[:, None], s)
    return r ** (dim - 1) * _talbot.invert(there[:, None] * (back / _transforms.contact_slope(dim, s)), t)


def encounter_joint_density(dim: int, r: Floats, theta: Floats, t: float) -> Floats:
    """p_ref − p_abs with its angle, from each distance in `r` to each other. Shape (r0, r, θ)."""
    s = _talbot.nodes(t)
    count = _mode_count(r.max(), r.max(), t)
    modes = np.empty((r.size, r.size, count))
    for n, (decay, slope) in zip(range(count), _decaying_modes(dim, r, s), strict=False):
        modes[:, :, n] = _talbot.invert(decay[:, None] * (decay / slope), t)
    return (r ** (dim - 1))[:, None] * (modes @ _harmonics(dim, theta, count))


def _free_density(pair: Reduced, r: Floats, theta: Floats, t: float) -> Floats:
    squared_distance = (r - pair.r0) ** 2 + 4 * r * pair.r0 * np.sin(theta / 2) ** 2
    ring = 2 * r if pair.dim == 2 else 2 * np.pi * r**2 * np.sin(theta)
    return ring * np.exp(-squared_distance / (4 * t)) / (4 * np.pi * t) ** (pair.dim / 2)


def _wall_modes(pair: Reduced, r: Floats, t: float) -> Floats:
    """What the wall takes from each mode of the free density. Shape (modes, r)."""
    s = _talbot.nodes(t)
    q = np.sqrt(s)
    count = _mode_count(r.max(), pair.r0, t)
    growing = i_ratios(_transforms.order(pair.dim), q, count)
    decaying = _decaying_modes(pair.dim, np.append(r, pair.r0), s)
    modes = np.empty((count, r.size))
    for n, (i_ratio, (decay, slope)) in enumerate(zip(growing, decaying, strict=False)):
        growth = q * i_ratio + n  # the growing solution's slope at contact
        c = 1 / (growth + slope)  # I·K at contact, by the Wronskian
        if pair.h < math.inf:
            wall = _transforms.reactivity(pair, s) if n == 0 else pair.h
            c *= (wall - growth) / (wall + slope)
        modes[n] = _talbot.invert(decay[:-1] * (c * decay[-1]), t)
    return modes * r ** (pair.dim - 1)


def _decaying_modes(dim: int, r: Floats, s: Complexes) -> Iterator[tuple[Complexes, Complexes]]:
    """`_transforms.decay` and `_transforms.contact_slope` for the modes n = 0, 1, …"""
    q = np.sqrt(s)
    decay = _transforms.decay(dim, r[:, None], s)
    for n, ratio in enumerate(k_ratios(_transforms.order(dim), np.append(r, 1.0)[:, None] * q)):
        yield decay, q * ratio[-1] - n
        decay = decay * (ratio[:-1] / ratio[-1])


def _harmonics(dim: int, theta: Floats, count: int) -> Floats:
    """Each mode's share of the density of θ. Shape (modes, θ)."""
    n = np.arange(count)[:, None]
    if dim == 2:
        return np.where(n == 0, 1, 2) * np.cos(n * theta) / np.pi
    return (n + 0.5) * np.polynomial.legendre.legvander(np.cos(theta), count - 1).T * np.sin(theta)


def _mode_count(r: float, r0: float, t: float) -> int:
    count = 15 + int(5.5 * math.sqrt(r * r0 / t))
    if count > MAX_MODES:
        raise ParameterError(
            "t", f"t must be at least about 1e-6 r·r0/D for the angular series; it would need {count} modes here"
        )
    return count
