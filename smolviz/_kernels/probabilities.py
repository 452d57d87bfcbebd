"""The paper's conditional probabilities: P_enc and P_reac."""

import math

from .compiling import kernel, subroutine

NEGLIGIBLE = 37.0  # exp(−37) is below the spacing of the uniform draws


@kernel
def encounter_probability(r0: float, r: float, duration: float, dim: int) -> float:
    """P_enc = 1 − p_abs/p_free: the chance that a free path from distance r0 to distance r touched the sphere.

    Exact in 1D and 3D; in 2D it is the leading term for short times.
    """
    if r <= 1 or r0 <= 1:
        return 1.0
    if (r - 1) * (r0 - 1) > NEGLIGIBLE * duration:
        return 0.0
    flat = math.exp(-(r - 1) * (r0 - 1) / duration)
    if dim < 3 or r + r0 - 1 > NEGLIGIBLE * duration:
        return flat
    # (E − F)/(1 − F) with E = flat and F = exp(−r·r0/Δt), written so that long steps lose no digits.
    return flat * math.expm1(-(r + r0 - 1) / duration) / math.expm1(-r * r0 / duration)


@subroutine
def reaction_probability(h: float, gap: float, duration: float, dim: int) -> float:
    """P_reac: the chance that a path which touched the sphere also reacted. `gap` is r + r0 − 2a.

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
    """W = 1 − x·√(πs)·erfcx(x√s + gap/(2√s)), the wall's term of the paper's p_rad over its Gaussian."""
    root = math.sqrt(duration)
    wall, away = reactivity * root, gap / (2 * root)
    z = wall + away
    if z < 25:
        return 1 - wall * math.sqrt(math.pi) * math.exp(z * z) * math.erfc(z)
    # exp(z²) would overflow. Take the asymptotic series, with its leading 1 cancelled by hand.
    u = 1 / (2 * z * z)
    return (away + wall * u * (1 - 3 * u * (1 - 5 * u * (1 - 7 * u)))) / z
