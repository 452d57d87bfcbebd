"""The ligands around a target: where they come from, and how one travels as an irreversible pair with it."""

import math
from typing import NamedTuple

from .._arrays import Floats
from . import bisection, local_time, naive
from .compiling import kernel, subroutine
from .draws import gaussian_around
from .intrinsics import cancelled
from .vectors import Point, distance
from .walker import Model, Walker, move_to, position

METHODS = ("local_time", "bisection", "naive")
_LOCAL_TIME, _BISECTION = 0, 1
SAFE_SIGMAS = 6.0  # a free walker goes this many √(2Dt) toward a wall in 2 walks of 10⁹
ARRIVAL_E_FOLDINGS = 30.0


class Solution(NamedTuple):
    method: int  # its place in METHODS
    reactive: Model
    reflecting: Model  # the same with κa = 0
    expected: float  # the mean number of ligands to bring in
    outer: float  # all of them lie within this radius; or 0 to bring in only those that ever touch
    arrivals: Floats  # for the latter: ln t, at even steps of ln U(t) down from the end, with U the uptake at κa = ∞
    arrive_to_bind: bool  # the table is for this κa instead, so that each arrival is a first attempt


@kernel
def radius_at(solution: Solution, share: float) -> float:
    """The radius that holds this share of the solution's volume."""
    dim = solution.reactive.dim
    return (1 + share * (solution.outer**dim - 1)) ** (1 / dim)


@kernel
def arrival_at(solution: Solution, share: float) -> float:
    """The time by which this share of all first contacts has happened."""
    table = solution.arrivals
    place = min(-math.log(share) / ARRIVAL_E_FOLDINGS, 1.0) * (len(table) - 1)
    row = min(int(place), len(table) - 2)
    return math.exp(table[row] + (place - row) * (table[row + 1] - table[row]))


@subroutine
def travel(method: int, model: Model, walker: Walker, start: Point, time: float, until: float, is_seen: bool) -> float:
    """Move the walker on from `start`. Return when it would bind, leaving it at contact; or inf if it lasts `until`.

    Of a ligand that is not seen in a film, only the distance matters.
    """
    move_to(walker, start)
    walker.bound, walker.binding_time, walker.first_passage_time = False, math.inf, 0.0
    if method == _LOCAL_TIME and is_seen:
        local_time.travel(model, walker, time, until)
    elif method == _LOCAL_TIME:
        local_time.travel_in_distance(model, walker, time, until)
    else:
        _travel_in_steps(method, model, walker, time, until)
    return min(walker.binding_time, until) if walker.bound else math.inf


@kernel
def _travel_in_steps(method: int, model: Model, walker: Walker, time: float, until: float) -> None:
    """Far from the target, all the steps in which the ligand cannot reach it add up to one Gaussian."""
    while time < until and not walker.bound and not cancelled(walker):
        gap = distance(position(walker), model.dim) - 1
        free_steps = (gap / SAFE_SIGMAS) ** 2 / 2 // model.dt
        duration = max(free_steps, 1.0) * model.dt
        if duration * (1 + 1e-9) >= until - time:
            duration = until - time
        if free_steps >= 1:
            move_to(walker, gaussian_around(walker, position(walker), math.sqrt(2 * duration), model.dim))
        elif method == _BISECTION:
            bisection.free_step(model, walker, None, time, duration)
        else:
            naive.free_step(model, walker, None, time, duration)
        time = until if duration == until - time else time + duration
