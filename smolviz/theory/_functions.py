"""The public functions: check the arguments, go to units a = D = 1, invert, and come back."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Complexes, Floats
from .._pair import Pair
from .._pair.pair import Reduced, rate_unit, require_pair, time_unit
from .._pair.ranges import refuse
from . import _angular, _talbot, _transforms

Values = Any  # an array of the broadcast shape, or a float for scalar arguments
_FARTHEST = 1e60  # stands in for r = ∞
_SHORTEST, _LONGEST = 1e-60, 1e60
_CHUNK = 8192  # points inverted at once, to bound the memory


def radial_pdf(pair: Pair, r: ArrayLike, t: ArrayLike) -> Values:
    """The density of the distance at time t: p, 2πr·p or 4πr²·p. It integrates to `survival`, and is 0 for r < a."""
    return (_radial(_transforms.density, pair, r, t, inside=0.0).clip(0) / pair.a)[()]


def radial_cdf(pair: Pair, r: ArrayLike, t: ArrayLike) -> Values:
    """The probability of being free and no farther than r at time t. It rises from 0 at r = a to `survival`."""
    free = survival(pair, t)
    return np.clip(free - _radial(_transforms.mass_beyond, pair, r, t, inside=free), 0, 1)[()]


def joint_pdf(pair: Pair, r: ArrayLike, theta: ArrayLike, t: ArrayLike) -> Values:
    """The density of distance and angle, in 2D and 3D. θ in [0, π] is measured from the starting direction.

    In 3D this is 2πr²·sin θ·p, as in the paper's second figure. Its integral over θ is `radial_pdf`.
    """
    reduced = Reduced.of(require_pair(pair))
    if pair.dim == 1:
        raise refuse("dim", "2 or 3 for an angle to exist", pair.dim)
    angles = _numbers("theta", theta, 0, math.pi, "from 0 to π")
    distances, angles, times = np.broadcast_arrays(_distances(pair, r), angles, _times(pair, t))
    density = np.zeros(distances.shape)
    for time in np.unique(times):
        chosen = (times == time) & (distances >= 1)
        density[chosen] = _angular.joint_density(reduced, distances[chosen], angles[chosen], float(time))
    return (density.clip(0) / pair.a)[()]


def survival(pair: Pair, t: ArrayLike) -> Values:
    """The probability of being free at time t."""
    return 1 - bound_probability(pair, t)


def bound_probability(pair: Pair, t: ArrayLike) -> Values:
    """1 − `survival`, worked out directly, so that it keeps its digits far into the tail K·(4πDt)^(−dim/2)."""
    reduced = Reduced.of(require_pair(pair))
    if reduced.starts_bound and reduced.kd == 0:
        return np.ones_like(_times(pair, t, allow_zero=True))[()]
    return _in_time(lambda s: _transforms.bound(reduced, s), pair, t, float(reduced.starts_bound)).clip(0, 1)[()]


def binding_pdf(pair: Pair, t: ArrayLike) -> Values:
    """The density of the time of first binding, whatever κd. It is 0 for a pair that starts bound."""
    reduced = Reduced.of(require_pair(pair))
    can_bind = not reduced.starts_bound
    at_zero = math.inf if can_bind and reduced.r0 == 1 and reduced.h > 0 else 0.0
    density = _in_time(lambda s: _transforms.first_binding(reduced, reduced.r0, s) * can_bind, pair, t, at_zero)
    return (density.clip(0) / time_unit(pair))[()]


def first_passage_pdf(pair: Pair, t: ArrayLike) -> Values:
    """The density of the time of first contact, whatever κa and κd. It is 0 for a start at contact or bound."""
    r0 = Reduced.of(require_pair(pair)).r0
    density = _in_time(lambda s: _transforms.decay(pair.dim, r0, s) * (r0 > 1), pair, t, at_zero=0.0)
    return (density.clip(0) / time_unit(pair))[()]


def first_passage_cdf(pair: Pair, t: ArrayLike) -> Values:
    """The probability of contact by time t. It tends to 1 in 1D and 2D, and to a/r0 in 3D."""
    r0 = Reduced.of(require_pair(pair)).r0
    if r0 == 1:
        return np.ones_like(_times(pair, t, allow_zero=True))[()]
    return _in_time(lambda s: _transforms.decay(pair.dim, r0, s) / s, pair, t, at_zero=0.0).clip(0, 1)[()]


def rate_coefficient(pair: Pair, t: ArrayLike) -> Values:
    """The effective rate k(t) of one sphere in a uniform sea of partners, in κa's units. It ignores r0 and κd.

    It starts at κa, and in 3D falls to the Collins–Kimball rate 1/(1/κa + 1/(4πaD)).
    """
    reduced = Reduced.of(require_pair(pair))
    return (_in_time(lambda s: _transforms.rate(reduced, s), pair, t, at_zero=reduced.h) * rate_unit(pair))[()]


def uptake(pair: Pair, t: ArrayLike) -> Values:
    """U(t), the integral of `rate_coefficient`: a sink among ligands at concentration c has taken c·U(t) on average."""
    reduced = Reduced.of(require_pair(pair))
    volume = _in_time(lambda s: _transforms.rate(reduced, s) / s, pair, t, at_zero=0.0).clip(0)
    return (volume * rate_unit(pair) * time_unit(pair))[()]


def concentration_profile(pair: Pair, r: ArrayLike, t: ArrayLike) -> Values:
    """c(r, t)/c around a sink, the survival of a pair that starts at r. It ignores r0 and κd, and is 0 for r < a."""
    times = _times(require_pair(pair), t, allow_zero=True)
    later = np.where(times > 0, times, 1.0) * time_unit(pair)
    taken = _radial(lambda reduced, r, s: _transforms.first_binding(reduced, r, s) / s, pair, r, later, inside=1.0)
    return np.where(times > 0, np.clip(1 - taken, 0, 1), _distances(pair, r) >= 1)[()]


def _radial(
    transform: Callable[[Reduced, Floats, Complexes], Complexes],
    pair: Pair,
    r: ArrayLike,
    t: ArrayLike,
    inside: Values,
) -> Floats:
    reduced = Reduced.of(require_pair(pair))
    distances, times = np.broadcast_arrays(_distances(pair, r), _times(pair, t))
    flat_r, flat_t = np.maximum(distances, 1).ravel(), times.ravel()
    values = np.empty(flat_r.size)
    for start in range(0, values.size, _CHUNK):
        part = slice(start, start + _CHUNK)
        # With a single time, what depends on s alone is worked out once.
        time = flat_t[:1] if np.size(t) == 1 else flat_t[part]
        values[part] = _talbot.invert(transform(reduced, flat_r[part, None], _talbot.nodes(time)), time)
    return np.where(distances < 1, inside, values.reshape(distances.shape))


def _in_time(transform: Callable[[Complexes], Complexes], pair: Pair, t: ArrayLike, at_zero: float) -> Floats:
    times = _times(pair, t, allow_zero=True)
    positive = np.where(times > 0, times, 1.0)
    return np.where(times > 0, _talbot.invert(transform(_talbot.nodes(positive)), positive), at_zero)


def _distances(pair: Pair, r: ArrayLike) -> Floats:
    return np.clip(_numbers("r", r, -math.inf, math.inf, "a number"), 0, _FARTHEST * pair.a) / pair.a


def _times(pair: Pair, t: ArrayLike, allow_zero: bool = False) -> Floats:
    allowed = f"{'0, or ' * allow_zero}from 1e-60 to 1e60 a²/D"
    times = _numbers("t", t, 0, _LONGEST * time_unit(pair), allowed)
    too_short = (times < _SHORTEST * time_unit(pair)) & ((times > 0) | (not allow_zero))
    if too_short.any():
        raise refuse("t", allowed, float(times[too_short][0]))
    return times / time_unit(pair)


def _numbers(name: str, values: ArrayLike, low: float, high: float, allowed: str) -> Floats:
    numbers = np.asarray(values)
    if numbers.dtype.kind not in "iuf":
        raise refuse(name, allowed, values)
    bad = ~((numbers >= low) & (numbers <= high))
    if bad.any():
        raise refuse(name, allowed, float(numbers[bad][0]))
    return numbers.astype(float)
