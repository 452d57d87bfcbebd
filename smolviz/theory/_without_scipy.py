"""SciPy's `kve` and `ive` in NumPy alone, for 1D and 3D, and for the web site, which has no SciPy.

They cover what `_bessel` asks for: orders 0 and 1 with |z| ≤ 80, `ive` at half-integer orders with |z| ≤ 1, and
arguments to the right of the imaginary axis, where the square root of the Talbot contour lies.
"""

import math
from collections.abc import Iterator

import numpy as np

from .._arrays import Complexes

_SMALL = 2.0  # up to here, power series
_TERMS = 14
_NODE_SPACING = 0.25
_NODES = np.arange(26) * _NODE_SPACING


def kve(order: float, z: Complexes) -> Complexes:
    """K(z)·exp(z)."""
    values, small = np.empty_like(z), np.abs(z) <= _SMALL
    values[small] = _k_series(int(order), z[small]) * np.exp(z[small])
    values[~small] = _k_integral(int(order), z[~small])
    return values


def ive(order: float, z: Complexes) -> Complexes:
    """I(z)·exp(−Re z)."""
    values, small = np.empty_like(z), np.abs(z) <= _SMALL
    values[small] = sum(_i_terms(order, z[small])) * np.exp(-z[small].real)
    if not small.all():
        values[~small] = _i_from_k(int(order), z[~small])
    return values


def _i_terms(order: float, z: Complexes) -> Iterator[Complexes]:
    """(z/2)^(2k + ν) / (k! Γ(k + ν + 1)), which add up to I."""
    term, quarter_square = (z / 2) ** order / math.gamma(order + 1), z * z / 4
    for k in range(1, _TERMS + 1):
        yield term
        term = term * quarter_square / (k * (k + order))


def _k_series(order: int, z: Complexes) -> Complexes:
    """I's terms, each weighted with ln(z/2) less the mean of ψ(k + 1) and ψ(k + ν + 1)."""
    digamma = np.cumsum([-np.euler_gamma, *(1 / np.arange(1, _TERMS + 1))])
    logarithm = np.log(z / 2)
    total = sum(term * (logarithm - (digamma[k] + digamma[k + order]) / 2) for k, term in enumerate(_i_terms(order, z)))
    return 1 / z + total if order else np.negative(total)


def _k_integral(order: int, z: Complexes) -> Complexes:
    """The trapezoid rule for √(π/2z)/Γ(ν + ½) ∫ exp(−x²) x^(2ν) (1 + x²/2z)^(ν − ½) dx, over all real x."""
    weights = np.where(_NODES > 0, 2, 1) * _NODE_SPACING * np.exp(-(_NODES**2)) * _NODES ** (2 * order)
    root = np.sqrt(1 + _NODES**2 * (0.5 / z[:, None]))
    return np.sqrt(np.pi / (2 * z)) / math.gamma(order + 0.5) * ((root if order else 1 / root) * weights).sum(axis=1)


def _i_from_k(order: int, z: Complexes) -> Complexes:
    """The Wronskian I₀K₁ + I₁K₀ = 1/z, with I₁/I₀ from its continued fraction."""
    ratio, two_over_z = np.zeros_like(z), 2 / z
    for n in range(int(1.5 * np.abs(z).max()) + 20, 0, -1):
        ratio = 1 / (ratio + n * two_over_z)
    zeroth = np.exp(1j * z.imag) / (z * (_k_integral(1, z) + ratio * _k_integral(0, z)))
    return zeroth * ratio if order else zeroth
