"""What a kernel is given: the constants of a run, and the changing state of one pair."""

import math
from typing import Any, NamedTuple

import numpy as np

from .._arrays import Floats, Integers
from .compiling import kernel
from .vectors import Point, distance, scaled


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
    a: float  # these three turn results back into the pair's own units
    time_unit: float
    end_time: float
    tables: Any = None  # for full_green
    looks: Any = None  # for ligands: the times at which the run looks at the target
    R: float = math.inf  # of the outer wall; only the files that start with `walled_` read it
    wall_absorbs: bool = False


class Outcomes(NamedTuple):
    """One row for each pair, in the pair's own units."""

    positions: Floats
    r: Floats
    first_passage_time: Floats
    binding_time: Floats
    bindings: Integers
    exit_time: Floats


# A record, because numba passes it by reference at no cost.
WALKER = np.dtype(
    [
        ("rng", np.uint64),
        *((name, np.float64) for name in ("x", "y", "z", "first_passage_time", "binding_time", "exit_time")),
        ("index", np.int64),  # which pair of the run this is
        ("step", np.int64),
        ("bindings", np.int64),
        ("encounters", np.int64),  # over the whole batch
        ("bound", np.bool_),
        ("is_arriving", np.bool_),  # a ligand that is brought in at contact, in the middle of its step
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
_JUST_OUTSIDE = 1 + 2.0**-49


@kernel
def position(walker: Walker) -> Point:
    return walker.x, walker.y, walker.z


@kernel
def reported_position(walker: Walker, model: Model) -> Point:
    """The position in the pair's own units. Rounding can leave a point at contact a hair inside; that is undone."""
    r = distance(position(walker), model.dim)
    grazing = 1 - 1e-12 < r < _JUST_OUTSIDE  # anything deeper would be a bug, and must show
    return scaled(position(walker), model.a * _JUST_OUTSIDE / r if grazing else model.a)


@kernel
def reported_time(time: float, model: Model) -> float:
    return min(time * model.time_unit, model.end_time) if time < math.inf else time


@kernel
def move_to(walker: Walker, point: Point) -> None:
    walker.x, walker.y, walker.z = point


@kernel
def start(walker: Walker, model: Model) -> None:
    move_to(walker, (model.r0, 0.0, 0.0))
    walker.step = walker.bindings = 0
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
    walker.bindings += 1
    walker.binding_time = min(walker.binding_time, time)
