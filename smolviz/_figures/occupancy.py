"""A site's occupancy against time and against the concentration. Each curve's name says whether it is exact."""

import math
from collections.abc import Sequence

import numpy as np

from .._analysis import solution
from .._analysis.solution import Counts
from .._inputs import METHODS
from .._looks import LOOKS
from . import style, text
from .style import Spec

_Y_RANGE = [-0.02, 1.04]


def occupancy_figure(counts: Counts, reference: Counts | None, show_theory: bool, real: bool) -> Spec:
    mixture = counts.mixture
    pair, c, seen = mixture.pair, mixture.c, counts.times
    times = np.geomspace(seen[seen > 0][0] / 1.5, 1.3 * seen[-1], 100)
    factor, title = text.axis_unit("time", "t", pair.dim, real, seen[-1])
    data = []
    if show_theory:
        if solution.is_reversible(pair):
            level = float(solution.equilibrium(pair, c))
            data.append(style.curve(times[[0, -1]] * factor, [level] * 2, "equilibrium (exact)", style.INK, "dot"))
        if (exact := solution.exact_occupancy(pair, c, times)) is not None:
            data.append(style.curve(times * factor, exact, "exact"))
        if (predicted := solution.mass_action(pair, c, times)) is not None:
            data.append(style.curve(times * factor, predicted, "mass action (not exact)", LOOKS[1].colour, "dash"))
    for each, look in ((reference, LOOKS[2]._replace(symbol="square-open")), (counts, LOOKS[0])):
        if each is not None:
            share, error = each.occupancy()
            name = METHODS[each.mixture.method].title
            data.append(
                style.points(np.where(seen > 0, seen * factor, np.nan), share, name, look, error, 8, hoverinfo="skip")
            )
    x_axis = style.log_axis(title, times[0] * factor, times[-1] * factor)
    y_axis = style.axis("occupied", range=_Y_RANGE)
    return style.figure(data, x_axis, y_axis, legend=style.legend(0.01, 0 if pair.r0 == "bound" else 1))


def binding_curve_figure(
    own: Counts, others: Sequence[Counts], span: tuple[float, float], show_theory: bool, real: bool
) -> Spec:
    """The occupancy at the last time, which has reached the equilibrium only if that time is long enough."""
    pair, t = own.mixture.pair, own.mixture.t
    c = np.geomspace(*span, 100)
    factor, title = text.axis_unit("concentration c", "c", pair.dim, real, math.sqrt(span[0] * span[1]))
    data, shapes, notes = [], [], []
    if show_theory and (exact := solution.exact_occupancy(pair, c, t)) is not None:
        data.append(style.curve(c * factor, exact, "exact"))
    elif show_theory:
        data.append(style.curve(c * factor, solution.equilibrium(pair, c), "equilibrium (exact)"))
        if span[0] < pair.K_D < span[1]:
            shapes.append(style.upright(pair.K_D * factor))
            label = f"K<sub>D</sub> = {text.quantity('c', pair.K_D, pair.dim, real)}"
            notes.append(style.note(label, math.log10(pair.K_D * factor), 0.02, "x", xanchor="left", yanchor="bottom"))
    when = f"at t = {text.quantity('t', t, pair.dim, real)}"
    series = [(when, others, LOOKS[0])]
    if "c" in own.mixture.unknown_names:  # the others are its calibration curve
        data.append(style.curve(c[[0, -1]] * factor, [own.occupancy()[0][-1]] * 2, "your sample", LOOKS[1].colour))
    else:
        series.append(("your c", [own], LOOKS[1]))
    for name, runs, look in series:
        shares, errors = ([float(run.occupancy()[part][-1]) for run in runs] for part in (0, 1))
        places = [run.mixture.c * factor for run in runs]
        data.append(style.points(places, np.array(shares), name, look, np.array(errors), 8, hoverinfo="skip"))
    x_axis = style.log_axis(title, span[0] * factor, span[1] * factor)
    y_axis = style.axis("occupied", range=_Y_RANGE)
    return style.figure(data, x_axis, y_axis, legend=style.legend(0.01, 1), shapes=shapes, annotations=notes)
