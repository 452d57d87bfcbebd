"""The stepping methods on a cell with receptors. Each asks at most once in a step whether it has hit a receptor.

Only the steps near the sphere are taken. From farther out, the walker falls back to the sphere in one exact jump, and
arrives in the middle of a step. a = D = 1.
"""

import math

from .._arrays import Floats
from .bisection import bisect, leave_or_react, mirror_inside, move_from_contact
from .compiling import entry, kernel
from .decisions import encounter_in_step, free_proposal
from .draws import random_direction, seed_stream, uniform
from .intrinsics import cancelled
from .receptors_surface import Surface, fall, is_lost, is_on_receptor, put_point
from .vectors import Point, direction, distance, dot, scaled
from .walker import Model, Walker, move_to, position

FAR_STEPS = 4.0  # after a fall from so many √(2DΔt), the moment within the step is uniform to 1 part in 10⁴


@kernel
def naive_step(model: Model, surface: Surface, walker: Walker, duration: float) -> None:
    """A step that ends under a receptor binds with probability h·√(πDΔt). Any other that ends inside is mirrored."""
    end = free_proposal(model, walker, duration)
    if dot(end, end) < 1:
        contact = direction(end, 3)
        walker.bound = is_on_receptor(surface, contact) and uniform(walker) < model.h * math.sqrt(math.pi * model.dt)
        end = contact if walker.bound else scaled(contact, 2 - distance(end, 3))
    move_to(walker, end)


@kernel
def time_after_contact(model: Model, walker: Walker) -> float:
    """The paper's step up to its first contact. Return the time that remains, or 0 if there was no contact."""
    end = free_proposal(model, walker, model.dt)
    if encounter_in_step(model, walker, None, 0.0, model.dt, end):
        return model.dt - bisect(model, walker, None, 0.0, model.dt, mirror_inside(model, walker, None, model.dt, end))
    move_to(walker, end)
    return 0.0


@kernel
def finish_from_contact(model: Model, surface: Surface, walker: Walker, remaining: float) -> None:
    """For the rest of the step, the whole sphere is taken to be like the point of first contact."""
    if is_on_receptor(surface, position(walker)):
        leave_or_react(model, walker, None, 0.0, remaining, rebinding=False)
    else:
        move_to(walker, move_from_contact(model, walker, None, 0.0, remaining))


@kernel
def follow(model: Model, surface: Surface, bisects: bool, walker: Walker) -> Point:
    """Follow one walker from its first touch. Return where it is caught, or LOST."""
    far = 1 + FAR_STEPS * math.sqrt(2 * model.dt)
    at, walker.bound = random_direction(walker, 3), False
    while not is_lost(at) and not cancelled(walker):
        move_to(walker, at)
        remaining = model.dt * (1 - uniform(walker))
        while dot(position(walker), position(walker)) < far * far:
            if not bisects:
                naive_step(model, surface, walker, remaining or model.dt)
            elif remaining := remaining or time_after_contact(model, walker):
                finish_from_contact(model, surface, walker, remaining)
            if walker.bound:
                return position(walker)
            remaining = 0.0
        at = fall(walker, direction(position(walker), 3), distance(position(walker), 3) - 1)
    return at


@entry
def run(model: Model, surface: Surface, bisects: bool, walker: Walker, points: Floats) -> None:
    """Follow one walker for each row of `points`, from `walker.index` on."""
    for row in range(len(points)):
        seed_stream(walker, model.seed)
        put_point(points, row, follow(model, surface, bisects, walker))
        if cancelled(walker):
            break
        walker.index += 1
