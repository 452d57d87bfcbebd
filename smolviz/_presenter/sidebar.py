"""The sidebar as data, and what its controls do to the state. A host renders it."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

from .._figures.text import with_symbols
from .._pair import METHODS, PARAMETERS, Experiment, ParameterError
from .._pair.experiment import SCREEN_LIMITS
from .._pair.pair import start_at
from .._pair.parameters import PAIR_NAMES, RUN_NAMES, Parameter, unit_of
from .._pair.parsing import parse_as, to_text
from .._pair.ranges import Choice, Number, short
from .._pair.units import Unit
from .embedding import SLIDERS
from .messages import Picker, Sidebar, Slider
from .options import REAL
from .state import State

# The physics comes first, and under the method how it is simulated.
_NAMES = list(dict.fromkeys([*PAIR_NAMES, "t", "method", *RUN_NAMES]))


class Note(NamedTuple):
    text: str
    refused: bool = False
    typed: str | None = None  # stays in the field, to be corrected


class Controls:
    """It remembers what the state does not: the notes under the fields, and where a bound pair would start."""

    def __init__(self) -> None:
        self._notes: dict[str, Note] = {}
        self._noted_for: tuple[object, ...] | None = None
        self._described: tuple[object, ...] | None = None
        self._free_start = 1.1  # r0/a

    def is_outdated(self, state: State) -> bool:
        return self._described != _shown(state)

    def forget(self) -> None:
        """The page needs the sidebar anew."""
        self._described = None

    def describe(self, state: State) -> Sidebar:
        self._described = _shown(state)
        if self._noted_for != _shown(state):
            self._notes = {}
        if state.experiment.pair.r0 != "bound":
            self._free_start = _value(PARAMETERS["r0"], state.experiment)
        parameters = [PARAMETERS[name] for name in _NAMES]
        controls = [self._slider(each, state) if each.stops else _picker(each, state) for each in parameters]
        chosen = state[SLIDERS]
        return {"kind": "sidebar", "controls": list(controls), "shown": list(_NAMES if chosen is None else chosen)}

    def apply(self, state: State, name: str, entry: int | str) -> State:
        """The state after a tick, a move to a stop, or a text. What is refused leaves a note, and changes nothing."""
        if name not in _NAMES:
            return state
        parameter, earlier = PARAMETERS[name], self._notes if self._noted_for == _shown(state) else {}
        self.forget()
        try:
            moved: dict[str, tuple[float, str]] = {}
            match entry:
                case bool(ticked) if parameter.in_radii:
                    value = "bound" if ticked else self._free_start
                case int(stop) if not isinstance(stop, bool) and 0 <= stop < len(parameter.stops):
                    value = parameter.stops[stop]
                case str(text):
                    value = _read(parameter, text, state)
                case _:
                    return state
            if not (isinstance(entry, str) and parameter.stops):  # what is typed is taken as it is, or refused
                moved = _making_room(state.experiment, name, value)
            if parameter.in_radii and value != "bound":
                value = start_at(float(value), state.experiment.pair.a)
            changes = {name: value} | {other: new for other, (new, _) in moved.items()}
            state = state.running(state.experiment.changed(**changes))
            self._notes = {other: Note(reason) for other, (_, reason) in moved.items()}
        except ParameterError as error:
            typed = entry if isinstance(entry, str) and parameter.stops else None
            self._notes = earlier | {
                name if parameter.stops else "dt": Note(f"{with_symbols(str(error))}.", True, typed)
            }
        self._noted_for = _shown(state)
        return state

    def _slider(self, parameter: Parameter, state: State) -> Slider:
        unit, idle = _unit(parameter, state), _why_idle(parameter.name, state.experiment)
        value, note = _value(parameter, state.experiment), self._notes.get(parameter.name, Note(""))
        slider = Slider(
            type="slider",
            name=parameter.name,
            symbol=_symbol_html(parameter.symbol),
            meaning=idle or parameter.meaning,
            unit=unit.label,
            text=_field_text(value, unit.factor) if note.typed is None else note.typed,
            stop=_nearest_stop(parameter, self._free_start if value == "bound" else value),
            stops=len(parameter.stops),
            idle=bool(idle),
            message=note.text,
            refused=note.refused,
        )
        if parameter.in_radii:
            slider["tick"] = ("start bound", value == "bound")
        return slider


def _shown(state: State) -> tuple[object, ...]:
    return state.experiment, state[REAL], state[SLIDERS]


def _why_idle(name: str, experiment: Experiment) -> str:
    if name == "dt" and not METHODS[experiment.method].uses_dt:
        return f"unused by {experiment.method}"
    if name == "kd" and experiment.pair.ka == math.inf:
        return "unused at κa = ∞"
    return ""


def _picker(parameter: Parameter, state: State) -> Picker:
    assert isinstance(parameter.values, Choice)
    value, is_method = state.experiment.values()[parameter.name], parameter.name == "method"
    return Picker(
        type="list" if is_method else "buttons",
        name=parameter.name,
        label=parameter.meaning,
        options=[
            (str(each), METHODS[str(each)].label if is_method else f"{each}D") for each in parameter.values.options
        ],
        value=str(value),
        summary=METHODS[value].summary if is_method else "",
    )


def _value(parameter: Parameter, experiment: Experiment) -> Any:
    value = experiment.values()[parameter.name]
    return float(f"{value / experiment.pair.a:.13g}") if parameter.in_radii and value != "bound" else value


def _unit(parameter: Parameter, state: State) -> Unit:
    return Unit("") if parameter.in_radii else unit_of(parameter.name, state.experiment.pair.dim, state[REAL])


def _read(parameter: Parameter, text: str, state: State) -> Any:
    values, factor = parameter.in_radii or parameter.values, _unit(parameter, state).factor
    if factor == 1:
        return parse_as(values, text)
    assert isinstance(values, Number)
    return parse_as(replace(values, high=values.high * factor), text) / factor


def _field_text(value: Any, factor: float) -> str:
    if not isinstance(value, float):
        return to_text(value)
    mantissa, _, exponent = f"{value * factor:.{10 if factor == 1 else 5}g}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent else mantissa.replace("inf", "∞")


def _symbol_html(symbol: str) -> str:
    base, _, rest = symbol.partition("_")
    return f"{base}<sub>{rest[0]}</sub>{rest[1:]}" if rest else base


def _nearest_stop(parameter: Parameter, value: float) -> int:
    stops = parameter.stops
    if value in stops:
        return stops.index(value)
    ordinary = [i for i, stop in enumerate(stops) if 0 < stop < math.inf]
    return min(ordinary, key=lambda i: abs(math.log(stops[i]) - math.log(value)))


def _making_room(experiment: Experiment, name: str, value: Any) -> dict[str, tuple[float, str]]:
    """The other parameters that must change for a control to reach `value`, each with its new value and the reason."""
    t, dt, kd, method = ((experiment.values() | {name: value})[key] for key in ("t", "dt", "kd", "method"))
    steps, releases = f"t/Δt at most {short(SCREEN_LIMITS.steps)}", f"κd·t at most {short(SCREEN_LIMITS.releases)}"
    moved = {}
    if METHODS[method].uses_dt and t > SCREEN_LIMITS.steps * dt * (1 + 1e-13):
        other, new = ("t", dt * SCREEN_LIMITS.steps) if name == "dt" else ("dt", t / SCREEN_LIMITS.steps)
        moved[other] = new, steps
    if kd * t > SCREEN_LIMITS.releases * (1 + 1e-13):
        other, new = ("t", SCREEN_LIMITS.releases / kd) if name == "kd" else ("kd", SCREEN_LIMITS.releases / t)
        moved[other] = new, releases
    return {other: (float(f"{new:.14g}"), f"Moved to keep {why}.") for other, (new, why) in moved.items()}
