"""The method without a time step, inside a wall. docs/cell.md derives it; equations are those of docs/local_time.md.

The walker makes the move that suits the nearer boundary, and keeps it too short to reach the farther one. So its moves
grow with the cell. At the wall it moves as it does near the sphere, with the sign of the gap reversed.
"""

import math

from .._tape import OUTER_WALL_MOVE
from .compiling import entry, kernel
from .decisions import release
from .draws import exponential, normal
from .intrinsics import cancelled
from .local_time import Polar, free_move, hitting_time, mean_bulge, turn
from .loops import SAFE_SIGMAS
from .outer_wall import each_walled_pair, keep_inside, leave
from .recording import Tape, record_move, record_position
from .vectors import scaled
from .walker import Model, Outcomes, Walker, move_to, position


@kernel
def flat_walk(model: Model, walker: Walker, gap: float, duration: float) -> tuple[float, float]:
    """Walk at a flat wall, with the drift that there is at R. Return the new gap, and the time of leaving or inf."""
    free_end = gap - (model.dim - 1) / model.R * duration + math.sqrt(2 * duration) * normal(walker)
    if gap * free_end > duration * exponential(walker):  # no contact, by Eq. (7)
        return free_end, math.inf
    contact = hitting_time(walker, gap, free_end, duration)
    if model.wall_absorbs:
        return 0.0, contact
    return (
        free_end + math.sqrt(free_end**2 + 4 * (duration - contact) * exponential(walker))
    ) / 2, math.inf  # Eq. (11)


@kernel
def curvature_accepts(model: Model, walker: Walker, r: float, new_r: float, used: float, duration: float) -> bool:
    """Eq. (17), with R as the unit of length."""
    m, depth = (model.dim - 1) / 2, 1 - new_r / model.R
    slack = exponential(walker) - m * m * (duration - used) / model.R**2
    if model.dim == 2:
        slack += min(used / (r * new_r) - 4 * duration / (r * r), 0.0) / 4  # Eq. (18), less a bound on it
    return new_r >= 1 and slack > -m * (depth + math.log1p(-depth))


@kernel
def outer_move(
    model: Model, walker: Walker, tape: Tape, at: Polar, time: float, duration: float
) -> tuple[Polar, float]:
    """One move in the outer half of the cell. Return where it ends, and how long it took."""
    gap = max(model.R - at.r, 0.0)
    while True:
        new_gap, leaving = flat_walk(model, walker, gap, duration)
        r, used = model.R - new_gap, min(leaving, duration)
        if curvature_accepts(model, walker, at.r, r, used, duration):
            break
    axis = at.axis
    if model.dim > 1 and used > 0:
        bulge = mean_bulge(gap, new_gap, used)
        axis = turn(walker, axis, 2 * used / ((at.r - bulge) * (r - bulge)), model.dim)  # Eq. (21)
    record_move(walker, tape, OUTER_WALL_MOVE, time, used, scaled(axis, r), accepted=True)
    move_to(walker, scaled(axis, r))
    if leaving < math.inf:
        leave(model, walker, tape, time + used, axis)
    return Polar(r, axis), used


@kernel
def follow(model: Model, walker: Walker, tape: Tape) -> None:
    """Follow one pair up to t, or until it has left. If t is ∞, a binding ends it too."""
    time, at = 0.0, Polar(model.r0, (1.0, 0.0, 0.0))
    while time < model.t and walker.exit_time == math.inf and not cancelled(walker):
        if walker.bound:
            if model.t == math.inf:
                return
            used = exponential(walker) / model.kd
            if used < model.t - time:
                release(model, walker, tape, time + used)
                at = Polar(1.0, position(walker))
        else:
            to_sphere, to_wall = at.r - 1, model.R - at.r
            duration = min((max(to_sphere, to_wall) / SAFE_SIGMAS) ** 2 / 2, model.t - time)
            if to_wall < to_sphere:
                at, used = outer_move(model, walker, tape, at, time, duration)
            else:
                at, used = free_move(model, walker, tape, at, time, duration)
            keep_inside(model, walker)
        time = time + used if used < model.t - time else model.t
        record_position(model, walker, tape, time)
        walker.step += 1


@entry
def run(model: Model, walker: Walker, tape: Tape, out: Outcomes) -> None:
    each_walled_pair(follow, model, walker, tape, out)
