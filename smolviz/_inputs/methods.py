"""The simulation methods. Each says how it steps, how it is shown, and what it supports."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from .._arrays import Booleans, Floats
from .._looks import Look, nth_look

# rule(x, dt, pair, rng) gets the free walkers, shape (walkers, dim). It returns their ends, and which of them bind.
Rule = Callable[..., tuple[Floats, Booleans]]

METHODS: dict[str, "Method"] = {}
_BASIC = ("dim", "D", "a", "ka", "kd", "r0", "target", "c")


@dataclass(frozen=True)
class Method:
    name: str
    title: str  # its one name on screen
    summary: str
    rule: Rule | None = None  # its step in NumPy; without one, the step is in `_kernels/NAME.py`
    experiments: tuple[str, ...] = ("pair",)
    parameters: tuple[str, ...] = _BASIC  # any other must be at its default
    uses_dt: bool = True
    bisects: bool = False
    needs_tables: bool = False
    remedy: str = "Lower Δt, or choose Step-free."  # for a bias
    look: Look = field(default_factory=lambda: nth_look(len(METHODS)))


def add_method(method: Method) -> None:
    if METHODS.setdefault(method.name, method) is not method:
        raise ValueError(f"there is a method named {method.name} already")


_EVERYWHERE: dict[str, Any] = {
    "experiments": ("pair", "cell", "solution", "free", "receptors"),
    "parameters": (*_BASIC, "R", "wall", "origin", "w", "count", "s", "layout"),
}
_PAPERS = "Prüstel and Meier-Schellersheim’s: halves a step to contact."
_PLAIN = "Looks only at where a step ends, and misses encounters."
_NO_REBINDING = "Bisection, but a released pair cannot rebind in its step."
_GREEN = "Draws each contact’s step from the full Green’s function."
_STEP_FREE = "Jumps to the sphere and slides along it, with no Δt."

add_method(Method("bisection", "Bisection", _PAPERS, bisects=True, **_EVERYWHERE))
add_method(Method("naive", "Plain steps", _PLAIN, **_EVERYWHERE))
add_method(Method("no_rebinding", "No rebinding", _NO_REBINDING, bisects=True))
add_method(Method("full_green", "Green’s function", _GREEN, needs_tables=True))
add_method(Method("local_time", "Step-free", _STEP_FREE, uses_dt=False, remedy="", **_EVERYWHERE))
BUILT_IN = tuple(METHODS.values())  # those that are compiled into the kernels of other experiments
DEFAULT_METHODS = ("bisection", "naive", "local_time")  # of a sweep
