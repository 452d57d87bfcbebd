"""The Lab menu: what a laboratory measures, typed in place of κa, κd, D and a."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, ClassVar, NamedTuple

from ..._figures import text
from ..._inputs import PARAMETERS, Pair, ParameterError
from ..._inputs.parameters import unit_of
from ..._inputs.parsing import parse_as
from ..._inputs.quantities import parse_quantity, written_quantity
from ..._inputs.ranges import Number, refuse
from ..._inputs.units import BOLTZMANN
from ..messages import Tool
from ..options import REAL, SLIDERS
from ..state import State
from ..tools import button, field, heading, menu

PREFIX = "lab:"
_RATES = {"k_on": "ka", "k_off": "kd", "K_D": "c"}  # each with the parameter whose units it has
_RADII = ("radius A", "radius B")
_LONGEST_ENTRY = 100
# What follows the number, and what to multiply it by and then add.
_SOLVENT: dict[str, tuple[Number, dict[str, tuple[float, float]]]] = {
    "viscosity": (Number("viscosity in mPa·s", 1e-3, 1e9), {"": (1, 0), "mpas": (1, 0), "cp": (1, 0), "pas": (1e3, 0)}),
    # The lowest lies above any temperature of water in °C, so that a bare 37 is refused.
    "temperature": (Number("temperature in K (or add °C)", 150, 1e4), {"": (1, 0), "k": (1, 0), "c": (1, 273.15)}),
}


class Refused(NamedTuple):
    name: str
    typed: str
    notice: str


class Laboratory:
    """It remembers the radii and the solvent, which the state holds only as D and a."""

    prefix: ClassVar[str] = PREFIX

    def __init__(self) -> None:
        self._molecules = {"radius A": 2.5, "radius B": 2.5, "viscosity": 0.89, "temperature": 298.15}  # water at 25 °C
        self._refused: Refused | None = None

    def describe(self, state: State, notices: Sequence[str]) -> Tool | None:
        """An embedded view is offered only what sets the sliders that it shows."""

        def entry(label: str, name: str, value: str) -> Tool:
            refused = self._refused
            if refused and refused.name == name and refused.notice in notices:  # the open menu may cover the notice
                return field(label, PREFIX + name, refused.typed, refused.notice)
            return field(label, PREFIX + name, value)

        pair, chosen = state.inputs.pair, state[SLIDERS]
        shown = set(PARAMETERS if chosen is None else chosen)
        items: list[Tool] = []
        if shown >= {"ka", "kd"}:
            names = list(_RATES) if pair.dim == 3 else ["K_D"]
            items += [heading("In place of κa and κd" if pair.dim == 3 else f"{pair.dim}D has no k_on or k_off")]
            items += [entry(name, name, _written(getattr(pair, name), _RATES[name], state)) for name in names]
        if shown >= {"D", "a"} and pair.dim == 3:
            known = self._molecules
            texts = {name: f"{known[name]:g} nm" for name in _RADII}
            texts |= {"viscosity": f"{known['viscosity']:g} mPa·s", "temperature": f"{known['temperature']:g} K"}
            items += [heading("Two spheres in a solvent")]
            items += [entry(name.title(), name, each) for name, each in texts.items()]
            items += [button("Set D and a from these", f"{PREFIX}spheres", primary=True)]
        return menu("Lab", items) if items else None

    def apply(self, state: State, action: str, typed: Any) -> tuple[State, list[str]]:
        """The new state, or the old one with a notice that says why."""
        name = action.removeprefix(PREFIX)
        try:
            return self._changed(state, name, typed), []
        except ParameterError as error:
            self._refused = Refused(name, str(typed)[:_LONGEST_ENTRY], text.with_symbols(error))
            return state, [self._refused.notice]

    def _changed(self, state: State, name: str, typed: Any) -> State:
        if name == "spheres":
            return state.changing(**self._stokes_einstein()).choosing({REAL: True})
        if not isinstance(typed, str):
            return state
        if name in _RATES:
            return _with_rate(state, name, typed)
        if name in _RADII:
            length = PARAMETERS["a"].unit
            radii = Number(f"{name} in nm", 1e-3, 1e9)
            self._molecules[name] = parse_quantity(radii, length, typed, 3, length.unit(3, True))[0]
        elif name in _SOLVENT:
            self._molecules[name] = _of_solvent(name, typed)
        return state

    def _stokes_einstein(self) -> dict[str, float]:
        """Each sphere diffuses with kT/(6πηR). In µm²/s, from nm and mPa·s."""
        known = self._molecules
        each = BOLTZMANN * known["temperature"] / (6 * math.pi * known["viscosity"] * 1e-3) * 1e9 * 1e12
        values = {"D": sum(each / known[name] for name in _RADII), "a": sum(known[name] for name in _RADII)}
        return {name: float(f"{value:.5g}") for name, value in values.items()}


def _written(value: float, kind: str, state: State) -> str:
    unit = unit_of(kind, state.inputs.pair.dim, state[REAL], value)
    return f"{written_quantity(value * unit.factor, 4)} {unit.label if state[REAL] else ''}".strip()


def _with_rate(state: State, name: str, typed: str) -> State:
    """k_on and k_off each keep the other, and K_D keeps k_on."""
    pair, kind = state.inputs.pair, _RATES[name]
    shown = unit_of(kind, pair.dim, state[REAL], getattr(pair, name))
    try:
        value, has_unit = parse_quantity(Number(name, 0, 1e100), PARAMETERS[kind].unit, typed, pair.dim, shown)
    except ParameterError:
        example = PARAMETERS[kind].unit.unit(pair.dim, True).label
        raise refuse(name, f"a number from 0 up, plain or with a unit such as {example}", typed) from None
    state = state.choosing({REAL: True}) if has_unit else state
    if name != "k_on" and not 0 < pair.ka < math.inf and (name == "K_D" or pair.ka):
        raise ParameterError(name, f"{name} needs a κa between 0 and ∞. Set k_on or κa first")
    if name == "K_D":
        return state.changing(kd=value * pair.ka)
    limit = replace(pair, ka=math.inf).k_on
    rates = {"k_on": pair.k_on, "k_off": pair.k_off, name: value}
    if rates["k_on"] >= limit:
        allowed = f"under the diffusion limit 4πaD = {text.quantity('ka', limit, 3, state[REAL])} for this D and a"
        raise refuse(name, allowed, typed)
    found = Pair.from_rates(k_on=rates["k_on"], k_off=rates["k_off"], D=pair.D, a=pair.a)
    return state.changing(ka=float(f"{found.ka:.10g}"), kd=float(f"{found.kd:.10g}"))


def _of_solvent(name: str, typed: str) -> float:
    values, units = _SOLVENT[name]
    number, unit = re.fullmatch(r"(.*?)([A-Za-z°·*. ]*)", typed, re.S).groups()  # type: ignore[union-attr]
    if (key := re.sub(r"[^a-z]", "", unit.lower())) not in units:
        raise refuse(values.name, values.allowed, typed)
    factor, offset = units[key]
    return values.check(parse_as(replace(values, low=-1e9), number) * factor + offset)
