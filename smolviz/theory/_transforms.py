"""Laplace transforms of the radial quantities, in units a = D = 1.

With q = √s and ν = dim/2 − 1, the radial diffusion equation is solved by r^(−ν)·I_ν(qr), which grows, and
r^(−ν)·K_ν(qr), which decays. The density of the distance is a free part, minus what the wall sends back:

    p̂(r) = r (r/r0)^ν [ I_ν(q r<) K_ν(q r>) − C K_ν(qr) K_ν(qr0) ]

with r< and r> the smaller and larger of r and r0. The boundary condition p' = H p at contact fixes C. Dissociation
returns part of what binds, which turns the reactivity h into H = h·s/(s + κd).

All Bessel functions here are scaled, and the exponentials are written out, so that nothing overflows.
"""

import math

import numpy as np

from .._arrays import Complexes, Floats
from .._inputs.pair import Reduced
from ._bessel import scaled_i, scaled_k


def order(dim: int) -> float:
    return dim / 2 - 1


def reactivity(pair: Reduced, s: Complexes) -> Complexes:
    """H, for a finite h."""
    return pair.h * s / (s + pair.kd)


def density(pair: Reduced, r: Floats, s: Complexes) -> Complexes:
    """The radial PDF."""
    nu, q = order(pair.dim), np.sqrt(s)
    k_r, k_r0 = scaled_k(nu, q * r), scaled_k(nu, q * pair.r0)
    free = scaled_i(nu, q * np.minimum(r, pair.r0)) * np.where(r > pair.r0, k_r, k_r0)
    free *= np.exp(-q * np.abs(r - pair.r0))
    return released(pair, s) * r * (r / pair.r0) ** nu * (free - _from_wall(pair, r, s) * k_r)


def crossed(pair: Reduced, r: Floats, s: Complexes) -> Complexes:
    """The net probability that has flowed outward through r so far."""
    nu, q = order(pair.dim), np.sqrt(s)
    k_r = scaled_k(nu + 1, q * r)
    outward = scaled_i(nu, q * pair.r0) * k_r
    inward = scaled_i(nu + 1, q * np.minimum(r, pair.r0)) * scaled_k(nu, q * pair.r0)
    free = np.where(r >= pair.r0, outward, -inward) * np.exp(-q * np.abs(r - pair.r0))
    flux = q * r * (r / pair.r0) ** nu * (free - _from_wall(pair, r, s) * k_r)
    return released(pair, s) * flux / s


def decay(dim: int, r: Floats | float, s: Complexes) -> Complexes:
    """The decaying solution, 1 at contact. It is also the first-passage density from r."""
    nu, q = order(dim), np.sqrt(s)
    return r**-nu * scaled_k(nu, q * r) / scaled_k(nu, q) * np.exp(-q * (r - 1))


def contact_slope(dim: int, s: Complexes) -> Complexes:
    """Minus the slope of `decay` at contact: how fast diffusion can feed the wall."""
    nu, q = order(dim), np.sqrt(s)
    return q * scaled_k(nu + 1, q) / scaled_k(nu, q)


def bound(pair: Reduced, s: Complexes, arrives: Complexes, supply: Complexes) -> Complexes:
    """The probability of being bound. It is given `decay` at r0 and `contact_slope`, since a wall changes those."""
    binds = arrives / s
    if pair.h < math.inf:
        wall = reactivity(pair, s)
        binds *= wall / (wall + supply)
    return (1 + pair.kd * binds) / (s + pair.kd) if pair.starts_bound else binds


def first_binding(pair: Reduced, arrives: Complexes, supply: Complexes) -> Complexes:
    """The density of the time of first binding: the first passage, then the wait at contact."""
    return arrives if pair.h == math.inf else arrives * pair.h / (pair.h + supply)


def rate(pair: Reduced, s: Complexes) -> Complexes:
    """The rate coefficient over S·D/a. Reaction and diffusion add like resistances in series."""
    supply = contact_slope(pair.dim, s)
    return supply / s if pair.h == math.inf else supply * pair.h / (supply + pair.h) / s


def _from_wall(pair: Reduced, r: Floats, s: Complexes) -> Complexes:
    """C·K_ν(qr0), with the exponential of K(qr) folded in."""
    nu, q = order(pair.dim), np.sqrt(s)
    if pair.h == math.inf:
        c = scaled_i(nu, q) / scaled_k(nu, q)
    else:
        wall = reactivity(pair, s)
        c = (wall * scaled_i(nu, q) - q * scaled_i(nu + 1, q)) / (wall * scaled_k(nu, q) + q * scaled_k(nu + 1, q))
    return c * scaled_k(nu, q * pair.r0) * np.exp(-q * ((r - 1) + (pair.r0 - 1)))


def released(pair: Reduced, s: Complexes) -> Complexes | float:
    """A bound start is a start at contact, delayed by an exponential wait."""
    return pair.kd / (s + pair.kd) if pair.starts_bound else 1.0
