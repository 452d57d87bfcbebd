"""The paper's method without its rebinding test: the right panel of its third figure."""

from .bisection import free_step, move_from_contact
from .compiling import entry, kernel
from .decisions import dissociate
from .loops import each_pair, each_step
from .recording import Tape
from .walker import Model, Outcomes, Walker, move_to


@kernel
def bound_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float) -> None:
    """A released pair always gets away, although it starts at contact, where it is likeliest to react."""
    remaining = dissociate(model, walker, tape, time, duration)
    if remaining > 0:
        move_to(walker, move_from_contact(model, walker, tape, time + duration - remaining, remaining))


@kernel
def follow(model: Model, walker: Walker, tape: Tape) -> None:
    each_step(free_step, bound_step, model, walker, tape)


@entry
def run(model: Model, walker: Walker, tape: Tape, out: Outcomes) -> None:
    each_pair(follow, model, walker, tape, out)
