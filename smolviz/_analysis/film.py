"""One target's ligands, frame by frame, as far as they can be seen."""

import math
from dataclasses import dataclass

import numpy as np

from .._arrays import Floats, Integers
from .._inputs import METHODS
from .._inputs.pair_inputs import shortest_time
from .._inputs.ranges import rounded
from .._inputs.solution_inputs import Mixture
from .._simulation.solution_engine import SolutionEngine, moves_per_target
from .._simulation.task import Stages

FRAMES = 120
MOST_STAYS = 400
_MOST_LIGANDS, _MOST_VISIBLE, _MOST_MOVES = 20_000, 1500, 3e6
_WINDOW_SIGMAS = 2.0  # its corners are then still well inside the solution
_SLAB_SIGMAS = 0.3
_STRIP_HEIGHT = 0.9  # in 1D the ligands are spread over this share of the window


@dataclass(frozen=True, eq=False)
class Film:
    """In the pair's units. A ligand has a slot while it is in sight, and an empty slot is NaN."""

    mixture: Mixture
    times: Floats
    free: Floats  # (frame, slot, 2)
    held: Floats  # (frame, 2): the ligand on a site
    taken: Integers  # bindings so far, for each frame
    stays: Floats  # of a site: (bound from, until, ligand)


def window(mixture: Mixture) -> tuple[float, float]:
    """How far the picture reaches from the target's centre, and in 3D half the thickness of its slab."""
    pair = mixture.pair
    sigma = math.sqrt(2 * pair.D * mixture.t)
    return pair.a + _WINDOW_SIGMAS * sigma, max(min(pair.a, sigma), _SLAB_SIGMAS * sigma)


def filmable(mixture: Mixture) -> Mixture | None:
    """All ligands of the same mixture, for as much of its time as leaves a number that can be shown, if any does."""
    t = mixture.t
    while t >= shortest_time(mixture.pair) or t == mixture.t:
        part = mixture.changed(t=t, times=(t,), ligands="all")
        fits = part.ligands_within_reach <= _MOST_LIGANDS and ligands_in_sight(part) <= _MOST_VISIBLE
        if fits and moves_per_target(part) <= _MOST_MOVES:
            return part
        t = rounded(0.7 * t, 2)
    return None


def ligands_in_sight(mixture: Mixture) -> float:
    """About those in the window. Around a large target, only a thin layer of it has any that are followed."""
    (reach, slab), pair = window(mixture), mixture.pair
    in_window = mixture.c * (reach - pair.a, 4 * reach**2, 8 * reach**2 * slab)[pair.dim - 1]
    return min(in_window, mixture.ligands_within_reach * (slab / pair.a if pair.dim == 3 else 1))


def record_film(engine: SolutionEngine) -> Stages[Film]:
    mixture = engine.mixture
    times = _frame_times(mixture)
    memory, slots, random_state = engine.memory(MOST_STAYS, keep_places=True), _Slots(), 0
    held, taken = np.full((len(times), 2), np.nan), np.zeros(len(times), np.int64)
    for frame, (time, end) in enumerate(zip([0.0, *times], times, strict=False)):
        random_state = engine.next_frame(memory, random_state, time, end)
        points, in_sight = _seen(mixture, memory.places * mixture.pair.a)
        if memory.site["is_held"]:
            holder = memory.site["holder"]
            held[frame], in_sight[holder] = points[holder], False
        taken[frame] = memory.site["bindings"]
        slots.add(points, in_sight)
        yield
    return Film(mixture, times, slots.frames(), held, taken, engine.logged(memory))


def _frame_times(mixture: Mixture) -> Floats:
    """A frame is a whole number of steps, so that filming does not shorten them."""
    if not METHODS[mixture.method].uses_dt:
        return np.linspace(0, mixture.t, FRAMES + 1)
    return np.append(np.arange(0, mixture.steps, math.ceil(mixture.steps / FRAMES)) * mixture.dt, mixture.t)


def _seen(mixture: Mixture, places: Floats) -> tuple[Floats, np.ndarray]:
    """Where each ligand is drawn, and whether it is in sight."""
    (reach, slab), pair = window(mixture), mixture.pair
    points = places[:, :2].copy()
    if pair.dim == 1:
        points[:, 1] = _STRIP_HEIGHT * (reach - pair.a) * ((0.5 + np.arange(len(points)) * 0.618034) % 1 - 0.5)
    behind = (places[:, 2] < 0) & (np.hypot(*points.T) < pair.a)
    return points, (np.abs(points).max(axis=1) < 1.05 * reach) & (np.abs(places[:, 2]) <= slab) & ~behind


class _Slots:
    """A slot that a ligand leaves stays empty for a frame, so that no dot glides from one ligand to another."""

    def __init__(self) -> None:
        self._owners = np.empty(0, np.int64)
        self._rows: list[Floats] = []

    def add(self, points: Floats, in_sight: np.ndarray) -> None:
        owners = self._owners
        newcomers = np.setdiff1d(np.flatnonzero(in_sight), owners, assume_unique=False)
        empty = np.flatnonzero(owners < 0)[: len(newcomers)]
        owners = np.where((owners >= 0) & in_sight[owners], owners, -1)
        owners[empty] = newcomers[: len(empty)]
        self._owners = owners = np.concatenate([owners, newcomers[len(empty) :]])
        self._rows.append(np.where(owners[:, None] >= 0, points[owners], np.nan))

    def frames(self) -> Floats:
        frames = np.full((len(self._rows), len(self._owners), 2), np.nan)
        for frame, row in zip(frames, self._rows, strict=True):
            frame[: len(row)] = row
        return frames
