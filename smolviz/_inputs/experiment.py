"""A pair together with how to simulate it, and the limits that join several parameters."""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

from .methods import METHODS
from .pair import Pair, changed, require_pair, start_distance, time_unit
from .parameters import DEFAULTS, LONGEST_TIME, PAIR_NAMES, RUN_NAMES, check
from .ranges import ParameterError, short
from .seeds import Seed, seed_from


class WorkLimits(NamedTuple):
    steps: float  # t/dt
    releases: float  # kd·t


API_LIMITS = WorkLimits(steps=1e8, releases=1e7)
SCREEN_LIMITS = WorkLimits(steps=1e5, releases=1e4)

# Outside this range of D·t/length², a double cannot tell the walker's move from its position.
_SHORTEST, _LONGEST = 1e-20, 1e20
_ROUNDING = 1e-12


@dataclass(frozen=True)
class Experiment:
    """Everything that decides the result of a run. It is valid once it exists."""

    pair: Pair
    t: float
    dt: float
    n: int
    method: str
    seed: int

    def __post_init__(self) -> None:
        pair = require_pair(self.pair)
        for name in RUN_NAMES:
            object.__setattr__(self, name, check(name, getattr(self, name)))
        low, high = time_range(pair)
        if not low * (1 - _ROUNDING) <= self.t <= high * (1 + _ROUNDING):
            raise ParameterError(
                "t",
                f"t must be from {short(low)} to {short(high)} for this pair "
                f"({short(_SHORTEST)} r0²/D to {short(_LONGEST)} a²/D); got {short(self.t)}",
            )
        self.require_within(API_LIMITS)

    @classmethod
    def create(
        cls,
        pair: Pair,
        t: float = DEFAULTS["t"],
        dt: float | None = None,
        n: int = DEFAULTS["n"],
        method: str = DEFAULTS["method"],
        seed: Seed = DEFAULTS["seed"],
    ) -> Self:
        usual_dt = min(0.01 * time_unit(require_pair(pair)), LONGEST_TIME)
        return cls(pair, t, usual_dt if dt is None else dt, n, method, seed_from(seed))

    @classmethod
    def from_values(cls, values: dict[str, Any]) -> Self:
        """Build from a flat mapping of parameter names. Missing ones take the API's defaults."""
        pair = Pair(**{name: values[name] for name in PAIR_NAMES if name in values})
        return cls.create(pair, **{name: values[name] for name in RUN_NAMES if name in values})

    def values(self) -> dict[str, Any]:
        return vars(self.pair) | {name: getattr(self, name) for name in RUN_NAMES}

    def changed(self, **changes: Any) -> Self:
        """A copy with other values, the pair's included."""
        of_pair = {name: changes.pop(name) for name in PAIR_NAMES if name in changes}
        return replace(self, pair=changed(self.pair, **of_pair), **changes)

    def with_method(self, method: str) -> Self:
        """A copy for the screen. A Δt that was unused may be too small for the new method, and is then raised."""
        shortest = float(f"{self.t / SCREEN_LIMITS.steps:.14g}") if METHODS[check("method", method)].uses_dt else 0
        return self.changed(method=method, dt=max(self.dt, shortest))

    def same_pairs(self, other: "Experiment") -> bool:
        """Do the two differ at most in how many pairs they take?"""
        return vars(self) | {"n": 0} == vars(other) | {"n": 0}

    @property
    def steps(self) -> int:
        """0.3/0.1 makes three, whichever way the division rounds. A method without Δt takes t as one."""
        if not METHODS[self.method].uses_dt:
            return 1
        return max(1, math.ceil(self.t / self.dt * (1 - _ROUNDING)))

    def require_within(self, limits: WorkLimits) -> None:
        def at_most(limit: float, on_screen: float) -> str:
            return f"at most {short(limit)}" + f" (in the dashboard, {short(on_screen)})" * (limit > on_screen)

        if self.steps > limits.steps:
            allowed = at_most(limits.steps, SCREEN_LIMITS.steps)
            raise ParameterError("dt", f"t/dt must be {allowed}; got {short(self.t / self.dt)}. Raise dt or lower t")
        releases = self.pair.kd * self.t
        if releases > limits.releases * (1 + _ROUNDING):
            allowed = at_most(limits.releases, SCREEN_LIMITS.releases)
            raise ParameterError("kd", f"kd·t must be {allowed}; got {short(releases)}. Lower kd or t")


def time_range(pair: Pair) -> tuple[float, float]:
    """The shortest and longest t that can be simulated for this pair."""
    return _SHORTEST * start_distance(pair) ** 2 / pair.D, _LONGEST * time_unit(pair)
