"""Modified Bessel functions with their exponentials removed, for arguments on the Talbot contour."""

from collections.abc import Callable, Iterator
from functools import cache
from types import ModuleType

import numpy as np

from .._arrays import Complexes
from . import _without_scipy

# Past this size the asymptotic series is exact to rounding. SciPy's own functions give NaN past 2³⁰.
_LARGE = 80.0
_TERMS = 10


def scaled_k(order: float, z: Complexes) -> Complexes:
    """K(z)·exp(z)."""
    if order % 1:  # the series ends after a term or two at the half-integer orders of 1D and 3D
        return np.sqrt(np.pi / (2 * z)) * _series(order, z)
    return _by_size(z, lambda z: _special().kve(order, z), lambda z: np.sqrt(np.pi / (2 * z)) * _series(order, z))


def scaled_i(order: float, z: Complexes) -> Complexes:
    """I(z)·exp(−z)."""

    def near_zero(z: Complexes) -> Complexes:
        return (_without_scipy if order % 1 else _special()).ive(order, z) * np.exp(-1j * z.imag)

    def by_series(z: Complexes) -> Complexes:
        mirrored = (-1) ** (order + 0.5) * np.exp(-2 * z) * _series(order, z) if order % 1 else 0
        return (_series(order, -z) + mirrored) / np.sqrt(2 * np.pi * z)

    # At half-integer orders the series is exact at any size, but near 0 its two parts cancel.
    return _by_size(z, near_zero, by_series, threshold=1.0 if order % 1 else _LARGE)


def k_ratios(order: float, z: Complexes) -> Iterator[Complexes]:
    """K(ν+1)/K(ν) for ν = order, order + 1, … K itself would overflow; this recurrence is stable upward."""
    ratio = scaled_k(order + 1, z) / scaled_k(order, z)
    two_over_z = 2 / z
    while True:
        yield ratio
        order += 1
        ratio = 1 / ratio + order * two_over_z


def i_ratios(order: float, z: Complexes, count: int) -> list[Complexes]:
    """I(ν+1)/I(ν) for `count` orders. Stable downward: it forgets a wrong start that lies well above |z|."""
    ratio = np.zeros_like(z)
    two_over_z = 2 / z
    ratios = []
    for n in range(max(count, int(np.abs(z).max())) * 3 // 2 + 30, 0, -1):
        ratio = 1 / (ratio + (order + n) * two_over_z)
        if n <= count:
            ratios.append(ratio)
    return ratios[::-1]


@cache
def _special() -> ModuleType:
    """Only 2D needs it, and its import takes longer than all of smolviz's. The web site has no SciPy."""
    try:
        from scipy import special
    except ImportError:
        return _without_scipy
    return special


def _series(order: float, z: Complexes) -> Complexes:
    term = total = np.ones_like(z)
    for k in range(1, _TERMS):
        coefficient = (4 * order**2 - (2 * k - 1) ** 2) / (8 * k)
        if coefficient == 0:
            break
        term = term * coefficient / z
        total = total + term
    return total


def _by_size(
    z: Complexes,
    small: Callable[[Complexes], Complexes],
    large: Callable[[Complexes], Complexes],
    threshold: float = _LARGE,
) -> Complexes:
    is_large = np.abs(z) > threshold
    values = np.empty_like(z)
    values[is_large] = large(z[is_large])
    if not is_large.all():
        values[~is_large] = small(z[~is_large])
    return values
