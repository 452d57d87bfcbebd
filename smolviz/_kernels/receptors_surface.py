"""What all kernels for receptors share: the search for the nearest receptor, and exact moves over the sphere.

The numbers are those of the equations in docs/receptors.md, and a = D = 1.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._arrays import Floats
from .compiling import kernel
from .draws import normal, uniform
from .vectors import Point, plus, scaled, sideways
from .walker import Walker

LOST = (math.nan, math.nan, math.nan)
FACE_EDGE = 0.71  # of a unit vector's coordinates, the two smaller ones stay below √½
_LEADING_BITS = -(1 << 45)  # a double's sign and exponent, and the first 7 bits after the point


class Surface(NamedTuple):
    """The receptors, sorted into a grid of squares on each of the six faces of a cube round the sphere."""

    s: float
    h: float  # the receptors' reactivity; inf absorbs
    rim: float  # no centre has a lower z
    side: float  # of a square
    across: int  # the number of squares in a row, and of rows in a face
    starts: NDArray[np.uint32]  # square i has the centres from starts[i] up to starts[i + 1]
    centres: Floats


@kernel
def on_face(at: Point) -> tuple[int, float, float]:
    """The face of the cube that a direction points to, and its two coordinates along that face."""
    x, y, z = at
    if abs(x) >= max(abs(y), abs(z)):
        return int(x < 0), y, z
    if abs(y) >= abs(z):
        return 2 + int(y < 0), z, x
    return 4 + int(z < 0), x, y


@kernel
def nearest_squared(surface: Surface, at: Point) -> float:
    """The squared chord to the nearest centre. If that centre is far, the result may be less, but it exceeds s²."""
    face, u, v = on_face(at)
    u, v = (u + FACE_EDGE) / surface.side, (v + FACE_EDGE) / surface.side
    row, column = int(u), int(v)
    # We search the two by two squares round the point. Every other centre lies beyond the edge of that block.
    to_edge = surface.side * (1 - max(abs(u - row - 0.5), abs(v - column - 0.5)))
    nearest = to_edge * to_edge
    first = (face * surface.across + row) * surface.across + column
    for square in (first, first + surface.across):
        for i in range(surface.starts[square], surface.starts[square + 2]):
            x, y, z = surface.centres[i, 0] - at[0], surface.centres[i, 1] - at[1], surface.centres[i, 2] - at[2]
            nearest = min(nearest, x * x + y * y + z * z)
    if at[2] < surface.rim:  # beside a cluster, the way to its rim allows much longer moves
        outward = math.sqrt(at[0] * at[0] + at[1] * at[1]) - math.sqrt(1 - surface.rim * surface.rim)
        nearest = max(nearest, outward * outward + (at[2] - surface.rim) ** 2)
    return min(nearest, 4.0)


@kernel
def is_on_receptor(surface: Surface, at: Point) -> bool:
    return nearest_squared(surface, at) <= surface.s * surface.s


@kernel
def coarsely(length: float) -> float:
    """Round down by up to 1%. Otherwise each move would magnify rounding errors, which differ between machines."""
    return float(np.int64(np.float64(length).view(np.int64) & _LEADING_BITS).view(np.float64))


@kernel
def hop(walker: Walker, at: Point, cosine: float, sine: float) -> Point:
    """Move over the sphere in a random direction, by the angle that has this cosine and sine."""
    u, v = normal(walker), normal(walker)
    return plus(scaled(at, cosine), scaled(sideways(at, u, v, 3), sine / math.sqrt(u * u + v * v)))


@kernel
def fall(walker: Walker, above: Point, gap: float) -> Point:
    """Eq. (2): where a walker that is `gap` above a point of the sphere will first touch it, or LOST if never."""
    if not uniform(walker) * (1 + gap) < 1:
        return LOST
    xi = 1 - uniform(walker)
    beyond = 2 * gap * (1 - xi) / (gap + 2 * xi)  # by how much the distance to that touch exceeds the gap
    chord2 = min(beyond * (beyond + 2 * gap) / (1 + gap), 4.0)
    return hop(walker, above, 1 - chord2 / 2, math.sqrt(chord2 * (1 - chord2 / 4)))


@kernel
def is_lost(at: Point) -> bool:
    return math.isnan(at[0])


@kernel
def put_point(points: Floats, row: int, at: Point) -> None:
    points[row, 0], points[row, 1], points[row, 2] = at
