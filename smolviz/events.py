"""The decisions that a kernel records in `trace(...).events`, one frozen class for each kind.

Every event has the `step` that it belongs to, counted from 0, and a `time`. Points are tuples of `dim` coordinates, and
all values are in the pair's own units. Each test says yes exactly when `xi < probability`.

An encounter under `bisection` reads: `FreeProposal`, `EncounterTest`, `Mirror` if the proposal is outside; then for
each halving `Midpoint`, `HalfChoice` and perhaps `Mirror`; then `Contact`, one or more `ContactMove`, `ReactionTest`.
A step too far away to touch the sphere (both ends over 6√(DΔt) from it) decides nothing and leaves no event.
"""

from dataclasses import dataclass
from typing import NewType

Point = tuple[float, ...]
Time = NewType("Time", float)
Length = NewType("Length", float)


@dataclass(frozen=True, slots=True)
class Event:
    step: int
    time: Time


@dataclass(frozen=True, slots=True)
class _Move(Event):
    duration: Time
    start: Point
    end: Point


@dataclass(frozen=True, slots=True)
class _Test(Event):
    probability: float
    xi: float


@dataclass(frozen=True, slots=True)
class FreeProposal(_Move):
    """A Gaussian step from `start` at `time`, drawn as if there were no sphere."""


@dataclass(frozen=True, slots=True)
class EncounterTest(_Test):
    """Whether the proposed path touched the sphere. `probability` is P_enc, which is 1 if it ends inside."""

    encountered: bool


@dataclass(frozen=True, slots=True)
class Mirror(Event):
    """The reflection map. The `image` is a device of the algorithm: the particle is never there."""

    point: Point
    image: Point


@dataclass(frozen=True, slots=True)
class Midpoint(Event):
    """The bridge's `point` at `time`, half-way through a bracket of length `duration` from `start` to `end`.

    It is drawn around the mean of the ends, with standard deviation `sigma` in each coordinate.
    """

    duration: Time
    start: Point
    end: Point
    sigma: Length
    point: Point


@dataclass(frozen=True, slots=True)
class HalfChoice(_Test):
    """Which half holds the first contact. `probability` is P_enc for the first; `time` parts the two."""

    first_half: bool
    width: Time

    @property
    def bracket(self) -> tuple[float, float]:
        """The interval of time that is kept."""
        return (self.time - self.width, self.time) if self.first_half else (self.time, self.time + self.width)


@dataclass(frozen=True, slots=True)
class Contact(Event):
    """The result of a bisection: the step's first-passage time, and its `point` on the sphere."""

    point: Point


@dataclass(frozen=True, slots=True)
class ContactMove(_Move):
    """A draw of the move from contact over the remaining time. One that ends inside is rejected and drawn again."""

    accepted: bool


@dataclass(frozen=True, slots=True)
class ReactionTest(_Test):
    """Whether the path reacted. `probability` is P_reac; `rebinding` marks the test that follows a dissociation."""

    reacted: bool
    rebinding: bool


@dataclass(frozen=True, slots=True)
class DissociationTest(_Test):
    """Whether a bound pair comes apart in the step that starts at `time`. `probability` is 1 − exp(−κd·Δt)."""

    dissociated: bool


@dataclass(frozen=True, slots=True)
class Dissociation(Event):
    """A release at contact, at a random `point` of the sphere."""

    point: Point


@dataclass(frozen=True, slots=True)
class Bounce(Event):
    """`naive` only: a `point` inside the sphere, or beyond the wall, is put back, at `image`."""

    point: Point
    image: Point


@dataclass(frozen=True, slots=True)
class GreenMove(_Move):
    """`full_green` only: a step that touched the sphere, drawn anew from p_ref − p_abs."""


@dataclass(frozen=True, slots=True)
class PlaneJump(_Move):
    """`local_time` only: a free jump to the nearest tangent plane, or to the end of the run."""


@dataclass(frozen=True, slots=True)
class WallMove(_Move):
    """`local_time` only: a move near the sphere.

    The method never needs to know where a pair binds, so the `end` of a move that binds is the point below `start`.
    """


@dataclass(frozen=True, slots=True)
class Binding(Event):
    """`local_time` only: the moment at which the `WallMove` before it binds, at that move's end.

    Under the other methods a binding is a `ReactionTest` that `reacted`.
    """

    point: Point


@dataclass(frozen=True, slots=True)
class OuterWallTest(_Test):
    """An `EncounterTest` at the wall of radius R. The other events of its step are at that wall too."""

    encountered: bool


@dataclass(frozen=True, slots=True)
class OuterWallMove(_Move):
    """`local_time` only: a move in the half of the cell that is nearer to the wall of radius R."""


@dataclass(frozen=True, slots=True)
class Exit(Event):
    """The pair leaves through an absorbing wall, at this `point` of it."""

    point: Point
