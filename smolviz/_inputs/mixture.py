"""A target among ligands, with how to simulate it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any, Literal, Self

from .experiment import Experiment, time_range
from .methods import METHODS
from .pair import UNIT_SPHERE_AREA, Pair, changed, require_pair
from .parameters import check
from .ranges import Choice, refuse
from .seeds import Seed

SOLUTION_METHODS = Choice("method", tuple(name for name, method in METHODS.items() if "solution" in method.experiments))
LIGANDS = Choice("ligands", ("all", "touching", "binding"))
MAX_TIMES = 1000
_BOX_SIGMAS = 6.0

Target = Literal["sink", "site"]


@dataclass(frozen=True)
class Mixture:
    """The experiment's t is the last of `times`, and its n counts targets. Its r0 matters only if it is "bound"."""

    experiment: Experiment
    target: Target
    c: float
    times: tuple[float, ...]
    ligands: str  # "all" within reach, or only those that are ever "touching", or ever "binding" if they may

    @classmethod
    def create(
        cls,
        pair: Pair,
        target: Target,
        c: float,
        times: Any,
        n: int,
        method: str,
        dt: float | None,
        seed: Seed,
        ligands: str,
    ) -> Self:
        starts_bound = require_pair(pair).r0 == "bound" and target == "site"
        pair = changed(pair, r0="bound" if starts_bound else pair.a, kd=pair.kd if target == "site" else 0.0)
        times = _checked_times(times, pair)
        experiment = Experiment.create(pair, times[-1], dt, n, SOLUTION_METHODS.check(method), seed)
        return cls(experiment, target, check("c", c), times, LIGANDS.check(ligands))

    @property
    def n(self) -> int:
        return self.experiment.n

    def changed(self, **changes: Any) -> Self:
        return replace(self, experiment=self.experiment.changed(**changes))

    @property
    def outer_radius(self) -> float:
        """No ligand from farther out comes near the target in time."""
        pair = self.experiment.pair
        return pair.a + _BOX_SIGMAS * math.sqrt(2 * pair.D * self.experiment.t)

    @property
    def ligands_within_reach(self) -> float:
        return self.c * shell_volume(self.experiment.pair, self.experiment.pair.a, self.outer_radius)


def shell_volume(pair: Pair, inner: Any, outer: Any) -> Any:
    return UNIT_SPHERE_AREA[pair.dim] * (outer**pair.dim - inner**pair.dim) / pair.dim


def _checked_times(times: Any, pair: Pair) -> tuple[float, ...]:
    low, high = time_range(pair)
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
