"""The ligands around a target: where they come from, and how each moves until it would bind."""

import importlib
import math
from collections.abc import Callable
from typing import NamedTuple

from .._arrays import Floats
from .._inputs.methods import BUILT_IN
from .compiling import kernel, subroutine
from .vectors import Point
from .walker import Model, Walker, move_to

METHODS = [method.name for method in BUILT_IN if "solution" in method.experiments]
ARRIVAL_E_FOLDINGS = 30.0


class Solution(NamedTuple):
    method: int  # its place in METHODS
    reactive: Model
    reflecting: Model  # the same with κa = 0
    expected: float  # the mean number of ligands to bring in
    outer: float  # all ligands start within this radius; if it is 0, they arrive at contact instead
    arrivals: Floats  # used if `outer` is 0: the values of ln t at which ln U(t) falls in equal steps from ln U(end)
    arrive_to_bind: bool  # if true, U is for this κa and each arrival is an attempt; if false, U is for κa = ∞


@kernel
def radius_at(solution: Solution, share: float) -> float:
    """The radius that holds this share of the solution's volume."""
    dim = solution.reactive.dim
    return (1 + share * (solution.outer**dim - 1)) ** (1 / dim)


@kernel
def arrival_at(solution: Solution, share: float) -> float:
    """The time by which this share of all the ligands has arrived."""
    table = solution.arrivals
    place = min(-math.log(share) / ARRIVAL_E_FOLDINGS, 1.0) * (len(table) - 1)
    row = min(int(place), len(table) - 2)
    return math.exp(table[row] + (place - row) * (table[row + 1] - table[row]))


def _choice_of_methods(first: int) -> Callable[..., None]:
    """Build an if … else chain over the methods from `first` on, since numba cannot pick a function from a list."""
    own = importlib.import_module(f"{__package__}.{METHODS[first]}").move_ligand
    later = _choice_of_methods(first + 1) if first + 1 < len(METHODS) else None

    def move(method: int, model: Model, walker: Walker, time: float, until: float, is_seen: bool) -> None:
        if method == first:
            own(model, walker, time, until, is_seen)
        elif later is not None:
            later(method, model, walker, time, until, is_seen)

    move.__qualname__ = f"move_by_{METHODS[first]}"  # numba names machine code by this
    return kernel(move)


_move_ligand = _choice_of_methods(0)


@subroutine
def travel(method: int, model: Model, walker: Walker, start: Point, time: float, until: float, is_seen: bool) -> float:
    """Move the walker from `start` until it would bind, and return that time. It then stays at contact.

    Return inf if it is still free at `until`. Unless a film shows the ligand, only its distance matters.
    """
    move_to(walker, start)
    walker.bound, walker.binding_time, walker.first_passage_time = False, math.inf, 0.0
    _move_ligand(method, model, walker, time, until, is_seen)
    return min(walker.binding_time, until) if walker.bound else math.inf
