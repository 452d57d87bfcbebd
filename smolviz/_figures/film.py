"""A target among its ligands, and a site's trace. A figure's `motion` has the page replay it (`app/web/plot`)."""

from typing import Any

import numpy as np

from .._analysis.film import Film, window
from .._arrays import Floats
from .._inputs.solution_inputs import Mixture
from .._looks import LOOKS, Look
from . import style, text
from .cloud import sphere_trace, square_layout
from .style import Spec

SECONDS = 10.0
_BOUND = Look("#007a59", "circle", "solid")
_SPECK = 40  # a window so many radii wide leaves the target too small to see


def film_figure(mixture: Mixture, film: Film | None, real: bool, is_moving: bool) -> Spec:
    """Without a film, the empty stage. At rest it shows the last frame."""
    pair, reach = mixture.pair, window(mixture)[0]
    left = pair.a - 0.12 * (reach - pair.a) if pair.dim == 1 else -reach
    centre, half = (left + reach) / 2, (reach - left) / 2
    free = film.free if film else np.empty((1, 0, 2))
    held = film.held[:, None] if film else np.empty((1, 0, 2))
    size = float(np.clip(90 / np.sqrt(max(1, np.isfinite(free[0, :, 0]).sum())), 3.5, 8))
    quiet: dict[str, Any] = {"hoverinfo": "skip", "showlegend": False}
    data = [
        sphere_trace(pair.dim, pair.a, centre, half) | quiet,
        style.points(free[-1, :, 0], free[-1, :, 1], "ligands", LOOKS[0], size=size, **quiet),
        style.points(held[-1, :, 0], held[-1, :, 1], "bound", _BOUND, size=15, **quiet),
    ]
    if pair.dim > 1 and reach > _SPECK * pair.a:
        data.append(style.points([0], [0], "target", Look(style.INK, "circle-open", "solid"), size=11, **quiet))
    figure = {"data": data, "layout": square_layout((left, reach), half, real, 6, showlegend=False)}
    if film and is_moving:
        captions = [film_heading(film, frame, real) for frame in range(len(film.times))]
        figure["motion"] = _motion(film, {1: free, 2: held}) | {"headings": captions}
    return figure


def film_heading(film: Film, frame: int, real: bool) -> str:
    when = text.quantity("t", float(film.times[frame]), film.mixture.pair.dim, real, 2)
    if film.mixture.target == "sink":
        return f"t = {when}: {film.taken[frame]:,} taken"
    return f"t = {when}: {'occupied (green)' if np.isfinite(film.held[frame, 0]) else 'free'}"


def film_caption(part: Mixture, whole: Mixture, real: bool) -> str:
    pair = part.pair
    slab = text.quantity("a", 2 * window(part)[1], pair.dim, real, 2)
    where = {1: ", spread out vertically", 2: "", 3: f", in a slab {slab} thick"}[pair.dim]
    if part.t < whole.t:
        where += f", up to t = {text.quantity('t', part.t, pair.dim, real)} only"
    return f"One {part.target} and its ligands{where}."


def trace_figure(mixture: Mixture, stays: Floats | None, until: float, film: Film | None, real: bool) -> Spec:
    """One site's bound and free stretches, or bare axes if they are not known. A cursor keeps time with its film."""
    is_known, stays = stays is not None, np.empty((0, 3)) if stays is None else stays
    factor, title = text.axis_unit("time", "t", mixture.pair.dim, real, until)
    starts, ends = stays[:, 0] * factor, np.minimum(stays[:, 1], until) * factor
    corners = np.concatenate([[0], np.column_stack([starts, starts, ends, ends]).ravel(), [until * factor]])
    levels = np.concatenate([[0], np.tile([0.0, 1, 1, 0], len(stays)), [0]])
    if len(stays) and stays[-1, 1] > until:
        corners, levels = corners[:-2], levels[:-2]
    is_again = np.diff(stays[:, 2], prepend=-1) == 0
    data = [style.curve(corners, levels if is_known else np.full(2, np.nan), "", _BOUND.colour, showlegend=False)]
    for name, chosen, look in (("a new ligand", ~is_again, LOOKS[0]), ("the same again", is_again, LOOKS[1])):
        height = np.full(chosen.sum(), 1.36 if chosen is is_again else 1.17)
        data.append(style.points(starts[chosen], height, name, look, size=8, hoverinfo="skip"))
    x_axis = style.axis(title, range=[-0.01 * until * factor, 1.01 * until * factor])
    y_axis = style.axis("", range=[-0.15, 1.55], tickvals=[0, 1], ticktext=["free", "bound"])
    figure = style.figure(
        data,
        x_axis,
        y_axis,
        legend=style.legend(1, 1, orientation="h", yanchor="bottom"),
        margin={"l": 62, "r": 14, "t": 26, "b": 46},
    )
    if film:
        cursor = np.stack([np.column_stack([film.times * factor, np.full(len(film.times), y)]) for y in (-1, 2)], 1)
        data.append(style.curve([None, None], [None, None], "now", style.MUTED, showlegend=False))
        figure["motion"] = _motion(film, {3: cursor})
    return figure


def _motion(film: Film, moving: dict[int, Floats]) -> dict[str, Any]:
    """For each moving trace, its points in all frames, one frame after another."""
    traces = [{"index": index, "x": at[..., 0].ravel(), "y": at[..., 1].ravel()} for index, at in moving.items()]
    return {"seconds": SECONDS, "shares": film.times / film.times[-1], "traces": traces}
