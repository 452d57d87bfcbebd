"""The cell and its walkers, as the page draws them (`app/web/globe`)."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._inputs.receptors import Receptors
from .style import Spec

MOST_DRAWN = 100_000
TOUCH = "The first contact with the cell, or a return after a hop higher than a receptor’s radius."


def drawn_centres(cell: Receptors) -> bytes:
    return np.rint(32767 * cell.centres[:: _one_in(cell)]).astype("<i2").tobytes()


def globe_figure(cell: Receptors, centres: bytes, walks: Sequence[Any], is_still: bool) -> Spec:
    told = [
        {
            "path": (walk.path / cell.a).ravel(),
            "touches": walk.touches_so_far,
            "marks": np.flatnonzero(walk.is_touch).tolist(),
            "caught": bool(walk.caught),
        }
        for walk in walks
    ]
    return {"cell": cell.layout, "centres": centres, "radius": cell.s / cell.a, "walks": told, "still": is_still}


def globe_caption(cell: Receptors, walks: Sequence[Any]) -> str:
    """The page adds to it if it draws the receptors larger than they are."""
    is_thinned = any(walk.is_touch.sum() < walk.touches for walk in walks)
    return (
        f"Green: receptors{f', one in {_one_in(cell)} of them' * (_one_in(cell) > 1)}. "
        f"Orange: {'some of the ' * is_thinned}touches. A new one counts after a hop higher than a receptor’s radius."
    )


def _one_in(cell: Receptors) -> int:
    return math.ceil(cell.count / MOST_DRAWN)
