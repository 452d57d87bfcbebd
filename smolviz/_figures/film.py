"""A target among its ligands, and a site's trace. A figure's `motion` has the page replay it (`app/web/plot`)."""

from typing import Any

import numpy as np

from .._analysis.film import Film, window
from .._analysis.solution import Counts
from .._arrays import Floats
from .._inputs.solution_inputs import Mixture
from .._looks import LOOKS, Look
from . import style, text
from .space import HOW_DRAWN, solid_trace, space_figure
from .style import Spec

SECONDS = 10.0
_BOUND = Look(style.BOUND, "circle", "solid")
_LIGANDS_PER_SHADE, _FEWEST_SHADES = 100, 3  # a shade is then right to a tenth
_NEW, _AGAIN = 1.5, 2.0  # the heights at which a trace marks who has bound
_SPECK = 40  # a window so many radii wide leaves the target too small to see


def film_figure(mixture: Mixture, film: Film | None, real: bool, is_moving: bool) -> Spec:
    """Without a film, the empty stage. At rest it shows the last frame."""
    pair, (reach, extent, _) = mixture.pair, window(mixture)
    left = pair.a - 0.12 * (reach - pair.a) if pair.dim == 1 else -reach
    centre, half = (left + reach) / 2, (reach - left) / 2
    free = film.free if film else np.empty((1, 0, 2))
    held = film.held[:, None] if film else np.full((1, 1, 2), np.nan)
    size = float(np.clip(170 / np.sqrt(max(1, np.isfinite(free[0, :, 0]).sum())), 4, 13))
    quiet: dict[str, Any] = {"hoverinfo": "skip", "showlegend": False}
    solid = solid_trace(pair, centre, half)
    lit = np.where(np.isfinite(held), np.column_stack([solid["x"], solid["y"]]), np.nan)  # while it is occupied
    glow = {"name": "occupied", "fillcolor": style.OCCUPIED, "line": {"color": style.BOUND, "width": 3}}
    data = [
        solid,
        solid | glow | {"x": lit[-1, :, 0], "y": lit[-1, :, 1]},
        style.points(free[-1, :, 0], free[-1, :, 1], "ligands", LOOKS[0], size=size, **quiet),
        style.points(held[-1, :, 0], held[-1, :, 1], "bound", _BOUND, size=19, **quiet),
    ]
    if pair.dim > 1 and reach > _SPECK * pair.a:
        data.append(style.points([0], [0], "target", Look(style.INK, "circle-open", "solid"), size=11, **quiet))
    figure = space_figure(data, pair, centre, half, real, extent=extent)
    if film and is_moving:
        captions = [film_heading(film, frame, real) for frame in range(len(film.times))]
        events = [
            {"share": time / mixture.t, "x": x, "y": y, "release": bool(release)}
            for time, x, y, release in film.events.tolist()
        ]
        moving = {2: free} | ({1: lit, 3: held} if mixture.target == "site" else {})
        figure["motion"] = _motion(film, moving) | {"headings": captions, "events": events}
    return figure


def depletion_shading(counts: Counts, until: float) -> dict[str, Any] | None:
    """The measured profile, for a film that ends at `until`. Shells are joined until each has enough ligands."""
    expected = counts.undepleted
    starts, gathered = [0], 0.0
    for shell, count in enumerate(expected):
        gathered += count
        if gathered >= _LIGANDS_PER_SHADE:
            starts, gathered = [*starts, shell + 1], 0.0
    if len(starts) <= _FEWEST_SHADES:
        return None
    last = starts.pop()
    levels = np.add.reduceat(counts.shells[:, :last], starts, axis=1) / np.add.reduceat(expected[:last], starts)
    return {
        "edges": counts.edges[[*starts, last]].tolist(),
        "shares": [0.0, *(counts.times / until).tolist()],
        "levels": [[1.0] * len(starts), *levels.round(3).tolist()],  # it starts evenly mixed
    }


def film_heading(film: Film, frame: int, real: bool) -> str:
    when = text.quantity("t", float(film.times[frame]), film.mixture.pair.dim, real, 2)
    if film.mixture.target == "sink":
        return f"t = {when}: the sink has taken {film.taken[frame]:,}"
    return f"t = {when}: the site is {'occupied' if np.isfinite(film.held[frame, 0]) else 'free'}"


def film_caption(part: Mixture, whole: Mixture, real: bool, is_shaded: bool) -> str:
    pair = part.pair
    slab = text.quantity("a", 2 * window(part).slab, pair.dim, real, 2)
    where = f" in a slab of thickness {slab}" * (pair.dim == 3) + HOW_DRAWN[pair.dim]
    if part.t < whole.t:
        where += f", up to t = {text.quantity('t', part.t, pair.dim, real)} only"
    shading = " Shading: the measured concentration; white is none." * is_shaded
    rings = "A ring: one is taken." if part.target == "sink" else "Green ring: a binding. Orange: a release."
    return f"Ligands{where or f' round one {part.target}'}.{shading} {rings}"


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
        height = np.full(chosen.sum(), _AGAIN if chosen is is_again else _NEW)
        data.append(style.points(starts[chosen], height, name, look, size=8, hoverinfo="skip"))
    x_axis = style.axis(title, range=[-0.01 * until * factor, 1.01 * until * factor])
    rows = {0: "free", 1: "bound", _NEW: "new ligand", _AGAIN: "same again"}
    y_axis = style.axis("", range=[-0.15, _AGAIN + 0.25], tickvals=list(rows), ticktext=list(rows.values()))
    figure = style.figure(data, x_axis, y_axis, showlegend=False, margin={"l": 62, "r": 14, "t": 6, "b": 46})
    if film:
        cursor = np.stack([np.column_stack([film.times * factor, np.full(len(film.times), y)]) for y in (-1, 3)], 1)
        data.append(style.curve([None, None], [None, None], "now", style.MUTED, showlegend=False))
        figure["motion"] = _motion(film, {3: cursor})
    return figure


def _motion(film: Film, moving: dict[int, Floats]) -> dict[str, Any]:
    """For each moving trace, its points in all frames, one frame after another."""
    traces = [{"index": index, "x": at[..., 0].ravel(), "y": at[..., 1].ravel()} for index, at in moving.items()]
    return {"seconds": SECONDS, "shares": film.times / film.times[-1], "traces": traces}
