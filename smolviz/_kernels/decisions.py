"""The draws that the stepping methods share (sections 2.1 and 2.3 of the paper), each recorded as it is made."""

import math

from .._tape import DISSOCIATION, DISSOCIATION_TEST, ENCOUNTER_TEST, FREE_PROPOSAL, REACTION_TEST
from .compiling import kernel
from .draws import exponential, gaussian_around, random_direction, uniform
from .probabilities import above_reaction_probability, encounter_exponent, out_of_reach, reaction_probability
from .recording import Tape, flag, record, record_encounter_test
from .vectors import Point, distance
from .walker import Model, Walker, move_to, position


@kernel
def free_proposal(model: Model, walker: Walker, duration: float) -> Point:
    """Where the walker would end up if there were no sphere."""
    return gaussian_around(walker, position(walker), math.sqrt(2 * duration), model.dim)


@kernel
def encounter_test(model: Model, walker: Walker, tape: Tape, time: float, duration: float, end: Point) -> bool:
    """Did the free path to `end` touch the sphere? It may have, even with both ends outside."""
    start = position(walker)
    if out_of_reach(start, end, duration, model.dim):
        return False
    exponent = encounter_exponent(distance(start, model.dim), distance(end, model.dim), duration, model.dim)
    draw = exponential(walker)
    record(walker, tape, FREE_PROPOSAL, time, (duration, *start, *end))
    record_encounter_test(walker, tape, ENCOUNTER_TEST, time, exponent, draw, ())
    return exponent < draw  # ξ < P_enc


@kernel
def reaction_test(
    model: Model, walker: Walker, tape: Tape, time: float, duration: float, gap: float, rebinding: bool
) -> bool:
    """Did a path that touched the sphere within `duration` also react? `gap` is r + r0 − 2a."""
    xi = uniform(walker)
    if tape is None and above_reaction_probability(xi, model.h, duration, model.dim):
        return False
    probability = reaction_probability(model.h, gap, duration, model.dim)
    record(walker, tape, REACTION_TEST, time + duration, (probability, xi, flag(xi < probability), flag(rebinding)))
    return xi < probability


@kernel
def dissociate(model: Model, walker: Walker, tape: Tape, time: float, duration: float) -> float:
    """Test a bound pair for dissociation within this step. Return the time left after its release, or 0."""
    xi = uniform(walker)
    if tape is None and xi >= model.kd * duration:  # above even this bound on P_diss
        return 0.0
    probability = -math.expm1(-model.kd * duration)
    record(walker, tape, DISSOCIATION_TEST, time, (probability, xi, flag(xi < probability)))
    if xi >= probability:
        return 0.0
    wait = -math.log1p(-xi) / model.kd  # solves ξ = P_diss(wait)
    release(model, walker, tape, time + wait)
    return duration - wait


@kernel
def release(model: Model, walker: Walker, tape: Tape, time: float) -> None:
    """Put the pair at contact in a random direction: the source that the back-reaction boundary describes."""
    move_to(walker, random_direction(walker, model.dim))
    walker.bound = False
    record(walker, tape, DISSOCIATION, time, position(walker))
