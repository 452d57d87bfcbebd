"""The end points of the first pairs, around the sphere."""

import math

import numpy as np

from .._analysis.flattening import flattened
from .._arrays import Floats
from .._inputs import Pair, PairInputs
from .._inputs.pair import can_leave, has_wall, start_distance
from .._looks import LOOKS, Look
from . import style
from .space import HOW_DRAWN, solid_trace, space_figure, wall_traces
from .style import Spec

_FEW = 20
_START = Look(style.ORANGE_INK, "x", "solid")


def cloud_figure(inputs: PairInputs, positions: Floats, real: bool = False) -> Spec:
    """Each point carries its pair's index as `customdata`."""
    pair = inputs.pair
    positions = positions.reshape(-1, pair.dim)
    index = np.flatnonzero(np.isfinite(positions[:, 0]))
    (x, y), start = flattened(positions[index], index, pair.dim).T, start_distance(pair)
    centre, half = cloud_window(pair, inputs.horizon)
    dots = style.points(x, y, "end points", LOOKS[0], size=10 if len(positions) <= _FEW else 5.5)
    dots |= {"customdata": index, "hovertemplate": "pair %{customdata}<extra></extra>", "showlegend": False}
    dots["marker"]["opacity"] = 0.65 if len(positions) <= _FEW else 0.3
    data = [*wall_traces(pair, centre, half), solid_trace(pair, centre, half), dots]
    if pair.r0 != "bound":
        data.append(style.points([start], [0], "start", _START, size=12, hoverinfo="skip", showlegend=False))
        words, side = ("start    ", "left") if start > 0.75 * pair.R else ("    start", "right")
        data.append(style.label(words, start, 0, f"middle {side}", _START.colour) | {"name": "start"})
    # The page may crop a cloud's corners, but never a cell.
    return space_figure(data, pair, centre, half, real, **{} if has_wall(pair) else {"extent": 1.6 * half})


def cloud_window(pair: Pair, t: float) -> tuple[float, float]:
    """The centre on the x axis, and the half-width, of a square that holds nearly all pairs at time t."""
    start, reach = start_distance(pair), 3.0 * math.sqrt(2 * pair.D * t)
    if pair.dim == 1:
        margin = 0.15 * min(reach, (pair.R - pair.a) / 2)
        left, right = max(start - 1.1 * reach, pair.a - margin), min(start + 1.1 * reach, pair.R + margin)
        return (left + right) / 2, (right - left) / 2
    # Show the whole sphere, unless the cloud would then be a speck.
    whole = pair.r0 == "bound" or (reach > start / 3) or (pair.kd > 0 and reach > start - pair.a)
    if not whole:
        return start, 1.2 * reach
    return 0.0, start + reach if start + reach < 0.7 * pair.R else 1.17 * pair.R


def cloud_caption(pair: Pair, n: int) -> str:
    which = "The dot is where the first walker" if n <= 1 else f"Dots are where the first {n} walkers"
    return f"{which} ended, unless bound{' or gone' * can_leave(pair)}{HOW_DRAWN[pair.dim]}."
