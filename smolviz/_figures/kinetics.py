"""Survival, the rate coefficient, and the chance of meeting in each dimension, all against log time."""

import math
from collections.abc import Sequence

import numpy as np

from .. import theory
from .._analysis.kinetics import KineticsSeries, groups
from .._analysis.tally import standard_error
from .._arrays import Floats
from .._inputs import PairInputs
from .._inputs.parameters import unit_of
from .._looks import LOOKS
from . import style, text
from .distribution import pin_look
from .style import Spec

_LOG_RANGE = 5  # a wider fall on a linear axis leaves no room for a label under the lower line


def curve_times(inputs: PairInputs) -> Floats:
    return inputs.t * np.logspace(-3.3, 2, 80)


def survival_figure(
    inputs: PairInputs, series: KineticsSeries, pins: Sequence[PairInputs], show_theory: bool, real: bool
) -> Spec:
    pair, times = inputs.pair, curve_times(inputs)
    per_time, x_axis = _time_axis(inputs, real)
    done = [point for point in series.survival if point.finished]
    free = np.array([point.tally.fraction(1) for point in done])
    error = standard_error(free, inputs.n)
    data = [style.points([point.inputs.t * per_time for point in done], free, "simulated", LOOKS[0], error, size=9)]
    exact = theory.survival(pair, times)
    if show_theory:
        data.insert(0, style.curve(times * per_time, exact, "exact"))
    labels = text.distinguishing_labels([inputs, *pins], real)[1:]
    for place, (pin, label) in enumerate(zip(pins, labels, strict=True) if show_theory else ()):
        look = pin_look(place)
        data.append(style.curve(times * per_time, theory.survival(pin.pair, times), label, look.colour, look.dash))
    y_axis = style.axis("probability of being free", range=[-0.03, 1.05])
    return style.figure(data, x_axis, y_axis, legend=style.legend(0.02, 0.02 if exact[0] > 0.5 else 1))


def rate_figure(inputs: PairInputs, show_theory: bool, real: bool) -> Spec:
    pair, times = inputs.pair, curve_times(inputs)
    factor = unit_of("ka", pair.dim, real).factor
    rate = theory.rate_coefficient(pair, times) * factor
    levels = [("intrinsic κa", pair.ka * factor, style.MUTED, "dot")] if 0 < pair.ka < math.inf else []
    if pair.dim == 3 and pair.ka > 0 and show_theory:
        name = "Collins–Kimball limit" if pair.ka < math.inf else "Smoluchowski’s limit 4πaD"
        levels.append((name, groups(inputs).effective_rate * factor, LOOKS[1].colour, "dash"))
    low = min([float(rate[-1]), *(level for _, level, _, _ in levels)])
    high = pair.ka * factor if pair.ka < math.inf else float(rate[0])
    y_title, is_log = text.titled("k(t)", "ka", pair.dim, real), low > 0 and high > _LOG_RANGE * low
    if is_log:
        margin = (high / low) ** 0.2
        y_axis = style.log_axis(y_title, low / margin, high * margin, most_ticks=4)
    else:  # from zero, so that a small fall looks small
        y_axis = style.axis(y_title, range=[0, 1.25 * high or 1])
    per_time, x_axis = _time_axis(inputs, real)
    x = times * per_time
    data = [style.curve(x, rate if show_theory else np.full_like(rate, np.nan), "k(t)", LOOKS[0].colour)]
    data += [style.curve(x[[0, -1]], [level] * 2, name, colour, dash) for name, level, colour, dash in levels]
    notes = [
        _line_label(name, math.log10(level) if is_log else level, above=dash == "dot")
        for name, level, _, dash in levels
    ]
    return style.figure(data, x_axis, y_axis, annotations=notes, showlegend=False)


def meeting_figure(series: KineticsSeries, show_theory: bool) -> Spec:
    data = []
    edges = series.meeting[0].tally.binning.edges
    times = np.geomspace(edges[0], edges[-1], 80)
    for run, look in zip(series.meeting, LOOKS, strict=False):
        pair = run.inputs.pair
        if show_theory:
            data.append(style.curve(times, theory.first_passage_cdf(pair, times), "", look.colour, showlegend=False))
        met = np.cumsum(run.tally.counts)[:-1] / run.tally.n if run.finished else np.full(len(edges), np.nan)
        data.append(style.points(edges, met, f"{pair.dim}D", look, size=7))
    limit = 1 / series.meeting_start
    notes = []
    if show_theory:
        data.append(style.curve(times[[0, -1]], [limit] * 2, "a/r0", style.MUTED, "dot", showlegend=False))
        # Above the line, at the end that the curves leave free.
        x, side = (0.01, "left") if limit > 0.6 else (1, "right")
        words = f"a/r0 = {text.number(limit)}"
        notes.append(style.note(words, x, limit, yref="y", xanchor=side, yanchor="bottom", yshift=2))
    x_axis = style.log_axis("time, in a²/D", edges[0], 1.5 * edges[-1])
    y_axis = style.axis("has met", range=[-0.03, 1.08])
    if show_theory and 0.15 < limit < 0.7:  # the curves then lie well apart
        return style.figure(
            data + _dimension_labels(series, times), x_axis, y_axis, annotations=notes, showlegend=False
        )
    return style.figure(
        data,
        x_axis,
        y_axis,
        legend=style.legend(1, 0 if limit > 0.3 else 0.55, orientation="h", yanchor="bottom" if limit > 0.3 else "top"),
        annotations=notes,
    )


def _dimension_labels(series: KineticsSeries, times: Floats) -> list[Spec]:
    places = ((0.3, "top left"), (0.6, "bottom right"), (0.6, "bottom right"))
    labels = []
    for run, look, (share, position) in zip(series.meeting, LOOKS, places, strict=False):
        pair, time = run.inputs.pair, float(times[int(share * len(times))])
        met = float(theory.first_passage_cdf(pair, time))
        labels.append(style.label(f" {pair.dim}D ", time, met - 0.02 * (pair.dim > 1), position, look.colour))
    return labels


def _time_axis(inputs: PairInputs, real: bool) -> tuple[float, Spec]:
    """The factor for its values, and the axis."""
    times, (factor, title) = curve_times(inputs), text.axis_unit("time", "t", inputs.pair.dim, real, inputs.t)
    return factor, style.log_axis(title, times[0] * factor, times[-1] * factor)


def _line_label(name: str, level: float, above: bool) -> Spec:
    """k(t) starts at the upper line and ends at the lower, so both are free at the left, on their outer sides."""
    return style.note(name, 0.01, level, yref="y", xanchor="left", yanchor="bottom" if above else "top")
