"""A cell's rate against the number of its receptors, and how well it can measure a concentration."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from .._analysis.receptors import Catches
from .._analysis.receptors_counting import Scatter, counting_error, counting_times
from .._arrays import Floats
from .._inputs import METHODS
from .._inputs.receptor_inputs import ReceptorInputs
from . import style, text
from .style import Spec

ESTIMATE, COVERED = "#8a4fa3", style.BOUND
_HOVER = "N = %{x:.6~g}: %{y:.3~g}<extra></extra>"


class Layer(NamedTuple):
    """One method's runs."""

    inputs: ReceptorInputs
    present: Catches
    swept: Mapping[int, Catches]  # by the number of receptors


def rate_figure(
    layers: Sequence[Layer], counts: Sequence[int], reference: Mapping[int, float] | None, real: bool
) -> Spec:
    """`reference` has the shares that are known so far. Without it, the theory is hidden."""
    inputs = layers[0].inputs
    cell, low, high = inputs.cell, counts[0], max(counts[-1], 10 * counts[0])
    smooth = np.geomspace(low, counts[-1], 60)
    # A share and a rate together would give an unknown D away.
    if is_rate := "D" in inputs.unknown_names:
        factor, title = text.axis_unit("rate constant k", "ka", 3, real, cell.perfect_rate)
        data, y_axis = list[Spec](), style.axis(title, range=[0, 1.04 * factor * cell.perfect_rate])
    else:
        covered = 100 * np.minimum(smooth * (cell.s / cell.a) ** 2 / 4, 1)
        factor, data = 100.0, [style.curve(smooth, covered, "surface covered", COVERED, "dot")]
        y_axis = style.axis("rate (%)", range=[-3, 104])
    if reference is not None:
        estimate = 100 * smooth * cell.s / (smooth * cell.s + math.pi * cell.a)
        name = "Berg and Purcell" + " (κa = ∞)" * (cell.ka < math.inf)
        data[:0] = [
            style.curve(*_through(counts, reference, cell.layout), "reference"),
            style.curve(smooth, estimate, name, ESTIMATE, "dash"),
        ]

    def points(layer: Layer, runs: Mapping[int, Catches], name: str, **more: object) -> Spec:
        measured = [(count, *(run.rate if is_rate else run.share)) for count, run in runs.items() if run.n]
        x, y, error = np.array(measured, float).reshape(-1, 3).T
        look, size = METHODS[layer.inputs.method].look, 10 if runs is layer.swept else 17
        return style.points(x, factor * y, name, look, factor * error, size, hovertemplate=_HOVER, **more)

    for layer in layers:
        method = METHODS[layer.inputs.method]
        title = method.title if len(layers) > 1 or method.uses_dt else "simulated"
        data += [points(layer, layer.swept, title)] * bool(layer.swept)
        data.append(points(layer, {cell.count: layer.present}, f"{title}, this cell", showlegend=not layer.swept))
    top = y_axis["range"][1]
    data.append(_upright(cell.count, -top, top))
    margin = (high / low) ** 0.04
    x_axis = style.log_axis("number of receptors N", low / margin, high * margin)
    return style.figure(data, x_axis, y_axis, legend=style.legend(0.02, 1))


def counting_figure(inputs: ReceptorInputs, simulated: Sequence[Scatter], rate: float | None, real: bool) -> Spec:
    """Without the reference's rate, the theory is hidden."""
    times, typical = counting_times(inputs), inputs.typical
    ends = np.array([min([inputs.t, *times]) / 2, max([inputs.t, *times]) * 2])
    factor, title = text.axis_unit("counting time t", "t", 3, real, inputs.t)
    x, y, error = np.array([(each.time, each.relative, each.error) for each in simulated], float).reshape(-1, 3).T
    look = METHODS[inputs.method].look
    data = [style.points(factor * x, 100 * y, "simulated counts", look, 100 * error, 8, hoverinfo="skip")]
    if rate and len(times):
        formula = np.array([100 * counting_error(rate, typical.c, float(end)) for end in ends])
        data.insert(0, style.curve(factor * ends, formula, "1/√(k·c·t)"))
    one_catch = times[0] if len(times) else inputs.t  # there, the error is about 100%
    high, low = 100 * np.sqrt(one_catch / ends) * [2, 0.3]
    data.append(_upright(factor * inputs.t, low, high))
    y_axis = style.log_axis("error δc/c (%)", low, high, most_ticks=4)
    return style.figure(data, style.log_axis(title, *(factor * ends)), y_axis)


def _through(counts: Sequence[int], shares: Mapping[int, float], layout: str) -> tuple[Floats, Floats]:
    """A curve in percent, as far as the shares are known.

    Between them, the odds of a catch follow a power of N. Those of a cluster do not, so it gets straight lines.
    """
    known = np.array([shares.get(count, math.nan) for count in counts]).clip(1e-300, 1 - 1e-12)
    if layout == "cluster":
        return np.array(counts, float), 100 * known
    x = np.unique([*counts, *np.geomspace(counts[0], counts[-1], 80)])
    odds = np.exp(np.interp(np.log(x), np.log(counts), np.log(known / (1 - known))))
    return x, 100 * odds / (1 + odds)


def _upright(x: float, low: float, high: float) -> Spec:
    """It marks the present value. As a trace, it moves without plotly drawing anew."""
    line = style.curve(np.array([x, x], float), np.array([low, high]), "present", showlegend=False)
    return line | {"line": {"color": style.MUTED, "width": 1.2, "dash": "dot"}}
