"""What `.plot()` does: it measures what a figure needs, and hands that to the figure."""

from dataclasses import replace
from typing import Any

from ._analysis.binning import Angles, Distances, Outcomes
from ._analysis.replay import Replay, first_passages_beside, record_replay, with_decisions
from ._analysis.solution import Counts
from ._analysis.tally import Tally
from ._arrays import Integers
from ._figures.animation import Animation, saved_chapters
from ._figures.notebook import run_figure, solution_figure, sweep_figure
from ._figures.story import Story, first_passage_panel
from ._inputs import Experiment
from ._inputs.mixture import Mixture
from ._inputs.parameters import MAX_PAIRS
from ._simulation.engine import Engine
from ._simulation.task import finish
from ._simulation.threads import Threads

__all__ = ["Animation", "animate_pair", "comparison_figure", "plot_run", "sink_figure", "site_figure", "sweep_figure"]


def plot_run(experiment: Experiment, outcomes: Outcomes, angular: bool) -> Any:
    tally: Tally[Any] = Tally((Angles if angular else Distances)(experiment.pair, experiment.t))
    tally.add(outcomes)
    return run_figure(experiment, tally)


def comparison_figure(experiment: Experiment, tally: Tally[Distances], title: str) -> Any:
    figure = run_figure(experiment, tally, title)
    figure.data[0].name = "yours"
    return figure


def site_figure(mixture: Mixture, occupied: Integers) -> Any:
    return solution_figure(replace(Counts.empty(mixture), n=mixture.n, totals=occupied))


def sink_figure(mixture: Mixture, taken: Integers, shells: Integers) -> Any:
    return solution_figure(Counts(mixture, mixture.n, taken, shells))


def animate_pair(experiment: Experiment, index: int) -> Animation:
    def recorded(engine: Engine) -> Replay:
        replay = finish(record_replay(engine, index))
        return finish(with_decisions(engine, replay, saved_chapters(replay, replay.first_encounter)))

    with Threads() as threads:
        many = first_passages_beside(experiment, threads, int(MAX_PAIRS))
        threads.complete(many, "first passages")
        replay = threads.call(experiment, recorded)
    return Animation(
        Story(replay), first_passage_panel(many.tally, experiment.pair), {"chapter": replay.first_encounter}
    )
