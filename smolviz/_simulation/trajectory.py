"""`trace`, and the `Trajectory` that it returns."""

import dataclasses
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from .. import _tape, events
from .._arrays import Floats
from .._pair import Experiment, Pair, check
from .._pair.pair import time_unit
from ..events import Event
from .engine import EVERY_STEP, MAX_ROWS, Engine

if TYPE_CHECKING:
    from .._figures.animation import Animation

_EVENT_CLASSES: dict[int, type[Event]] = {
    _tape.FREE_PROPOSAL: events.FreeProposal,
    _tape.ENCOUNTER_TEST: events.EncounterTest,
    _tape.MIRROR: events.Mirror,
    _tape.MIDPOINT: events.Midpoint,
    _tape.HALF_CHOICE: events.HalfChoice,
    _tape.CONTACT: events.Contact,
    _tape.CONTACT_MOVE: events.ContactMove,
    _tape.REACTION_TEST: events.ReactionTest,
    _tape.DISSOCIATION_TEST: events.DissociationTest,
    _tape.DISSOCIATION: events.Dissociation,
    _tape.BOUNCE: events.Bounce,
    _tape.GREEN_MOVE: events.GreenMove,
    _tape.PLANE_JUMP: events.PlaneJump,
    _tape.WALL_MOVE: events.WallMove,
}


class Trajectory:
    """One pair's path, replayed by the kernel that `simulate` runs.

    Attributes:
        times: 0 and the end of each step, shape (steps + 1,). Under `local_time` a step is one move.
        positions: Shape (steps + 1, dim). NaN while bound.
        end_position: The last row of `positions`.
        bound: Whether the pair is bound at time t.
        events: Each decision in order; see `smolviz.events`.
    """

    def __init__(self, engine: Engine, index: int, most_rows: int = MAX_ROWS) -> None:
        self._engine = engine
        self._experiment = experiment = engine.experiment
        self._most_rows = most_rows
        self.pair = experiment.pair
        self.index: int = check("index", index)
        rows = self._rows((_tape.POSITION,), EVERY_STEP, _tape.NARROW_WIDTH)
        self.times: Floats = rows[:, _tape.TIME] * time_unit(self.pair)
        self.times[-1] = experiment.t
        # Where the pair is, or was when it bound.
        self._places: Floats = rows[:, _tape.FIELDS : _tape.FIELDS + self.pair.dim].copy()
        bound = rows[:, _tape.FIELDS + 3]
        self.positions: Floats = np.where(bound[:, None] > 0, np.nan, self._places)
        self.end_position: Floats = self.positions[-1]
        self.bound = bool(bound[-1])

    @cached_property
    def events(self) -> tuple[Event, ...]:
        return self._events_in(EVERY_STEP)

    def plot(self) -> "Animation":
        """The bisection, animated step by step. It shows in a notebook, and `.write_html(path)` saves it."""
        from .._figures.animation import animate  # on demand: `import smolviz` loads no plot library

        return animate(self)

    def __repr__(self) -> str:
        return f"Trajectory(index={self.index}, steps={len(self.times) - 1}, bound={self.bound})"

    def _events_in(self, steps: range) -> tuple[Event, ...]:
        rows = self._rows(tuple(_EVENT_CLASSES), steps, _tape.WIDTH)
        return tuple(_decode(row.tolist(), self.pair) for row in rows)

    def _rows(self, kinds: tuple[int, ...], steps: range, width: int) -> Floats:
        with ThreadPoolExecutor(1) as pool:  # the main thread stays free to hear Ctrl-C
            try:
                return pool.submit(self._engine.tape, self.index, kinds, steps, width, self._most_rows).result()
            except KeyboardInterrupt:
                self._engine.cancel()
                self._engine = Engine(self._experiment)
                raise


def trace(
    pair: Pair, *, t: float = 1.0, dt: float | None = None, method: str = "bisection", seed: int = 0, index: int = 0
) -> Trajectory:
    """Replay pair `index` of `simulate` with the same arguments, recording its path and every decision."""
    return Trajectory(Engine(Experiment.create(pair, t, dt, 1, method, seed)), index)


def _decode(row: list[float], pair: Pair) -> Event:
    kind = _EVENT_CLASSES[int(row[_tape.KIND])]
    numbers = iter(row[_tape.STEP :])
    values: list[Any] = []
    for field in dataclasses.fields(kind):
        if field.type is events.Point:
            values.append(tuple(next(numbers) * pair.a for _ in range(3))[: pair.dim])
        elif field.type in (int, bool):
            values.append(field.type(next(numbers)))
        else:
            unit = time_unit(pair) if field.type is events.Time else pair.a if field.type is events.Length else 1.0
            values.append(next(numbers) * unit)
    return kind(*values)
