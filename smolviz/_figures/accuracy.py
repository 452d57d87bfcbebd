"""A sweep's errors, against the time step and against the cost."""

import math
from collections.abc import Sequence

from .._analysis.sweep import Sweep, SweepPoint
from .._inputs import METHODS
from .._looks import LOOKS
from . import style, text
from .style import Spec

_LOOK = dict(zip(METHODS, LOOKS, strict=False))
_ERROR_TITLE = "error (largest gap)"


def error_against_step(sweep: Sweep, dts: Sequence[float], real: bool = False, current: float | None = None) -> Spec:
    """`dts` are all the steps to come, so that the axis holds still while the sweep fills in."""
    low, high = min(dts) / 1.6, max(dts) * 1.6
    data = []
    for method in _methods(sweep):
        mine = [point for point in sweep.points if point.method == method]
        if METHODS[method].uses_dt:
            data.append(_series([p.dt for p in mine], mine, sweep))
        else:
            flat = _series([low, math.sqrt(low * high), high], mine * 3, sweep)
            data.append(flat)
    title = text.titled("time step Δt", "dt", sweep.pair.dim, real)
    layout = _layout(sweep, style.log_axis(title, low, high), style.legend(0.01, 1))
    if current is not None and low < current < high:
        side = "left" if current < math.sqrt(low * high) else "right"
        layout["shapes"].append(style.upright(current))
        layout["annotations"].append(style.note("your Δt", math.log10(current), 0, "x", xanchor=side, yanchor="bottom"))
    return {"data": data, "layout": layout}


def error_against_cost(sweep: Sweep) -> Spec:
    data = []
    for method in _methods(sweep):
        mine = [point for point in sweep.points if point.method == method]
        data.append(_series([p.cpu_seconds for p in mine], mine, sweep))
    costs = [point.cpu_seconds for point in sweep.points if point.cpu_seconds > 0]
    low, high = min([sweep.n * 2e-8, *costs]) / 1.5, max([sweep.n * 3e-5, *costs]) * 1.5
    x_axis = style.log_axis(f"CPU seconds for {sweep.n:,} pairs", low, high)
    return {"data": data, "layout": _layout(sweep, x_axis, style.legend())}


def _methods(sweep: Sweep) -> list[str]:
    return [method for method in METHODS if any(point.method == method for point in sweep.points)]


def _series(x: Sequence[float | None], points: Sequence[SweepPoint], sweep: Sweep) -> Spec:
    """A run that the test finds no fault with has an open marker."""
    method, errors = METHODS[points[0].method], [point.error for point in points]
    look = _LOOK[method.name]
    shown = [max(error, 1.1 * _lowest(sweep)) for error in errors]
    trace = style.points(list(x), shown, method.label, look, size=9 if len(x) > 1 else 13, customdata=errors)
    trace["marker"]["symbol"] = [f"{look.symbol}-open" if p.verdict == "noise" else look.symbol for p in points]
    return trace | {
        "mode": "lines+markers",
        "line": {"color": look.colour, "width": 2, "dash": look.dash},
        "hovertemplate": "%{x:.3g}: error %{customdata:.2g}",
    }


def _lowest(sweep: Sweep) -> float:
    return min(sweep.noise_floor, 1) / 12


def _layout(sweep: Sweep, x_axis: Spec, legend: Spec) -> Spec:
    bottom = _lowest(sweep)
    label = style.note("within chance", 1, math.log10(1.5 * bottom), "x domain", "y", xanchor="right", yanchor="bottom")
    return style.layout(
        xaxis=x_axis,
        yaxis=style.log_axis(_ERROR_TITLE, bottom, 1.5),
        shapes=[style.band(bottom, sweep.chance_limit)],
        annotations=[label],
        legend=legend,
        showlegend=True,
    )
