"""The Lab menu: what a laboratory measures, typed in place of κa, κd, D and a."""

import math
import sys
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, ClassVar, NamedTuple

from ..._figures import text
from ..._inputs import PARAMETERS, Pair, ParameterError, units
from ..._inputs.base import Clash
from ..._inputs.pair import rate_unit
from ..._inputs.parameters import unit_of
from ..._inputs.parsing import parse_as
from ..._inputs.quantities import parse_quantity, written_quantity
from ..._inputs.ranges import Number, rounded
from .. import cures
from ..messages import Tool
from ..options import REAL, SLIDERS, Option
from ..state import State
from ..tools import button, field, heading, menu

PREFIX = "lab:"
_RATES = {"k_on": "ka", "k_off": "kd", "K_D": "c"}  # each with the parameter whose units it has
_LONGEST_ENTRY = 100


class Property(NamedTuple):
    """Of the molecules or their solvent. The state holds it in the usual real unit."""

    option: Option[float]
    values: Number
    dimension: units.Dimension

    @classmethod
    def of(cls, name: str, default: float, low: float, high: float, dimension: units.Dimension) -> "Property":
        values = Number(name, low, high)
        option = Option(
            name.lower().replace(" ", "_"), default, lambda key, text: parse_as(replace(values, name=key), text)
        )
        return cls(option, values, dimension)

    @property
    def unit(self) -> units.Unit:
        return self.dimension.unit(3, True)


# The defaults are water at 25 °C. The lowest temperature lies above any of water in °C, so that a bare 37 is refused.
_PROPERTIES = {
    each.values.name: each
    for each in (
        Property.of("radius A", 2.5, 1e-3, 1e9, units.LENGTH),
        Property.of("radius B", 2.5, 1e-3, 1e9, units.LENGTH),
        Property.of("viscosity", 0.89, 1e-3, 1e9, units.VISCOSITY),
        Property.of("temperature", 298.15, 150, 1e4, units.TEMPERATURE),
    )
}


_VISCOSITY, _TEMPERATURE = _PROPERTIES["viscosity"].option, _PROPERTIES["temperature"].option
# The κa that came from a typed k_on or k_off. While the pair still has it, its rate constants count as measured.
_MEASURED = Option[float | None](
    "measured_ka", None, lambda key, text: parse_as(Number(key, 0, sys.float_info.max), text)
)


class Curable(Exception):
    """A refusal whose one argument is a finished notice, with its cure."""


class Refused(NamedTuple):
    typed: str
    notice: str


class Laboratory:
    prefix: ClassVar[str] = PREFIX
    options: ClassVar[Sequence[Option[Any]]] = [*(each.option for each in _PROPERTIES.values()), _MEASURED]

    def __init__(self) -> None:
        self._refused: dict[str, Refused] = {}  # each lasts until its field is corrected, or its notice is gone

    def describe(self, state: State, notices: Sequence[str]) -> Tool | None:
        """An embedded view is offered only what sets the sliders that it shows."""
        self._refused = {name: each for name, each in self._refused.items() if each.notice in notices}
        pair, chosen = state.inputs.pair, state[SLIDERS]
        shown = set(PARAMETERS if chosen is None else chosen)
        items: list[Tool] = []
        if shown >= {"ka", "kd"}:
            items += [heading("In place of κa and κd" if pair.dim == 3 else f"{pair.dim}D has no k_on or k_off")]
            for name in _RATES if pair.dim == 3 else ["K_D"]:
                items.append(self._entry(name, name, _written(getattr(pair, name), _RATES[name], state)))
            items += [heading(f"Diffusion limit 4πaD = {_limit(pair, state)}")] if pair.dim == 3 else []
        if shown >= {"D", "a"} and pair.dim == 3:
            items += [heading("Two spheres in a solvent")]
            for name, each in _PROPERTIES.items():
                value = f"{written_quantity(state[each.option], 6)} {each.unit.label}"
                items.append(self._entry(name.title(), name, value))
            items += [button("Set D and a from these", f"{PREFIX}spheres", primary=True)]
        return menu("Lab", items) if items else None

    def _entry(self, label: str, name: str, value: str) -> Tool:
        """A refusal stands by its field too, since the open menu may cover its notice."""
        if (refused := self._refused.get(name)) is None:
            return field(label, PREFIX + name, value)
        return field(label, PREFIX + name, refused.typed, refused.notice)

    def apply(self, state: State, action: str, typed: Any) -> tuple[State, list[str]]:
        """The new state, or the old one with a notice that says why."""
        name, notices = action.removeprefix(PREFIX), list[str]()
        self._refused.pop(name, None)
        try:
            if name in ("spheres", "water"):
                if name == "water" and (water := _of_water(state)):
                    state = state.choosing({_VISCOSITY: water})
                state, notices = self._with_spheres(state)
            elif isinstance(typed, str) and name in _RATES:
                state = self._with_rate(state, name, typed)
            elif isinstance(typed, str) and (known := _PROPERTIES.get(name)):
                state = state.choosing(
                    {known.option: parse_quantity(known.values, known.dimension, typed, 3, known.unit)[0]}
                )
        except (ParameterError, Curable) as error:
            notice = error.args[0] if isinstance(error, Curable) else text.with_symbols(error)
            if name == "temperature" and "c" not in str(typed).lower():
                notice += " For degrees Celsius, add °C."
            self._refused[name] = Refused(str(typed)[:_LONGEST_ENTRY], notice)
        return state, notices + [each.notice for each in self._refused.values()]

    def _with_rate(self, state: State, name: str, typed: str) -> State:
        """k_on and k_off each keep the other, and K_D keeps k_on."""
        pair, kind = state.inputs.pair, _RATES[name]
        shown = unit_of(kind, pair.dim, state[REAL], getattr(pair, name))
        value, has_unit = parse_quantity(Number(name, 0, 1e100), PARAMETERS[kind].unit, typed, pair.dim, shown)
        state, said = state.choosing({REAL: True}) if has_unit else state, f"{name} = {typed.strip()}"
        if name != "k_on" and not 0 < pair.ka < math.inf and (name == "K_D" or pair.ka):
            raise ParameterError(name, f"{name} needs a κa between 0 and ∞. Set k_on or κa first")
        if name == "K_D":
            return _changed(state, said, kd=value * pair.ka)
        rates = {"k_on": pair.k_on, "k_off": pair.k_off, name: value}
        if (intrinsic := _intrinsic(pair, **rates)) is None:
            spheres = _stokes_einstein(state)
            faster = _intrinsic(Pair(D=spheres["D"], a=spheres["a"]), **rates)
            cure = faster and cures.setting(state, "Use it, with D and a from the spheres", True, **spheres, **faster)
            words = f"{name} must be under the diffusion limit 4πaD = {_limit(pair, state)} for this D and a."
            words += "" if state[REAL] else " For a measured rate, add its unit, such as M⁻¹s⁻¹."
            raise Curable(cures.hint(words, cure or None))
        return _changed(state, said, **intrinsic).choosing({_MEASURED: intrinsic["ka"]})

    def _with_spheres(self, state: State) -> tuple[State, list[str]]:
        """Rate constants that were typed are kept. Otherwise κa and κd are, as when the slider for D moves."""
        if refused := [name for name in _PROPERTIES if name in self._refused]:
            return state, [f"D and a are unchanged. Correct the {refused[0]} first."]
        before, pair, spheres = state, state.inputs.pair, _stokes_einstein(state)
        state = state.choosing({REAL: True})
        if pair.ka != state[_MEASURED] or pair.dim < 3:
            state = _changed(state, "This pair of spheres", **spheres)
            return state, _stale_viscosity(state) + _moved_k_on(before, state)
        new = Pair(D=spheres["D"], a=spheres["a"])
        if (intrinsic := _intrinsic(new, pair.k_on, pair.k_off)) is None:
            words = f"D and a are unchanged: your k_on is above these spheres’ limit of {_limit(new, state)}."
            return state, [cures.hint(words, cures.setting(state, "Set them, and let k_on fall", True, **spheres))]
        state = _changed(state, "This pair of spheres", **spheres, **intrinsic)
        return state.choosing({_MEASURED: intrinsic["ka"]}), _stale_viscosity(state)


def _changed(state: State, said: str, **changes: float) -> State:
    try:
        return state.changing(**changes)
    except Clash as clash:
        raise Curable(cures.refusal(state, said, clash, **changes)) from None


def _intrinsic(pair: Pair, k_on: float, k_off: float) -> dict[str, float] | None:
    """The κa and κd that give these rate constants with the pair's D and a. None from the diffusion limit up."""
    if k_on >= rate_unit(pair):
        return None
    found = Pair.from_rates(k_on=k_on, k_off=k_off, D=pair.D, a=pair.a)
    return {"ka": rounded(found.ka, 10), "kd": rounded(found.kd, 10)}


def _stokes_einstein(state: State) -> dict[str, float]:
    """Each sphere diffuses with kT/(6πηR). In µm²/s, from nm and mPa·s."""
    *radii, viscosity, temperature = (state[each.option] for each in _PROPERTIES.values())
    each = units.BOLTZMANN * temperature / (6 * math.pi * viscosity * 1e-3) * 1e9 * 1e12
    return {"D": rounded(sum(each / radius for radius in radii), 5), "a": rounded(sum(radii), 5)}


def _of_water(state: State) -> float | None:
    """Its viscosity in mPa·s, from Vogel's equation, if it is liquid at the state's temperature."""
    kelvin = state[_TEMPERATURE]
    return round(0.02939 * math.exp(507.88 / (kelvin - 149.3)), 2) if 273 <= kelvin <= 374 else None


def _stale_viscosity(state: State) -> list[str]:
    if _VISCOSITY in state.chosen or (water := _of_water(state)) in (None, _VISCOSITY.default):
        return []
    cure = cures.doing(f"Use water at your temperature: {water} mPa·s", f"{PREFIX}water")
    return [cures.hint("The viscosity is still that of water at 25 °C.", cure)]


def _moved_k_on(before: State, after: State) -> list[str]:
    """A k_on in real units may be a measured one, whichever way it was set, so it never changes silently."""
    old, new = before.inputs.pair, after.inputs.pair
    if not before[REAL] or old.dim < 3:
        return []
    was, now = (text.quantity("ka", each.k_on, 3, True) for each in (old, new))
    intrinsic = _intrinsic(new, old.k_on, old.k_off)
    cure = cures.setting(after, "Keep k_on and k_off instead", True, **intrinsic) if intrinsic else None
    return [cures.hint(f"κa and κd are kept, so k_on has changed from {was} to {now}.", cure)] if was != now else []


def _limit(pair: Pair, state: State) -> str:
    return text.quantity("ka", rate_unit(pair), 3, state[REAL])


def _written(value: float, kind: str, state: State) -> str:
    unit = unit_of(kind, state.inputs.pair.dim, state[REAL], value)
    return f"{written_quantity(value * unit.factor, 4)} {unit.label}"
