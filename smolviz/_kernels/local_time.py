"""A method without a time step. docs/local_time.md derives it, and the numbers here are those of its equations.

Far from the sphere the walker jumps to the nearest tangent plane. Near the sphere it moves as at a flat wall, and binds
once the wall's total push (the local time) passes an exponential threshold. A rejection corrects for the curvature.

In 1D and 3D the distance is exact. `NEAR_TIME` limits the small errors in angles and the 2D distance. a = D = 1.
"""

import math
from typing import NamedTuple

from .._tape import BINDING, PLANE_JUMP, WALL_MOVE
from .compiling import entry, kernel
from .decisions import release
from .draws import exponential, gaussian_around, gaussian_vector, normal, uniform
from .intrinsics import cancelled
from .loops import each_pair
from .recording import Tape, record_contact, record_move, record_position
from .vectors import Point, direction, distance, plus, scaled, sideways
from .walker import Model, Outcomes, Walker, bind, move_to, position, touch

NEAR_GAP = 0.07  # wall moves take over below this gap, where plane jumps get too short; chosen for speed
NEAR_TIME = 0.02  # the longest wall move in 2D and 3D; it keeps the errors of Eqs. (18) and (21) small
# The values of NEAR_GAP and NEAR_TIME in 1D, 2D and 3D when only the distance is needed. Only 2D needs short moves.
NEAR_IN_DISTANCE = ((math.inf, math.inf), (NEAR_GAP, NEAR_TIME), (0.5, 0.4))


class Polar(NamedTuple):
    """A position as a distance and a unit vector. The distance never depends on the direction: see Eq. (13)."""

    r: float
    axis: Point


@kernel
def toward_plane(walker: Walker, r: float, time_left: float) -> tuple[float, float, float]:
    """Eqs. (3) and (5): jump toward the plane. Return the height, the time taken, and the σ of the sideways move."""
    sigma = (r - 1) / abs(normal(walker))
    duration, height = sigma * sigma / 2, 1.0  # Eq. (3); the height counts from the sphere's centre
    if duration > time_left:
        # Eq. (5): time runs out first. The gap is then the length of a Gaussian vector in 3D, whatever the dimension.
        to_go = 1 - time_left / duration
        bridge = gaussian_around(walker, ((r - 1) * to_go, 0.0, 0.0), math.sqrt(2 * time_left * to_go), 3)
        duration, height, sigma = time_left, 1 + distance(bridge, 3), math.sqrt(2 * time_left)
    return height, duration, sigma


@kernel
def plane_jump(model: Model, walker: Walker, at: Polar, time_left: float) -> tuple[Polar, float]:
    """Eq. (6): move freely to the tangent plane, or until time runs out. Return where, and how long it took."""
    height, duration, sigma = toward_plane(walker, at.r, time_left)
    side, other_side, _ = gaussian_vector(walker, sigma, model.dim - 1)
    r = math.sqrt(height * height + side * side + other_side * other_side)
    end = plus(scaled(at.axis, height), sideways(at.axis, side, other_side, model.dim))
    return Polar(r, scaled(end, 1 / r)), duration


@kernel
def hitting_time(walker: Walker, start: float, end: float, duration: float) -> float:
    """Eq. (9): when a bridge from the height `start` to the height `end` first touches 0, given that it does."""
    if start <= 0:
        return 0.0
    c = normal(walker) ** 2 * duration / start
    root = abs(end) + c + math.sqrt(c * (c + 2 * abs(end)))
    if uniform(walker) * (root + abs(end)) < root:  # the larger of the two roots; the other is end²/root
        return duration * start / (start + root)
    return duration * start * root / (start * root + end * end)


@kernel
def flat_wall_walk(model: Model, walker: Walker, gap: float, duration: float) -> tuple[float, float, float]:
    """Eqs. (10) to (12) and (14): walk at a flat wall, with a constant drift that equals the true one at contact.

    Return the new gap and the times of first contact and of binding. A time is inf if that event did not happen.
    """
    free_end = gap + (model.dim - 1) * duration + math.sqrt(2 * duration) * normal(walker)  # Eq. (14)
    first_contact, elapsed = math.inf, 0.0
    if walker.first_passage_time == math.inf:  # only the pair's first contact needs a time
        if gap * free_end > duration * exponential(walker):  # no contact, by Eq. (7)
            return free_end, math.inf, math.inf
        first_contact = elapsed = hitting_time(walker, gap, free_end, duration)
        gap, duration = 0.0, duration - elapsed
    # Eq. (11): the wall pushes by as much as the free path would have sunk below it.
    push = max(0.0, (math.sqrt((free_end - gap) ** 2 + 4 * duration * exponential(walker)) - gap - free_end) / 2)
    threshold = exponential(walker) / model.h  # Eq. (12)
    if push <= threshold:
        return free_end + push, first_contact, math.inf  # Eq. (10)
    return 0.0, first_contact, elapsed + hitting_time(walker, gap + threshold, free_end + threshold, duration)


@kernel
def curvature_accepts(walker: Walker, dim: int, gap: float, new_gap: float, used: float, duration: float) -> bool:
    """Eq. (17): accept a flat-wall walk with a probability proportional to its weight, to correct for curvature."""
    m = (dim - 1) / 2
    slack = exponential(walker) - m * m * (duration - used)
    if dim == 2:
        slack += (used / ((1 + gap) * (1 + new_gap)) - duration) / 4  # Eq. (18), an approximation
    # The first test is stricter, since g²/2 ≥ g − ln(1 + g). A walk that passes it saves us the logarithm.
    return slack > m * new_gap * new_gap / 2 or slack > m * (new_gap - math.log(1 + new_gap))


@kernel
def mean_bulge(gap: float, new_gap: float, duration: float) -> float:
    """Eq. (20): how far a reflected path lies, on average, above the straight line between its ends."""
    root = math.sqrt(duration)
    w, exponent = (gap + new_gap) * (0.5 / root), gap * new_gap * (1 / duration)
    x = 1 / (1 + 0.47047 * w)
    erfcx = x * (0.3480242 + x * (-0.0958798 + x * 0.7478556))  # Hastings' fit is accurate enough here
    growth = math.exp(min(exponent, 700.0))  # without numba, an overflow would raise
    return root * ((0.5 + w * w - exponent / 2) * math.sqrt(math.pi) * erfcx - w) / (1 + growth)


@kernel
def turn(walker: Walker, axis: Point, variance: float, dim: int) -> Point:
    """Eqs. (22) and (23): diffuse a direction by a small angle, with this variance along each tangent axis."""
    sigma = math.sqrt(variance * (1 - variance / 6) if dim == 3 else variance)
    side, other_side, _ = gaussian_vector(walker, sigma, dim - 1)
    angle2 = side * side + other_side * other_side
    # Eq. (23) needs no sine or cosine, and the length stays 1 even though the series of tan(angle/2) is cut short.
    tan_over_angle = 0.5 + angle2 * (1 / 24 + angle2 * (1 / 240))
    scale = 2 / (1 + angle2 * tan_over_angle**2)
    return plus(scaled(axis, scale - 1), scaled(sideways(axis, side, other_side, dim), scale * tan_over_angle))


@kernel
def wall_walk(model: Model, walker: Walker, at: Polar, time: float, duration: float) -> tuple[float, float]:
    """Draw flat-wall walks until Eq. (17) accepts one. That walk may bind. Return the new gap and the time taken."""
    gap = at.r - 1
    while True:  # a rejected walk leaves no trace: its time, its contact and its binding are all dropped
        new_gap, first_contact, binding = flat_wall_walk(model, walker, gap, duration)
        used = min(binding, duration)
        if model.dim == 1 or curvature_accepts(walker, model.dim, gap, new_gap, used, duration):
            break
    if first_contact < math.inf:
        touch(walker, time + first_contact)
    if binding < math.inf:
        bind(walker, time + binding, at.axis)
    return new_gap, used


@kernel
def wall_move(model: Model, walker: Walker, at: Polar, time: float, time_left: float) -> tuple[Polar, float]:
    """Draw the new distance, then turn with the variance of Eq. (21). Return where, and how long it took."""
    new_gap, used = wall_walk(model, walker, at, time, time_left if model.dim == 1 else min(NEAR_TIME, time_left))
    r = 1 + max(new_gap, 0.0)
    if model.dim == 1 or walker.bound:
        return Polar(r, at.axis), used
    bulge = mean_bulge(at.r - 1, new_gap, used)
    return Polar(r, turn(walker, at.axis, 2 * used / ((at.r + bulge) * (r + bulge)), model.dim)), used


@kernel
def free_move(model: Model, walker: Walker, tape: Tape, at: Polar, time: float, most: float) -> tuple[Polar, float]:
    """One move of a free pair: a plane jump, Eq. (6), or a wall move. Return where, and the time, up to `most`."""
    far = model.dim > 1 and at.r > 1 + NEAR_GAP
    at, used = plane_jump(model, walker, at, most) if far else wall_move(model, walker, at, time, most)
    end = scaled(at.axis, at.r)
    record_move(walker, tape, PLANE_JUMP if far else WALL_MOVE, time, used, end, accepted=True)
    move_to(walker, end)
    if walker.bound:
        record_contact(walker, tape, BINDING, time + used)
    return at, used


@kernel
def travel(model: Model, walker: Walker, time: float, until: float) -> None:
    """Move a free walker on from where it is, until it binds or the time is up."""
    at = Polar(max(distance(position(walker), model.dim), 1.0), direction(position(walker), model.dim))
    while time < until and not walker.bound and not cancelled(walker):
        at, used = free_move(model, walker, None, at, time, until - time)
        time = time + used if used < until - time else until


@kernel
def travel_in_distance(model: Model, walker: Walker, time: float, until: float) -> None:
    """Like `travel`, but follow only the distance, by Eq. (24) and with no turns. The walker ends on the x axis."""
    r = max(distance(position(walker), model.dim), 1.0)
    near_gap, near_time = NEAR_IN_DISTANCE[model.dim - 1]
    while time < until and not walker.bound and not cancelled(walker):
        if r > 1 + near_gap:
            height, used, sigma = toward_plane(walker, r, until - time)
            sideways_squared = 2 * exponential(walker) if model.dim == 3 else normal(walker) ** 2
            r = math.sqrt(height * height + sigma * sigma * sideways_squared)
        else:
            gap, used = wall_walk(model, walker, Polar(r, (1.0, 0.0, 0.0)), time, min(near_time, until - time))
            r = 1 + max(gap, 0.0)
        time = time + used if used < until - time else until
    move_to(walker, (r, 0.0, 0.0))


@kernel
def follow(model: Model, walker: Walker, tape: Tape) -> None:
    """Follow one pair up to t, by free moves and by waits in the bound state."""
    time, at = 0.0, Polar(model.r0, (1.0, 0.0, 0.0))
    while time < model.t and not cancelled(walker):
        if walker.bound:
            used = exponential(walker) / model.kd  # Eq. (2)
            if used < model.t - time:
                release(model, walker, tape, time + used)
                at = Polar(1.0, position(walker))
        else:
            at, used = free_move(model, walker, tape, at, time, model.t - time)
        time = time + used if used < model.t - time else model.t
        record_position(model, walker, tape, time)
        walker.step += 1


@kernel
def move_ligand(model: Model, walker: Walker, time: float, until: float, is_seen: bool) -> None:
    if is_seen:
        travel(model, walker, time, until)
    else:
        travel_in_distance(model, walker, time, until)


@entry
def run(model: Model, walker: Walker, tape: Tape, out: Outcomes) -> None:
    each_pair(follow, model, walker, tape, out)
