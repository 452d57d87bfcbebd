"""What the methods share inside a wall of radius R round the sphere.

A move is so short that it can reach only one of the two boundaries. So each method treats the sphere just as it does
without a wall, and has a twin of that treatment for the wall, in a file whose name starts with `walled_`.
"""

import math
from collections.abc import Callable

from .._tape import EXIT
from .compiling import kernel, template
from .draws import seed_stream
from .intrinsics import cancelled
from .loops import report
from .recording import Tape, record_contact, record_position
from .vectors import Point, direction, distance, scaled
from .walker import Model, Outcomes, Walker, move_to, position, start

_JUST_INSIDE = 1 - 2.0**-49  # so that no rounding puts a reported point beyond the wall


@template
def each_walled_pair(follow: Callable[..., None], model: Model, walker: Walker, tape: Tape, out: Outcomes) -> None:
    """`each_pair`, with exits. It is a loop of its own, so that a pair without a wall pays nothing for them."""
    for row in range(len(out.r)):
        seed_stream(walker, model.seed)
        start(walker, model)
        walker.exit_time = 0.0 if model.wall_absorbs and model.r0 == model.R else math.inf
        record_position(model, walker, tape, 0.0)
        follow(model, walker, tape)
        if cancelled(walker):
            break
        report(model, walker, out, row, walker.bound or walker.exit_time < math.inf, walker.exit_time)
        walker.index += 1


@template
def each_walled_step(
    free_step: Callable[..., None], bound_step: Callable[..., None], model: Model, walker: Walker, tape: Tape
) -> None:
    """Take steps of Δt up to t, or until the pair has left. If t is ∞, a binding ends it too."""
    while walker.step < model.steps and walker.exit_time == math.inf and not cancelled(walker):
        if walker.bound and model.kd == 0 and (tape is None or model.t == math.inf):
            return
        time = walker.step * model.dt
        duration = model.dt if walker.step + 1 < model.steps else model.t - time
        if not walker.bound:
            free_step(model, walker, tape, time, duration)
        elif model.kd > 0:
            bound_step(model, walker, tape, time, duration)
        keep_inside(model, walker)
        record_position(model, walker, tape, min(time + duration, walker.exit_time))
        walker.step += 1


@kernel
def is_nearer_to_wall(model: Model, begin: Point, end: Point) -> bool:
    """Is the middle of this step in the outer half of the cell?"""
    return distance(begin, model.dim) + distance(end, model.dim) > 1 + model.R


@kernel
def on_wall(model: Model, point: Point) -> Point:
    return scaled(direction(point, model.dim), model.R)


@kernel
def leave(model: Model, walker: Walker, tape: Tape, time: float, point: Point) -> None:
    move_to(walker, on_wall(model, point))
    walker.exit_time = time
    record_contact(walker, tape, EXIT, time)


@kernel
def keep_inside(model: Model, walker: Walker) -> None:
    """About one move in 10⁸ does reach the farther boundary. It stops there."""
    r = distance(position(walker), model.dim)
    if not 1 <= r <= model.R * _JUST_INSIDE:
        move_to(walker, scaled(direction(position(walker), model.dim), min(max(r, 1.0), model.R * _JUST_INSIDE)))
