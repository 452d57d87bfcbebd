"""The steps of a trajectory at which something happens, and the search for a pair that has such a step."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from .. import _tape
from .._pair import METHODS, Experiment
from .._simulation import Trajectory
from .._simulation.engine import Engine

NEAR_MISS = 0.25  # the least P_enc that makes an escape worth showing
SCREEN_ROWS = 300_000
SEARCH_PAIRS, SEARCH_SECONDS = 20_000, 2.0


@dataclass(frozen=True, slots=True)
class Episode:
    step: int
    kind: str  # "encounter", "near miss" or "dissociation"
    probability: float  # P_enc, or 1 for a dissociation
    reacted: bool


@dataclass(frozen=True)
class Goal:
    name: str
    matches: Callable[[Episode], bool]
    needs_contact: bool = True


GOALS = {
    "hidden": Goal("a hidden encounter", lambda e: e.kind == "encounter" and e.probability < 1),
    "miss": Goal("a near miss", lambda e: e.kind == "near miss", needs_contact=False),
    "binding": Goal("a binding", lambda e: e.kind == "encounter" and e.reacted),
    "rebinding": Goal("a rebinding", lambda e: e.kind == "dissociation" and e.reacted),
}


def episodes(path: Trajectory) -> list[Episode]:
    if not METHODS[path._experiment.method].bisects:
        return []
    rows = path._rows((_tape.ENCOUNTER_TEST, _tape.REACTION_TEST, _tape.DISSOCIATION))
    kind, step = rows[:, _tape.KIND], rows[:, _tape.STEP].astype(int)
    probability, _, verdict = rows[:, _tape.FIELDS : _tape.FIELDS + 3].T
    reacted = set(step[(kind == _tape.REACTION_TEST) & (verdict > 0)].tolist())
    notable = (kind == _tape.ENCOUNTER_TEST) & ((verdict > 0) | (probability >= NEAR_MISS))
    found = []
    for row in np.flatnonzero(notable | (kind == _tape.DISSOCIATION)):
        name = "dissociation" if not notable[row] else "encounter" if verdict[row] else "near miss"
        at = int(step[row])
        found.append(Episode(at, name, float(probability[row]) if notable[row] else 1.0, at in reacted))
    return found


def why_impossible(experiment: Experiment, goal: str) -> str | None:
    """Why these parameters can never show the goal, if that is so."""
    pair = experiment.pair
    if not METHODS[experiment.method].bisects:
        return f"{experiment.method} does not bisect. Choose the method bisection."
    if goal in ("binding", "rebinding") and pair.ka == 0:
        return "With κa = 0 the pair never binds. Raise κa."
    if goal == "rebinding" and experiment.method == "no_rebinding":
        return "no_rebinding skips the rebinding test. Choose the method bisection."
    if (goal == "rebinding" or pair.r0 == "bound") and (pair.kd == 0 or pair.ka == np.inf):
        return "A bound pair never comes apart here. That needs κd > 0 and a finite κa."
    return None


def find(engine: Engine, goal: str, start: int) -> tuple[Trajectory, int] | None:
    """The first pair from index `start` that shows the goal, with the number of that episode. The search is bounded."""
    for path in _candidates(engine, start, GOALS[goal].needs_contact, SEARCH_SECONDS):
        for number, episode in enumerate(episodes(path)):
            if GOALS[goal].matches(episode):
                return path, number
    return None


def find_instructive(engine: Engine, start: int) -> tuple[Trajectory, int]:
    """A pair whose first encounter is a hidden one after a short walk; failing that, any that meets, or any at all."""
    fallback = None
    wanted_steps = min(3, engine.experiment.steps - 1)
    if why_impossible(engine.experiment, "hidden") is None:
        for tried, path in enumerate(_candidates(engine, start, True, SEARCH_SECONDS / 8)):
            meetings = [(number, e) for number, e in enumerate(episodes(path)) if e.kind == "encounter"]
            if meetings:
                number, first = meetings[0]
                if 0.2 < first.probability < 0.8 and first.step >= wanted_steps:
                    return path, number
                fallback = fallback or (path, number)
            if tried >= 40:
                break
    return fallback or (replay(engine, start), 0)


def replay(engine: Engine, index: int) -> Trajectory:
    return Trajectory(engine, index, SCREEN_ROWS)


def _candidates(engine: Engine, start: int, needs_contact: bool, seconds: float) -> Iterator[Trajectory]:
    """Replays of the pairs worth a look. Plain simulation is far quicker, so it picks them."""
    size = max(1, min(256, 100_000 // engine.experiment.steps))
    deadline = None
    for first in range(start, start + SEARCH_PAIRS, size):
        touched = np.isfinite(engine.batch(first, size).first_passage_time)
        deadline = deadline or time.perf_counter() + seconds  # loading the kernel is not searching
        for offset in np.flatnonzero(touched | (not needs_contact)):
            yield replay(engine, first + int(offset))
            if time.perf_counter() > deadline:
                return
        if time.perf_counter() > deadline:
            return
