"""The step-free method for receptors. docs/receptors.md derives it, and the numbers here are those of its equations.

Only the places where a walker touches the sphere decide its fate, so this method never leaves the surface. Between the
receptors it hops out of the largest disc that is free of them. On or beside a receptor it skips to the next moment at
which a receptor could catch it. Both moves are exact. a = D = 1.
"""

import math

from .._arrays import Floats
from .compiling import entry, kernel, subroutine
from .draws import exponential, normal, random_direction, seed_stream, uniform
from .intrinsics import cancelled, likely
from .receptors_surface import LOST, Surface, coarsely, fall, hop, is_lost, nearest_squared, put_point
from .vectors import Point
from .walker import Walker

LARGEST_DISC = 2 / math.pi  # Eq. (7) holds up to this radius
_SMALLEST_DISC = 1e-15  # a smaller one would be lost in rounding, and the walker would never move


@kernel
def follow(surface: Surface, walker: Walker) -> Point:
    """Follow one walker from its first touch. Return where it is caught, or LOST."""
    at, may_react = random_direction(walker, 3), False
    while not is_lost(at) and not cancelled(walker):
        chord2 = nearest_squared(surface, at)
        on_receptor = chord2 <= surface.s * surface.s
        if on_receptor and may_react:
            break
        disc = 0.0 if on_receptor else free_disc(chord2, surface.s)
        may_react = on_receptor or disc * surface.h < 0.5  # either move would be right, and we take the longer one
        at = skip_to_next_chance(walker, at, surface.h) if may_react else leave_disc(walker, at, disc)
    return at


@kernel
def skip_to_next_chance(walker: Walker, at: Point, h: float) -> Point:
    """Eqs. (3) and (4): chances to react come at the rate h in local time, and a local time ℓ is a fall from e^ℓ."""
    return fall(walker, at, math.expm1(exponential(walker) / h))


@kernel
def free_disc(chord2: float, s: float) -> float:
    """Eq. (9): the radius of the disc that reaches a receptor's edge, as the tangent of half its angle."""
    chord, other_chord, other_s = math.sqrt(chord2), math.sqrt(4 - chord2), math.sqrt(4 - s * s)
    disc = (chord * other_s - s * other_chord) / (other_chord * other_s + chord * s)
    return coarsely(max(disc, _SMALLEST_DISC))


@kernel
def leave_disc(walker: Walker, at: Point, disc: float) -> Point:
    """Eqs. (6) to (8): one hop from the centre of a disc that has no receptor. It works on the stereographic map."""
    disc = min(disc, LARGEST_DISC)
    radius = min(disc, uniform(walker) * LARGEST_DISC)  # Eq. (7)
    y2 = radius * radius * (1 + (normal(walker) / normal(walker)) ** 2)  # Eq. (6)
    shrink = 1 / (1 + y2)
    stays = 1.0 if likely(y2 >= disc * disc) else 1 - shrink * loss_inside(math.sqrt(y2), disc)
    if not uniform(walker) ** 2 < shrink * stays * stays:  # Eq. (8), squared to spare a root
        return LOST
    return hop(walker, at, 2 * shrink - 1, 2 * shrink * math.sqrt(y2))


@subroutine
def loss_inside(y: float, disc: float) -> float:
    """The square bracket of Eq. (8), for the rare hop that ends inside the disc."""
    ratio = y / disc
    return 2 / math.pi * math.acos(ratio) + y * math.log(ratio / (1 + math.sqrt(1 - ratio * ratio)))


@entry
def run(surface: Surface, seed: int, walker: Walker, points: Floats) -> None:
    """Follow one walker for each row of `points`, from `walker.index` on."""
    for row in range(len(points)):
        seed_stream(walker, seed)
        put_point(points, row, follow(surface, walker))
        if cancelled(walker):
            break
        walker.index += 1
