"""The Accuracy view: each method's error against the time step, and against its cost."""

from collections.abc import Hashable
from dataclasses import astuple, fields
from typing import Any

from ..._analysis.sweep import DEFAULT_METHODS, SweepCampaign, SweepPoint
from ..._analysis.verdict import verdict
from ..._figures import accuracy, text
from ..._figures.table import Table
from ..._pair import METHODS
from ..messages import Tool
from ..options import REAL, Option, one_of
from ..state import State
from ..tools import button, group
from . import snippets
from .base import Picture, plot, remark, tile
from .campaign import CampaignView


def _read_methods(key: str, text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(one_of(METHODS)(key, part) for part in text.split("~")))


SWEPT = Option[tuple[str, ...]]("methods", DEFAULT_METHODS, _read_methods)


class AccuracyView(CampaignView[SweepCampaign]):
    name, title = "accuracy", "Accuracy"
    options = (SWEPT,)

    def inputs(self, state: State) -> Hashable:
        experiment = state.experiment
        return experiment.pair, experiment.t, experiment.n, experiment.seed, state[SWEPT]

    def plan(self, state: State) -> SweepCampaign:
        return SweepCampaign(state.experiment, self.context.executor, state[SWEPT])

    def picture(self, state: State) -> Picture:
        sweep, experiment = self.campaign.result(), state.experiment
        key = (self.inputs(state), sweep.points)
        best = _cheapest_in_the_noise(self.campaign)
        setup = sum(point.setup_seconds for point in sweep.points)
        return Picture(
            tiles=[
                tile("runs done", self.progress(), f"{experiment.n:,} pairs each"),
                tile("noise floor", text.number(sweep.noise_floor, 2), "1.36/√n"),
                tile("cheapest run with no sign of bias", *best),
                *[tile("full_green’s set-up", f"{setup:.2f} s", "not in the plot")] * ("full_green" in state[SWEPT]),
            ],
            plots=[
                plot(
                    "step",
                    "Error against the time step",
                    lambda: accuracy.error_against_step(
                        sweep, [experiment.t / 1000, experiment.t], state[REAL], experiment.dt
                    ),
                    key=(key, experiment.dt),
                ),
                plot("cost", "Error against CPU time", lambda: accuracy.error_against_cost(sweep), key=key),
            ],
            remarks=[
                remark(
                    "",
                    "The error is the largest gap between the simulated and exact cumulative distributions. "
                    "An exact method lands in the grey band 19 times in 20; raise n to lower it.",
                )
            ],
        )

    def tools(self, state: State) -> list[Tool]:
        chosen = [
            button(name, "method", name, pressed=name in state[SWEPT], hint=METHODS[name].summary) for name in METHODS
        ]
        return [self.run_button(), group("Methods", chosen)]

    def act(self, action: str, value: Any, state: State) -> None:
        if action == "method":
            methods = tuple(name for name in METHODS if (name in state[SWEPT]) != (name == value))
            self.context.choose({SWEPT: methods or state[SWEPT]})
        super().act(action, value, state)

    def table(self, state: State) -> Table:
        sweep = self.campaign.result()
        columns = [field.name for field in fields(SweepPoint)]
        return Table(columns, map(astuple, sweep.points), [("noise_floor", sweep.noise_floor)])

    def python(self, state: State) -> str:
        arguments = snippets.arguments(state.experiment, ("t", "n", "seed"))
        return (
            f"{snippets.opening(state.experiment)}sweep = sv.sweep(pair, {arguments}, methods={list(state[SWEPT])})\n"
            "for point in sweep.points:\n    print(point)\nsweep.plot()\n"
        )


def _cheapest_in_the_noise(campaign: SweepCampaign) -> tuple[str, str]:
    tallies = [run.tally for run in campaign.measurements if run.finished]
    judged = zip(campaign.result().points, tallies, strict=True)
    quiet = [point for point, tally in judged if verdict(tally.counts, tally.binning.exact) == "noise"]
    if not quiet:
        return "none", ""
    best = min(quiet, key=lambda point: point.cpu_seconds)
    return best.method, f"{f'Δt = {text.number(best.dt)}, ' if best.dt else ''}{text.number(best.cpu_seconds, 2)} s"
