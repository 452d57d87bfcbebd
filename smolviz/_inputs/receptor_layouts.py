"""Where the receptors lie on a sphere of radius 1, and how many of them fit. Each is a cap with the chord radius s."""

import math
from bisect import bisect_right
from functools import lru_cache
from itertools import product

import numpy as np

from .._arrays import Floats, Integers

LAYOUTS = ("even", "random", "cluster")
CLUSTER_CROWDING = 8  # a cluster is so many times as dense as an even layout, if there is room
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
_AT_ONCE = 100_000  # points; this bounds the memory that a layout needs while it is made
_SLACK = 1 + 1e-12  # so that a limit is not missed by a rounding error


def largest_radius(count: int, layout: str) -> float:
    """The largest s at which so many receptors fit."""
    if count == 1:
        return 2.0
    if layout == "random":
        # Each receptor bars at most the share s² of the surface to other centres. So the last still finds a place.
        return 1 / math.sqrt(count - 1)
    near_pole = _spiral(min(count, 8), count)  # the closest two are always among these
    chords = np.linalg.norm(near_pole[:, None] - near_pole, axis=2)
    return 2 * math.sin(math.asin(chords[chords > 0].min() / 2) / 2)


def fits(count: int, s: float, layout: str) -> bool:
    return s <= largest_radius(count, layout) * _SLACK


def largest_count(s: float, layout: str, up_to: int) -> int:
    """The most receptors that fit, or `up_to` if that is fewer."""
    return bisect_right(range(1, up_to + 1), False, key=lambda count: not fits(count, s, layout))


@lru_cache(maxsize=2)
def centres(count: int, s: float, layout: str, seed: int) -> Floats:
    """Unit vectors, shape (count, 3). They are shared between callers, and so cannot be written to."""
    if layout == "random":
        points = _scattered(count, s, seed)
    else:
        points = _spiral(count, count if layout == "even" else largest_count(s, layout, CLUSTER_CROWDING * count))
    points.flags.writeable = False
    return points


def _spiral(count: int, total: int) -> Floats:
    """The first points of a Fibonacci spiral, which winds from the north pole to the south pole."""
    points = np.empty((count, 3))
    for first in range(0, count, _AT_ONCE):
        index: Floats = np.arange(first, min(first + _AT_ONCE, count), dtype=np.float64)
        points[first : first + _AT_ONCE] = _on_sphere((2 * index + 1) / total, index * _GOLDEN_ANGLE)
    return points


def _on_sphere(depth: Floats, longitude: Floats) -> Floats:
    """The depth is 1 − z."""
    across = np.sqrt(depth * (2 - depth))
    return np.column_stack([across * np.cos(longitude), across * np.sin(longitude), 1 - depth])


def _scattered(count: int, s: float, seed: int) -> Floats:
    """Drop receptors at uniform points one after another, and leave out each one that overlaps an earlier one.

    The result does not depend on how many are dropped at once. So a larger count only adds receptors.
    """
    closest = s * math.sqrt(max(4 - s * s, 0.0))  # the chord between the centres of two caps that touch
    points, placed, dropped, success = np.empty((count + min(count + 16, _AT_ONCE), 3)), 0, 0, 1.0
    while placed < count:
        more = min(math.ceil(1.2 * (count - placed) / success) + 16, len(points) - count)
        points[placed : placed + more] = new = _uniform_points(seed, dropped, more)
        earlier, later = _close_pairs(points[: placed + more], closest, placed)
        stays, before = np.ones(placed + more, bool), np.zeros(placed + more, bool)
        while (stays != before).any():  # one that is left out no longer stands in the way of later ones
            before, stays = stays, np.ones_like(stays)
            stays[later[before[earlier]]] = False
        new = new[stays[placed:]]
        points[placed : placed + len(new)] = new
        placed, dropped, success = placed + len(new), dropped + more, max(0.7 * len(new) / more, 0.05)
    return points[:count]


def _uniform_points(seed: int, first: int, count: int) -> Floats:
    draws = _uniforms(seed, 2 * first, 2 * count)
    return _on_sphere(2 * draws[::2], 2 * math.pi * draws[1::2])


def _uniforms(seed: int, first: int, count: int) -> Floats:
    """A stretch of a SplitMix64 stream. Unlike NumPy's generators, it is sure to be the same in every version."""

    def mixed(bits: np.ndarray) -> np.ndarray:
        bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
        bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
        return bits ^ (bits >> np.uint64(31))

    counter = np.arange(first + 1, first + count + 1, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    return (mixed(counter + mixed(np.array([seed], np.uint64))) >> np.uint64(11)) * 2.0**-53


def _close_pairs(points: Floats, chord: float, first: int) -> tuple[Integers, Integers]:
    """The earlier and the later index of each two points that are nearer than `chord`. The later is at least `first`.

    Space is cut into cubes, which are numbered column by column. Close points lie in cubes that touch.
    """
    side = max(chord, 1e-5)
    across = int(2 / side) + 3
    cube = np.zeros(len(points), np.int64)
    for coordinate in points.T:
        cube *= across
        cube += ((coordinate + 1) / side).astype(np.int32)
    order = np.argsort(cube)
    cube.sort()
    found = []
    for x, y in product((-1, 0, 1), repeat=2):
        one, shift = np.flatnonzero(order >= first), (x * across + y) * across
        other = np.searchsorted(cube, cube[one] + shift - 1)
        while len(one):
            is_beside = (other < len(cube)) & (cube.take(other, mode="clip") <= cube[one] + shift + 1)
            one, other = one[is_beside], other[is_beside]
            i, j = order[other], order[one]
            i, j = i[i < j], j[i < j]
            is_close = sum((coordinate[i] - coordinate[j]) ** 2 for coordinate in points.T) < chord * chord
            found.append((i[is_close], j[is_close]))
            other = other + 1
    earlier, later = zip(*found, strict=True)
    return np.concatenate(earlier), np.concatenate(later)
