"""Plain Brownian dynamics. It looks only at where a step ends, so it misses about half of all encounters."""

import math

from .._tape import BOUNCE, FREE_PROPOSAL
from .compiling import entry, kernel
from .decisions import dissociate, free_proposal
from .draws import uniform
from .loops import each_ligand_step, each_pair, each_step
from .recording import Tape, record_image, record_move, record_reaction_test
from .vectors import Point, direction, distance, scaled
from .walker import Model, Outcomes, Walker, bind, move_to, position, touch


@kernel
def free_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float) -> None:
    rest_of_step(model, walker, tape, time, duration, duration)


@kernel
def rest_of_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float, whole: float) -> None:
    end_step(model, walker, tape, time, duration, whole, free_proposal(model, walker, duration))


@kernel
def end_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float, whole: float, end: Point) -> None:
    """A step that ends inside binds with probability h·√(πDΔt), or else is mirrored out. Δt is the `whole` step."""
    r = distance(end, model.dim)
    if r >= 1:
        move_to(walker, end)
        return
    record_move(walker, tape, FREE_PROPOSAL, time, duration, end, accepted=False)
    touch(walker, time + duration)
    contact = direction(end, model.dim)
    probability, xi = min(1.0, model.h * math.sqrt(math.pi * whole)), uniform(walker)
    record_reaction_test(walker, tape, time + duration, probability, xi, rebinding=False)
    if xi < probability:
        bind(walker, time + duration, contact)
    else:
        move_to(walker, scaled(contact, 2 - r))
        record_image(walker, tape, BOUNCE, time + duration, end, position(walker))


@kernel
def bound_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float) -> None:
    remaining = dissociate(model, walker, tape, time, duration)
    if remaining > 0:
        free_step(model, walker, tape, time + duration - remaining, remaining)


@kernel
def follow(model: Model, walker: Walker, tape: Tape) -> None:
    each_step(free_step, bound_step, model, walker, tape)


@kernel
def ligand_step(model: Model, walker: Walker, time: float, duration: float, whole: float) -> None:
    rest_of_step(model, walker, None, time, duration, whole)


@kernel
def move_ligand(model: Model, walker: Walker, time: float, until: float, is_seen: bool) -> None:
    each_ligand_step(ligand_step, model, walker, time, until)


@entry
def run(model: Model, walker: Walker, tape: Tape, out: Outcomes) -> None:
    each_pair(follow, model, walker, tape, out)
