"""Inverting a transform at many points, each on the contour that suits it, in bounded memory."""

from collections.abc import Callable, Iterator

import numpy as np

from .._arrays import Booleans, Complexes, Floats, Integers
from . import _saddle, _talbot

_CHUNK = 8192


def invert(
    transform: Callable[[Floats, Complexes], Complexes], r: Floats | float, t: Floats, gap: Floats | float
) -> Floats:
    """f(r, t), broadcast. `gap` is the shortest way that a pair must go to count.

    The result is 0 beyond the deepest tail, and wherever an argument is NaN or t is 0 or ∞.
    """
    depths = gap / (2 * np.sqrt(np.where((t > 0) & (t < np.inf), t, np.nan)))
    shape = np.broadcast_shapes(np.shape(r), depths.shape)
    radii, times, depth = (np.broadcast_to(each, shape).ravel() for each in (r, t, depths))
    values = np.zeros(depth.size)
    for part in chunks(depth <= _saddle.SHALLOWEST, _CHUNK):
        time = times[:1] if t.size == 1 else times[part]  # then what depends on s alone is worked out once
        values[part] = _talbot.invert(transform(radii[part, None], _talbot.nodes(time)), time)
    for part in chunks((depth > _saddle.SHALLOWEST) & (depth <= _saddle.DEEPEST), _CHUNK):
        where = depth[part], times[part]
        values[part] = _saddle.invert(transform(radii[part, None], _saddle.nodes(*where)), *where)
    return values.reshape(shape)


def chunks(chosen: Booleans, size: int) -> Iterator[Integers]:
    """The flat indices of the chosen points, some at a time."""
    indices = np.flatnonzero(chosen)
    return (indices[start : start + size] for start in range(0, indices.size, size))
