"""What a kernel is given: the constants of a run, and the changing state of one pair."""

import math
from typing import Any, NamedTuple

import numpy as np

from .compiling import kernel
from .vectors import Point


class Model(NamedTuple):
    dim: int
    h: float  # the wall's reactivity; inf absorbs
    kd: float
    r0: float
    starts_bound: bool
    t: float
    dt: float
    steps: int
    halvings: int
    seed: int
    tables: Any = None  # for full_green


# A record, because numba passes it by reference at no cost.
WALKER = np.dtype(
    [
        *((word, np.uint64) for word in ("rng_a", "rng_b", "rng_c", "rng_count")),
        *((name, np.float64) for name in ("x", "y", "z", "first_passage_time", "binding_time")),
        ("index", np.int64),  # which pair of the run this is
        ("step", np.int64),
        ("encounters", np.int64),  # over the whole batch
        ("bound", np.bool_),
        # What to put on the tape: a bit for each kind of row, in a range of steps.
        ("recorded_kinds", np.int64),
        ("record_from", np.int64),
        ("record_to", np.int64),
        ("rows", np.int64),
        ("cancelled", np.int64),  # set by another thread
    ],
    align=True,
)
Walker = Any


@kernel
def position(walker: Walker) -> Point:
    return walker.x, walker.y, walker.z


@kernel
def move_to(walker: Walker, point: Point) -> None:
    walker.x, walker.y, walker.z = point


@kernel
def start(walker: Walker, model: Model) -> None:
    move_to(walker, (model.r0, 0.0, 0.0))
    walker.step = 0
    walker.bound = model.starts_bound
    walker.first_passage_time = 0.0 if model.r0 == 1 else math.inf
    walker.binding_time = 0.0 if model.starts_bound else math.inf


@kernel
def touch(walker: Walker, time: float) -> None:
    walker.encounters += 1
    walker.first_passage_time = min(walker.first_passage_time, time)


@kernel
def bind(walker: Walker, time: float, contact: Point) -> None:
    move_to(walker, contact)
    walker.bound = True
    walker.binding_time = min(walker.binding_time, time)
