"""The loops that all methods share: over the pairs of a batch, and over the steps of a pair."""

import math
from collections.abc import Callable

from .compiling import template
from .draws import seed_stream
from .intrinsics import cancelled, likely
from .recording import Tape, record_position
from .vectors import distance
from .walker import Model, Outcomes, Walker, reported_position, reported_time, start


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
