"""One pair's binding: how long it stays, when it first happens, and the rate constant that it amounts to."""

import math

import numpy as np

from .. import theory
from .._analysis import histograms
from .._analysis.binning import BOUND
from .._analysis.kinetics import BindingSeries, power_law_tail
from .._analysis.tally import standard_error
from .._inputs import Pair
from .._inputs.pair import changed, rate_unit
from .._inputs.parameters import unit_of
from .._looks import LOOKS
from . import style, text
from .style import Spec

_LOWEST = 1e-7  # the theory is good to far better than 1% of this


def bound_figure(series: BindingSeries, show_theory: bool, real: bool) -> Spec:
    pair, (first, last) = series.bound_pair, series.span
    times = np.geomspace(first, last, 120)
    factor, title = text.axis_unit("time since bound", "t", pair.dim, real, math.sqrt(first * last))
    exact, data = theory.bound_probability(pair, times), []
    floor = float(np.clip(exact[-1] / 3, _LOWEST, 0.01))
    if show_theory:
        curves = [
            ("exact", exact, style.INK, "solid"),
            ("exp(−κd·t)", np.exp(-pair.kd * times), LOOKS[1].colour, "dash"),
        ]
        if 0 < pair.K_D < math.inf:
            power = {1: "−1/2", 2: "−1", 3: "−3/2"}[pair.dim]
            curves.append((f"tail ∝ t<sup>{power}</sup>", power_law_tail(pair, times), LOOKS[2].colour, "dot"))
        for name, values, colour, dash in curves[: 1 if pair.ka == math.inf else None]:
            data.append(
                style.curve(times * factor, np.where(values > floor / 1000, values, np.nan), name, colour, dash)
            )
    done = [run for run in series.staying if run.finished]
    shares = np.array([run.tally.fraction(BOUND) or math.nan for run in done])
    errors = standard_error(shares, done[0].total if done else 1)
    seen = [run.inputs.t * factor for run in done]
    data.append(style.points(seen, shares, "simulated", LOOKS[0], errors, 8, hoverinfo="skip"))
    x_axis = style.log_axis(title, first * factor, 1.3 * last * factor)
    y_axis = style.log_axis("probability of being bound", floor, 2)
    return style.figure(data, x_axis, y_axis, legend=style.legend(0.01, 0))


def binding_times_figure(series: BindingSeries, show_theory: bool, real: bool) -> Spec:
    run = series.first_bindings
    pair, histogram = run.inputs.pair, histograms.first_passages(run.tally)
    times = np.geomspace(histogram.edges[0], histogram.edges[-1], 100)
    factor, title = text.axis_unit("time of first binding", "t", pair.dim, real, times[-1])
    exact = theory.binding_pdf(pair, times) * times * math.log(10)
    centres = np.sqrt(histogram.edges[1:] * histogram.edges[:-1])
    heights = histogram.density if run.finished else np.full(len(centres), np.nan)
    data = [style.curve(times * factor, exact, "exact")] if show_theory else []
    data.append(style.points(centres * factor, heights, "simulated", LOOKS[0], histogram.error, hoverinfo="skip"))
    x_axis = style.log_axis(title, times[0] * factor, times[-1] * factor)
    peak = np.nan_to_num(heights).max() if run.inputs.unknowns and run.finished else exact.max()
    y_axis = style.axis("per decade", range=[0, 1.6 * max(float(peak), 1e-9)])  # room for the legend
    return style.figure(data, x_axis, y_axis, legend=style.legend(0.01, 1))


def rate_constant_figure(pair: Pair, t: float, show_theory: bool, real: bool) -> Spec:
    """In 1D and 2D there is no constant, so it is k(t) at the current t."""

    def rate(ka: float) -> float:
        other = changed(pair, ka=ka)
        return other.k_on if pair.dim == 3 else float(theory.rate_coefficient(other, t))

    limit, factor = rate_unit(pair) if pair.dim == 3 else rate(math.inf), unit_of("ka", pair.dim, real).factor
    own = [pair.ka] if 1e-100 < pair.ka < math.inf else []  # a smaller one could round to 0 on the log axis
    low, high = min([limit / 300, *(ka / 3 for ka in own)]), max([300 * limit, *(3 * ka for ka in own)])
    kas, name, data = np.geomspace(low, min(high, 1e100), 50), "k<sub>on</sub>" if pair.dim == 3 else "k(t)", []
    if show_theory:
        ends = np.array([low, high]) * factor
        data = [
            style.curve(ends, ends, "κa", style.MUTED, "dot"),
            style.curve(ends, [limit * factor] * 2, "4πaD" if pair.dim == 3 else "κa = ∞", LOOKS[1].colour, "dash"),
            style.curve(kas * factor, np.array([rate(float(ka)) for ka in kas]) * factor, "exact"),
        ]
    yours = ([ka * factor for ka in own], [rate(ka) * factor for ka in own if show_theory])
    data.append(style.points(*yours, "your κa", LOOKS[0], size=11, hoverinfo="skip"))
    x_axis = style.log_axis(text.titled("intrinsic κa", "ka", pair.dim, real), low * factor, high * factor)
    y_axis = style.log_axis(text.titled(name, "ka", pair.dim, real), low * factor, 4 * limit * factor, most_ticks=4)
    return style.figure(data, x_axis, y_axis, legend=style.legend(1, 0, orientation="h"))
