"""The method of Prüstel and Meier-Schellersheim, "Exact propagation without analytical solutions", section 2.2.

A step is proposed as if the sphere were not there. If the path touched it, the step is halved again and again, each
midpoint drawn from the Brownian bridge, until the first contact is pinned down. From there the walker moves on for the
time that remains, and may react. Only uniform and Gaussian numbers are drawn.
"""

import math

from .._tape import CONTACT, CONTACT_MOVE, HALF_CHOICE, MIDPOINT, MIRROR
from .compiling import entry, kernel
from .decisions import dissociate, encounter_test, free_proposal, reaction_test
from .draws import exponential, gaussian_around, gaussian_vector
from .intrinsics import likely
from .loops import each_pair, each_step
from .probabilities import encounter_exponent
from .recording import Tape, flag, record, record_encounter_test
from .vectors import Point, direction, distance, dot, either, middle, plus, scaled
from .walker import Model, Outcomes, Walker, bind, move_to, position, touch


@kernel
def free_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float) -> None:
    """One step of an unbound pair."""
    end = free_proposal(model, walker, duration)
    if likely(not encounter_test(model, walker, tape, time, duration, end)):
        move_to(walker, end)
        return
    record_mirror(model, walker, tape, time + duration, end)
    delay = bisect(model, walker, tape, time, duration, mirror_inside(end, model.dim))
    touch(walker, time + delay)
    leave_or_react(model, walker, tape, time + delay, duration - delay, False)


@kernel
def bound_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float) -> None:
    """One step of a bound pair (section 2.3): it may come apart, and rebind in the time that remains."""
    remaining = dissociate(model, walker, tape, time, duration)
    if remaining > 0:
        leave_or_react(model, walker, tape, time + duration - remaining, remaining, True)


@kernel
def mirror_inside(point: Point, dim: int) -> Point:
    """The reflection map r → 2a − r. A path to the image is sure to cross; at a flat wall, just when ours did."""
    r = max(distance(point, dim), 1.0)  # a point inside stays where it is
    # As printed, the map would pass the centre and, for r > 3a, come out on the other side.
    return scaled(point, (2 - r if dim == 1 else max(2 - r, 0.0)) / r)


@kernel
def record_mirror(model: Model, walker: Walker, tape: Tape, time: float, point: Point) -> None:
    if tape is not None and distance(point, model.dim) > 1:
        record(walker, tape, MIRROR, time, (*point, *mirror_inside(point, model.dim)))


@kernel
def bridge_midpoint(
    model: Model, walker: Walker, tape: Tape, time: float, duration: float, start: Point, end: Point
) -> Point:
    """Where a free path between two known points was at half-time: a Gaussian of variance D·duration/2."""
    sigma = math.sqrt(duration / 2)
    point = gaussian_around(walker, middle(start, end), sigma, model.dim)
    record(walker, tape, MIDPOINT, time + duration / 2, (duration, *start, *end, sigma, *point))
    return point


@kernel
def bisect(model: Model, walker: Walker, tape: Tape, time: float, duration: float, inside: Point) -> float:
    """Move the walker to its first contact on the way to `inside`, and return how long that took.

    The bracket always starts at a point not yet preceded by a contact, and ends at a point inside the sphere.
    """
    outside, delay, width = position(walker), 0.0, duration
    for _ in range(model.halvings):
        midpoint = bridge_midpoint(model, walker, tape, time + delay, width, outside, inside)
        width /= 2
        half_time = time + delay + width
        exponent = encounter_exponent(distance(outside, model.dim), distance(midpoint, model.dim), width, model.dim)
        draw = exponential(walker)
        record_encounter_test(walker, tape, HALF_CHOICE, half_time, exponent, draw, (width,))
        first_half = exponent < draw  # ξ < P_enc
        if first_half:
            record_mirror(model, walker, tape, half_time, midpoint)
        inside = either(first_half, mirror_inside(midpoint, model.dim), inside)
        outside = either(first_half, outside, midpoint)
        delay += flag(not first_half) * width
    delay += width / 2
    move_to(walker, direction(middle(outside, inside), model.dim))
    record(walker, tape, CONTACT, time + delay, position(walker))
    return delay


@kernel
def move_from_contact(model: Model, walker: Walker, tape: Tape, time: float, remaining: float) -> Point:
    """Draw free moves from the contact point until one ends outside. This treats the wall as flat."""
    contact = position(walker)
    while True:
        move = gaussian_vector(walker, math.sqrt(2 * remaining), model.dim)
        end = plus(contact, move)
        # r² − 1 from the move alone, so that rounding cannot reject a tiny one for ever.
        outside = (move[0] if model.dim == 1 else 2 * dot(contact, move) + dot(move, move)) >= 0
        record(walker, tape, CONTACT_MOVE, time, (remaining, *contact, *end, flag(outside)))
        if outside:
            return end


@kernel
def leave_or_react(model: Model, walker: Walker, tape: Tape, time: float, remaining: float, rebinding: bool) -> None:
    """Finish a step from contact: move as if the sphere reflected, then test whether that path reacted."""
    end = move_from_contact(model, walker, tape, time, remaining)
    if reaction_test(model, walker, tape, time, remaining, distance(end, model.dim) - 1, rebinding):
        # The test does not say when, unless the sphere absorbs at once.
        bind(walker, time if model.h == math.inf else time + remaining, position(walker))
    else:
        move_to(walker, end)


@kernel
def follow(model: Model, walker: Walker, tape: Tape) -> None:
    each_step(free_step, bound_step, model, walker, tape)


@entry
def run(model: Model, walker: Walker, tape: Tape, out: Outcomes) -> None:
    each_pair(follow, model, walker, tape, out)
