"""The Kinetics view: survival, the rate coefficient, and why the dimension matters."""

import math
from collections.abc import Hashable

import numpy as np

from ... import theory
from ..._analysis.kinetics import KineticsCampaign, groups
from ..._analysis.tally import standard_error
from ..._figures import kinetics, text
from ..._figures.table import Table
from ..._pair import METHODS
from ..equations import bracketed, over, section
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
    intro = "How fast two diffusing molecules react, and whether they ever meet, in Smoluchowski’s theory."

    def inputs(self, state: State) -> Hashable:
        return state.experiment

    def plan(self, state: State) -> KineticsCampaign:
        return KineticsCampaign(state.experiment, self.context.executor)

    def picture(self, state: State) -> Picture:
        experiment, campaign, found = state.experiment, self.campaign, groups(state.experiment)
        pair = experiment.pair

        def rate(value: float) -> str:
            return text.quantity("ka", value, pair.dim, state[REAL])

        steady, start, exact = pair.dim == 3, text.number(campaign.meeting_start, 6), state[THEORY]
        effective = rate(found.effective_rate) if exact else "hidden"
        release = ("never", "at κa = ∞") if pair.ka == math.inf else (text.number(found.release), "")
        limit = f"The diffusion limit is {rate(found.diffusion_rate)}"
        limit += "." if steady else f" at this t; in {pair.dim}D it falls for ever."
        return Picture(
            tiles=[
                tile("intrinsic rate κa", rate(pair.ka)),
                tile("effective rate k(∞)" if steady else "effective rate k(t)", effective),
                tile(f"reactivity, {_REACTIVITY[pair.dim]}", text.number(found.reactivity)),
                tile("release, κd·a²/D", *release),
            ],
            details=[
                tile("time, Dt/a²", text.number(found.time)),
                tile("step, √(2DΔt)/a", text.number(found.step) if METHODS[experiment.method].uses_dt else "none"),
                tile("runs done", self.progress()),
            ],
            plots=[
                plot(
                    "survival",
                    "Survival",
                    "Survival against time, simulated over exact",
                    lambda: kinetics.survival_figure(experiment, campaign, state[PINS], exact, state[REAL]),
                    key=(experiment, state[PINS], exact, sum(run.finished for run in campaign.survival)),
                    heading="Survival",
                ),
                plot(
                    "rate",
                    "Rate",
                    "The rate coefficient against time",
                    lambda: kinetics.rate_figure(experiment, exact, state[REAL]),
                    key=(experiment, exact),
                    heading="Effective rate coefficient, exact",
                    note="With κa = 0 nothing reacts." if pair.ka == 0 else "" if exact else "The theory is hidden.",
                ),
                plot(
                    "meeting",
                    "Meeting",
                    "The probability of having met, in each dimension",
                    lambda: kinetics.meeting_figure(campaign, exact),
                    key=(experiment, exact, sum(run.finished for run in campaign.meeting)),
                    heading=f"Meeting from r0 = {start} a" + (": sure in 1D and 2D only" if exact else ""),
                ),
            ],
            remarks=[remark(found.regime.capitalize(), f"{_REGIMES[found.regime]} {limit}")] if exact else [],
        )

    @staticmethod
    def equations(state: State) -> str:
        dim = state.experiment.pair.dim
        definition = section(
            "The rate coefficient",
            "k(t) = κ_a c(a, t) / c",
            "The flux into one sphere among partners at a concentration c. It falls as they are used up nearby.",
        )
        if dim == 3:
            return (
                definition
                + section("Smoluchowski’s limit", "k_D = 4πa D", "The lasting rate if every contact reacts.")
                + section(
                    "Collins and Kimball’s",
                    f"{over('1', 'k(∞)')} = {over('1', 'κ_a')} + {over('1', 'k_D')}",
                    "Reaction and diffusion add like resistances.",
                )
            )
        tail = f"√{bracketed(over('D', 'πt'))}" if dim == 1 else over("4πD", "ln(D t / a²)")
        meaning = f"Whatever κ_a. In {dim}D there is no rate constant: k falls for ever."
        return definition + section("At long times", f"k(t) → {tail}", meaning)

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
