"""Random numbers, with a stream of its own for each pair.

The generator is SplitMix64: a counter, scrambled. Starting a stream costs no more than a draw. Gaussians and
exponentials come from a ziggurat: the area under the density is covered by equal horizontal strips, and a point drawn
in a random strip nearly always lies under the curve without any call to exp.
"""

import math
from collections.abc import Callable

import numpy as np

from .._arrays import Floats
from .compiling import kernel, subroutine
from .intrinsics import likely
from .vectors import Point, direction, plus
from .walker import Walker

_STRIPS = 256
_ULP = 2.0**-53
_U = np.uint64
_STRIDE = _U(0x9E3779B97F4A7C15)


def _strip_widths(
    density: Callable[[float], float], inverse: Callable[[float], float], tail_start: float, tail_area: float
) -> Floats:
    """The strips' widths from the bottom up. The bottom strip is widened to stand for the tail as well."""
    area = tail_start * density(tail_start) + tail_area
    widths = [area / density(tail_start), tail_start]
    while len(widths) < _STRIPS:
        widths.append(inverse(density(widths[-1]) + area / widths[-1]))
    return np.array([*widths, 0.0])


# Each tail starts where the 256 strips come out even at the top.
_NORMAL_TAIL, _EXPONENTIAL_TAIL = 3.6541528853610088, 7.69711747013105
_NORMAL_X = _strip_widths(
    lambda x: math.exp(-x * x / 2),
    lambda y: math.sqrt(-2 * math.log(y)),
    _NORMAL_TAIL,
    math.sqrt(math.pi / 2) * math.erfc(_NORMAL_TAIL / math.sqrt(2)),
)
_NORMAL_Y = np.exp(-(_NORMAL_X**2) / 2)
_EXPONENTIAL_X = _strip_widths(
    lambda x: math.exp(-x), lambda y: -math.log(y), _EXPONENTIAL_TAIL, math.exp(-_EXPONENTIAL_TAIL)
)
_EXPONENTIAL_Y = np.exp(-_EXPONENTIAL_X)
_NORMAL_SCALE, _EXPONENTIAL_SCALE = _NORMAL_X * 2.0**-63, _EXPONENTIAL_X * _ULP


@kernel
def _mix(bits: np.uint64) -> np.uint64:
    bits = (bits ^ (bits >> _U(30))) * _U(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> _U(27))) * _U(0x94D049BB133111EB)
    return bits ^ (bits >> _U(31))


@kernel
def word(walker: Walker) -> np.uint64:
    """64 random bits."""
    walker.rng += _STRIDE
    return _mix(walker.rng)


@kernel
def seed_stream(walker: Walker, seed: int) -> None:
    """Start the stream that belongs to this seed and this pair's index alone."""
    walker.rng = _mix(_mix(_U(seed) + _STRIDE) + _U(walker.index) * _STRIDE)


@kernel
def uniform(walker: Walker) -> float:
    """ξ in [0, 1)."""
    return float(np.int64(word(walker) >> _U(11))) * _ULP


@subroutine
def _normal_edge(walker: Walker, strip: int, x: float) -> float:
    """The rare draw at the end of a strip: x if it is under the curve, a draw from the tail, or NaN to try again."""
    if strip > 0:
        height = _NORMAL_Y[strip] + uniform(walker) * (_NORMAL_Y[strip + 1] - _NORMAL_Y[strip])
        return x if height < math.exp(-x * x / 2) else math.nan
    while True:
        excess = -math.log(1 - uniform(walker)) / _NORMAL_TAIL
        if -2 * math.log(1 - uniform(walker)) > excess * excess:
            return math.copysign(_NORMAL_TAIL + excess, x)


@kernel
def normal(walker: Walker) -> float:
    while True:
        bits = word(walker)
        strip = int(bits & _U(_STRIPS - 1))
        x = float(np.uint64(bits).view(np.int64)) * _NORMAL_SCALE[strip]
        if likely(abs(x) < _NORMAL_X[strip + 1]):
            return x
        x = _normal_edge(walker, strip, x)
        if not math.isnan(x):
            return x


@subroutine
def _exponential_edge(walker: Walker, strip: int, x: float) -> float:
    if strip == 0:
        return _EXPONENTIAL_TAIL - math.log(1 - uniform(walker))
    height = _EXPONENTIAL_Y[strip] + uniform(walker) * (_EXPONENTIAL_Y[strip + 1] - _EXPONENTIAL_Y[strip])
    return x if height < math.exp(-x) else math.nan


@kernel
def exponential(walker: Walker) -> float:
    """A unit exponential, never zero. It exceeds x with probability exp(−x)."""
    while True:
        bits = word(walker)
        strip = int(bits & _U(_STRIPS - 1))
        x = float(np.int64(bits >> _U(11) | _U(1))) * _EXPONENTIAL_SCALE[strip]
        if likely(x < _EXPONENTIAL_X[strip + 1]):
            return x
        x = np.float64(_exponential_edge(walker, strip, x))  # so that plain Python, too, lets it be divided by 0
        if not math.isnan(x):
            return x


@kernel
def gaussian_vector(walker: Walker, sigma: float, dim: int) -> Point:
    x = sigma * normal(walker)
    y = sigma * normal(walker) if dim > 1 else 0.0
    z = sigma * normal(walker) if dim > 2 else 0.0
    return x, y, z


@kernel
def gaussian_around(walker: Walker, centre: Point, sigma: float, dim: int) -> Point:
    return plus(centre, gaussian_vector(walker, sigma, dim))


@subroutine
def random_direction(walker: Walker, dim: int) -> Point:
    return direction(gaussian_vector(walker, 1.0, dim), dim)
