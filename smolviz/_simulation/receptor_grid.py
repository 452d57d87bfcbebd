"""Sorting the receptors into the grid in which the kernels look for the nearest one."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from .._inputs import receptor_layouts
from .._inputs.receptors import Receptors, reactivity

_ROOM = 0.4  # how far beyond a receptor's edge a search must see, in spacings of the receptors; chosen for speed
_SMALLEST_SIDE = 0.003  # a finer grid would fill much memory with the empty squares round a large cluster
_FACE_DEPTH = 0.577  # the largest coordinate of a unit vector is at least 1/√3


def surface_of(cell: Receptors) -> Any:
    """The cell as a kernel takes it."""
    return _sorted(cell.count, cell.s / cell.a, cell.layout, cell.seed)._replace(h=reactivity(cell))


@lru_cache(maxsize=2)
def _sorted(count: int, s: float, layout: str, seed: int) -> Any:
    """Each face of a cube sees the centres from straight above. Two points are never farther apart in that view."""
    from .._kernels.receptors_surface import FACE_EDGE, Surface

    centres = receptor_layouts.centres(count, s, layout, seed)
    rim = float(centres[:, 2].min())
    area = 4 * math.pi * max((1 - rim) / 2, 1 / receptor_layouts.CLUSTER_CROWDING)
    side = max(2 * (s + _ROOM * math.sqrt(area / count)), _SMALLEST_SIDE)  # a search sees at least half a side
    across = int(2 * FACE_EDGE / side) + 2
    starts, chosen = np.zeros(6 * across**2 + 1, np.uint32), []
    for face in range(6):
        axis, sign = face // 2, (-1) ** face
        (seen,) = np.nonzero(sign * centres[:, axis] > _FACE_DEPTH - side)
        row, column = (np.floor((centres[seen, (axis + k) % 3] + FACE_EDGE) / side + 0.5) for k in (1, 2))
        is_inside = (np.minimum(row, column) >= 0) & (np.maximum(row, column) < across)
        square = (row * across + column)[is_inside].astype(np.intp)
        chosen.append(seen[is_inside][np.argsort(square)].astype(np.int32))
        starts[1:].reshape(6, -1)[face] = np.bincount(square, minlength=across**2)
    np.cumsum(starts, dtype=np.uint32, out=starts)
    return Surface(min(s, 2.0), math.inf, rim, side, across, starts, centres[np.concatenate(chosen)])
