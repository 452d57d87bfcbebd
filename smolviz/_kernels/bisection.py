"""The method of Prüstel and Meier-Schellersheim, "Exact propagation without analytical solutions", section 2.2.

A step is proposed as if the sphere were not there. If the path touched it, the step is halved again and again until the
first contact is pinned down. From there the walker moves on for the time that remains, and may react.

The numbers are those of the paper's equations, and a = D = 1. On a first reading, pass over `tape` and the `record_`
lines: they only take notes for the animation.
"""

import math

from .._tape import CONTACT, CONTACT_MOVE, MIRROR
from .compiling import entry, kernel
from .decisions import dissociate, encounter_in_first_half, encounter_in_step, free_proposal, reaction_test
from .draws import gaussian_around, gaussian_vector
from .loops import each_ligand_step, each_pair, each_step
from .recording import Tape, record_contact, record_image, record_midpoint, record_move
from .vectors import Point, direction, distance, dot, middle, plus, scaled
from .walker import Model, Outcomes, Walker, bind, move_to, position, touch


@kernel
def free_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float) -> None:
    """One step of an unbound pair, from `time` to `time + duration`."""
    end = free_proposal(model, walker, duration)  # Eqs. (16) to (18)
    if encounter_in_step(model, walker, tape, time, duration, end):  # ξ < P_enc, Eq. (19)
        encounter(model, walker, tape, time, duration, end)
    else:
        move_to(walker, end)


@kernel
def encounter(model: Model, walker: Walker, tape: Tape, time: float, duration: float, end: Point) -> None:
    """The path to `end` has touched the sphere. Find where it first did, and go on from there."""
    inside = mirror_inside(model, walker, tape, time + duration, end)  # Eq. (24)
    delay = bisect(model, walker, tape, time, duration, inside)
    touch(walker, time + delay)
    leave_or_react(model, walker, tape, time + delay, duration - delay, rebinding=False)


@kernel
def bisect(model: Model, walker: Walker, tape: Tape, time: float, duration: float, inside: Point) -> float:
    """Move the walker to its first contact on the way to `inside`, and return how long that took.

    The bracket is the part of the path that holds the first contact. It begins after `delay` at the point `outside`,
    which the path reached without touching. It lasts for `width`, and ends at the point `inside`.
    """
    outside, delay, width = position(walker), 0.0, duration
    for _ in range(model.halvings):
        midpoint = bridge_midpoint(model, walker, tape, time + delay, width, outside, inside)  # Eq. (26)
        width /= 2
        half_time = time + delay + width
        if encounter_in_first_half(model, walker, tape, half_time, width, outside, midpoint):  # Eq. (19) again
            inside = mirror_inside(model, walker, tape, half_time, midpoint)  # Eq. (24) again
        else:
            outside = midpoint
            delay += width
    delay += width / 2
    move_to(walker, direction(middle(outside, inside), model.dim))  # the nearest point of the sphere
    record_contact(walker, tape, CONTACT, time + delay)
    return delay


@kernel
def leave_or_react(model: Model, walker: Walker, tape: Tape, time: float, remaining: float, rebinding: bool) -> None:
    """Finish a step from contact: move as if the sphere reflected, then test whether that path reacted."""
    end = move_from_contact(model, walker, tape, time, remaining)  # Eq. (22)
    gap = distance(end, model.dim) - 1
    if reaction_test(model, walker, tape, time, remaining, gap, rebinding):  # ξ < P_reac, Eq. (21)
        # The test gives no time, so we take the end of the step. Only an absorbing sphere binds at the contact.
        bind(walker, time if model.h == math.inf else time + remaining, position(walker))
    else:
        move_to(walker, end)


@kernel
def bound_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float) -> None:
    """One step of a bound pair (section 2.3): it may come apart, and rebind in the time that remains."""
    remaining = dissociate(model, walker, tape, time, duration)  # ξ < P_diss, Eq. (27)
    if remaining > 0:
        leave_or_react(model, walker, tape, time + duration - remaining, remaining, rebinding=True)


@kernel
def mirror_inside(model: Model, walker: Walker, tape: Tape, time: float, point: Point) -> Point:
    """Eq. (24), the reflection map r → 2a − r.

    A path to the image must cross the sphere. At a flat wall, it crosses at the same time as the real path.
    """
    r = distance(point, model.dim)
    if r <= 1:
        return point
    # We stop at the centre. The paper's map would go past it, and for r > 3a it would leave the sphere again.
    mirrored = 2 - r if model.dim == 1 else max(2 - r, 0.0)
    image = scaled(point, mirrored / r)
    record_image(walker, tape, MIRROR, time, point, image)
    return image


@kernel
def bridge_midpoint(
    model: Model, walker: Walker, tape: Tape, time: float, duration: float, start: Point, end: Point
) -> Point:
    """Eq. (26): at half-time, a free path between two points is Gaussian around their mean.

    The variance is D·duration/2 in each coordinate. The paper writes σ²/2, where σ² is that of a *half* step.
    """
    sigma = math.sqrt(duration / 2)
    point = gaussian_around(walker, middle(start, end), sigma, model.dim)
    record_midpoint(walker, tape, time + duration / 2, duration, start, end, sigma, point)
    return point


@kernel
def move_from_contact(model: Model, walker: Walker, tape: Tape, time: float, remaining: float) -> Point:
    """Eq. (22): draw free moves from the contact point until one ends outside. This treats the wall as flat."""
    contact = position(walker)
    while True:
        move = gaussian_vector(walker, math.sqrt(2 * remaining), model.dim)
        end = plus(contact, move)
        # Compute r² − 1 from the move, not from `end`. Otherwise rounding could reject tiny moves for ever.
        outside = (move[0] if model.dim == 1 else 2 * dot(contact, move) + dot(move, move)) >= 0
        record_move(walker, tape, CONTACT_MOVE, time, remaining, end, accepted=outside)
        if outside:
            return end


@kernel
def follow(model: Model, walker: Walker, tape: Tape) -> None:
    each_step(free_step, bound_step, model, walker, tape)


@kernel
def ligand_step(model: Model, walker: Walker, time: float, duration: float, whole: float) -> None:
    free_step(model, walker, None, time, duration)


@kernel
def move_ligand(model: Model, walker: Walker, time: float, until: float, is_seen: bool) -> None:
    each_ligand_step(ligand_step, model, walker, time, until)


@entry
def run(model: Model, walker: Walker, tape: Tape, out: Outcomes) -> None:
    each_pair(follow, model, walker, tape, out)
