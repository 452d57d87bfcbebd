"""The loops that all methods share: over the pairs of a batch, and over the steps of a pair or of a ligand."""

import math
from collections.abc import Callable

import numpy as np

from .compiling import kernel, template
from .draws import gaussian_around, seed_stream
from .intrinsics import cancelled, likely
from .recording import Tape, record_position
from .vectors import distance
from .walker import Model, Outcomes, Walker, move_to, position, reported_position, reported_time, start

SAFE_SIGMAS = 6.0  # a free walker goes this many √(2Dt) toward a wall in 2 walks of 10⁹
ROUNDING = 1e-12  # times that differ by less than this share are the same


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
        report(model, walker, out, row, walker.bound, math.inf)
        walker.index += 1


@kernel
def report(model: Model, walker: Walker, out: Outcomes, row: int, is_gone: bool, exit_time: float) -> None:
    end = (math.nan, math.nan, math.nan) if is_gone else reported_position(walker, model)
    for axis in range(model.dim):
        out.positions[row, axis] = end[axis]
    out.r[row] = distance(end, model.dim)
    out.first_passage_time[row] = reported_time(walker.first_passage_time, model)
    out.binding_time[row] = reported_time(walker.binding_time, model)
    out.bindings[row] = walker.bindings
    out.exit_time[row] = reported_time(exit_time, model)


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
def each_ligand_step(step: Callable[..., None], model: Model, walker: Walker, time: float, until: float) -> None:
    """All ligands step at the same moments, so one that arrives or is released between two takes a shorter step.

    Far from the target, all the steps in which the ligand cannot reach it add up to one Gaussian.
    """
    while time < until and not walker.bound and not cancelled(walker):
        gap = distance(position(walker), model.dim) - 1
        free_steps = (gap / SAFE_SIGMAS) ** 2 / 2 // model.dt
        begin, end = step_around(model, time) if free_steps < 1 else (time, time + free_steps * model.dt)
        end = until if end * (1 + ROUNDING) >= until else end
        if free_steps < 1:
            step(model, walker, time, end - time, end - (begin if walker.is_arriving else time))
        else:
            move_to(walker, gaussian_around(walker, position(walker), math.sqrt(2 * (end - time)), model.dim))
        time, walker.is_arriving = end, False


@kernel
def step_around(model: Model, time: float) -> tuple[float, float]:
    """When the step at this time begins and ends. Steps end at the multiples of Δt, and whenever the run looks."""
    later = time * (1 + ROUNDING)
    begin = later // model.dt * model.dt
    look = int(np.searchsorted(model.looks, later, side="right"))
    end = min(begin + model.dt, model.looks[look]) if look < len(model.looks) else begin + model.dt
    return (max(begin, model.looks[look - 1]) if look else begin), end
