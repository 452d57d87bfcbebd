"""The frames of one episode: for each recorded decision a caption, a line of pseudocode, and what to draw.

Each frame is complete in itself, which is why stepping back shows the very same picture.
"""

import math
from collections.abc import Sequence
from functools import singledispatchmethod
from typing import Any, NamedTuple

import numpy as np

from .. import events
from .._arrays import Floats
from .._inputs import Pair, PairInputs
from .._inputs.pair import can_leave, has_wall
from .._inputs.parameters import unit_of
from ..events import Point
from . import text

Frame = dict[str, Any]
Mark = dict[str, Any]

_ROUNDING = 1e-14  # a point that is reported this near to the sphere is on it
_LINES = {
    "proposal": "propose a free Gaussian step",
    "encounter": "if ξ < P_enc, it touched:",
    "mirror": "  mirror the end inside",
    "repeat": "  repeat, halving the time:",
    "midpoint": "    draw the bridge’s midpoint",
    "choice": "    keep the half that touches first",
    "remirror": "    mirror the new end inside",
    "contact": "  that is the first passage",
    "move": "  move on from contact",
    "reaction": "  if ξ < P_reac, bind",
    "wait": "while bound, test ξ < P_diss:",
    "release": "  release, move, test rebinding",
}
_EXIT_LINE = "at the outer wall, leave"


class Boundary(NamedTuple):
    """The sphere or the outer wall, with the words for it."""

    radius: float
    sign: int  # of the gap's change with r
    name: str
    gap: str
    free: str  # the side on which the pair lives
    solid: str

    @classmethod
    def of(cls, pair: Pair, is_outer: bool) -> "Boundary":
        if is_outer:
            return cls(pair.R, -1, "wall", "R − r", "inside the cell", "outside the cell")
        name = "sphere" if pair.dim > 1 else "target" if has_wall(pair) else "wall"
        return cls(pair.a, 1, name, "r − a", "outside", "inside")

    def side(self, is_solid: bool) -> str:
        return (self.solid if is_solid else self.free) + f" the {self.name}" * (self.sign > 0)


def pseudocode(pair: Pair) -> list[str]:
    lines = [line.replace("inside", "across") if has_wall(pair) else line for line in _LINES.values()]
    return lines + [_EXIT_LINE] * can_leave(pair)


def mark(role: str, point: Sequence[float] | Floats, time: float, label: str = "") -> Mark:
    """A point to draw. Its role sets its shape: walker, proposal, image, midpoint, contact, rejected, bound, old."""
    return {"role": role, "point": [float(x) for x in point], "time": time, "label": label}


def compared(xi: float, name: str, probability: float) -> str:
    """Such as "ξ = 0.31 < P_enc = 0.52", with enough digits to tell the two apart."""
    shown = text.told_apart(xi, probability)
    return f"ξ = {shown[0]} {'<' if xi < probability else '>'} {name} = {shown[1]}"


class Narrator:
    """Reads one step's events in order, keeping the two ends of the current bracket."""

    def __init__(self, inputs: PairInputs, real: bool, at_outer_wall: bool = False) -> None:
        self._inputs, self._pair, self._real = inputs, inputs.pair, real
        self._at = Boundary.of(inputs.pair, at_outer_wall)
        self.ladder: list[dict[str, Any]] = []
        self._frames: list[Frame] = []
        self._start: Mark = {}
        self._end: Mark = {}
        self._midpoint: Mark = {}
        self._rejected: list[Mark] = []
        self._shot: list[Frame] = []  # the frames since the last cut
        self._level = 0
        self._released = False
        self._is_first_contact = False

    def tell(self, step_events: Sequence[events.Event], position: Point, is_first_contact: bool) -> list[Frame]:
        self._is_first_contact = is_first_contact
        if step_events:
            self._start = mark("bound", position, step_events[0].time, "bound")
        for event in step_events:
            self._read(event)
        self._cut()
        return self._frames

    def line(self, name: str) -> int:
        return [*_LINES, "exit"].index(name)

    def gaps(self, points: Floats) -> Floats:
        gaps = (points[:, 0] if self._pair.dim == 1 else np.linalg.norm(points, axis=1)) - self._at.radius
        return np.where(np.abs(gaps) < _ROUNDING * self._at.radius, 0.0, self._at.sign * gaps)

    def gap(self, point: Sequence[float]) -> str:
        return self._length(float(self.gaps(np.array([point]))[0]))

    def time(self, value: float, resolution: float | None = None) -> str:
        """A time, with the digits that it takes to see a difference of `resolution`."""
        digits = 2 + math.ceil(math.log10(max(value / resolution, 10))) if resolution else 4
        return self._quantity("t", value, self._inputs.dt, min(digits, 15))

    def _length(self, value: float) -> str:
        return self._quantity("a", value, self._pair.a, 3)

    def _quantity(self, name: str, value: float, typical: float, digits: int) -> str:
        if value == 0 and self._real:  # it has no size of its own to choose a unit by
            return f"0 {unit_of(name, self._pair.dim, True, typical).label}"
        return text.quantity(name, value, self._pair.dim, self._real, digits)

    @singledispatchmethod
    def _read(self, event: events.Event) -> None:
        raise TypeError(f"no caption for {type(event).__name__}")

    @_read.register
    def _proposal(self, event: events.FreeProposal) -> None:
        at = self._at
        self._start = mark("walker", event.start, event.time, "start")
        self._end = mark("proposal", event.end, event.time + event.duration, "proposal")
        self._add(
            "proposal",
            f"A free step of Δt = {self.time(event.duration)}, drawn as if there were no {at.name}, "
            f"goes from {at.gap} = {self.gap(event.start)} to {self.gap(event.end)}.",
        )

    @_read.register
    def _encounter(self, event: events.EncounterTest | events.OuterWallTest) -> None:
        at = self._at
        test = compared(event.xi, "P_enc", event.probability)
        if self._is_inside(self._end):
            caption = f"The proposal ends {at.solid}, so the path must have touched the {at.name}: {test}."
        elif event.probability == 1:
            caption = f"The step starts at contact, so it has touched the {at.name} for certain: {test}."
        elif event.encountered:
            caption = (
                f"Both ends are {at.free}, but {test}: the path touched the {at.name} in between, a hidden encounter."
            )
        else:
            caption = f"Both ends are {at.free} and {test}: the path just missed the {at.name}, so the proposal stands."
        verdict = "touched" if event.encountered else "missed"
        self._add("encounter", caption, gauge=_gauge(event, "P_enc", ("touched", "missed"), verdict))

    @_read.register
    def _mirror(self, event: events.Mirror) -> None:
        at = self._at
        original = self._end | {"role": "old", "label": "real point"}
        self._end = mark("image", event.image, event.time, "image (artificial)")
        moved = f"{at.gap} = {self.gap(event.point)} to {self.gap(event.image)}"
        moved += "" if any(event.image) else " (it stops at the centre)"
        self._add(
            "remirror" if self._level else "mirror",
            f"The {'new end' if self._level else 'end'} is mirrored {at.solid}, from {moved}: "
            "the particle is never there, but at a flat wall a path to this image would first touch just as ours did.",
            extra=[original],
            links=[_link(original, self._end, "mirror"), _link(self._start, self._end, "bridge")],
        )

    @_read.register
    def _draw_midpoint(self, event: events.Midpoint) -> None:
        at = self._at
        self._cut()
        self._level += 1
        self._start |= {"role": "walker", "label": "start"}
        self._end |= {"label": "end (image)" if self._end["role"] == "image" else "end"}
        mean = mark("mean", np.add(event.start, event.end) / 2, event.time, "mean")
        gaussian = {"centre": mean["point"], "time": event.time, "sigma": event.sigma}
        self._add(
            "midpoint",
            f"Halving {self._level}: half-way through this bracket of {self.time(event.duration)}, "
            f"the path is Gaussian around the mean of its ends, with σ = {self._length(event.sigma)}.",
            kind="gaussian",
            extra=[mean],
            gaussian=gaussian,
        )
        self._midpoint = mark("midpoint", event.point, event.time, "midpoint")
        self._add(
            "midpoint",
            f"The draw puts the midpoint {at.side(self._is_inside(self._midpoint))}, "
            f"at {at.gap} = {self.gap(event.point)} and t = {self.time(event.time, event.duration)}.",
            extra=[self._midpoint],
            links=[_link(self._start, self._midpoint, "bridge"), _link(self._midpoint, self._end, "bridge")],
            gaussian=gaussian,
        )

    @_read.register
    def _choice(self, event: events.HalfChoice) -> None:
        at = self._at
        test = compared(event.xi, "P_enc", event.probability)
        if self._is_inside(self._midpoint):
            caption = f"The midpoint is {at.solid}, so the path had touched by then ({test}): keep the first half."
        elif event.first_half:
            caption = f"The midpoint is {at.free}, but {test}: the path touched before it, so keep the first half."
        else:
            caption = f"The midpoint is {at.free} and {test}: no contact before it, so keep the second half."
        verdict = "first half" if event.first_half else "second half"
        gauge = _gauge(event, "P_enc", ("first half", "second half"), verdict)
        self._frames[-1]["question"] = gauge
        self.ladder.append({"first": event.first_half, "width": self.time(event.width, event.width)})
        halves = ("kept", "dropped") if event.first_half else ("dropped", "kept")
        self._add(
            "choice",
            caption,
            extra=[self._midpoint],
            links=[_link(self._start, self._midpoint, halves[0]), _link(self._midpoint, self._end, halves[1])],
            gauge=gauge,
            bracket=list(event.bracket),
        )
        self._aim()  # now, because room for the mirror image that may follow would give away the half
        if event.first_half:
            self._end = self._midpoint | {"role": "proposal"}
        else:
            self._start = self._midpoint

    @_read.register
    def _contact(self, event: events.Contact) -> None:
        at = self._at
        self._cut()
        width, halvings, self._level = self._end["time"] - self._start["time"], self._level, 0
        self._start |= {"role": "walker", "label": "start"}
        self._end |= {"label": "end (image)" if self._end["role"] == "image" else "end"}
        contact = mark("contact", event.point, event.time, "first passage")
        self._add(
            "contact",
            f"After {halvings} halvings the bracket is only {self.ladder[-1]['width']} wide: "
            f"the {'pair first touches' if self._is_first_contact else 'step first touches'} "
            f"the {at.name} here, at t = {self.time(event.time, width or None)}.",
            extra=[contact],
        )
        self._cut()
        self._start = contact | {"label": "contact"}

    @_read.register
    def _move(self, event: events.ContactMove) -> None:
        at = self._at
        role, label = ("proposal", "new end") if event.accepted else ("rejected", "rejected")
        self._end = mark(role, event.end, event.time + event.duration, label)
        fate = f"{at.free}, so it stands" if event.accepted else f"{at.solid}, so it is rejected and drawn again"
        self._add(
            "release" if self._released else "move",
            f"A free move from contact over the remaining {self.time(event.duration)} ends at "
            f"{at.gap} = {self.gap(event.end)}: {fate}.",
            kind="move" if event.accepted else "rejected",
            extra=list(self._rejected),
        )
        self._rejected.append(self._end | {"label": ""})

    @_read.register
    def _exit(self, event: events.Exit) -> None:
        self._start |= {"label": "has left"}
        self._end = self._start | {"role": "none", "label": ""}
        self._add("exit", "This wall absorbs, so the pair leaves the cell here, for good.", links=[])
        self._frames[-1] |= {key: self._frames[-2][key] for key in ("space", "graph", "bracket")}

    @_read.register
    def _reaction(self, event: events.ReactionTest) -> None:
        at = self._at
        verb = "rebinds" if event.rebinding else "binds"
        if event.reacted:
            outcome = f"the pair {verb}, and that move is discarded"
            self._start |= {"role": "bound", "label": "bound"}
            self._end |= {"role": "old", "label": "discarded"}
        else:
            outcome = f"no reaction, so the step ends free at {at.gap} = {self.gap(self._end['point'])}"
            self._end |= {"role": "walker", "label": "walker"}
        name = "rebinding" if event.rebinding else "reaction"
        self._add(
            "release" if event.rebinding else "reaction",
            f"The {name} test gives {compared(event.xi, 'P_reac', event.probability)}: {outcome}.",
            kind=name,
            links=[_link(self._start, self._end, "dropped" if event.reacted else "kept")],
            gauge=_gauge(event, "P_reac", (verb, "stays free"), verb if event.reacted else "stays free"),
        )

    @_read.register
    def _dissociation_test(self, event: events.DissociationTest) -> None:
        self._end = self._start | {"time": min(event.time + self._inputs.dt, self._inputs.t), "role": "none"}
        self._end["label"] = ""
        self._add(
            "wait",
            f"The wait ends: {compared(event.xi, 'P_diss', event.probability)}, so the pair comes apart in this step.",
            kind="dissociation test",
            links=[],
            gauge=_gauge(event, "P_diss", ("comes apart", "stays bound"), "comes apart"),
        )

    @_read.register
    def _dissociation(self, event: events.Dissociation) -> None:
        self._released = True
        was = self._start | {"role": "old", "label": "was bound"}
        self._start = mark("contact", event.point, event.time, "released")
        when = self.time(event.time, self._inputs.dt)
        where = f"at the {self._at.name}" if self._pair.dim == 1 else "at a random point of the sphere"
        self._add(
            "release",
            f"The same ξ sets the moment: the pair is released at t = {when}, {where}.",
            kind="dissociation",
            extra=[was],
            links=[],
        )
        self._cut()

    def _is_inside(self, point: Mark) -> bool:
        return bool(self.gaps(np.array([point["point"]]))[0] <= 0)

    def _add(self, line: str, caption: str, kind: str = "", extra: Sequence[Mark] = (), **more: Any) -> None:
        times = [self._start["time"], self._end["time"]]
        frame = {
            "kind": kind or line,
            "caption": caption,
            "line": self.line(line),
            "level": self._level,
            "rungs": len(self.ladder),
            "marks": [dict(each) for each in (self._start, self._end, *extra)],
            "links": [_link(self._start, self._end, "bridge")],
            "bracket": times,
            **more,
        }
        self._frames.append(frame)
        self._shot.append(frame)

    def _cut(self) -> None:
        self._aim()
        self._shot = []

    def _aim(self) -> None:
        """Give the frames that have none a camera that holds the wall, and all that is shown since the last cut."""
        if not self._shot:
            return
        marks = [each for frame in self._shot for each in frame["marks"]]
        points, times = np.array([each["point"] for each in marks]), [each["time"] for each in marks]
        reach = np.zeros(len(points))
        if gaussian := self._shot[0].get("gaussian"):
            points, reach = np.vstack([points, gaussian["centre"]]), np.append(reach, 2 * gaussian["sigma"])
        gaps = self.gaps(points)
        nearest = np.argmin(np.abs(gaps))
        if gaps.min() > 0:
            points = np.vstack([points, points[nearest] / (1 + self._at.sign * gaps[nearest] / self._at.radius)])
            gaps, reach = np.append(gaps, 0), np.append(reach, 0)
        centre = ((points - reach[:, None]).min(axis=0) + (points + reach[:, None]).max(axis=0)) / 2
        typical = math.sqrt(2 * self._pair.D * (max(times) - min(times)))
        radius = max(float((np.linalg.norm(points - centre, axis=1) + reach).max()), typical / 2, 1e-14 * self._pair.a)
        if self._released and self._shot[-1]["kind"] == "dissociation" and self._pair.dim > 1:
            centre, radius = np.zeros_like(centre), self._pair.a
        low, high = float(min((gaps - reach).min(), 0)), float(max((gaps + reach).max(), typical / 2))
        if self._at.sign < 0:  # the graph always shows r − a
            low, high = (self._pair.R - self._pair.a - gap for gap in (high, low))
        for frame in self._shot:
            frame.setdefault("space", {"centre": centre.tolist(), "radius": 1.2 * radius})
            frame.setdefault("graph", [min(times), max(times), low, high])


def _link(start: Mark, end: Mark, style: str) -> dict[str, Any]:
    return {"from": [start["time"], start["point"]], "to": [end["time"], end["point"]], "style": style}


def _gauge(test: Any, name: str, sides: tuple[str, str], verdict: str) -> dict[str, Any]:
    numbers = {"xi": test.xi, "probability": test.probability, "shown": text.told_apart(test.xi, test.probability)}
    return numbers | {"name": name, "sides": sides, "verdict": verdict}
