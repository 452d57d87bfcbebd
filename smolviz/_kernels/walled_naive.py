"""Plain Brownian dynamics inside a wall. It looks only at where a step ends, so it misses exits too."""

from .._tape import BOUNCE, FREE_PROPOSAL
from .compiling import entry, kernel
from .decisions import free_proposal
from .naive import bound_step, end_step
from .outer_wall import each_walled_pair, each_walled_step, leave
from .recording import Tape, record_image, record_move
from .vectors import distance, scaled
from .walker import Model, Outcomes, Walker, move_to, position


@kernel
def free_step(model: Model, walker: Walker, tape: Tape, time: float, duration: float) -> None:
    """A step that ends beyond the wall has left, or else is mirrored back in."""
    end = free_proposal(model, walker, duration)
    r = distance(end, model.dim)
    if r <= model.R:
        end_step(model, walker, tape, time, duration, duration, end)
        return
    record_move(walker, tape, FREE_PROPOSAL, time, duration, end, accepted=False)
    if model.wall_absorbs:
        leave(model, walker, tape, time + duration, end)
    else:
        move_to(walker, scaled(end, (2 * model.R - r) / r))
        record_image(walker, tape, BOUNCE, time + duration, end, position(walker))


@kernel
def follow(model: Model, walker: Walker, tape: Tape) -> None:
    each_walled_step(free_step, bound_step, model, walker, tape)


@entry
def run(model: Model, walker: Walker, tape: Tape, out: Outcomes) -> None:
    each_walled_pair(follow, model, walker, tape, out)
