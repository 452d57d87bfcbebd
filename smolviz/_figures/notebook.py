"""The dashboard's figures as plotly objects, for notebooks and reports."""

from typing import Any

import plotly.graph_objects as go

from .._analysis.binning import Angles
from .._analysis.sweep import Sweep
from .._analysis.tally import Tally
from .._pair import Experiment
from . import accuracy, distribution, text
from .style import Spec


def plotly_figure(spec: Spec, title: str) -> Any:
    heading = {"text": title, "font": {"size": 14}, "x": 0.5}
    margin = spec["layout"]["margin"] | {"t": 44}
    layout = spec["layout"] | {"title": heading, "margin": margin, "height": 480, "template": "none"}
    return go.Figure(data=spec["data"], layout=layout)


def run_figure(experiment: Experiment, tally: Tally[Any]) -> Any:
    draw = distribution.angular_figure if isinstance(tally.binning, Angles) else distribution.radial_figure
    spec = draw([distribution.Layer(experiment, tally)], distribution.Options())
    return plotly_figure(spec, f"{text.summary(experiment)}: {experiment.n:,} pairs")


def sweep_figure(sweep: Sweep) -> Any:
    """The two panels side by side, sharing the axis of the error."""
    left = accuracy.error_against_step(sweep, [point.dt for point in sweep.points if point.dt] or [sweep.t])
    right = accuracy.error_against_cost(sweep)
    layout = left["layout"]
    layout["xaxis"]["domain"] = [0, 0.48]
    layout["xaxis2"] = right["layout"]["xaxis"] | {"domain": [0.52, 1]}
    layout["shapes"].append(layout["shapes"][0] | {"xref": "x2 domain"})
    data = left["data"] + [trace | {"xaxis": "x2", "showlegend": False} for trace in right["data"]]
    return plotly_figure({"data": data, "layout": layout}, "Error against time step and against cost")
