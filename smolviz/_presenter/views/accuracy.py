"""The Accuracy view: each method's error against the time step, and against its cost."""

import math
from collections.abc import Hashable
from dataclasses import astuple, fields
from typing import Any

from ..._analysis.sweep import DEFAULT_METHODS, SweepCampaign, SweepPoint, usual_steps
from ..._figures import accuracy, text
from ..._figures.table import Table
from ..._inputs import METHODS
from ..._inputs.parameters import PAIR_NAMES
from ..equations import bracketed, over, section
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
    intro = "Each point is a whole simulation of the pair, held against Smoluchowski’s exact solution."
    options = (SWEPT,)

    def inputs(self, state: State) -> Hashable:
        experiment = state.experiment
        return experiment.pair, experiment.t, experiment.n, experiment.seed, state[SWEPT], _steps(state)

    def plan(self, state: State) -> SweepCampaign:
        campaign = SweepCampaign(state.experiment, self.context.executor, state[SWEPT], _steps(state))
        if self.work():
            campaign.take_over(self.campaign)
        return campaign

    def picture(self, state: State) -> Picture:
        sweep, experiment = self.campaign.result(), state.experiment
        key = (self.inputs(state), sweep.points)
        setup = sum(point.setup_seconds for point in sweep.points)
        details = [tile("chance explains a gap up to", text.number(sweep.chance_limit, 2), "which is 1.83/√n")]
        if "full_green" in state[SWEPT]:
            details.append(tile("full_green’s set-up", f"{setup:.2f} s", "not in the plot"))
        return Picture(
            tiles=[
                tile("cheapest run with no sign of bias", *self._advice(state)),
                tile("runs done", self.progress(), f"with {experiment.n:,} pairs each"),
            ],
            details=details,
            plots=[
                plot(
                    "step",
                    "Against Δt",
                    "Error against the time step",
                    lambda: accuracy.error_against_step(sweep, _steps(state), state[REAL], experiment.dt),
                    key=(key, experiment.dt),
                ),
                plot("cost", "Against cost", "Error against CPU time", lambda: accuracy.error_against_cost(sweep), key),
            ],
            remarks=[
                remark(
                    "",
                    "Open markers pass the test for bias. Filled ones fail it: above the grey band, or in it with the "
                    "bound fraction or a bin off. More pairs lower the band.",
                )
            ],
        )

    def _advice(self, state: State) -> tuple[str, str]:
        if self.campaign.done < self.campaign.total:
            return "…", "once the finest steps are done"
        if (best := self.campaign.result().cheapest_clean()) is None:
            return "none", "lower Δt, or add local_time"
        step = f"Δt = {text.quantity('dt', best.dt, state.experiment.pair.dim, state[REAL])}, " if best.dt else ""
        return METHODS[best.method].label, f"{step}{text.number(best.cpu_seconds, 2)} s of CPU"

    def parameters(self, state: State) -> str:
        settings = (text.setting(name, state.experiment, state[REAL]) for name in (*PAIR_NAMES, "t", "n", "seed"))
        return ", ".join(settings)

    @staticmethod
    def equations(state: State) -> str:
        return (
            section(
                "The error",
                "max |F_sim(r) − F(r)|",
                "The Kolmogorov–Smirnov distance. F(r) is the share of pairs that are bound, or nearer than r.",
            )
            + section("What chance explains", over("1.83", "√n"), "The grey band. More pairs lower it, but no bias.")
            + section(
                "The bound fraction B",
                f"2.8 √{bracketed(over('B (1 − B)', 'n'))}",
                "It has a tighter limit of its own, and so has each bin.",
            )
        )

    def tools(self, state: State) -> list[Tool]:
        chosen = [
            button(
                METHODS[name].title,
                "method",
                name,
                pressed=name in state[SWEPT],
                hint=f"{name}. {METHODS[name].summary}",
            )
            for name in METHODS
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
        return Table(
            columns,
            map(astuple, sweep.points),
            [("noise_floor", sweep.noise_floor), ("chance_limit", sweep.chance_limit)],
        )

    def python(self, state: State) -> str:
        arguments = snippets.arguments(state.experiment, ("t", "n", "seed"))
        return (
            f"{snippets.opening(state.experiment)}dts = {list(_steps(state))}\n"
            f"sweep = sv.sweep(pair, {arguments}, methods={list(state[SWEPT])}, dts=dts)\n"
            "for point in sweep.points:\n    print(point)\nsweep.plot()\n"
        )


def _steps(state: State) -> tuple[float, ...]:
    """The usual steps, and the user's own."""
    experiment = state.experiment
    usual, own = usual_steps(experiment.t), min(experiment.with_method("bisection").dt, experiment.t)
    return tuple(usual if any(math.isclose(own, step) for step in usual) else sorted([*usual, own], reverse=True))
