"""The paper's method inside a wall. Each function mirrors its namesake in `bisection.py`, with R − r for r − a."""

import math

from .._tape import CONTACT, CONTACT_MOVE, FREE_PROPOSAL, HALF_CHOICE, MIRROR, OUTER_WALL_TEST
from . import bisection
from .bisection import bound_step, bridge_midpoint
from .compiling import entry, kernel, subroutine
from .decisions import encounter_in_step, free_proposal, passes_test
from .draws import gaussian_around
from .outer_wall import each_walled_pair, each_walled_step, is_nearer_to_wall, leave, on_wall
from .probabilities import NEGLIGIBLE
from .recording import Tape, record_contact, record_image, record_move
from .vectors import Point, distance, middle, scaled
from .walker import Model, Outcomes, Walker, move_to, position


@kernel
def free_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float) -> None:
    end = free_proposal(model, walker, duration)
    if not is_nearer_to_wall(model, position(walker), end):
        if encounter_in_step(model, walker, tape, time, duration, end):
            return bisection.encounter(model, walker, tape, time, duration, end)
    elif touches_wall(model, walker, tape, time, duration, end):
        return encounter(model, walker, tape, time, duration, end)
    move_to(walker, end)


@kernel
def touches_wall(model: Model, walker: Walker, tape: Tape, time: float, duration: float, end: Point) -> bool:
    exponent = encounter_exponent(model, position(walker), end, duration)
    if exponent > NEGLIGIBLE:
        return False
    record_move(walker, tape, FREE_PROPOSAL, time, duration, end, accepted=True)
    return passes_test(walker, tape, OUTER_WALL_TEST, time, duration, exponent)


@kernel
def encounter_exponent(model: Model, start: Point, end: Point, duration: float) -> float:
    """−ln P_enc. It is exact in 1D and 3D, since the centre is out of reach, and the leading term in 2D."""
    return max(model.R - distance(start, model.dim), 0.0) * max(model.R - distance(end, model.dim), 0.0) / duration


@subroutine
def encounter(model: Model, walker: Walker, tape: Tape, time: float, duration: float, end: Point) -> None:
    beyond = mirror_beyond(model, walker, tape, time + duration, end)
    delay = bisect(model, walker, tape, time, duration, beyond)
    if model.wall_absorbs:
        leave(model, walker, tape, time + delay, position(walker))
    else:
        move_to(walker, move_from_contact(model, walker, tape, time + delay, duration - delay))


@kernel
def bisect(model: Model, walker: Walker, tape: Tape, time: float, duration: float, beyond: Point) -> float:
    within, delay, width = position(walker), 0.0, duration
    for _ in range(model.halvings):
        midpoint = bridge_midpoint(model, walker, tape, time + delay, width, within, beyond)
        width /= 2
        half_time = time + delay + width
        if passes_test(walker, tape, HALF_CHOICE, half_time, width, encounter_exponent(model, within, midpoint, width)):
            beyond = mirror_beyond(model, walker, tape, half_time, midpoint)
        else:
            within = midpoint
            delay += width
    delay += width / 2
    move_to(walker, on_wall(model, middle(within, beyond)))
    record_contact(walker, tape, CONTACT, time + delay)
    return delay


@kernel
def mirror_beyond(model: Model, walker: Walker, tape: Tape, time: float, point: Point) -> Point:
    """The reflection map r → 2R − r."""
    r = distance(point, model.dim)
    if r >= model.R:
        return point
    image = scaled(point, (2 * model.R - r) / r)
    record_image(walker, tape, MIRROR, time, point, image)
    return image


@kernel
def move_from_contact(model: Model, walker: Walker, tape: Tape, time: float, remaining: float) -> Point:
    """Draw free moves from the contact point until one ends within the wall."""
    while True:
        end = gaussian_around(walker, position(walker), math.sqrt(2 * remaining), model.dim)
        is_within = distance(end, model.dim) <= max(model.R, distance(position(walker), model.dim))  # rounding
        record_move(walker, tape, CONTACT_MOVE, time, remaining, end, accepted=is_within)
        if is_within:
            return end


@kernel
def follow(model: Model, walker: Walker, tape: Tape) -> None:
    each_walled_step(free_step, bound_step, model, walker, tape)


@entry
def run(model: Model, walker: Walker, tape: Tape, out: Outcomes) -> None:
    each_walled_pair(follow, model, walker, tape, out)
