"""The dashboard's figures as plotly objects, for notebooks and reports."""

from typing import Any

import plotly.graph_objects as go

from .._analysis.binning import Angles
from .._analysis.free import DropCounts, SpotCounts
from .._analysis.searches import SearchTally
from .._analysis.solution import Counts
from .._analysis.sweep import Sweep
from .._analysis.tally import Tally
from .._inputs import PairInputs
from . import accuracy, distribution, free, occupancy, searches, sink, text
from .style import Spec


def plotly_figure(spec: Spec, title: str) -> Any:
    heading = {"text": title, "font": {"size": 14}, "x": 0.5}
    margin = spec["layout"]["margin"] | {"t": 44}
    layout = spec["layout"] | {"title": heading, "margin": margin, "height": 480, "template": "none"}
    return go.Figure(data=spec["data"], layout=layout)


def run_figure(inputs: PairInputs, tally: Tally[Any], title: str = "") -> Any:
    draw = distribution.angular_figure if isinstance(tally.binning, Angles) else distribution.radial_figure
    spec = draw([distribution.Layer(inputs, tally)], distribution.Options(theory=not inputs.why_no_exact))
    return plotly_figure(spec, title or f"{text.summary(inputs)}: {inputs.n:,} pairs")


def search_figure(inputs: PairInputs, tally: SearchTally) -> Any:
    return plotly_figure(searches.times_figure(tally, True, False), f"{text.summary(inputs)}: {inputs.n:,} searches")


def solution_figure(counts: Counts) -> Any:
    """A site's occupancy; or a sink's profile and flux, side by side."""
    mixture = counts.mixture
    title = f"{counts.n:,} {mixture.target}s at c = {text.number(mixture.c)}, {text.setting('method', mixture)}"
    if mixture.target == "site":
        return plotly_figure(occupancy.occupancy_figure(counts, None, True, False), title)
    return _side_by_side(sink.profile_figure(counts, True, False), sink.flux_figure(counts, True, False), title)


def free_figure(counts: DropCounts | SpotCounts) -> Any:
    """A spot's recovery; or a drop's histogram and mean square displacement, side by side."""
    title = f"{counts.n:,} walkers from a {counts.free.origin} in {counts.free.dim}D, D = {text.number(counts.free.D)}"
    if isinstance(counts, SpotCounts):
        return plotly_figure(free.recovery_figure(counts, True, False), title)
    return _side_by_side(free.gaussian_figure(counts, True, False), free.mean_square_figure(counts, True, False), title)


def _side_by_side(left: Spec, right: Spec, title: str) -> Any:
    layout = left["layout"] | {
        "xaxis2": right["layout"]["xaxis"] | {"domain": [0.56, 1], "anchor": "y2"},
        "yaxis2": right["layout"]["yaxis"] | {"anchor": "x2"},
        "legend2": right["layout"]["legend"] | {"x": 1, "xanchor": "right"},
    }
    layout["xaxis"]["domain"], layout["legend"]["x"] = [0, 0.46], 0.46
    data = left["data"] + [trace | {"xaxis": "x2", "yaxis": "y2", "legend": "legend2"} for trace in right["data"]]
    return plotly_figure({"data": data, "layout": layout}, title)


def sweep_figure(sweep: Sweep) -> Any:
    """The two panels side by side, sharing the axis of the error."""
    dts = [point.dt for point in sweep.points if point.dt] or [sweep.t]
    left = accuracy.error_against_step(sweep.points, sweep.n, dts, False, None)
    right = accuracy.error_against_cost(sweep.points, sweep.n, "pairs")
    layout = left["layout"]
    layout["xaxis"]["domain"] = [0, 0.48]
    layout["xaxis2"] = right["layout"]["xaxis"] | {"domain": [0.52, 1]}
    layout["shapes"].append(layout["shapes"][0] | {"xref": "x2 domain"})
    data = left["data"] + [trace | {"xaxis": "x2", "showlegend": False} for trace in right["data"]]
    return plotly_figure({"data": data, "layout": layout}, "Error against time step and against cost")
