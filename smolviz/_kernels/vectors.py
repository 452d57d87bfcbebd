"""Points as plain triples, which live in registers. Coordinates beyond the dimension stay zero."""

import math

from .compiling import kernel

Point = tuple[float, float, float]


@kernel
def scaled(p: Point, factor: float) -> Point:
    return p[0] * factor, p[1] * factor, p[2] * factor


@kernel
def plus(p: Point, q: Point) -> Point:
    return p[0] + q[0], p[1] + q[1], p[2] + q[2]


@kernel
def dot(p: Point, q: Point) -> float:
    return p[0] * q[0] + p[1] * q[1] + p[2] * q[2]


@kernel
def middle(p: Point, q: Point) -> Point:
    return scaled(plus(p, q), 0.5)


@kernel
def distance(p: Point, dim: int) -> float:
    """r. In 1D it is x itself: all that lies left of the wall is inside."""
    return p[0] if dim == 1 else math.sqrt(dot(p, p))


@kernel
def direction(p: Point, dim: int) -> Point:
    """The point of the sphere that is nearest to p."""
    r = math.sqrt(dot(p, p))
    return (1.0, 0.0, 0.0) if dim == 1 or r == 0 else scaled(p, 1 / r)


@kernel
def sideways(normal: Point, u: float, v: float, dim: int) -> Point:
    """The vector with coordinates u and v in the plane tangent at the unit vector `normal`. 2D has only u."""
    x, y, z = normal
    if dim == 2:
        return -y * u, x * u, 0.0
    # The reflection that takes the far pole to `normal` takes (u, v, 0) into the tangent plane.
    pole = math.copysign(1.0, z)
    along = (x * u + y * v) / (1 + abs(z))
    return u - along * x, v - along * y, -along * (z + pole)
