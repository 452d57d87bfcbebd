"""Survival, the rate coefficient, and the chance of meeting in each dimension, all against log time."""

import math
from collections.abc import Sequence

import numpy as np

from .. import theory
from .._analysis.kinetics import KineticsCampaign, groups
from .._analysis.tally import standard_error
from .._arrays import Floats
from .._pair import Experiment
from .._pair.parameters import unit_of
from . import style, text
from .style import LOOKS, Spec


def curve_times(experiment: Experiment) -> Floats:
    return experiment.t * np.logspace(-3.3, 2, 80)


def survival_figure(
    experiment: Experiment, campaign: KineticsCampaign, pins: Sequence[Experiment], show_theory: bool, real: bool
) -> Spec:
    pair, times = experiment.pair, curve_times(experiment)
    done = [point for point in campaign.survival if point.finished]
    free = np.array([point.tally.fraction(1) for point in done])
    error = standard_error(free, experiment.n)
    data = [style.points([point.experiment.t for point in done], free, experiment.method, LOOKS[0], error, size=9)]
    exact = theory.survival(pair, times)
    if show_theory:
        data.insert(0, style.curve(times, exact, "exact"))
    labels = text.distinguishing_labels([experiment, *pins], real)[1:]
    for pin, label, look in zip(pins, labels, LOOKS[1:], strict=False):
        data.append(style.curve(times, theory.survival(pin.pair, times), label, look.colour, look.dash))
    layout = style.layout(
        xaxis=_time_axis(experiment, real),
        yaxis=style.axis("probability of being free", range=[-0.03, 1.05]),
        legend=style.legend(0.02, 0.02 if exact[0] > 0.5 else 1),
        showlegend=True,
    )
    return {"data": data, "layout": layout}


def rate_figure(experiment: Experiment, real: bool) -> Spec:
    pair, times = experiment.pair, curve_times(experiment)
    factor = unit_of("ka", pair.dim, real).factor
    rate = theory.rate_coefficient(pair, times) * factor
    data, notes = [style.curve(times, rate, "k(t)", LOOKS[0].colour)], []
    y_title = text.titled("k(t)", "ka", pair.dim, real)
    if pair.ka == 0:
        y_axis, notes = style.axis(y_title, range=[-0.1, 1]), [style.note("κa = 0: nothing reacts", 0.5, 0.5)]
    else:
        low, high = rate[-1], rate[0]
        if pair.ka < math.inf:
            high = pair.ka * factor
            data.append(style.curve(times[[0, -1]], [high] * 2, "intrinsic κa", style.MUTED, "dot"))
            notes.append(_line_label("intrinsic κa", high, upper=True))
        if pair.dim == 3:
            low = groups(experiment).effective_rate * factor
            name = "Collins–Kimball limit" if pair.ka < math.inf else "limit 4πaD"
            data.append(style.curve(times[[0, -1]], [low] * 2, name, LOOKS[1].colour, "dash"))
            notes.append(_line_label(name, low, upper=False))
        margin = max((high / low) ** 0.15, 1 + 1e-9)
        y_axis = style.log_axis(y_title, low / margin, high * margin, most_ticks=4)
        if high / low < 30:  # plotly would label the ticks of so short a log axis with bare digits
            ticks, digits = [low, high], 3 if high > 1.02 * low else 6
            y_axis.update(tickmode="array", tickvals=ticks, ticktext=[text.number(tick, digits) for tick in ticks])
    layout = style.layout(xaxis=_time_axis(experiment, real), yaxis=y_axis, annotations=notes, showlegend=False)
    return {"data": data, "layout": layout}


def meeting_figure(campaign: KineticsCampaign, show_theory: bool) -> Spec:
    data = []
    edges = campaign.meeting[0].tally.binning.edges
    times = np.geomspace(edges[0], edges[-1], 80)
    for run, look in zip(campaign.meeting, LOOKS, strict=False):
        pair = run.experiment.pair
        if show_theory:
            data.append(style.curve(times, theory.first_passage_cdf(pair, times), "", look.colour, showlegend=False))
        met = np.cumsum(run.tally.counts)[:-1] / run.tally.n if run.finished else np.full(len(edges), np.nan)
        data.append(style.points(edges, met, f"{pair.dim}D", look, size=7))
    limit = 1 / campaign.meeting_start
    data.append(style.curve(times[[0, -1]], [limit] * 2, "a/r0", style.MUTED, "dot", showlegend=False))
    side = "top" if limit > 0.6 else "bottom"
    layout = style.layout(
        xaxis=style.log_axis("time, in a²/D", edges[0], 1.5 * edges[-1]),
        yaxis=style.axis("has met", range=[-0.03, 1.08]),
        legend=style.legend(1, 0 if limit > 0.3 else 0.55, orientation="h", yanchor="bottom" if limit > 0.3 else "top"),
        annotations=[style.note(f"a/r0 = {text.number(limit)}", 1, limit, yref="y", xanchor="right", yanchor=side)],
    )
    return {"data": data, "layout": layout}


def _time_axis(experiment: Experiment, real: bool) -> Spec:
    times = curve_times(experiment)
    return style.log_axis(text.titled("time", "t", experiment.pair.dim, real), times[0], times[-1])


def _line_label(name: str, level: float, upper: bool) -> Spec:
    """k(t) falls from upper left to lower right, which leaves the other two corners free."""
    x, anchors = (1, ("right", "top")) if upper else (0.01, ("left", "bottom"))
    return style.note(name, x, math.log10(level), yref="y", xanchor=anchors[0], yanchor=anchors[1])
