"""A method without a time step, from elementary random numbers alone.

Far from the sphere the walker jumps to the nearest tangent plane, which it must cross before it can touch. Near the
sphere its distance moves as at a flat wall, where the end point and the wall's total push (the local time) can be drawn
together; it binds once that push passes an exponential threshold. A rejection step corrects for the curvature.

The distance is exact in 1D and 3D. The 2D weight and the angles carry an error set by `NEAR_TIME`, too small to see
in 10⁷ pairs.
"""

import math

from .._arrays import Floats
from .._tape import PLANE_JUMP, WALL_MOVE
from .cancelling import cancelled
from .compiling import entry, kernel
from .decisions import release
from .draws import exponential, normal, uniform
from .loops import each_pair
from .recording import Tape, flag, record, record_position
from .vectors import Point, distance, plus, scaled, sideways
from .walker import Model, Walker, bind, move_to, position, touch

NEAR_GAP = 0.1
NEAR_TIME = 0.02


@kernel
def touches(walker: Walker, start: float, end: float, duration: float) -> bool:
    """Does a bridge between two heights touch 0? If both are positive, with probability exp(−start·end/duration)."""
    return start * end <= duration * exponential(walker)


@kernel
def hitting_time(walker: Walker, start: float, end: float, duration: float) -> float:
    """When a bridge first touches 0, given that it does: the limit of the bisection, drawn at once."""
    if start <= 0:
        return 0.0
    c = normal(walker) ** 2 * duration / start
    root = abs(end) + c + math.sqrt(c * (c + 2 * abs(end)))
    if uniform(walker) * (root + abs(end)) < root:
        return duration * start / (start + root)
    return duration * start * root / (start * root + end * end)


@kernel
def plane_jump(model: Model, walker: Walker, tape: Tape, time: float, r: float) -> float:
    """Move freely until the tangent plane is reached or time runs out. Return the time taken."""
    start, duration = position(walker), model.t - time
    height = r - 1 + math.sqrt(2 * duration) * normal(walker)
    if touches(walker, r - 1, height, duration):
        duration, height = hitting_time(walker, r - 1, height, duration), 0.0
    axis, sigma = scaled(start, 1 / r), math.sqrt(2 * duration)
    across = sideways(axis, sigma * normal(walker), sigma * normal(walker) if model.dim == 3 else 0.0, model.dim)
    move_to(walker, plus(scaled(axis, 1 + height), across))
    record(walker, tape, PLANE_JUMP, time, (duration, *start, *position(walker)))
    return duration


@kernel
def flat_wall_walk(model: Model, walker: Walker, gap: float, duration: float) -> tuple[float, float, float]:
    """A reflected walk with the drift that the distance has at the wall.

    Returns the new gap, the time of contact and the time of binding; a time is inf if it did not happen.
    """
    free_end = gap + (model.dim - 1) * duration + math.sqrt(2 * duration) * normal(walker)
    if not touches(walker, gap, free_end, duration):
        return free_end, math.inf, math.inf
    contact = hitting_time(walker, gap, free_end, duration)
    rest = duration - contact
    push = (math.sqrt(free_end**2 + 4 * rest * exponential(walker)) - free_end) / 2
    threshold = exponential(walker) / model.h
    if push < threshold:
        return free_end + push, contact, math.inf
    return 0.0, contact, contact + hitting_time(walker, threshold, free_end + threshold, rest)


@kernel
def curvature_accepts(walker: Walker, dim: int, gap: float, new_gap: float, used: float, duration: float) -> bool:
    """Accept a flat-wall walk in proportion to its likelihood around the sphere."""
    m = (dim - 1) / 2
    log_weight = m * (math.log(1 + new_gap) - new_gap) - m * m * (duration - used)
    if dim == 2:
        log_weight += (used / ((1 + gap) * (1 + new_gap)) - duration) / 4
    return -exponential(walker) < log_weight


@kernel
def mean_bulge(gap: float, new_gap: float, duration: float) -> float:
    """How far a reflected path lies, on average, above the straight line between its ends."""
    w = (gap + new_gap) / math.sqrt(4 * duration)
    image = math.exp(-w * w)
    direct = math.exp(-((gap - new_gap) ** 2) / (4 * duration))
    moment = (1 + 2 * w * w - gap * new_gap / duration) * math.erfc(w) - 2 * w * image / math.sqrt(math.pi)
    return math.sqrt(math.pi * duration) / 2 * moment / (image + direct)


@kernel
def turn(walker: Walker, axis: Point, variance: float, dim: int) -> Point:
    """Diffuse a direction by an angle of this variance along each tangent axis."""
    sigma = math.sqrt(variance * (1 - variance / 6) if dim == 3 else variance)
    u, v = sigma * normal(walker), sigma * normal(walker) if dim == 3 else 0.0
    angle = math.sqrt(u * u + v * v)
    sinc = math.sin(angle) / angle if angle > 0 else 1.0
    return plus(scaled(axis, math.cos(angle)), sideways(axis, u * sinc, v * sinc, dim))


@kernel
def wall_move(model: Model, walker: Walker, tape: Tape, time: float, r: float) -> float:
    """Move along the wall, perhaps binding. Return the time taken."""
    start, gap = position(walker), max(r - 1, 0.0)
    duration = model.t - time if model.dim == 1 else min(NEAR_TIME, model.t - time)
    while True:
        new_gap, contact, binding = flat_wall_walk(model, walker, gap, duration)
        used = min(binding, duration)
        if model.dim == 1 or curvature_accepts(walker, model.dim, gap, new_gap, used, duration):
            break
    if contact < math.inf:
        touch(walker, time + contact)
    axis = scaled(start, 1 / r)
    if binding < math.inf:
        bind(walker, time + binding, axis)
    else:
        if model.dim > 1:
            bulge = mean_bulge(gap, new_gap, duration)
            axis = turn(walker, axis, 2 * duration / ((r + bulge) * (1 + new_gap + bulge)), model.dim)
        move_to(walker, scaled(axis, 1 + new_gap))
    record(walker, tape, WALL_MOVE, time, (used, *start, *position(walker), time + contact, flag(walker.bound)))
    return used


@kernel
def wait_bound(model: Model, walker: Walker, tape: Tape, time: float) -> float:
    """Stay bound until release or the end. Return the time taken."""
    wait = exponential(walker) / model.kd
    if wait < model.t - time:
        release(model, walker, tape, time + wait)
    return wait


@kernel
def follow(model: Model, walker: Walker, tape: Tape) -> None:
    time = 0.0
    while time < model.t and not cancelled(walker):
        r = distance(position(walker), model.dim)
        if walker.bound:
            used = wait_bound(model, walker, tape, time)
        elif model.dim > 1 and r > 1 + NEAR_GAP:
            used = plane_jump(model, walker, tape, time, r)
        else:
            used = wall_move(model, walker, tape, time, r)
        time = time + used if used < model.t - time else model.t
        record_position(walker, tape, time)
        walker.step += 1


@entry
def run(model: Model, walker: Walker, tape: Tape, out: Floats) -> None:
    each_pair(follow, model, walker, tape, out)
