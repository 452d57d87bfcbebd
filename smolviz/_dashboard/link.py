"""The state as a query string. Links end up in slides, so this is a stored format: see docs/links.md."""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import fields, replace
from typing import Any
from urllib.parse import parse_qsl, urlencode

from .._figures.distribution import Window
from .._pair import METHODS, Experiment, Pair, ParameterError
from .._pair.experiment import PAIR_NAMES, RUN_NAMES, SCREEN_LIMITS
from .._pair.pair import time_unit
from .._pair.parameters import MAX_PAIRS, Choice, Number, refuse
from .._pair.parsing import parse, parse_as, to_text
from .._version import SAME_DRAWS_SINCE, __version__
from .state import MAX_PINS, State
from .tour import SCENES
from .views import VIEWS

Reader = Callable[[str, str], Any]
_PARAMETER_NAMES = (*PAIR_NAMES, *RUN_NAMES)
_ON, _OFF = ("1", "on", "true", "yes"), ("0", "off", "false", "no")
_LONGEST_LINK = 4000


def _switch(key: str, text: str) -> bool:
    if text.strip().lower() not in _ON + _OFF:
        raise refuse(key, "on or off", text)
    return text.strip().lower() in _ON


def _choice(options: Iterable[str]) -> Reader:
    return lambda key, text: parse_as(Choice(key, "", tuple(options)), text)


def _count(low: float, high: float) -> Reader:
    return lambda key, text: parse_as(Number(key, "", low, high, whole=True), text)


def _numbers(key: str, text: str, count: int, limit: float) -> tuple[float, ...]:
    if len(parts := text.split("~")) != count:
        raise refuse(key, f"{count} numbers joined by ~", text)
    return tuple(parse_as(Number(key, "", -limit, limit), part) for part in parts)


def _window(key: str, text: str) -> Window:
    left, right, top = _numbers(key, text, 3, 1e200)
    if not (left < right and top > 1e-200):
        raise refuse(key, "left~right~top, with left < right and top > 0", text)
    return left, right, top


def _methods(key: str, text: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(_choice(METHODS)(key, part) for part in text.split("~")))


_READERS: dict[str, Reader] = {
    **dict.fromkeys(("real", "projector", "equations", "theory", "answer", "log", "predict"), _switch),
    "view": _choice(VIEWS),
    "scene": _choice(SCENES),
    "guess": _count(0, 9),
    "mode": _choice(("distance", "space", "angle")),
    "compare": _choice(METHODS),
    "lock": _window,
    "paused": _count(0, MAX_PAIRS),
    "pair": _count(0, 1e14),
    "encounter": _count(0, 1e9),
    "step": _count(0, 1e9),
    "halvings": _count(1, 200),
    "turn": lambda key, text: _numbers(key, text, 2, math.tau),
    "methods": _methods,
}


def to_query(state: State) -> str:
    """The parameters and the view are always written; the rest only where it is not the default."""
    items: list[tuple[str, Any]] = [*state.experiment.values().items(), ("view", state.view), ("v", __version__)]
    for field in fields(State):
        if field.name in _READERS and field.name != "view" and (value := getattr(state, field.name)) != field.default:
            items.append((field.name, value))
    items += [("pin", pin_text(pin)) for pin in state.pins]
    return urlencode([(key, _written(value)) for key, value in items], safe=":")


def pin_text(pin: Experiment) -> str:
    return "~".join(f"{name}:{to_text(value)}" for name, value in pin.values().items())


def from_query(query: str) -> tuple[State, list[str]]:
    """Read all that can be read. Also returns a notice for each part that could not."""
    notices: list[str] = []
    parameters: dict[str, Any] = {}
    rest: dict[str, Any] = {}
    pins: list[Experiment] = []
    exponents_kept = re.sub(
        r"(?<=[\d.][eE])\+", "%2B", query[:_LONGEST_LINK].removeprefix("?")
    )  # + is a space elsewhere
    for spaced_key, text in parse_qsl(exponents_kept, keep_blank_values=True):
        key = spaced_key.strip()
        try:
            if key in _PARAMETER_NAMES:
                parameters[key] = parse(key, text)
            elif key in _READERS:
                rest[key] = _READERS[key](key, text)
            elif key == "pin":
                pins.append(_pin(text, len(pins)))
            elif key == "v":
                notices += _version_notices(text)
        except ParameterError as error:
            notices.append(f"Skipped in this link: {'pin: ' * (key == 'pin')}{error}.")
    state = State(_nearest_valid(parameters, notices), pins=tuple(pins), **rest)
    if state.paused is not None:
        state = replace(state, paused=min(state.paused, state.experiment.n))
    return state, notices


def _written(value: Any) -> str:
    if isinstance(value, tuple):
        return "~".join(map(to_text, value))
    return ("on" if value else "off") if isinstance(value, bool) else to_text(value)


def _pin(text: str, earlier: int) -> Experiment:
    if earlier >= MAX_PINS:
        raise ParameterError("pin", f"there can be at most {MAX_PINS}")
    named = dict(part.partition(":")[::2] for part in text.split("~"))
    values = {name: parse(name, named[name]) for name in _PARAMETER_NAMES if name in named}
    if not values:
        raise refuse("pin", "name:value items joined by ~", text)
    pin = Experiment.from_values(values)
    pin.require_within(SCREEN_LIMITS)
    return pin


def _nearest_valid(values: dict[str, Any], notices: list[str]) -> Experiment:
    """Values that are fine alone can clash. The one that the error names gives way."""
    for _ in _PARAMETER_NAMES:
        try:
            experiment = Experiment.from_values(values)
            experiment.require_within(SCREEN_LIMITS)
            return experiment
        except ParameterError as error:
            notices.append(f"Changed in this link: {error}.")
            if error.name == "dt":
                values["dt"] = max(values.get("t", 1.0) / 100, 1e-30)
            elif error.name == "t":
                values["t"] = time_unit(Pair(D=values.get("D", 1.0), a=values.get("a", 1.0)))
            else:
                values.pop(error.name, None)
    notices[:] = [*dict.fromkeys(notices), "Its parameters do not fit together, so these are the defaults."]
    return Experiment.create(Pair())


def _version_notices(text: str) -> list[str]:
    if not re.fullmatch(r"\d{1,4}(\.\d{1,4}){0,2}", text.strip(), re.ASCII):
        raise refuse("v", f"a version such as {__version__}", text)
    made_by, ours, same_draws = (
        [*map(int, each.split(".")), 0, 0][:3] for each in (text, __version__, SAME_DRAWS_SINCE)
    )
    if made_by > ours:
        return [f"This link is from smolviz {text}, newer than this {__version__}, so its pairs may differ."]
    if made_by < same_draws:
        return [f"This link is from smolviz {text}. The random draws have changed since, so its pairs differ."]
    return []
