"""The physical system: a sphere that reflects, except on its receptors."""

import math
from dataclasses import dataclass
from typing import Literal

from .._arrays import Floats
from . import receptor_layouts, units
from .base import ROUNDING, Clash
from .parameters import PARAMETERS, Parameter, _decades, check, records
from .ranges import Choice, Number, refuse, rounded, short
from .receptor_layouts import LAYOUTS, fits, largest_count, largest_radius

MAX_COUNT = 10**6
SMALLEST_RADIUS = 1e-5  # in a; a walker touches the cell about a/s times

Layout = Literal["even", "random", "cluster"]

_COUNT_STOPS = [1, 2, 3, 5, 7, *map(int, _decades(1, 5))]
_OWN = (
    Parameter(
        Number("count", 1, MAX_COUNT, whole=True), "number of receptors", 50, "N", stops=_COUNT_STOPS, leads=True
    ),
    Parameter(
        Number("s", 1e-35, 2e30), "receptor radius", 0.1, "s", units.LENGTH, [*_decades(-3, 0), 1.5, 2.0], leads=True
    ),
    Parameter(Choice("layout", LAYOUTS), "where the receptors lie", "even"),
)
COUNT, RADIUS, LAYOUT = _OWN
CELL_PARAMETERS = {"count": COUNT, "s": RADIUS, **records("a", "D", "ka"), "layout": LAYOUT}


@dataclass(frozen=True)
class Receptors:
    """A spherical cell that reflects, except on its receptors. They never fill up. Any consistent units will do.

    Args:
        count: The number of receptors N, from 1 to 10⁶.
        s: The radius of a receptor, measured as a chord, so that its area is πs². It lies between 1e-5 a and 2 a.
        a: The radius of the cell.
        D: The diffusion coefficient of the ligands, in length²/time.
        ka: The intrinsic rate that the cell would have if receptors covered it. With `math.inf` they absorb.
        layout: "even" is a Fibonacci spiral. "random" has no overlaps, and covers at most about a quarter of the
            cell. "cluster" is the first N of an even layout of 8N, or of as many as fit.
        seed: It fixes the random layout.

    Raises:
        ValueError: For a value out of range. If the receptors do not fit, it names the largest N and s that would.
    """

    count: int = COUNT.default
    s: float = RADIUS.default
    a: float = PARAMETERS["a"].default
    D: float = PARAMETERS["D"].default
    ka: float = math.inf
    layout: Layout = LAYOUT.default
    seed: int = 0

    def __post_init__(self) -> None:
        for name, parameter in CELL_PARAMETERS.items():
            object.__setattr__(self, name, parameter.values.check(getattr(self, name)))
        object.__setattr__(self, "seed", check("seed", self.seed))
        self._require_room()

    @property
    def centres(self) -> Floats:
        """The directions of the receptors, as unit vectors in a read-only array of shape (count, 3)."""
        return receptor_layouts.centres(self.count, self.s / self.a, self.layout, self.seed)

    @property
    def coverage(self) -> float:
        """The share of the surface that the receptors cover."""
        return min(self.count * (self.s / self.a) ** 2 / 4, 1.0)

    @property
    def perfect_rate(self) -> float:
        """4πaD, the rate constant of a cell that absorbs everywhere."""
        return 4 * math.pi * self.a * self.D

    @property
    def berg_purcell(self) -> float:
        """Berg and Purcell's estimate of the rate over 4πaD, Ns/(Ns + πa). It takes the receptors to absorb."""
        return self.count * self.s / (self.count * self.s + math.pi * self.a)

    def _require_room(self) -> None:
        count, s, a, layout = self.count, self.s, self.a, self.layout
        widest = short(widest_receptor(count, a, layout))
        if not SMALLEST_RADIUS * (1 - ROUNDING) <= s / a <= 2 * (1 + ROUNDING):
            allowed = f"from {short(SMALLEST_RADIUS)} a to {short(widest_receptor(count, 1.0, layout))} a"
            ends = f"{short(SMALLEST_RADIUS * a, 14)} to {widest}"
            message = f"s must be {allowed}, which is {ends}, for count = {count}; got {short(s)}"
            raise Clash("s", message, f"s must be {allowed}")
        if not fits(count, s / a, layout):
            most = largest_count(s / a, layout, count)
            message = (
                f"count must be at most {most} for s = {short(s)}, or s at most {widest} for count = {count}. "
                f"Otherwise the receptors do not fit on a cell of a = {short(a)} in the {layout} layout"
            )
            rule = f"at most {most} such receptors fit, or s must be at most {widest_receptor(count, 1.0, layout):g} a"
            raise Clash("count", message, rule)


def widest_receptor(count: int, a: float, layout: str, digits: int = 4) -> float:
    """The largest s that fits, rounded down, so that it still fits when a user types it."""
    return rounded_down(largest_radius(count, layout) * a, digits)


def rounded_down(value: float, digits: int) -> float:
    last_place = 10.0 ** (math.floor(math.log10(value)) - digits + 1)
    return rounded(math.floor(value / last_place * (1 + ROUNDING / 10)) * last_place)


def reactivity(cell: Receptors) -> float:
    """h·a = κa/(4πaD): how reactive a receptor's surface is, in units where a = D = 1."""
    return cell.ka / cell.perfect_rate


def require_cell(cell: object) -> Receptors:
    if not isinstance(cell, Receptors):
        raise refuse("cell", "a smolviz.Receptors, such as Receptors(count=50, s=0.1)", cell)
    return cell
