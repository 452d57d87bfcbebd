"""The loops that all methods share: over the pairs of a batch, and over the steps of a pair."""

import math
from collections.abc import Callable

from .._arrays import Floats
from .._tape import BINDING_TIME, DISTANCE, FIRST_PASSAGE_TIME
from .cancelling import cancelled
from .compiling import template
from .draws import seed_stream
from .recording import Tape, record_position
from .vectors import distance
from .walker import Model, Walker, position, start


@template
def each_pair(follow: Callable[..., None], model: Model, walker: Walker, tape: Tape, out: Floats) -> None:
    """Follow one pair for each row of `out`, from `walker.index` on."""
    for row in range(len(out)):
        seed_stream(walker, model.seed)
        start(walker, model)
        record_position(walker, tape, 0.0)
        follow(model, walker, tape)
        if cancelled(walker):
            break
        end = (math.nan, math.nan, math.nan) if walker.bound else position(walker)
        out[row, 0], out[row, 1], out[row, 2] = end
        out[row, DISTANCE] = distance(end, model.dim)
        out[row, FIRST_PASSAGE_TIME] = walker.first_passage_time
        out[row, BINDING_TIME] = walker.binding_time
        walker.index += 1


@template
def each_step(
    free_step: Callable[..., None], bound_step: Callable[..., None], model: Model, walker: Walker, tape: Tape
) -> None:
    """Take steps of Δt up to t. The last may be shorter."""
    for step in range(model.steps):
        if cancelled(walker) or (walker.bound and model.kd == 0 and not walker.recorded_kinds):
            break
        walker.step = step
        time = step * model.dt
        duration = model.dt if step + 1 < model.steps else model.t - time
        if not walker.bound:
            free_step(model, walker, tape, time, duration)
        elif model.kd > 0:
            bound_step(model, walker, tape, time, duration)
        record_position(walker, tape, time + duration)
