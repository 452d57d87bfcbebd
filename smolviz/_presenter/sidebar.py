"""The sidebar as data, and what its controls do to the state. A host renders it."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from .._figures.text import with_symbols
from .._inputs import METHODS, PARAMETERS, Experiment, ParameterError
from .._inputs.experiment import SCREEN_LIMITS
from .._inputs.pair import start_at
from .._inputs.parameters import PAIR_NAMES, RUN_NAMES, Parameter, unit_of
from .._inputs.parsing import parse_as, to_text
from .._inputs.quantities import parse_quantity, written_quantity
from .._inputs.ranges import Choice, Number, short
from .._inputs.units import Unit
from .embedding import SLIDERS
from .messages import Picker, Sidebar, Slider
from .options import REAL
from .state import State
from .views import VIEWS
from .views.base import Meaning

_OF_VIEWS = {option.key: option for view in VIEWS.values() for option in view.own_parameters}
# The physics comes first, and under the method how it is simulated.
_NAMES = list(dict.fromkeys([*PAIR_NAMES, *_OF_VIEWS, "t", "method", *RUN_NAMES]))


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
            self._free_start = _value(PARAMETERS["r0"], state)
        parameters = [PARAMETERS[name] for name in _NAMES]
        controls = [self._slider(each, state) if each.stops else _picker(each, state) for each in parameters]
        view, chosen = VIEWS[state.view], state[SLIDERS]
        absent = {*view.omitted_parameters, *(name for name in _OF_VIEWS if _OF_VIEWS[name] not in view.own_parameters)}
        shown = [name for name in (_NAMES if chosen is None else chosen) if name not in absent]
        return {"kind": "sidebar", "controls": list(controls), "shown": shown}

    def apply(self, state: State, name: str, entry: int | str) -> State:
        """The state after a tick, a move to a stop, or a text. What is refused leaves a note, and changes nothing."""
        if name not in _NAMES:
            return state
        parameter, earlier = PARAMETERS[name], self._notes if self._noted_for == _shown(state) else {}
        self.forget()
        try:
            moved: dict[str, tuple[float, str]] = {}
            has_unit = False
            match entry:
                case bool(ticked) if parameter.in_radii:
                    value = "bound" if ticked else self._free_start
                case int(stop) if not isinstance(stop, bool) and 0 <= stop < len(parameter.stops):
                    value = _stops(parameter, state)[stop]
                case str(text):
                    value, has_unit = _read(parameter, text, state)
                case _:
                    return state
            if not (isinstance(entry, str) and parameter.stops):  # what is typed is taken as it is, or refused
                moved = _making_room(state.experiment, name, value)
            if parameter.in_radii and value != "bound":
                value = start_at(float(value), state.experiment.pair.a)
            changes = {name: value} | {other: new for other, (new, _) in moved.items()}
            if name in _OF_VIEWS:
                state = state.choosing({_OF_VIEWS[name]: value})
            else:
                state = state.running(state.experiment.changed(**changes))
            state = state.choosing({REAL: True}) if has_unit else state
            self._notes = {other: Note(reason) for other, (_, reason) in moved.items()}
        except ParameterError as error:
            typed = entry if isinstance(entry, str) and parameter.stops else None
            self._notes = earlier | {
                name if parameter.stops else "dt": Note(f"{with_symbols(str(error))}.", True, typed)
            }
        self._noted_for = _shown(state)
        return state

    def _slider(self, parameter: Parameter, state: State) -> Slider:
        unit, (meaning, idle) = _unit(parameter, state), _meaning(parameter, state)
        value, note = _value(parameter, state), self._notes.get(parameter.name, Note(""))
        slider = Slider(
            type="slider",
            name=parameter.name,
            symbol=_symbol_html(parameter.symbol),
            meaning=meaning,
            unit=unit.label,
            text=_field_text(value, unit.factor) if note.typed is None else note.typed,
            stop=_nearest_stop(_stops(parameter, state), self._free_start if value == "bound" else value),
            stops=len(parameter.stops),
            idle=idle,
            message=note.text,
            refused=note.refused,
        )
        if parameter.in_radii:
            slider["tick"] = ("start bound", value == "bound")
        return slider


def _shown(state: State) -> tuple[object, ...]:
    return (
        state.experiment,
        state[REAL],
        state[SLIDERS],
        state.view,
        VIEWS[state.view].meanings(state),
        [state[o] for o in _OF_VIEWS.values()],
    )


def _meaning(parameter: Parameter, state: State) -> Meaning:
    experiment = state.experiment
    if parameter.name == "dt" and not METHODS[experiment.method].uses_dt:
        return Meaning(f"unused by {experiment.method}", idle=True)
    if parameter.name == "kd" and experiment.pair.ka == math.inf:
        return Meaning("unused at κa = ∞", idle=True)
    return VIEWS[state.view].meanings(state).get(parameter.name, Meaning(parameter.meaning))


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


def _value(parameter: Parameter, state: State) -> Any:
    value = (
        state[_OF_VIEWS[parameter.name]] if parameter.name in _OF_VIEWS else state.experiment.values()[parameter.name]
    )
    return float(f"{value / state.experiment.pair.a:.13g}") if parameter.in_radii and value != "bound" else value


def _unit(parameter: Parameter, state: State) -> Unit:
    if parameter.in_radii:
        return Unit("")
    return unit_of(parameter.name, state.experiment.pair.dim, state[REAL], _value(parameter, state))


def _stops(parameter: Parameter, state: State) -> Sequence[float]:
    is_molar = state[REAL] and state.experiment.pair.dim == 3
    if is_molar and parameter.molar_stops:
        molar = parameter.unit.typed("M", 3)
        assert molar is not None
        return [float(f"{stop / molar.factor:.14g}") for stop in parameter.molar_stops]
    return parameter.stops


def _read(parameter: Parameter, text: str, state: State) -> tuple[Any, bool]:
    """The value, and whether it came with a unit."""
    values = parameter.in_radii or parameter.values
    if parameter.in_radii or not isinstance(values, Number):
        return parse_as(values, text), False
    return parse_quantity(values, parameter.unit, text, state.experiment.pair.dim, _unit(parameter, state))


def _field_text(value: Any, factor: float) -> str:
    return written_quantity(value * factor, 10 if factor == 1 else 5) if isinstance(value, float) else to_text(value)


def _symbol_html(symbol: str) -> str:
    base, _, rest = symbol.partition("_")
    return f"{base}<sub>{rest[0]}</sub>{rest[1:]}" if rest else base


def _nearest_stop(stops: Sequence[float], value: float) -> int:
    if value in stops:
        return stops.index(value)
    ordinary = [i for i, stop in enumerate(stops) if 0 < stop < math.inf]
    return min(ordinary, key=lambda i: abs(math.log(stops[i]) - math.log(value or 1e-300)))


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
