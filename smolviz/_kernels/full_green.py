"""The paper's section 2.1: after an encounter, draw the step anew from p_ref − p_abs, Eq. (20).

That density needs the full Green's function, far too slow to sum for each encounter. It is tabulated once per Δt
(`smolviz._simulation.green_tables`), as cumulative distributions that the kernel inverts: first the distance, then the
angle given both distances. Distances are tabulated as log r, which suits both short and long steps.
"""

import math
from typing import NamedTuple

import numpy as np

from .._arrays import Floats
from .._tape import GREEN_MOVE
from .compiling import entry, kernel
from .decisions import dissociate, encounter_in_step, free_proposal, reaction_test
from .draws import normal, uniform
from .loops import each_pair, each_step
from .recording import Tape, record_move
from .vectors import Point, direction, distance, plus, scaled, sideways
from .walker import Model, Outcomes, Walker, bind, move_to, position, touch

REACH = 8.0  # the tables end at a gap of this many √(DΔt), which one encounter in 10⁷ exceeds


class Tables(NamedTuple):
    """Cumulative distributions on even grids. A first axis of two holds the full step and the last one."""

    distance: Floats  # (2, log r0, log r)
    angle: Floats  # (2, log r0, log r, θ)
    widest_angle: Floats  # (2,)
    release: Floats  # (√(remaining/Δt), log r): the distance reached from contact


@kernel
def log_reach(duration: float) -> float:
    return math.log1p(REACH * math.sqrt(duration))


@kernel
def pick_row(walker: Walker, fraction: float, rows: int) -> int:
    """One of the two rows around `fraction`, the nearer more often. That interpolates the distribution linearly."""
    return min(int(max(fraction, 0.0) * (rows - 1) + uniform(walker)), rows - 1)


@kernel
def draw_fraction(walker: Walker, cdf: Floats) -> float:
    """Invert a tabulated distribution. The result is a fraction of the table's range."""
    xi = uniform(walker)
    cell = int(np.searchsorted(cdf, xi, side="right")) - 1
    return (cell + (xi - cdf[cell]) / (cdf[cell + 1] - cdf[cell])) / (len(cdf) - 1)


@kernel
def green_move(model: Model, walker: Walker, duration: float) -> Point:
    """The end of a step, given that it touched a reflecting sphere."""
    tables, which = model.tables, int(walker.step + 1 == model.steps)
    start = math.log(distance(position(walker), model.dim)) / log_reach(duration)
    end = draw_fraction(walker, tables.distance[which, pick_row(walker, start, tables.distance.shape[1])])
    r = math.exp(end * log_reach(duration))
    axis = direction(position(walker), model.dim)
    if model.dim == 1:
        return scaled(axis, r)
    rows = tables.angle.shape[1]
    cdf = tables.angle[which, pick_row(walker, start, rows), pick_row(walker, end, rows)]
    theta = draw_fraction(walker, cdf) * tables.widest_angle[which]
    side = direction(sideways(axis, normal(walker), normal(walker), model.dim), model.dim)
    return plus(scaled(axis, r * math.cos(theta)), scaled(side, r * math.sin(theta)))


@kernel
def finish(model: Model, walker: Walker, tape: Tape, time: float, duration: float, end: Point, rebinding: bool) -> None:
    """Test the path from the walker to `end` for a reaction."""
    start = position(walker)
    record_move(walker, tape, GREEN_MOVE, time, duration, end, accepted=True)
    gap = distance(start, model.dim) + distance(end, model.dim) - 2
    if reaction_test(model, walker, tape, time, duration, gap, rebinding):
        bind(walker, time + duration, direction(start, model.dim))
    else:
        move_to(walker, end)


@kernel
def free_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float) -> None:
    end = free_proposal(model, walker, duration)
    if encounter_in_step(model, walker, tape, time, duration, end):
        touch(walker, time + duration)  # this method learns only the step, not the moment
        finish(model, walker, tape, time, duration, green_move(model, walker, duration), False)
    else:
        move_to(walker, end)


@kernel
def bound_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float) -> None:
    """The release points in a random direction already, so turning it further would change nothing."""
    remaining = dissociate(model, walker, tape, time, duration)
    if remaining > 0:
        table = model.tables.release
        cdf = table[pick_row(walker, math.sqrt(remaining / model.dt), len(table))]
        end = scaled(position(walker), math.exp(draw_fraction(walker, cdf) * log_reach(remaining)))
        finish(model, walker, tape, time + duration - remaining, remaining, end, True)


@kernel
def follow(model: Model, walker: Walker, tape: Tape) -> None:
    each_step(free_step, bound_step, model, walker, tape)


@entry
def run(model: Model, walker: Walker, tape: Tape, out: Outcomes) -> None:
    each_pair(follow, model, walker, tape, out)
