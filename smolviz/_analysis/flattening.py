"""How points in space get their places in a flat picture."""

import numpy as np

from .._arrays import Floats


def at_true_distance(points: Floats) -> Floats:
    """In the direction in which each is seen along z, but at its real distance, so that none seems inside the sphere.

    This also keeps the points of a thin slab evenly dense, since ρ dρ = r dr at each height z.
    """
    angle, distance = np.arctan2(points[:, 1], points[:, 0]), np.linalg.norm(points, axis=1)
    return distance[:, None] * np.column_stack([np.cos(angle), np.sin(angle)])


def spread_on_line(index: np.ndarray) -> Floats:
    """A height for each walker on a line, from −0.85 to 0.85. The golden ratio spreads any number of them evenly."""
    return 1.7 * ((0.5 + index * 0.618034) % 1 - 0.5)


def flattened(points: Floats, index: np.ndarray, dim: int) -> Floats:
    """`index` says whose each point is."""
    return np.column_stack([points[:, 0], spread_on_line(index)]) if dim == 1 else at_true_distance(points)
