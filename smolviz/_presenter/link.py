"""The state as a query string. Links end up in slides, so this is a stored format: see docs/links.md."""

import re
from typing import Any
from urllib.parse import parse_qsl, urlencode

from .._figures.text import with_symbols
from .._inputs import Experiment, Pair, ParameterError
from .._inputs.experiment import SCREEN_LIMITS
from .._inputs.pair import time_unit
from .._inputs.parameters import PAIR_NAMES, RUN_NAMES
from .._inputs.parsing import parse, to_text
from .._inputs.ranges import refuse
from .._version import SAME_DRAWS_SINCE, __version__
from .embedding import EMBEDDING_OPTIONS
from .options import DISPLAY_OPTIONS, Option, one_of
from .state import State
from .tour import TOUR_OPTIONS
from .views import VIEWS

_OF_VIEWS = [option for view in VIEWS.values() for option in view.options]
OPTIONS: dict[str, Option[Any]] = {
    option.key: option for option in (*DISPLAY_OPTIONS, *TOUR_OPTIONS, *EMBEDDING_OPTIONS, *_OF_VIEWS)
}
_PARAMETER_NAMES = (*PAIR_NAMES, *RUN_NAMES)
_LONGEST_LINK = 4000


def to_query(state: State) -> str:
    """The parameters and the view are always written; the rest only where it is not the default."""
    items = [(name, to_text(value)) for name, value in state.experiment.values().items()]
    items += [("view", state.view), ("v", __version__)]
    for key, option in OPTIONS.items():
        if option in state.chosen:
            items += [(key, option.write(value)) for value in (state[option] if option.most else [state[option]])]
    return urlencode(items, safe=":")


def from_query(query: str) -> tuple[State, list[str]]:
    """Read all that can be read. Also returns a notice for each part that could not."""
    notices: list[str] = []
    parameters: dict[str, Any] = {}
    chosen: dict[Option[Any], Any] = {}
    view = State.view
    # A + is a space, except in an exponent.
    escaped = re.sub(r"(?<=[\d.][eE])\+", "%2B", query[:_LONGEST_LINK].removeprefix("?"))
    for spaced_key, text in parse_qsl(escaped, keep_blank_values=True):
        key = spaced_key.strip()
        try:
            if key in _PARAMETER_NAMES:
                parameters[key] = parse(key, text)
            elif key in OPTIONS:
                chosen[OPTIONS[key]] = _read(OPTIONS[key], text, chosen.get(OPTIONS[key], ()))
            elif key == "view":
                view = one_of(VIEWS)(key, text)
            elif key == "v":
                notices += _version_notices(text)
        except ParameterError as error:
            notices.append(f"Skipped in this link: {with_symbols(str(error))}.")
    return State(_nearest_valid(parameters, notices), view, chosen), notices


def _read(option: Option[Any], text: str, earlier: Any) -> Any:
    if not option.most:
        return option.read(option.key, text)
    try:
        if len(earlier) >= option.most:
            raise ParameterError(option.key, f"there can be at most {option.most}")
        return (*earlier, option.read(option.key, text))
    except ParameterError as error:
        raise ParameterError(option.key, f"{option.key}: {error}") from None


def _nearest_valid(values: dict[str, Any], notices: list[str]) -> Experiment:
    """Values that are fine alone can clash. The one that the error names gives way."""
    for _ in _PARAMETER_NAMES:
        try:
            experiment = Experiment.from_values(values)
            experiment.require_within(SCREEN_LIMITS)
            return experiment
        except ParameterError as error:
            notices.append(f"Changed in this link: {with_symbols(str(error))}.")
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
