"""The end points of the first pairs, around the sphere."""

import math
from typing import Any

import numpy as np

from .._arrays import Floats
from .._inputs import Pair, PairInputs
from .._inputs.pair import start_distance
from .._looks import LOOKS, Look
from . import style, text
from .style import Spec

_FEW = 20
_CAPTIONS = {1: "spread out vertically", 2: "in the plane", 3: "seen along z"}


def cloud_figure(inputs: PairInputs, positions: Floats, real: bool = False) -> Spec:
    """Each point carries its pair's index as `customdata`."""
    pair = inputs.pair
    positions = positions.reshape(-1, pair.dim)
    behind = (np.linalg.norm(positions[:, :2], axis=1) < pair.a) & (positions[:, -1] < 0) & (pair.dim == 3)
    index = np.flatnonzero(np.isfinite(positions[:, 0]) & ~behind)
    free, start = positions[index], start_distance(pair)
    centre, half = cloud_window(pair, inputs.t)
    y = half * spread_on_line(index) if pair.dim == 1 else free[:, 1]
    dots = style.points(free[:, 0], y, "end points", LOOKS[0], size=9 if len(positions) <= _FEW else 4.5)
    dots |= {"customdata": index, "hovertemplate": "pair %{customdata}<extra></extra>", "showlegend": False}
    dots["marker"]["opacity"] = 0.65
    data = [sphere_trace(pair.dim, pair.a, centre, half), dots]
    if pair.r0 != "bound":
        data.append(style.points([start], [0], "start", Look("#d55e00", "x", "solid"), size=10, hoverinfo="skip"))
    legend = style.legend(0, 1, orientation="h", yanchor="bottom")
    return {"data": data, "layout": square_layout((centre - half, centre + half), half, real, 30, legend=legend)}


def square_layout(span: tuple[float, float], half: float, real: bool, top: int, **more: Any) -> Spec:
    bare = {"showgrid": False, "constrain": "domain"}
    x_axis = style.axis(text.titled("x", "a", 3, real), range=list(span), **bare)
    y_axis = style.axis("", range=[-half, half], scaleanchor="x", visible=False, **bare)
    return style.layout(xaxis=x_axis, yaxis=y_axis, margin={"l": 12, "r": 12, "t": top, "b": 46}, **more)


def cloud_window(pair: Pair, t: float) -> tuple[float, float]:
    """The centre on the x axis, and the half-width, of a square that holds nearly all pairs at time t."""
    start, reach = start_distance(pair), 3.2 * math.sqrt(2 * pair.D * t)
    if pair.dim == 1:
        left, right = max(start - 1.1 * reach, pair.a - 0.15 * reach), start + 1.1 * reach
        return (left + right) / 2, (right - left) / 2
    # Show the whole sphere, unless the cloud would then be a speck.
    whole = pair.r0 == "bound" or (reach > start / 3) or (pair.kd > 0 and reach > start - pair.a)
    return (0.0, start + reach) if whole else (start, 1.1 * reach)


def spread_on_line(index: np.ndarray) -> Floats:
    """A height for each pair, from −0.85 to 0.85. The golden ratio spreads any number of them evenly."""
    return 1.7 * ((0.5 + index * 0.618034) % 1 - 0.5)


def cloud_caption(dim: int, n: int) -> str:
    return f"Where {'the first walker' if n <= 1 else f'the first {n} walkers'} ended, unless bound, {_CAPTIONS[dim]}."


def sphere_trace(dim: int, a: float, centre: float, half: float) -> Spec:
    if dim == 1:
        x, y = np.array([centre - 2 * half, a, a, centre - 2 * half]), 2 * half * np.array([-1, -1, 1, 1])
    else:
        angle = np.linspace(-1, 1, 73) * (math.pi if centre == 0 else min(math.pi, 4 * half / a))
        x, y = a * np.cos(angle), a * np.sin(angle)
        if angle[-1] < math.pi:
            x, y = np.append(x, [a - 4 * half] * 2), np.append(y, [y[-1], y[0]])
    return style.curve(x, y, "wall" if dim == 1 else "sphere", style.MUTED, fill="toself", fillcolor=style.WALL) | {
        "line": {"color": style.MUTED, "width": 1.2}
    }
