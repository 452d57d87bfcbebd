"""The draws that the stepping methods share (sections 2.1 and 2.3 of the paper), each recorded as it is made."""

import math

from .._tape import DISSOCIATION, DISSOCIATION_TEST, ENCOUNTER_TEST, FREE_PROPOSAL, HALF_CHOICE
from .compiling import kernel
from .draws import exponential, gaussian_around, random_direction, uniform
from .probabilities import above_reaction_probability, encounter_exponent, out_of_reach, reaction_probability
from .recording import Tape, record_contact, record_move, record_reaction_test, record_test
from .vectors import Point, distance
from .walker import Model, Walker, move_to, position


@kernel
def free_proposal(model: Model, walker: Walker, duration: float) -> Point:
    """Eqs. (16) to (18): where the walker would end up if there were no sphere."""
    return gaussian_around(walker, position(walker), math.sqrt(2 * duration), model.dim)


@kernel
def encounter_in_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float, end: Point) -> bool:
    """Did the free path from the walker to `end` touch the sphere? It may have, even with both ends outside."""
    start = position(walker)
    if out_of_reach(start, end, duration, model.dim):
        return False
    record_move(walker, tape, FREE_PROPOSAL, time, duration, end, accepted=True)
    return encounter_test(model, walker, tape, ENCOUNTER_TEST, time, duration, start, end)


@kernel
def encounter_in_first_half(
    model: Model, walker: Walker, tape: Tape, half_time: float, width: float, start: Point, midpoint: Point
) -> bool:
    """The same question, asked of the path up to the midpoint of a bracket."""
    return encounter_test(model, walker, tape, HALF_CHOICE, half_time, width, start, midpoint)


@kernel
def encounter_test(
    model: Model, walker: Walker, tape: Tape, kind: int, time: float, duration: float, start: Point, end: Point
) -> bool:
    """ξ < P_enc, Eq. (19)."""
    minus_log_p = encounter_exponent(distance(start, model.dim), distance(end, model.dim), duration, model.dim)
    return passes_test(walker, tape, kind, time, duration, minus_log_p)


@kernel
def passes_test(walker: Walker, tape: Tape, kind: int, time: float, duration: float, minus_log_p: float) -> bool:
    """ξ < P. It is tested as −ln ξ > −ln P, since −ln ξ can be drawn at once and spares an exp."""
    minus_log_xi = exponential(walker)
    touched = minus_log_xi > minus_log_p
    if tape is not None:
        record_test(walker, tape, kind, time, duration, math.exp(-minus_log_p), math.exp(-minus_log_xi), touched)
    return touched


@kernel
def reaction_test(
    model: Model, walker: Walker, tape: Tape, time: float, duration: float, gap: float, rebinding: bool
) -> bool:
    """ξ < P_reac, Eq. (21): did a path that touched the sphere also react? `gap` is r + r0 − 2a."""
    xi = uniform(walker)
    if tape is None and above_reaction_probability(xi, model.h, duration, model.dim):
        return False
    probability = reaction_probability(model.h, gap, duration, model.dim)
    record_reaction_test(walker, tape, time + duration, probability, xi, rebinding)
    return xi < probability


@kernel
def dissociate(model: Model, walker: Walker, tape: Tape, time: float, duration: float) -> float:
    """ξ < P_diss, Eq. (27): does a bound pair come apart in this step? Return the time left after that, or 0."""
    xi = uniform(walker)
    if tape is None and xi >= model.kd * duration:  # above even this bound on P_diss
        return 0.0
    probability = -math.expm1(-model.kd * duration)
    record_test(walker, tape, DISSOCIATION_TEST, time, duration, probability, xi, xi < probability)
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
    record_contact(walker, tape, DISSOCIATION, time)
