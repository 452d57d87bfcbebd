"""A cell with receptors together with how to simulate it, and the limits that join several of its parameters."""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from .base import ROUNDING, SCREEN_LIMITS, Clash, Inputs, WorkLimits
from .methods import METHODS
from .parameters import DEFAULTS, LONGEST_TIME, RUN_NAMES, SHORTEST_TIME, records
from .ranges import rounded, short
from .receptor_layouts import fits, largest_count, largest_radius
from .receptors import CELL_PARAMETERS, SMALLEST_RADIUS, Receptors, require_cell, rounded_down, widest_receptor
from .seeds import Seed, seed_from

_USUAL_STEP = 0.01  # in a²/D
_NO_OVERLAP = "the receptors apart"


@dataclass(frozen=True)
class ReceptorInputs(Inputs):
    """Each walker is followed until it is caught or lost. So c and t, the counting time, have no say in a run."""

    cell: Receptors
    c: float = DEFAULTS["c"]

    experiment, walkers, usual_method = "receptors", "ligands", "local_time"
    parameters = {**CELL_PARAMETERS, **records("c", *RUN_NAMES)}  # noqa: RUF012
    private = ("a", "count", "s", "layout", "r0", "t", "dt")  # a is a cell's radius here, and r0 goes with a
    link_defaults: ClassVar[Mapping[str, Any]] = {"ka": math.inf, "method": usual_method}
    exact_for: ClassVar[Collection[str]] = (*CELL_PARAMETERS, "c")
    may_be_unknown: ClassVar[Collection[str]] = ("D", "ka", "c")  # the receptors are drawn, and could be counted

    @classmethod
    def create(
        cls,
        cell: Receptors,
        t: float = DEFAULTS["t"],
        dt: float | None = None,
        n: int = DEFAULTS["n"],
        method: str = "local_time",
        seed: Seed = DEFAULTS["seed"],
        c: float = DEFAULTS["c"],
    ) -> Self:
        usual_dt = _usual_dt(require_cell(cell).a, cell.D)
        return cls(t, usual_dt if dt is None else dt, n, method, seed_from(seed), cell, c)

    @classmethod
    def from_values(cls, values: Mapping[str, Any]) -> Self:
        own = {name: values.get(name, each.default) for name, each in cls.parameters.items()}
        return cls.create(Receptors(**{name: own.pop(name) for name in CELL_PARAMETERS}), **own)

    @classmethod
    def fitting(cls, name: str, values: Mapping[str, Any]) -> Any:
        count, s, a, D, layout = (
            values.get(key, CELL_PARAMETERS[key].default) for key in ("count", "s", "a", "D", "layout")
        )
        match name:
            case "count":
                return largest_count(s / a, layout, count) or None
            case "s":
                return min(rounded(CELL_PARAMETERS["s"].default * a), widest_receptor(count, a, layout, 2))
            case "dt":
                return _usual_dt(a, D)
        return None

    def values(self) -> dict[str, Any]:
        return {name: getattr(self.cell if name in CELL_PARAMETERS else self, name) for name in self.parameters}

    def changed(self, **changes: Any) -> Self:
        """`seed` is that of the run. The cell keeps its own, so its receptors stay where they are."""
        changes.setdefault("unknowns", self._unknowns_but(changes))
        of_cell = {name: changes.pop(name) for name in CELL_PARAMETERS if name in changes}
        return replace(self, cell=replace(changes.pop("cell", self.cell), **of_cell), **changes)

    def same_samples(self, other: Inputs) -> bool:
        return isinstance(other, ReceptorInputs) and self._deciding() == other._deciding()

    def _deciding(self) -> tuple[Any, ...]:
        hidden = self._unknowns_but(("c",))
        return self.cell, self.method, self.seed, hidden, self.dt if METHODS[self.method].uses_dt else None

    @property
    def time_unit(self) -> float:
        """a²/D, about the time it takes to diffuse across the cell."""
        return self.cell.a**2 / self.cell.D

    @property
    def steps(self) -> int:
        """a/√(DΔt). A walker takes a few times as many steps before it is lost."""
        uses_dt = METHODS[self.method].uses_dt
        return max(1, math.ceil(math.sqrt(self.time_unit / self.dt) * (1 - ROUNDING))) if uses_dt else 1

    @property
    def longest_step(self) -> float:
        return self.time_unit

    @property
    def screen_dt(self) -> float:
        return _nearest_dt(self.dt, self.time_unit)

    def require_within(self, limits: WorkLimits) -> None:
        if METHODS[self.method].uses_dt and (self.steps > limits.steps or self.dt > self.time_unit * (1 + ROUNDING)):
            shortest, on_screen = limits.steps**-2, f"{short(SCREEN_LIMITS.steps**-2)} a²/D"
            ends = f"{short(shortest)} a²/D" + f" (in the dashboard, {on_screen})" * (limits != SCREEN_LIMITS)
            allowed = f"from {short(shortest * self.time_unit)} to {short(self.time_unit)} for this cell"
            message = f"dt must be {allowed}, which is {ends} to a²/D; got {short(self.dt)}"
            raise Clash("dt", message, f"dt must be from {on_screen} to a²/D")

    def making_room(self, name: str, value: Any) -> dict[str, tuple[float, str]]:
        values = self.values() | {name: value}
        moved = _room_for_receptors(name, values)
        a, D, dt = moved["a"][0] if "a" in moved else values["a"], values["D"], values["dt"]
        if METHODS[values["method"]].uses_dt and name != "dt" and (new := _nearest_dt(dt, a * a / D)) != dt:
            moved["dt"] = new, f"Δt from {short(SCREEN_LIMITS.steps**-2)} a²/D to a²/D"
        return moved

    def why_unused(self, name: str) -> str:
        return super().why_unused(name) or "unused by one receptor" * (name == "layout" and self.cell.count == 1)


def _usual_dt(a: float, D: float) -> float:
    return min(max(_USUAL_STEP * a * a / D, SHORTEST_TIME), LONGEST_TIME)


def _nearest_dt(dt: float, time_unit: float) -> float:
    """The nearest Δt that the dashboard allows."""
    shortest = time_unit / SCREEN_LIMITS.steps**2
    if dt > time_unit * (1 + ROUNDING):
        return rounded_down(time_unit, 2)
    return dt if dt >= shortest * (1 - ROUNDING) else rounded(shortest)


def _room_for_receptors(name: str, values: Mapping[str, Any]) -> dict[str, tuple[float, str]]:
    """Larger receptors become fewer. For any other change, the receptors change their size."""
    count, s, a, layout = (values[key] for key in ("count", "s", "a", "layout"))
    if s < SMALLEST_RADIUS * a * (1 - ROUNDING):
        other, new = ("a", s / SMALLEST_RADIUS) if name == "s" else ("s", SMALLEST_RADIUS * a)
        return {other: (new, f"s at least {short(SMALLEST_RADIUS)} a")}
    if fits(count, s / a, layout):
        return {}
    if name != "s":
        return {"s": (widest_receptor(count, a, layout, 2), _NO_OVERLAP)}
    if most := largest_count(s / a, layout, count):
        return {"count": (most, _NO_OVERLAP)}
    return {"a": (s / rounded_down(largest_radius(count, layout), 1), _NO_OVERLAP)}
