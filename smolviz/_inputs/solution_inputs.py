"""A target among ligands, with how to simulate it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Literal, Self

from .pair import UNIT_SPHERE_AREA, Pair, changed, require_pair
from .pair_inputs import PairInputs, time_range
from .parameters import check, records
from .ranges import Choice, refuse, without_unit

LIGANDS = Choice("ligands", ("all", "touching", "binding"))
MAX_TIMES = 1000
_BOX_SIGMAS = 6.0

Target = Literal["sink", "site"]


@dataclass(frozen=True)
class SolutionInputs(PairInputs):
    """Its n counts targets. Its r0 matters only if it is "bound": a site then starts occupied."""

    target: Target
    c: float

    experiment, walkers, usual_method = "solution", "ligands", "local_time"
    parameters = {**PairInputs.parameters, **records("target", "c")}  # noqa: RUF012
    exact_for = (*PairInputs.exact_for, "target", "c")
    may_be_unknown = (*PairInputs.may_be_unknown, "c")

    def why_unused(self, name: str) -> str:
        return super().why_unused(name) or "unused by a sink" * (name == "kd" and self.target == "sink")


@dataclass(frozen=True)
class Mixture(SolutionInputs):
    """A solution that is ready to run: it also knows when to look, and which ligands to follow."""

    times: tuple[float, ...]  # the last is t
    ligands: str  # "all" within reach, or only those that are ever "touching", or ever "binding" if they may

    @classmethod
    def of(cls, pair: Pair, target: Target, c: float, times: Any, ligands: str, **run: Any) -> Self:
        starts_bound = require_pair(pair).r0 == "bound" and target == "site"
        pair = changed(pair, r0="bound" if starts_bound else pair.a, kd=pair.kd if target == "site" else 0.0)
        times = checked_times(times, *time_range(pair))
        return cls.create(pair, times[-1], **run, target=target, c=c, times=times, ligands=LIGANDS.check(ligands))

    @property
    def outer_radius(self) -> float:
        """No ligand from farther out comes near the target in time."""
        return self.pair.a + _BOX_SIGMAS * math.sqrt(2 * self.pair.D * self.t)

    @property
    def ligands_within_reach(self) -> float:
        return self.c * shell_volume(self.pair, self.pair.a, self.outer_radius)


def shell_volume(pair: Pair, inner: Any, outer: Any) -> Any:
    return UNIT_SPHERE_AREA[pair.dim] * (outer**pair.dim - inner**pair.dim) / pair.dim


def checked_times(times: Any, low: float, high: float) -> tuple[float, ...]:
    without_unit("times", times)
    allowed = f"1 to {MAX_TIMES} rising times, each 0 or from {low:.3g} to {high:.3g}, and not only 0"
    try:
        listed = list(times) if isinstance(times, Iterable) and getattr(times, "ndim", None) != 0 else [times]
        checked = tuple(0.0 if time == 0 else check("t", time) for time in listed[: MAX_TIMES + 1])
    except ValueError:
        raise refuse("times", allowed, times) from None
    is_rising = all(earlier < later for earlier, later in pairwise(checked))
    if not (is_rising and any(checked) and len(checked) <= MAX_TIMES and all(low <= t <= high for t in checked if t)):
        raise refuse("times", allowed, times)
    return checked
