"""One target among ligands that ignore each other. A sink takes any number; a site holds one, and reflects the rest.

Each ligand is followed until it would bind, which is an *attempt*. A site answers the attempts in order of time.
docs/solution.md gives the reasoning, and the numbers here are those of its steps and equations.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from .._arrays import Booleans, Floats, Integers
from . import heap
from .compiling import entry, kernel, subroutine
from .draws import exponential, random_direction, seed_stream
from .intrinsics import cancelled
from .ligands import Solution, arrival_at, radius_at, travel
from .loops import ROUNDING
from .vectors import Point, distance, scaled
from .walker import Walker, position

SITE = np.dtype(
    [
        ("free_from", np.float64),  # the time of the latest holder's release; earlier attempts are refused
        ("holder", np.int64),  # the ligand that is bound now, or that was bound last
        ("is_held", np.int64),  # 1 until we start to follow the holder from its release
        ("waiting", np.int64),  # attempts in the heap
        ("logged", np.int64),
        ("bindings", np.int64),
        ("rebindings", np.int64),  # by the ligand that had just left
    ]
)
Site = Any
_CONTACT = (1.0, 0.0, 0.0)  # outside a film the direction does not matter, so this point stands for any contact


class SiteMemory(NamedTuple):
    """A site's working memory. If the site starts occupied, it holds ligand 0."""

    site: Site
    attempts: Floats  # the heap
    places: Floats  # (ligand, 3), for a film; otherwise empty
    stays: Floats  # one row (bound from, until, ligand) for each stay, until the array is full


@kernel
def entrance(solution: Solution, count: float) -> tuple[float, Point]:
    """Step 2: when and where the ligand at this running count comes in. The time is inf if no ligand is left."""
    if count >= solution.expected:
        return math.inf, _CONTACT
    if solution.outer:
        return 0.0, (radius_at(solution, count / solution.expected), 0.0, 0.0)  # Eq. (2)
    return arrival_at(solution, count / solution.expected), _CONTACT  # Eq. (4)


@subroutine
def follow(
    solution: Solution, walker: Walker, memory: SiteMemory, ligand: int, start: Point, time: float, end: float
) -> None:
    """Step 3: follow a ligand until its next attempt, and put that in the queue. Stop at `end` if it makes none."""
    site, is_seen = memory.site, len(memory.places) > 0
    if time < site.free_from:  # step 6: every attempt before the release would be refused
        until = min(site.free_from, end)
        travel(solution.method, solution.reflecting, walker, start, time, until, is_seen)
        start, time = position(walker), until
    attempt = travel(solution.method, solution.reactive, walker, start, time, end, is_seen)
    _put(memory, ligand, position(walker))
    _queue(memory, attempt, ligand)


@subroutine
def hold(solution: Solution, walker: Walker, memory: SiteMemory, ligand: int, time: float) -> None:
    """Step 5: bind a ligand, and draw the time of its release at once, by Eq. (5)."""
    site = memory.site
    site.free_from, site.holder, site.is_held = time + exponential(walker) / solution.reactive.kd, ligand, 1
    if site.logged < len(memory.stays):
        stay = memory.stays[site.logged]
        stay[0], stay[1], stay[2] = time, site.free_from, ligand
        site.logged += 1


@subroutine
def release_if_due(solution: Solution, walker: Walker, memory: SiteMemory, end: float) -> None:
    """Step 5: if the holder leaves by `end`, follow it from contact, starting at the time of its release."""
    site = memory.site
    if site.is_held and site.free_from <= end:
        site.is_held = 0
        contact = random_direction(walker, solution.reactive.dim)
        follow(solution, walker, memory, site.holder, contact, site.free_from, end)


@subroutine
def take_attempt(solution: Solution, walker: Walker, memory: SiteMemory, end: float) -> float:
    """Steps 5 and 6: accept or refuse the earliest attempt. Return its time if it binds, or else inf."""
    site = memory.site
    time, ligand = heap.pop(memory.attempts, site.waiting)
    site.waiting -= 1
    if time < site.free_from:
        if len(memory.places) or site.free_from < end:  # step 7: follow it only if it is seen or can still bind
            follow(solution, walker, memory, ligand, _place(memory, ligand), time, end)
        return math.inf
    site.bindings += 1
    site.rebindings += ligand == site.holder
    hold(solution, walker, memory, ligand, time)
    release_if_due(solution, walker, memory, end)
    return time


@kernel
def open_site(solution: Solution, walker: Walker, memory: SiteMemory) -> None:
    site = memory.site
    seed_stream(walker, solution.reactive.seed)
    site.free_from, site.holder = 0.0, -1
    site.is_held = site.waiting = site.logged = site.bindings = site.rebindings = 0
    if solution.reactive.starts_bound:
        hold(solution, walker, memory, 0, 0.0)


@entry
def sites(
    solution: Solution, walker: Walker, memory: SiteMemory, times: Floats, occupied: Booleans, counts: Integers
) -> None:
    """Simulate one site for each row. Record when it is occupied, and count its bindings and rebindings."""
    site, end = memory.site, times[-1]
    for row in range(len(occupied)):
        open_site(solution, walker, memory)
        _mark(occupied[row], times, 0.0, site.free_from)
        release_if_due(solution, walker, memory, end)
        ligand, count = 1, exponential(walker)  # step 1: the running count, Eq. (1)
        while not cancelled(walker):
            arrival, start = entrance(solution, count)
            # Step 4: answer the attempts before this arrival. No later ligand can make an earlier one.
            while site.waiting and heap.earliest(memory.attempts) < arrival and not cancelled(walker):
                bound_from = take_attempt(solution, walker, memory, end)
                _mark(occupied[row], times, bound_from, site.free_from)
            if arrival == math.inf or site.free_from >= end:  # step 7: no ligand is left, or none can bind any more
                break
            if solution.arrive_to_bind:  # the arrival is itself the first attempt
                _queue(memory, arrival, ligand)
            else:
                walker.is_arriving = True
                follow(solution, walker, memory, ligand, start, arrival, end)
            ligand, count = ligand + 1, count + exponential(walker)
        counts[row, 0], counts[row, 1] = site.bindings, site.rebindings
        walker.index += 1


@entry
def sinks(solution: Solution, walker: Walker, times: Floats, edges: Floats, taken: Integers, shells: Integers) -> None:
    """Simulate one sink for each row of `taken`. At each time, count free ligands between `edges` into `shells`."""
    model = solution.reactive
    for row in range(len(taken)):
        seed_stream(walker, model.seed)
        count = exponential(walker)
        while count < solution.expected and not cancelled(walker):
            time, place = entrance(solution, count)
            is_taken, walker.is_arriving = False, True
            for column in range(len(times)):
                if not is_taken and time < times[column]:
                    is_taken = (
                        solution.arrive_to_bind
                        or travel(solution.method, model, walker, place, time, times[column], False) < math.inf
                    )
                    place, time = position(walker), times[column]
                r = distance(place, model.dim)
                if is_taken:
                    taken[row, column] += 1
                elif r < edges[-1]:
                    shells[column, max(int(np.searchsorted(edges, r)), 1) - 1] += 1
            count += exponential(walker)
        walker.index += 1


@entry
def film(solution: Solution, walker: Walker, memory: SiteMemory, is_sink: bool, time: float, end: float) -> None:
    """Move all ligands to the next frame, or scatter them if `end` is 0. A ligand that is gone has a NaN place."""
    site, places = memory.site, memory.places
    if end == 0:
        open_site(solution, walker, memory)
        _put(memory, 0, _CONTACT if site.is_held else (math.nan, math.nan, math.nan))
        ligand, count = 1, exponential(walker)
        while count < solution.expected and ligand < len(places):
            axis = random_direction(walker, solution.reactive.dim)
            _put(memory, ligand, scaled(axis, radius_at(solution, count / solution.expected)))
            ligand, count = ligand + 1, count + exponential(walker)
        return
    for ligand in range(len(places)):
        if not math.isnan(places[ligand, 0]) and not (site.is_held and ligand == site.holder):
            follow(solution, walker, memory, ligand, _place(memory, ligand), time, end)
    release_if_due(solution, walker, memory, end)
    while site.waiting and not cancelled(walker):
        if is_sink:
            _put(memory, heap.pop(memory.attempts, site.waiting)[1], (math.nan, math.nan, math.nan))
            site.waiting -= 1
            site.bindings += 1
        else:
            take_attempt(solution, walker, memory, end)


@kernel
def _queue(memory: SiteMemory, attempt: float, ligand: int) -> None:
    if attempt < math.inf and memory.site.waiting < len(memory.attempts):
        heap.push(memory.attempts, memory.site.waiting, attempt, ligand)
        memory.site.waiting += 1


@kernel
def _mark(occupied: Booleans, times: Floats, start: float, end: float) -> None:
    """Mark the times in [start, end) as occupied. A refused attempt has `start` = inf, and marks none."""
    for column in range(int(np.searchsorted(times, start * (1 - ROUNDING))), len(times)):
        if times[column] >= end:
            return
        occupied[column] = True


@kernel
def _place(memory: SiteMemory, ligand: int) -> Point:
    places = memory.places
    return (places[ligand, 0], places[ligand, 1], places[ligand, 2]) if len(places) else _CONTACT


@kernel
def _put(memory: SiteMemory, ligand: int, point: Point) -> None:
    if len(memory.places):
        memory.places[ligand, 0], memory.places[ligand, 1], memory.places[ligand, 2] = point
