"""The Kinetics view: survival, the rate coefficient, and why the dimension matters."""

from collections.abc import Hashable

import numpy as np

from ... import theory
from ..._analysis.kinetics import KineticsCampaign, groups
from ..._analysis.tally import standard_error
from ..._figures import kinetics, text
from ..._figures.table import Table
from ..messages import Tool
from ..options import REAL, THEORY
from ..state import State
from ..tools import heading, toggle
from . import snippets
from .base import Picture, plot, remark, tile
from .campaign import CampaignView
from .pins import PINS

_REACTIVITY = {1: "κa·a/D", 2: "κa/(2πD)", 3: "κa/(4πaD)"}
_REGIMES = {
    "unreactive": "With κa = 0 no contact reacts.",
    "reaction-limited": "Diffusion brings partners faster than they react, so the effective rate is close to κa.",
    "mixed control": "Reaction and diffusion both hold the effective rate down.",
    "diffusion-limited": "Partners react faster than diffusion brings them, so a larger κa changes little.",
}


class KineticsView(CampaignView[KineticsCampaign]):
    name, title = "kinetics", "Kinetics"

    def inputs(self, state: State) -> Hashable:
        return state.experiment

    def plan(self, state: State) -> KineticsCampaign:
        return KineticsCampaign(state.experiment, self.context.executor)

    def picture(self, state: State) -> Picture:
        experiment, campaign, found = state.experiment, self.campaign, groups(state.experiment)
        pair = experiment.pair

        def rate(value: float) -> str:
            return text.quantity("ka", value, pair.dim, state[REAL])

        steady, start = pair.dim == 3, text.number(campaign.meeting_start, 6)
        return Picture(
            tiles=[
                tile("time", text.number(found.time), "Dt/a²"),
                tile("reactivity", text.number(found.reactivity), _REACTIVITY[pair.dim]),
                tile("release", text.number(found.release), "κd·a²/D"),
                tile("step", text.number(found.step), "√(2DΔt)/a"),
                tile("intrinsic rate κa", rate(pair.ka)),
                tile("effective rate k(∞)" if steady else "effective rate k(t)", rate(found.effective_rate)),
            ],
            plots=[
                plot(
                    "survival",
                    "Survival against time, simulated over exact",
                    lambda: kinetics.survival_figure(experiment, campaign, state[PINS], state[THEORY], state[REAL]),
                    key=(experiment, state[PINS], state[THEORY], sum(run.finished for run in campaign.survival)),
                    heading="Survival",
                ),
                plot(
                    "rate",
                    "The rate coefficient against time",
                    lambda: kinetics.rate_figure(experiment, state[REAL]),
                    key=experiment,
                    heading="Effective rate coefficient, exact",
                ),
                plot(
                    "meeting",
                    "The probability of having met, in each dimension",
                    lambda: kinetics.meeting_figure(campaign, state[THEORY]),
                    key=(experiment, state[THEORY], sum(run.finished for run in campaign.meeting)),
                    heading=f"Meeting from r0 = {start} a: sure in 1D and 2D, not in 3D",
                ),
            ],
            remarks=[
                remark(
                    found.regime.capitalize(),
                    f"{_REGIMES[found.regime]} The diffusion limit is {rate(found.diffusion_rate)}"
                    + ("." if steady else f" at this t; in {pair.dim}D it falls for ever."),
                )
            ],
        )

    def tools(self, state: State) -> list[Tool]:
        return [
            self.run_button(),
            toggle("Show theory", "theory", state[THEORY]),
            heading(f"{self.progress()} runs done"),
        ]

    def table(self, state: State) -> Table:
        pair, rows = state.experiment.pair, []
        for run in self.campaign.survival:
            t, free = run.experiment.t, run.tally.fraction(1)
            if run.finished:
                error = float(standard_error(free, run.tally.n))
                rows.append(["survival", pair.dim, t, free, error, float(run.tally.binning.exact[1])])
            rows.append(["rate_coefficient", pair.dim, t, None, None, float(theory.rate_coefficient(pair, t))])
        for meeting in self.campaign.meeting:
            tally = meeting.tally
            if meeting.finished:
                met, exact = np.cumsum(tally.counts) / tally.n, np.cumsum(tally.binning.exact)
                columns = np.column_stack(
                    [tally.binning.edges, met[:-1], standard_error(met[:-1], tally.n), exact[:-1]]
                )
                rows += [["has_met", meeting.experiment.pair.dim, *row] for row in columns.tolist()]
        return Table(["quantity", "dim", "t", "simulated", "standard_error", "exact"], rows)

    def python(self, state: State) -> str:
        runs = [(run.experiment.t, run.experiment.seed) for run in self.campaign.survival]
        meeting = self.campaign.meeting[0]
        edges = meeting.tally.binning.edges
        of_survival = snippets.arguments(state.experiment, ("dt", "n", "method"))
        of_meeting = snippets.arguments(meeting.experiment, ("t", "n", "method", "seed"))
        return (
            f"{snippets.opening(state.experiment)}survival = []\nfor t, seed in {runs}:\n"
            f"    run = sv.simulate(pair, t=t, seed=seed, {of_survival})\n"
            "    survival.append(1 - run.bound.mean())\n"
            "    print(t, survival[-1], sv.theory.survival(pair, t), sv.theory.rate_coefficient(pair, t))\n\n"
            f"times, has_met = np.geomspace({float(edges[0])!r}, {float(edges[-1])!r}, {len(edges)}), {{}}\n"
            "for dim in 1, 2, 3:\n"
            f"    absorbing = sv.Pair(dim=dim, ka=np.inf, r0={self.campaign.meeting_start!r})\n"
            f"    run = sv.simulate(absorbing, {of_meeting})\n"
            "    has_met[dim] = [np.mean(run.first_passage_time <= t) for t in times]\n"
        )
