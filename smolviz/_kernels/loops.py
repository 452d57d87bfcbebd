"""The loops that all methods share: over the pairs of a batch, and over the steps of a pair or of a ligand."""

import math
from collections.abc import Callable

from .compiling import template
from .draws import gaussian_around, seed_stream
from .intrinsics import cancelled, likely
from .recording import Tape, record_position
from .vectors import distance
from .walker import Model, Outcomes, Walker, move_to, position, reported_position, reported_time, start

SAFE_SIGMAS = 6.0  # a free walker goes this many √(2Dt) toward a wall in 2 walks of 10⁹


@template
def each_pair(follow: Callable[..., None], model: Model, walker: Walker, tape: Tape, out: Outcomes) -> None:
    """Follow one pair for each row of `out`, from `walker.index` on."""
    for row in range(len(out.r)):
        seed_stream(walker, model.seed)
        start(walker, model)
        record_position(model, walker, tape, 0.0)
        follow(model, walker, tape)
        if cancelled(walker):
            break
        end = (math.nan, math.nan, math.nan) if walker.bound else reported_position(walker, model)
        for axis in range(model.dim):
            out.positions[row, axis] = end[axis]
        out.r[row] = distance(end, model.dim)
        out.first_passage_time[row] = reported_time(walker.first_passage_time, model)
        out.binding_time[row] = reported_time(walker.binding_time, model)
        out.bindings[row] = walker.bindings
        walker.index += 1


@template
def each_step(
    free_step: Callable[..., None], bound_step: Callable[..., None], model: Model, walker: Walker, tape: Tape
) -> None:
    """Take steps of Δt up to t. The last may be shorter."""
    last = model.t - (model.steps - 1) * model.dt
    for duration, count in ((model.dt, model.steps - 1), (last, 1)):
        for _ in range(count):
            if cancelled(walker) or (walker.bound and model.kd == 0 and tape is None):
                return
            time = walker.step * model.dt
            if likely(not walker.bound):
                free_step(model, walker, tape, time, duration)
            elif model.kd > 0:
                bound_step(model, walker, tape, time, duration)
            record_position(model, walker, tape, time + duration)
            walker.step += 1


@template
def each_ligand_step(free_step: Callable[..., None], model: Model, walker: Walker, time: float, until: float) -> None:
    """Far from the target, all the steps in which the ligand cannot reach it add up to one Gaussian."""
    while time < until and not walker.bound and not cancelled(walker):
        gap = distance(position(walker), model.dim) - 1
        free_steps = (gap / SAFE_SIGMAS) ** 2 / 2 // model.dt
        duration = max(free_steps, 1.0) * model.dt
        if duration * (1 + 1e-9) >= until - time:
            duration = until - time
        if free_steps >= 1:
            move_to(walker, gaussian_around(walker, position(walker), math.sqrt(2 * duration), model.dim))
        else:
            free_step(model, walker, None, time, duration)
        time = until if duration == until - time else time + duration
