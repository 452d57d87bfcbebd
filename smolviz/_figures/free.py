"""The plots of free diffusion: the Gaussian, the mean square displacement, and the recovery of a spot."""

import math

import numpy as np

from .. import theory
from .._analysis.free import DropCounts, SpotCounts, round_up
from .._inputs import units
from .._looks import LOOKS
from . import style, text
from .style import Spec

_HOVER = "%{x:.4g}: %{y:.4g}<extra></extra>"


def law(dim: int) -> str:
    """The mean square displacement, as a formula."""
    return f"{2 * dim}Dt"


def area_unit(area: float, real: bool) -> units.Unit:
    """Areas come a million apart, so the larger unit takes over at a thousandth of it."""
    return units.AREA.unit(3, real, 1000 * area)


def area_text(area: float, real: bool) -> str:
    unit = area_unit(area, real)
    return f"{text.number(area * unit.factor)} {unit.label}" if real else text.number(area)


def gaussian_figure(counts: DropCounts, show_theory: bool, real: bool, is_known: bool = True) -> Spec:
    """The last time as bars, and the earlier one as points. Unless D `is_known`, the height follows the counts."""
    free, edges, times = counts.free, counts.edges, counts.times[counts.binned].tolist()
    factor, title = text.axis_unit("position x", "a", free.dim, real, edges[-1])
    centres, x = (edges[1:] + edges[:-1]) / 2 * factor, np.linspace(edges[0], edges[-1], 241)
    values, errors = (each / factor for each in counts.densities())
    peak = values.max() if counts.n and not is_known else theory.displacement_pdf(free, 0, times[0]) / factor
    names = [f"t = {text.quantity('t', t, free.dim, real)}" for t in times]
    bars = {"type": "bar", "name": names[-1], "x": centres, "y": values[-1], "hovertemplate": _HOVER}
    bars |= {"width": 0.93 * float(centres[1] - centres[0]), "error_y": style.error_bars(errors[-1], LOOKS[0].colour)}
    data = [bars | {"marker": {"color": "rgba(0,114,178,0.33)", "line": {"width": 0}}}]
    if len(times) > 1:
        heights = np.where(values[0] > 0, values[0], np.nan)
        data.append(style.points(centres, heights, names[0], LOOKS[1], errors[0], hovertemplate=_HOVER))
    for t, look in zip(times[::-1] if show_theory else (), LOOKS, strict=False):
        density = theory.displacement_pdf(free, x, t) / factor
        data.append(style.curve(x * factor, density, "exact", look.colour, showlegend=False))
    x_axis = style.axis(title, range=[edges[0] * factor, edges[-1] * factor])
    per = f" (1/{units.LENGTH.unit(free.dim, real, edges[-1]).label})" * real
    return style.figure(data, x_axis, style.axis(f"density{per}", range=[0, round_up(1.1 * peak or 1.0)]))


def mean_square_figure(counts: DropCounts, show_theory: bool, real: bool, is_known: bool = True) -> Spec:
    free, t = counts.free, float(counts.times[-1])
    values, errors = counts.mean_square()
    exact = theory.mean_square_displacement(free, t)
    top = round_up(1.1 * (values.max() if counts.n and not is_known else exact))
    unit, (factor, title) = area_unit(exact, real), text.axis_unit("time", "t", free.dim, real, t)
    shown = counts.times * factor, values * unit.factor, "measured", LOOKS[0], errors * unit.factor
    data = [style.points(*shown, size=8, hovertemplate=_HOVER)]
    if show_theory:
        end = np.array([t * factor, exact * unit.factor])
        data.insert(0, style.curve([0, 1.03 * end[0]], [0, 1.03 * end[1]], "exact"))
        data.append(style.label(f"line: {law(free.dim)}", 0.55 * end[0], 0.62 * end[1], "top left"))
    y_axis = style.axis("⟨r²⟩" + f" ({unit.label})" * real, range=[0, top * unit.factor])
    return style.figure(data, style.axis(title, range=[0, 1.03 * t * factor]), y_axis, showlegend=False)


def recovery_figure(counts: SpotCounts, show_theory: bool, real: bool, show_half_time: bool = True) -> Spec:
    free, t = counts.free, float(counts.times[-1])
    factor, title = text.axis_unit("time since the bleach", "t", free.dim, real, t)
    values, errors = counts.recovery()
    end = 1.03 * t
    data = [style.points(counts.times * factor, 100 * values, "measured", LOOKS[0], 100 * errors, 8)]
    data[0]["hovertemplate"] = _HOVER
    if show_theory:
        times = end * np.linspace(0, 1, 160) ** 3
        data.insert(0, style.curve(times * factor, 100 * theory.recovery(free, times), "exact"))
    half = counts.half_time() if show_half_time else None
    at = half.value * factor if half else math.nan
    guide = np.array([0, at, at]), np.array([50.0, 50, 0])
    data.append(style.curve(*guide, "half-time", LOOKS[1].colour, "dash", showlegend=False))
    data.append(style.label(" t½ ", at, 6, "top right" if at < 0.8 * t * factor else "top left", style.ORANGE_INK))
    y_axis = style.axis("bright share of the spot (%)", range=[0, 102], tickvals=[0, 25, 50, 75, 100])
    legend = style.legend(0.02, 1) if theory.recovery(free, t / 2) < 0.72 else style.legend(1, 0)  # clear of the curve
    return style.figure(data, style.axis(title, range=[0, end * factor]), y_axis, legend=legend, showlegend=show_theory)
