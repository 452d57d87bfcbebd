"""The Solution view: one target among many ligands."""

import math
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ... import theory
from ..._analysis import solution
from ..._analysis.film import MOST_STAYS, Film, filmable, record_film
from ..._analysis.measurement import Campaign
from ..._analysis.survey import Survey, mixture_on_screen
from ..._arrays import Floats
from ..._figures import film, occupancy, sink, text
from ..._figures.table import Table
from ..._figures.verdicts import solution_sentence
from ..._inputs import METHODS, PARAMETERS, ParameterError
from ..._inputs.mixture import Mixture, Target
from ..._inputs.parsing import parse
from ..._simulation.executor import Kernel, Work
from ..._simulation.solution_engine import SolutionEngine
from ..._simulation.task import Stages, Task
from ..equations import over, section
from ..messages import Remark, Tile, Tool
from ..options import PANEL, REAL, THEORY, Option, one_of, switch
from ..pacing import Growth
from ..state import State
from ..tools import button, group, toggle
from . import snippets
from .base import Context, Meaning, Picture, Plot, plot, remark, tile
from .campaign import CampaignView
from .rates import rate_tiles

TARGET = Option[Target]("target", "sink", one_of(("sink", "site")))
CONCENTRATION = Option[float]("c", PARAMETERS["c"].default, parse)
STILL = switch("still")

_FILM_DELAY = 0.15  # a film is large, so none is made while a slider keeps moving
_FOLLOWED = {"all": "all within reach", "touching": "those that ever touch", "binding": "those that would ever bind"}


class Shown(NamedTuple):
    """One target, as it is filmed. If the film is shorter than t, the trace is that of the run's first site."""

    film: Film
    stays: Floats


class SolutionView(CampaignView[Campaign]):
    name, title = "solution", "Solution"
    intro = "One target among many ligands: how diffusion limits a reaction, as Smoluchowski saw, and how a site fills."
    options = (TARGET, CONCENTRATION, STILL)
    own_parameters = (CONCENTRATION,)
    omitted_parameters = ("r0",)
    frame_interval = 0.08

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._mixture: Mixture
        self._filmed: Mixture
        self._survey: Survey | None = None
        self._refusal = ""
        self._growth = Growth(context.clock)
        self._filming: Task[Shown] | None = None
        self._film_from = 0.0
        self._shown: Shown | None = None

    @staticmethod
    def meanings(state: State) -> dict[str, Meaning]:
        meanings = {"n": Meaning(f"{state[TARGET]}s, at most")}
        return meanings | {"kd": Meaning("unused by a sink", idle=True)} if state[TARGET] == "sink" else meanings

    def inputs(self, state: State) -> Hashable:
        return mixture_on_screen(state.experiment, state[TARGET], state[CONCENTRATION])

    def plan(self, state: State) -> Campaign:
        context = self.context
        self._mixture = mixture = mixture_on_screen(state.experiment, state[TARGET], state[CONCENTRATION])
        self._cancel_film()
        self._filmed, self._shown, self._film_from = filmable(mixture), None, context.clock() + _FILM_DELAY
        try:
            self._survey, self._refusal = Survey(mixture, context.executor), ""
        except ParameterError:
            stepping = ", raise Δt or choose local_time" if METHODS[mixture.experiment.method].uses_dt else ""
            self._survey, self._refusal = None, f"One {mixture.target} would take too long. Lower c or t{stepping}."
            return Campaign([])
        self._growth = Growth(context.clock, first=max(1, self._survey.main.total // 50))
        self._start_film(self._survey.main.counts.mixture)
        return self._survey

    def adopt(self, state: State) -> None:
        super().adopt(state)
        self.busy = self.busy or self._filming is not None

    def advance(self, state: State) -> bool:
        if self._survey is not None and not self.is_held:
            self._survey.up_to = self._growth.goal(self._survey.main.done)
            self._survey.advance()
        filming = self._filming
        if filming is not None and self.context.clock() >= self._film_from and filming.advance():
            self._shown, self._filming = filming.result, None
        self.busy = self.is_running or self._filming is not None
        return filming is not self._filming

    def work(self) -> Sequence[Work]:
        return [*super().work(), *([self._filming] if self._filming else [])]

    def close(self) -> None:
        self._cancel_film()
        super().close()

    def _start_film(self, whole: Mixture) -> None:
        def plan(engine: SolutionEngine) -> Stages[Shown]:
            reel = yield from record_film(engine)
            is_whole = whole.target == "sink" or engine.mixture.experiment.t == whole.experiment.t
            return Shown(reel, reel.stays if is_whole else SolutionEngine(whole).stays(0, MOST_STAYS))

        kernels = (Kernel("solution", f"{whole.target}s"), Kernel("solution", "film"))
        self._filming = Task(SolutionEngine(self._filmed), self.context.executor, self.context.clock, plan, kernels)

    def _cancel_film(self) -> None:
        if self._filming is not None:
            self._filming.cancel()
        self._filming = None

    def picture(self, state: State) -> Picture:
        if (survey := self._survey) is None:
            return Picture([], remarks=[remark("Too much", self._refusal, "bad")])
        counts = survey.main.counts
        plots = self._sink_plots(survey, state) if state[TARGET] == "sink" else self._site_plots(survey, state)
        details = [
            tile("ligands followed", _FOLLOWED[counts.mixture.ligands]),
            tile("seed", str(state.experiment.seed)),
        ]
        tiles = self._tiles(survey, state)
        return Picture([self._film_plot(state), *plots], tiles, self._remarks(survey, state), details)

    def _film_plot(self, state: State) -> Plot:
        reel = self._shown.film if self._shown else None
        is_empty = reel is not None and not np.isfinite(reel.free).any()
        return plot(
            "ligands",
            "Ligands",
            "Ligands diffusing around the target",
            lambda: film.film_figure(self._filmed, reel, state[REAL], not state[STILL]),
            key=(self._filmed, reel, state[STILL]),
            heading=film.film_heading(reel, -1, state[REAL]) if reel else "Preparing the film…",
            caption=film.film_caption(self._filmed, self._mixture, state[REAL]),
            note="At this c no ligand comes into sight. Raise c or t." if is_empty else "",
        )

    def _sink_plots(self, survey: Survey, state: State) -> list[Plot]:
        counts, look = survey.main.counts, (state[THEORY], state[REAL])
        key = (counts.mixture, counts.n, look)
        is_sparse = survey.main.finished and not (counts.profile()[1] < 0.25).any()
        too_many = "Too many ligands to count them all: lower c or t."
        note = (
            too_many if counts.mixture.ligands != "all" else "Too few ligands to count: raise c." if is_sparse else ""
        )
        return [
            plot(
                "profile",
                "Depletion",
                "The concentration against the distance, counted over exact",
                lambda: sink.profile_figure(counts, *look),
                key,
                heading="The depletion zone",
                note=note,
            ),
            plot(
                "flux",
                "Flux",
                "The counted flux over the rate coefficient",
                lambda: sink.flux_figure(counts, *look),
                key,
                heading="The flux into the sink",
                note="With κa = 0 nothing is taken." if state.experiment.pair.ka == 0 else "",
            ),
        ]

    def _site_plots(self, survey: Survey, state: State) -> list[Plot]:
        counts, look, shown = survey.main.counts, (state[THEORY], state[REAL]), self._shown
        reference, t = survey.reference.counts if survey.reference else None, state.experiment.t
        curve = [census.counts for census in survey.curve if census.finished]
        stays = shown.stays if shown else np.empty((0, 3))
        until = min(t, float(stays[-1, 1])) if len(stays) == MOST_STAYS else t
        in_step = shown.film if shown and self._filmed.experiment.t == until and not state[STILL] else None
        return [
            plot(
                "occupancy",
                "Occupancy",
                "The share of sites that are occupied, against time",
                lambda: occupancy.occupancy_figure(counts, reference, *look),
                (counts.mixture, counts.n, reference and reference.n, look),
                heading="Many sites",
            ),
            plot(
                "trace",
                "One site",
                "When one site is bound and when free",
                lambda: film.trace_figure(counts.mixture, stays, until, in_step, state[REAL]),
                (counts.mixture, shown and shown.film, in_step),
                heading="This site" if self._filmed.experiment.t == t else "One site",
            ),
            plot(
                "curve",
                "Against c",
                "The binding curve: occupancy against the concentration",
                lambda: occupancy.binding_curve_figure(counts, curve, survey.concentrations(), *look),
                (counts.mixture, counts.n, len(curve), look),
                heading="The binding curve",
            ),
        ]

    def _tiles(self, survey: Survey, state: State) -> list[Tile]:
        run, counts = survey.main, survey.main.counts
        mixture, pair, t = counts.mixture, counts.mixture.experiment.pair, state.experiment.t
        done = tile(f"{mixture.target}s done", f"{run.done:,}", f"of {run.total:,}")

        def exact(shown: str) -> str:
            return shown if state[THEORY] else "hidden"

        if mixture.target == "sink":
            taken = text.number(counts.totals[-1] / run.done) if run.done else "–"
            expected = text.number(mixture.c * theory.uptake(pair, t))
            rates = rate_tiles(pair, state[REAL], state[THEORY])[:1] if pair.dim == 3 else []
            return [tile("taken by t", taken), tile("taken, exact", exact(expected)), *rates, done]
        known = solution.exact_occupancy(pair, mixture.c, t)
        level = float(solution.equilibrium(pair, mixture.c) if known is None else known)
        again = f"{run.rebindings / run.bindings:.0%}" if run.bindings else "–"
        return [
            tile("occupied at t", f"{counts.occupancy()[0][-1]:.1%}" if run.done else "–"),
            tile("equilibrium" if known is None else "exact", exact(f"{level:.1%}")),
            *rate_tiles(pair, state[REAL], True),
            tile("rebindings", exact(again)),
            done,
        ]

    def _remarks(self, survey: Survey, state: State) -> list[Remark]:
        counts, remarks = survey.main.counts, []
        if counts.mixture.experiment.method != state.experiment.method:
            remarks.append(remark("", f"{state.experiment.method} cannot move ligands, so this is local_time."))
        if state[THEORY]:
            reference = survey.reference.counts if survey.reference else None
            remarks.append(remark(*solution_sentence(counts, reference, state[REAL])))
        return remarks

    def parameters(self, state: State) -> str:
        experiment = self._mixture.experiment
        names = ["dim", "D", "a", "ka", *["kd"] * (state[TARGET] == "site"), "t", "method"]
        names += ["dt"] * METHODS[experiment.method].uses_dt
        c = text.quantity("c", state[CONCENTRATION], experiment.pair.dim, state[REAL])
        return ", ".join([f"A {state[TARGET]} at c = {c}", *(text.setting(n, experiment, state[REAL]) for n in names)])

    def tools(self, state: State) -> list[Tool]:
        hints = {"sink": "Takes any number of ligands", "site": "Holds one ligand, and lets go"}
        targets = [button(t.capitalize(), "target", t, pressed=t == state[TARGET], hint=h) for t, h in hints.items()]
        starting = toggle("Start occupied", "occupied", state.experiment.pair.r0 == "bound")
        return [
            self.run_button(),
            group("Target", targets),
            toggle("Show theory", "theory", state[THEORY]),
            toggle("Hold the film", "still", state[STILL]),
            *([starting] if state[TARGET] == "site" else []),
        ]

    def act(self, action: str, value: Any, state: State) -> None:
        match action, value:
            case "target", "sink" | "site":
                self.context.choose({TARGET: value, PANEL: ""})
            case "occupied", bool(on):
                start = "bound" if on else 1.1 * state.experiment.pair.a
                self.context.state = state.running(state.experiment.changed(r0=start))
            case _:
                super().act(action, value, state)

    def table(self, state: State) -> Table:
        notes: list[tuple[str, object]] = [("target", state[TARGET]), ("c", state[CONCENTRATION])]
        if self._survey is None:
            return Table(solution.COLUMNS, [], notes)
        runs = [self._survey.main, *([self._survey.reference] if self._survey.reference else []), *self._survey.curve]
        return Table(solution.COLUMNS, [row for run in runs if run.done for row in run.counts.rows()], notes)

    def python(self, state: State) -> str:
        counts = self._survey.main.counts if self._survey else solution.Counts.empty(self._mixture)
        mixture, name = counts.mixture, state[TARGET]
        arguments = snippets.arguments(mixture.experiment.changed(n=max(1, counts.n)), ("n", "method", "dt", "seed"))
        result = "site.occupied.mean(axis=0)" if name == "site" else "sink.taken.mean(axis=0)"
        return (
            f"{snippets.opening(state.experiment)}times = {list(mixture.times)}\n"
            f"{name} = sv.simulate_{name}(pair, c={mixture.c!r}, times=times, {arguments}, "
            f"ligands={mixture.ligands!r})\n"
            f"print({result})\n{name}.plot()\n"
        )

    @staticmethod
    def equations(state: State) -> str:
        pair = state.experiment.pair
        if state[TARGET] == "sink":
            profile = f"{over('c(r, ∞)', 'c')} = 1 − {over('k_on', '4πD r')}"
            lasting = (
                section(
                    "The lasting depletion", profile, "With 1/k_on = 1/κ_a + 1/(4πaD). Diffusion refills what is taken."
                )
                if pair.dim == 3
                else section("No steady state", "k(t) → 0", f"In {pair.dim}D the depletion zone grows for ever.")
            )
            taken = "⟨N⟩ = c <big>∫</big> k(t) dt"
            return section("The number taken", taken, "It is Poisson. The flux is c·k(t).") + lasting
        if not solution.is_reversible(pair) or math.isinf(pair.K_D):
            known = section(
                "Occupancy, exact", "1 − exp(−c <big>∫</big> k(t) dt)", "For a free start, if it never lets go."
            )
        else:
            known = section(
                "Equilibrium, exact", over("c", "c + K_D"), "K_D = κ_d/κ_a, in any dimension and whatever D."
            )
        if pair.dim < 3:
            return known + section("No mass action", "k(t) → 0", f"{pair.dim}D has no rate constant k_on.")
        law = f"{over('dθ', 'dt')} = k_on c (1 − θ) − k_off θ"
        return known + section(
            "Mass action, not exact",
            law,
            "θ is the occupancy. The true one is faster at first, and ends in a power law.",
        )
