"""The paper's conditional probabilities: P_enc and P_reac."""

import math

from .compiling import kernel, subroutine
from .intrinsics import likely
from .vectors import Point, dot

NEGLIGIBLE = 37.0  # exp(−37) is below the spacing of doubles near 1


@kernel
def encounter_exponent(r0: float, r: float, duration: float, dim: int) -> float:
    """−ln P_enc. Eq. (19), P_enc = 1 − p_abs/p_free, is the chance that a free path from r0 to r touched the sphere.

    Exact in 1D and 3D; in 2D it is the leading term for short times.
    """
    exponent = max(r0 - 1, 0.0) * max(r - 1, 0.0) * (1 / duration)
    if likely(dim < 3 or duration * NEGLIGIBLE < 1) or not 0 < exponent < NEGLIGIBLE:
        return exponent
    # P_enc = (E − F)/(1 − F) with E = exp(−exponent) and F = exp(−r·r0/Δt), written so that no digits are lost.
    return exponent - math.log(math.expm1(-(r + r0 - 1) / duration) / math.expm1(-r * r0 / duration))


@kernel
def out_of_reach(start: Point, end: Point, duration: float, dim: int) -> bool:
    """Are both ends so far away that P_enc is negligible? Squares spare most steps two roots and a draw."""
    reach = 1 + math.sqrt(NEGLIGIBLE * duration)
    return min(dot(start, start), dot(end, end)) > reach * reach and (dim > 1 or end[0] > 0)


@kernel
def above_reaction_probability(xi: float, h: float, duration: float, dim: int) -> bool:
    """Does ξ exceed even a bound on P_reac, found by putting 1 for erfcx? Then P_reac need not be worked out."""
    root = math.sqrt(math.pi * duration)
    return xi * (1 - (dim - 1) / 2 * root) > h * root


@subroutine
def reaction_probability(h: float, gap: float, duration: float, dim: int) -> float:
    """P_reac, Eq. (21): the chance that a path which touched the sphere also reacted. `gap` is r + r0 − 2a.

    Exact in 1D and 3D; in 2D it is the form for short times.
    """
    if h == 0:
        return 0.0
    if h == math.inf:
        return 1.0
    curvature = (dim - 1) / 2
    return 1 - _escape_weight(curvature + h, gap, duration) / _escape_weight(curvature, gap, duration)


@subroutine
def _escape_weight(reactivity: float, gap: float, duration: float) -> float:
    """W = 1 − x·√(πs)·erfcx(x√s + gap/(2√s)), the wall's term of p_rad, Eq. (9), over its Gaussian."""
    root = math.sqrt(duration)
    wall, away = reactivity * root, gap / (2 * root)
    z = wall + away
    if z < 25:
        return 1 - wall * math.sqrt(math.pi) * math.exp(z * z) * math.erfc(z)
    # exp(z²) would overflow. Take the asymptotic series, with its leading 1 cancelled by hand.
    u = 1 / (2 * z * z)
    return (away + wall * u * (1 - 3 * u * (1 - 5 * u * (1 - 7 * u)))) / z
