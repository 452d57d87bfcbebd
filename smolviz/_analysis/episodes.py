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
SCREEN_ROWS = 300_000  # bounds the memory of a replay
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
    requires: str | None = "first_passage_time"  # the time that must be finite for a pair to be worth a look


GOALS = {
    "hidden": Goal("a hidden encounter", lambda e: e.kind == "encounter" and e.probability < 1),
    "miss": Goal("a near miss", lambda e: e.kind == "near miss", requires=None),
    "binding": Goal("a binding", lambda e: e.kind == "encounter" and e.reacted, "binding_time"),
    "rebinding": Goal("a rebinding", lambda e: e.kind == "dissociation" and e.reacted, "binding_time"),
}


def episodes(engine: Engine, index: int) -> list[Episode]:
    if not METHODS[engine.experiment.method].bisects:
        return []
    rows = engine.tape(index, (_tape.ENCOUNTER_TEST, _tape.REACTION_TEST, _tape.DISSOCIATION))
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
    for index in _candidates(engine, start, GOALS[goal].requires, SEARCH_SECONDS):
        for number, episode in enumerate(episodes(engine, index)):
            if GOALS[goal].matches(episode):
                return replay(engine, index), number
    return None


def find_instructive(engine: Engine, start: int) -> tuple[Trajectory, int]:
    """A pair whose first encounter is a hidden one after a short walk; failing that, any that meets, or any at all."""
    fallback = None
    wanted_steps = min(3, engine.experiment.steps - 1)
    if why_impossible(engine.experiment, "hidden") is None:
        for tried, index in enumerate(_candidates(engine, start, "first_passage_time", SEARCH_SECONDS / 8)):
            meetings = [(number, e) for number, e in enumerate(episodes(engine, index)) if e.kind == "encounter"]
            if meetings:
                number, first = meetings[0]
                if 0.2 < first.probability < 0.8 and first.step >= wanted_steps:
                    return replay(engine, index), number
                fallback = fallback or (index, number)
            if tried >= 40:
                break
    index, number = fallback or (start, 0)
    return replay(engine, index), number


def replay(engine: Engine, index: int) -> Trajectory:
    return Trajectory(engine, index, SCREEN_ROWS)


def _candidates(engine: Engine, start: int, requires: str | None, seconds: float) -> Iterator[int]:
    """The pairs worth a replay. Plain simulation is far quicker, so it picks them."""
    size = max(1, min(256, 100_000 // engine.experiment.steps))
    engine.batch(start, 0)  # loading the kernel is not searching
    deadline = time.perf_counter() + seconds
    for first in range(start, start + SEARCH_PAIRS, size):
        worth_it = np.isfinite(getattr(engine.batch(first, size), requires)) if requires else np.ones(size, bool)
        for offset, chosen in enumerate(worth_it):
            if chosen:
                yield first + offset
            if time.perf_counter() > deadline:
                return
