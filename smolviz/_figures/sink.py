"""A sink's depletion zone, and the flux that it lives on."""

import math

import numpy as np

from .. import theory
from .._analysis.solution import Counts
from .._inputs.parameters import unit_of
from .._inputs.ranges import rounded
from .._looks import LOOKS
from . import style, text
from .style import Spec

_MOST_PROFILES = 3
_NOISIEST = 0.25  # a shell with a larger error would only clutter the plot


def profile_figure(counts: Counts, show_theory: bool, real: bool) -> Spec:
    pair, edges = counts.mixture.pair, counts.edges
    values, errors = counts.profile()
    centres, r = (edges[1:] + edges[:-1]) / 2, np.interp(np.linspace(0, 1, 150), np.linspace(0, 1, len(edges)), edges)
    columns = np.flatnonzero(counts.times > 0)
    shown = columns[np.unique(np.linspace(len(columns) // 4, len(columns) - 1, _MOST_PROFILES).round().astype(int))]
    data = []
    for column, look in zip(shown, LOOKS, strict=False):
        t = float(counts.times[column])
        if show_theory:
            data.append(style.curve(r, theory.concentration_profile(pair, r, t), "", look.colour, showlegend=False))
        heights = np.where(errors[column] < _NOISIEST, values[column], np.nan)
        label = f"t = {text.quantity('t', t, pair.dim, real, 2)}"
        data.append(style.points(centres, heights, label, look, errors[column], hoverinfo="skip"))
    if show_theory:
        data.append(style.curve([None], [None], "lines: exact"))
    x_axis = style.axis(text.titled("distance r", "a", pair.dim, real), range=[edges[0], edges[-1]])
    y_axis = style.axis("c(r, t) / c", range=[0, 1.2])
    return style.figure(data, x_axis, y_axis, legend=style.legend(1, 0))


def flux_figure(counts: Counts, show_theory: bool, real: bool) -> Spec:
    """A point is the mean over the interval since the last. It stands where the exact k(t) has that interval's mean."""
    pair, ends = counts.mixture.pair, counts.times
    first = ends[ends > 0][0]
    times = np.geomspace(first / 5, 1.3 * ends[-1], 100)
    exact, starts = theory.rate_coefficient(pair, times), np.concatenate([[0], ends[:-1]])
    means = counts.exact_rate()
    middles = np.interp(-means, np.maximum.accumulate(-exact), times)
    middles = np.clip(middles, starts + (ends - starts) / 4, (starts + ends) / 2)
    rate_factor = unit_of("ka", pair.dim, real).factor
    factor, title = text.axis_unit("time", "t", pair.dim, real, ends[-1])
    values, errors = counts.rate()
    data = [
        style.points(
            middles * factor, values * rate_factor, "counted", LOOKS[0], errors * rate_factor, 8, hoverinfo="skip"
        )
    ]
    if show_theory:
        data.insert(0, style.curve(times * factor, exact * rate_factor, "k(t), exact"))
    if show_theory and pair.dim == 3:
        name = "Smoluchowski: 4πaD" if pair.ka == math.inf else "Collins and Kimball"
        data.append(style.curve(times[[0, -1]] * factor, [pair.k_on * rate_factor] * 2, name, LOOKS[1].colour, "dash"))
    top = max(1.35 * float(np.max(means)), 1.6 * float(exact[-1])) * rate_factor or 1.0
    if counts.mixture.unknowns:
        top = 1.6 * rounded(float(np.nan_to_num(values).max()) * rate_factor, 1) or top
    x_axis = style.log_axis(title, times[0] * factor, times[-1] * factor)
    y_axis = style.axis(text.titled("flux / c", "ka", pair.dim, real), range=[0, top])
    if not (show_theory and pair.ka):
        return style.figure(data, x_axis, y_axis)
    at = max(len(times) // 2, int(np.argmax(exact * rate_factor < 0.7 * top)))
    height = min(exact[at] * rate_factor + 0.08 * top, 0.9 * top)
    data.append(style.label("line: exact k(t)", times[at] * factor, height, "top right"))
    if pair.dim == 3:
        data.append(
            style.label(f" {name}", times[0] * factor, pair.k_on * rate_factor, "bottom right", style.ORANGE_INK)
        )
    return style.figure(data, x_axis, y_axis, showlegend=False)
