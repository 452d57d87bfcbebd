"""What the pictures of molecules share. The page fits each to its room (`app/web/plot/space.ts`)."""

import math

import numpy as np

from .._inputs import Pair
from .._inputs.pair import can_leave
from . import style, text
from .style import Spec

HOW_DRAWN = {1: ", spread out vertically", 2: "", 3: ", each at its true distance"}
_BEYOND = 8  # in half-widths: a solid that leaves the picture must do so in a wide one too


def space_figure(data: list[Spec], pair: Pair, centre: float, half: float, real: bool, **more: float) -> Spec:
    """A square round a point of the x axis. On a line, the heights mean nothing, and run from −1 to 1."""
    bare = {"visible": False, "constrain": "domain"}
    height = {"range": [-1, 1]} if pair.dim == 1 else {"range": [-half, half], "scaleanchor": "x"}
    layout = style.layout(
        xaxis={"range": [centre - half, centre + half], **bare},
        yaxis=height | bare,
        margin=dict.fromkeys("lrtb", 0),
        showlegend=False,
    )
    decade = 10.0 ** math.floor(math.log10(half / 3))
    length = decade * max(step for step in (1, 2, 5) if step == 1 or step * decade <= half / 3)
    ruler = {"length": length, "text": "length " * (not real) + text.quantity("a", length, pair.dim, real)}
    return {"data": data, "layout": layout, "space": {"dim": pair.dim, "a": pair.a, "ruler": ruler, **more}}


def solid_trace(pair: Pair, centre: float, half: float) -> Spec:
    """The sphere, or in 1D the wall."""
    a, far = pair.a, _BEYOND * half
    if pair.dim == 1:
        x, y = np.array([centre - far, a, a, centre - far]), np.array([-2.0, -2, 2, 2])
    else:
        angle = np.linspace(-1, 1, 73) * (math.pi if centre == 0 else min(math.pi, far / a))
        x, y = a * np.cos(angle), a * np.sin(angle)
        if angle[-1] < math.pi:
            x, y = np.append(x, [a - far] * 2), np.append(y, [y[-1], y[0]])
    outline = style.curve(x, y, "solid", fill="toself", fillcolor=style.WALL, showlegend=False)
    return outline | {"line": {"color": style.MUTED, "width": 1.6}}


def wall_traces(pair: Pair, centre: float, half: float) -> list[Spec]:
    """What lies beyond the outer wall, and the wall itself. One that absorbs is dashed."""
    R, far = pair.R, _BEYOND * half
    if abs(centre) + 2 * far < R:
        return []
    if pair.dim == 1:
        x, y = np.array([R, R]), np.array([-2.0, 2])
        beyond = np.append(x, [R + far] * 2), np.append(y, y[::-1])
    else:
        angle = np.linspace(-1, 1, 145) * (math.pi if centre == 0 else min(math.pi, far / R))
        x, y = R * np.cos(angle), R * np.sin(angle)
        beyond = np.append(x, x[::-1] * (1 + 2 * far / R)), np.append(y, y[::-1] * (1 + 2 * far / R))
    outside = style.curve(*beyond, "beyond the wall", fill="toself", fillcolor=style.BEYOND, showlegend=False)
    look = (style.ORANGE_INK, "dash") if can_leave(pair) else (style.MUTED, "solid")
    return [outside | {"line": {"color": style.BEYOND, "width": 0}}, style.curve(x, y, "wall", *look, showlegend=False)]
