"""One finely stepped walker, for the picture and for counting its touches. docs/receptors.md explains the steps.

The walker's height is ln r, and its clock runs at the rate 1/r². Then the height and the direction are independent
Brownian motions, and the sphere is a flat wall at the height 0: see Eq. (10). a = D = 1.
"""

import math
from typing import NamedTuple

from .._arrays import Booleans, Floats, Integers
from .compiling import entry, kernel
from .draws import exponential, normal, random_direction, seed_stream, uniform
from .intrinsics import cancelled
from .local_time import hitting_time, turn
from .receptors_surface import Surface, coarsely, nearest_squared, put_point
from .vectors import Point, scaled
from .walker import Walker

START, LEAVING = 2.0, 4.0  # the distances at which a walker starts, and at which we ask whether it ever comes back
LONGEST_TICK = 0.03**2 / 2  # a step's standard deviation is at most 0.03 r
STEPS_AWAY = 4.0  # a step's standard deviation is so many times shorter than the way to what it must not cross unseen
FINEST_STEP = 0.003  # in s; a step across a receptor's edge is this short


class Fates(NamedTuple):
    """One row for each walker."""

    touches: Integers
    caught: Booleans


@kernel
def step_to_contact(walker: Walker, height: float, drift: float, tick: float) -> tuple[float, float]:
    """Step from above the sphere, but stop at a contact. Return the new height and the time taken."""
    end = height + drift * tick + math.sqrt(2 * tick) * normal(walker)
    if crosses(walker, height, end, tick):
        return 0.0, hitting_time(walker, height, end, tick)
    return end, tick


@kernel
def crosses(walker: Walker, start: float, end: float, tick: float) -> bool:
    """Did a step reach a level, if its ends lie at these distances from it? The end counts as negative beyond it."""
    return start * end <= tick * exponential(walker)


@kernel
def step_from_contact(surface: Surface, walker: Walker, axis: Point, longest: float) -> tuple[float, float]:
    """Step from the sphere, which reflects. Return the new height and the time taken, or zeros if it is caught."""
    chord2 = nearest_squared(surface, axis)
    sigma = coarsely(max(abs(math.sqrt(chord2) - surface.s) / STEPS_AWAY, FINEST_STEP * surface.s))
    tick = min(sigma * sigma / 2, longest)
    free_end = tick + math.sqrt(2 * tick) * normal(walker)
    push = (math.sqrt(free_end * free_end + 4 * tick * exponential(walker)) - free_end) / 2  # the local time
    if chord2 <= surface.s * surface.s and push >= exponential(walker) / surface.h:
        return 0.0, 0.0
    return free_end + push, tick


@kernel
def record(walker: Walker, path: Floats, axis: Point, height: float, touches: int) -> None:
    """A row holds x, y, z and the touches so far. Rows are counted even when `path` is full."""
    if walker.rows < len(path):
        put_point(path, walker.rows, scaled(axis, math.exp(height)))
        path[walker.rows, 3] = touches
    walker.rows += 1


@kernel
def follow(surface: Surface, walker: Walker, path: Floats) -> tuple[int, bool]:
    """Follow one walker that is sure to touch the sphere. Return how often it did, and whether it was caught."""
    clear = math.log1p(surface.s)  # from this height on, the next contact is a new touch
    low_tick = min((clear / STEPS_AWAY) ** 2 / 2, LONGEST_TICK)
    axis, height, touches = random_direction(walker, 3), math.log(START), 0
    is_clear, drift = True, -1.0  # the drift is +1, or −1 for a walker that is known to come back
    unturned = unrecorded = 0.0  # the direction matters only at a contact and in the picture, so it catches up then
    record(walker, path, axis, height, touches)
    while not cancelled(walker):
        before = height
        if height > 0:
            height, tick = step_to_contact(walker, height, drift, LONGEST_TICK if is_clear else low_tick)
        else:
            height, tick = step_from_contact(surface, walker, axis, low_tick)
            if tick == 0:
                record(walker, path, axis, height, touches)
                return touches, True
        is_clear = is_clear or crosses(walker, clear - before, clear - height, tick)
        unturned, unrecorded = unturned + tick, unrecorded + tick
        is_touch, is_due = is_clear and height == 0, unrecorded >= LONGEST_TICK
        if height == 0 or is_due:
            axis, unturned = turn(walker, axis, 2 * unturned, 3), 0.0
        if is_touch:
            touches, is_clear, drift = touches + 1, False, 1.0
        if is_touch or is_due:
            record(walker, path, axis, height, touches)
            unrecorded = 0.0
        if drift > 0 and height > math.log(LEAVING):
            if uniform(walker) >= math.exp(-height):
                break
            drift = -1.0
    return touches, False


@entry
def run(surface: Surface, seed: int, walker: Walker, path: Floats, out: Fates) -> None:
    """Follow one walker for each row of `out`, from `walker.index` on."""
    for row in range(len(out.touches)):
        seed_stream(walker, seed)
        out.touches[row], out.caught[row] = follow(surface, walker, path)
        if cancelled(walker):
            break
        walker.index += 1
