"""The search inside a wall: the law of its time, its mean against R, and who gets there first."""

import math

import numpy as np

from .. import theory
from .._analysis.searches import BINDS, LEAVES, SearchSeries, SearchTally, binds_first, wall_range
from .._analysis.tally import standard_error
from .._arrays import Floats
from .._inputs.pair import can_leave
from .._looks import LOOKS, Look
from . import style, text
from .style import Spec

_YOURS = Look(style.INK, "circle-open", "solid")


def times_figure(tally: SearchTally, show_theory: bool, real: bool, is_known: bool = True) -> Spec:
    """Without `is_known`, not even the axis may follow the exact law."""
    pair, edges = tally.binning.pair, tally.binning.edges
    factor, title = text.axis_unit("time until the search ends", "t", 3, real, edges[-1] / 10)
    times = np.geomspace(edges[0], edges[-1], 140)
    ends = [(BINDS, "binds", theory.binding_pdf), (LEAVES, "leaves", theory.exit_pdf)][: 1 + can_leave(pair)]
    data, peak = [], 1e-9
    for (end, name, law), look in zip(ends, LOOKS, strict=False):
        histogram, exact = tally.histogram(end), law(pair, times) * times * math.log(10)
        centres, heights = np.sqrt(edges[1:] * edges[:-1]), np.where(tally.n, histogram.density, np.nan)
        label = name if can_leave(pair) else "simulated"
        if show_theory:
            data.append(style.curve(times * factor, exact, "exact", showlegend=end == BINDS))
        data.append(style.points(centres * factor, heights, label, look, histogram.error, 7, hoverinfo="skip"))
        peak = max(peak, float(exact.max() if is_known else histogram.density.max()))
    x_axis = style.log_axis(title, edges[0] * factor, edges[-1] * factor, most_ticks=5)
    y_axis = style.axis("share per decade", range=[0, style.round_top(1.25 * peak)])  # room for the legend
    return style.figure(data, x_axis, y_axis, legend=style.legend(0.01, 1, orientation="h"))


def mean_figure(series: SearchSeries, show_theory: bool, real: bool) -> Spec:
    pair, (low, high), (radii, means) = series.pair, wall_range(series.pair), series.exact_curves
    is_shown = np.isfinite(means) & (means > 0)
    least, most = (float(means[is_shown].min()), float(means[is_shown].max())) if is_shown.any() else (1.0, 10.0)
    per_time, title = text.axis_unit("mean search time", "t", 3, real, math.sqrt(least) * math.sqrt(most))
    per_length, x_title = text.axis_unit("radius R of the wall", "a", 3, real, low)
    data = _curves(radii * per_length, np.where(is_shown, means * per_time, np.nan)) * show_theory
    for dim, look in enumerate(LOOKS[:3], 1):
        runs = [run for run in series.others if run.finished and run.inputs.pair.dim == dim and run.tally.mean > 0]
        x, y = [run.inputs.pair.R * per_length for run in runs], [run.tally.mean * per_time for run in runs]
        errors = np.array([run.tally.mean_error * per_time for run in runs])
        data.append(style.points(x, y, f"{dim}D", look, errors, 7, hoverinfo="skip"))
    if show_theory and 0 < (own := theory.mean_binding_time(pair)) < math.inf:
        data.append(_yours(pair.R * per_length, own * per_time))
    x_axis = style.log_axis(x_title, low * per_length / 1.15, high * per_length * 1.3, most_ticks=4)
    y_axis = style.log_axis(title, least * per_time / 2, most * per_time * 8, most_ticks=4)
    return style.figure(data, x_axis, y_axis, legend=style.legend(0.01, 1, orientation="h"))


def first_figure(series: SearchSeries, show_theory: bool, real: bool) -> Spec:
    pair, (starts, chances) = series.pair, series.exact_curves
    factor, title = text.axis_unit("start r₀", "a", 3, real, pair.R)
    data = _curves(starts * factor, chances) * show_theory
    for dim, look in enumerate(LOOKS[:3], 1):
        runs = [run for run in series.others if run.finished and run.inputs.pair.dim == dim]
        x, y = [run.inputs.pair.r0 * factor for run in runs], np.array([run.tally.share for run in runs])
        errors = standard_error(y, runs[0].total if runs else 1)
        data.append(style.points(x, y, f"{dim}D", look, errors, 7, hoverinfo="skip"))
    if show_theory:
        data.append(_yours(float(pair.r0) * factor, binds_first(pair)))
    margin = 0.03 * (pair.R - pair.a)
    x_axis = style.axis(title, range=[(pair.a - margin) * factor, (pair.R + margin) * factor])
    y_axis = style.axis("share that binds first", range=[-0.04, 1.25], tickvals=[0, 0.5, 1])
    return style.figure(data, x_axis, y_axis, legend=style.legend(1, 1, orientation="h"))


def _curves(x: Floats, rows: Floats) -> list[Spec]:
    return [style.curve(x, y, "exact", look.colour, showlegend=False) for y, look in zip(rows, LOOKS, strict=False)]


def _yours(x: float, y: float) -> Spec:
    return style.points([x], [y], "yours", _YOURS, size=16, hoverinfo="skip")
