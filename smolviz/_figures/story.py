"""A trajectory as a story for the player (`app/web/player`): chapters of frames, one decision to a frame.

A chapter is the walk up to an episode, then that episode's decisions. The last chapter is the walk to the end. Chapters
are written on demand, so the size of what is drawn does not grow with the number of steps.
"""

import copy
import math
from typing import Any, Self

import numpy as np

from .._analysis import histograms
from .._analysis.binning import FirstPassages
from .._analysis.replay import Replay
from .._analysis.tally import Tally
from .._inputs import METHODS, Pair
from .._inputs.pair import can_leave, has_wall
from .._inputs.parameters import unit_of
from ..events import Contact, Dissociation, FreeProposal, OuterWallTest
from ..theory import first_passage_pdf
from . import text
from .narrator import Frame, Narrator, mark, pseudocode

_OUTLINE_POINTS = 600
_WALK_FRAMES = 16  # for a walk that lasts the whole run
_RECENT_STEPS = 6


class Story:
    def __init__(self, replay: Replay, real: bool = False) -> None:
        self.replay, self.real = replay, real
        self.inputs, self.path, self.episodes = replay.inputs, replay.path, replay.episodes
        self.last_chapter = len(self.episodes)
        self._duration = float(self.path.times[-1]) or self.inputs.step  # less than t, if the pair has left
        self._widest_gap = float(Narrator(self.inputs, real).gaps(self.path.places).max())

    def of(self, replay: Replay) -> Self:
        """The same story, from a replay that holds the decisions of other episodes."""
        other = copy.copy(self)
        other.replay = replay
        return other

    def outline(self) -> dict[str, Any]:
        """What the player needs before any chapter."""
        path, pair = self.path, self.inputs.pair
        shown = np.unique(np.linspace(0, len(path.times) - 1, _OUTLINE_POINTS).round().astype(int))
        index, first_contact = self.replay.index, self.replay.first_passage
        return {
            "title": f"Pair {index}, seed {self.inputs.seed}: {text.summary(self.inputs, self.real)}",
            "identity": repr([index, *(self.inputs.values() | {"n": 0}).values()]),  # whatever the units shown
            "ending": self._ending(),
            "dim": pair.dim,
            "a": pair.a,
            "wall": {"R": pair.R, "absorbs": can_leave(pair)} if has_wall(pair) else None,
            "t": self._duration,
            "units": {"length": _units("a", pair.dim, self.real), "time": _units("t", pair.dim, self.real)},
            "path": {
                "times": path.times[shown].tolist(),
                "points": path.places[shown].tolist(),
                "bound": path.bound[shown].tolist(),
            },
            "chapters": [{"kind": episode.kind, "time": float(path.times[episode.step])} for episode in self.episodes]
            + [{"kind": "end", "time": self._duration}],
            "overview": self._walk_frame(Narrator(self.inputs, self.real), 0, len(path.times) - 1, None),
            "depth": self.replay.halvings,
            "code": pseudocode(pair),
            "firstPassage": first_contact if first_contact < math.inf else None,
        }

    def chapter(self, number: int, left_out: int = 0) -> dict[str, Any]:
        """`left_out` is the number of episodes just before it that a saved file does not hold."""
        path, pair = self.path, self.inputs.pair
        start = self.episodes[number - left_out - 1].step + 1 if number > left_out else 0
        stop = self.episodes[number].step if number < self.last_chapter else len(path.times) - 1
        events = self.replay.decisions[number] if number < self.last_chapter else ()
        narrator = Narrator(self.inputs, self.real)
        count = max(1, min(stop - start, math.ceil(_WALK_FRAMES * (stop - start) / max(1, len(path.times) - 1))))
        ends = [start + (stop - start) * (i + 1) // count for i in range(count)]
        walk = [self._walk_frame(narrator, start, end, number if end == stop else None) for end in ends]
        for frame in walk if left_out else ():
            frame["caption"] = (
                f"On to t = {narrator.time(frame['cursor'])}. This file leaves out {left_out:,} "
                f"episode{'s' * (left_out > 1)} (encounters, near misses or releases) on the way."
            )
        at_wall = any(isinstance(event, OuterWallTest) for event in events)
        kind, starts_there = ("wall encounter", (pair.R,)) if at_wall else ("encounter", ("bound", pair.a))
        is_first = pair.r0 not in starts_there and all(each.kind != kind for each in self.episodes[:number])
        narrator = Narrator(self.inputs, self.real, at_wall)
        decisions = narrator.tell(events, tuple(path.places[stop]), is_first)
        recent = list(range(max(0, stop - _RECENT_STEPS), stop + 1))
        while len(recent) > 1 and path.bound[recent].any():
            recent.pop(0)
        # The point that a 3D camera keeps on the sphere's outline, and a direction that it keeps in the page.
        anchor = next((e.point for e in events if isinstance(e, Contact | Dissociation)), path.places[stop].tolist())
        along = next((np.subtract(e.end, e.start).tolist() for e in events if isinstance(e, FreeProposal)), None)
        return {
            "number": number,
            "frames": walk + decisions,
            "opening": len(walk) - 1,
            "ladder": narrator.ladder,
            "recent": path.places[recent].tolist(),
            "anchor": anchor,
            "along": along,
            "atWall": at_wall,
        }

    def _ending(self) -> str:
        path = self.path
        if path.bound[-1] or path.exited:
            return "leaves through the wall" if path.exited else "ends bound"
        return f"ends at r = {text.quantity('a', math.hypot(*path.places[-1]), self.inputs.pair.dim, self.real, 4)}"

    def _walk_frame(self, narrator: Narrator, start: int, end: int, arrives_at: int | None) -> Frame:
        path, pair = self.path, self.inputs.pair
        seen, time = path.places[: end + 1], float(path.times[end])
        bound = bool(path.bound[end])
        low, high = seen.min(axis=0), seen.max(axis=0)
        stride = math.sqrt(2 * pair.D * self._duration / max(1, len(path.times) - 1))
        low, high = low - stride, high + stride
        if pair.dim == 1:
            low = np.minimum(low, pair.a - stride) if low[0] - pair.a < 6 * (high[0] - low[0]) else low
        elif (high - low).max() > pair.a / 5:  # the whole sphere, unless the path would then be a speck
            low, high = np.minimum(low, -pair.a), np.maximum(high, pair.a)
        centre = (low + high) / 2
        radius = max(np.linalg.norm(seen - centre, axis=1).max(), (high - low).max() / 2)
        return {
            "kind": "wait" if bound else "walk",
            "caption": self._walk_caption(narrator, start, end, arrives_at, bound),
            "line": narrator.line("wait" if bound else "proposal"),
            "cursor": time,
            "marks": [mark("bound" if bound else "walker", path.places[end], time, "bound" if bound else "walker")],
            "space": {"centre": centre.tolist(), "radius": 1.15 * float(radius)},
            "graph": [0, self._duration, 0, max(self._widest_gap, stride)],
        }

    def _walk_caption(self, narrator: Narrator, start: int, end: int, arrives_at: int | None, bound: bool) -> str:
        path, method = self.path, self.inputs.method
        when = f"t = {narrator.time(float(path.times[end]))}"
        gap = narrator.gap(tuple(path.places[end]))
        where = "bound" if bound else f"free, at r − a = {gap}"
        if path.exited and end == len(path.times) - 1:
            return f"The pair has left through the wall at {when}, which ends its run."
        steps = f"{end - start:,} {'more ' * (start > 0)}step{'s' * (end - start != 1)}"
        if not METHODS[method].bisects:
            return f"At {when} the pair is {where}; {method} does not bisect, so choose bisection to see decisions."
        if arrives_at == self.last_chapter:
            return f"The run ends at {when} with the pair {where}."
        if start == end:
            return f"At {when} the pair is {where}, and {'the next' if start else 'its first'} step begins."
        if bound:
            return f"The pair waits, bound, through {steps} to {when}: no draw has come under P_diss."
        return f"After {steps} without an encounter, at {when}, the walker is at r − a = {gap}."


def _units(name: str, dim: int, real: bool) -> list[dict[str, Any]]:
    """A parameter's units from the smallest up. The player chooses among them, since only it knows its scales."""
    if not real:
        return [{"label": "", "factor": 1.0}]
    units = dict.fromkeys(unit_of(name, dim, real, 10.0**power) for power in range(-30, 31))
    return [{"label": unit.label, "factor": unit.factor} for unit in units]


def first_passage_panel(tally: Tally[FirstPassages], pair: Pair, show_theory: bool = True) -> dict[str, Any]:
    """Many pairs' first-passage times over the exact law, both per decade of time."""
    histogram = histograms.first_passages(tally)
    times = np.geomspace(histogram.edges[0], histogram.edges[-1], 60)
    return {
        "n": tally.n,
        "theory": show_theory,
        "from": float(times[0]),
        "to": float(times[-1]),
        "heights": histogram.density.tolist(),
        "exact": (first_passage_pdf(pair, times) * times * math.log(10)).tolist(),
    }
