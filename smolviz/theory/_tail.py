"""The probability of being bound where it is tiny, in units a = D = 1.

Talbot's sum has an error of about 1e-13 of the transform's size. When κd > 0, most of that size belongs to an
exponential that died out long ago, and would drown the power-law tail. So the exponential is taken out of the transform
by hand, and only the rest is inverted.

With m = `contact_slope` and W = h·s + (s + κd)·m, the transform is h·decay/W, or (h + m)/W for a bound start.
"""

import numpy as np

from .._arrays import Complexes, Floats
from .._inputs.pair import Reduced
from ._inversion import invert
from ._transforms import contact_slope


def bound(pair: Reduced, t: Floats, rough: Floats) -> Floats:
    """Better values for the `rough` ones at these times. It needs a finite h, and κd > 0."""
    if pair.starts_bound:
        rough = np.exp(-pair.kd * t) + invert(lambda _, s: _after_first_release(pair, s), 1.0, t, 0.0)
    if pair.dim < 3:
        return rough
    share = 1.0 if pair.starts_bound else pair.h / (pair.h + 1) / pair.r0
    mass_action = share * np.exp(-pair.kd / (pair.h + 1) * t)
    # Mass action is a good first guess only once diffusion has settled.
    return np.where(t > pair.r0**2, mass_action + invert(lambda _, s: _beyond_mass_action(pair, s), 1.0, t, 0.0), rough)


def _after_first_release(pair: Reduced, s: Complexes) -> Complexes:
    """The transform for a bound start, less 1/(s + κd)."""
    return pair.kd / (s + pair.kd) * pair.h / (pair.h * s + (s + pair.kd) * contact_slope(pair.dim, s))


def _beyond_mass_action(pair: Reduced, s: Complexes) -> Complexes:
    """In 3D, m = 1 + √s. This is the transform, less the same with 0 for every √s."""
    q = np.sqrt(s)
    settled = (pair.h + 1) * s + pair.kd
    excess = pair.h / (settled + (s + pair.kd) * q)
    if pair.starts_bound:
        return -excess * q * (pair.kd / settled)
    return excess / pair.r0 * (np.expm1(-q * (pair.r0 - 1)) - q * (s + pair.kd) / settled)
