"""One target among ligands that ignore each other. A sink takes any number; a site holds one, and reflects the rest.

Each ligand is followed until it would bind, which is an *attempt*. A site takes the attempts in order of time. If it is
free, the ligand binds, waits, and is released at contact. If not, the ligand goes on from contact.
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
from .vectors import Point, distance, scaled
from .walker import Walker, position

SITE = np.dtype(
    [
        ("free_from", np.float64),  # the time of the next release; in the past while the site is free
        ("holder", np.int64),  # the ligand that is bound, or that was last
        ("is_held", np.int64),
        ("waiting", np.int64),  # attempts in the heap
        ("logged", np.int64),
        ("bindings", np.int64),
        ("rebindings", np.int64),  # by the ligand that had just left
    ]
)
Site = Any
_CONTACT = (1.0, 0.0, 0.0)  # where places are not kept, any point of the sphere is as good as another


class SiteMemory(NamedTuple):
    """A site's working memory. Ligand 0 is the one that a bound start begins with."""

    site: Site
    attempts: Floats  # the heap
    places: Floats  # (ligand, 3), for a film; otherwise empty
    stays: Floats  # a log of (bound from, until, ligand), as far as there is room


@subroutine
def follow(
    solution: Solution, walker: Walker, memory: SiteMemory, ligand: int, start: Point, time: float, end: float
) -> None:
    """Follow a ligand to its next attempt, or to the end. Until the site is free again, it can only be reflected."""
    site, is_seen = memory.site, len(memory.places) > 0
    if time < site.free_from:
        until = min(site.free_from, end)
        travel(solution.method, solution.reflecting, walker, start, time, until, is_seen)
        start, time = position(walker), until
    attempt = travel(solution.method, solution.reactive, walker, start, time, end, is_seen)
    _put(memory, ligand, position(walker))
    _queue(memory, attempt, ligand)


@subroutine
def hold(solution: Solution, walker: Walker, memory: SiteMemory, ligand: int, time: float) -> None:
    site = memory.site
    site.free_from, site.holder, site.is_held = time + exponential(walker) / solution.reactive.kd, ligand, 1
    if site.logged < len(memory.stays):
        stay = memory.stays[site.logged]
        stay[0], stay[1], stay[2] = time, site.free_from, ligand
        site.logged += 1


@subroutine
def release_if_due(solution: Solution, walker: Walker, memory: SiteMemory, end: float) -> None:
    site = memory.site
    if site.is_held and site.free_from <= end:
        site.is_held = 0
        contact = random_direction(walker, solution.reactive.dim)
        follow(solution, walker, memory, site.holder, contact, site.free_from, end)


@subroutine
def take_attempt(solution: Solution, walker: Walker, memory: SiteMemory, end: float) -> float:
    """Answer the earliest attempt. Return its time if it binds, or else inf."""
    site = memory.site
    time, ligand = heap.pop(memory.attempts, site.waiting)
    site.waiting -= 1
    if time < site.free_from:
        if len(memory.places) or site.free_from < end:  # else nothing that it does can matter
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
    """One site for each row: whether it is occupied at each time, and its numbers of bindings and rebindings."""
    site, end = memory.site, times[-1]
    for row in range(len(occupied)):
        open_site(solution, walker, memory)
        _mark(occupied[row], times, 0.0, site.free_from)
        release_if_due(solution, walker, memory, end)
        # A Poisson field: the ligands stand at exponential intervals along the running count of those expected.
        ligand, count = 1, exponential(walker)
        while not cancelled(walker):
            arrival = math.inf
            if count < solution.expected:
                arrival = 0.0 if solution.outer else arrival_at(solution, count / solution.expected)
            # Earlier attempts come first: they may fill the site for good, which saves following anyone else.
            while site.waiting and heap.earliest(memory.attempts) < arrival and not cancelled(walker):
                _mark(occupied[row], times, take_attempt(solution, walker, memory, end), site.free_from)
            if arrival == math.inf or site.free_from >= end:
                break
            if solution.arrive_to_bind:
                _queue(memory, arrival, ligand)
            else:
                start = (radius_at(solution, count / solution.expected), 0.0, 0.0) if solution.outer else _CONTACT
                follow(solution, walker, memory, ligand, start, arrival, end)
            ligand, count = ligand + 1, count + exponential(walker)
        counts[row, 0], counts[row, 1] = site.bindings, site.rebindings
        walker.index += 1


@entry
def sinks(solution: Solution, walker: Walker, times: Floats, edges: Floats, taken: Integers, shells: Integers) -> None:
    """One sink for each row of `taken`. `shells` adds up the ligands between the `edges`, at each time."""
    model = solution.reactive
    for row in range(len(taken)):
        seed_stream(walker, model.seed)
        count = exponential(walker)
        while count < solution.expected and not cancelled(walker):
            share = count / solution.expected
            time = 0.0 if solution.outer else arrival_at(solution, share)
            place, is_taken = (radius_at(solution, share) if solution.outer else 1.0, 0.0, 0.0), False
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
    """Move every ligand in `memory.places` to the next frame; at `end` = 0, scatter them. One that is gone is NaN."""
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
    for column in range(int(np.searchsorted(times, start)), len(times)):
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
