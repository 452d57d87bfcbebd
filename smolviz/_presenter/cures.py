"""A hint or a refusal comes with a button that cures it. Most send the action "set", with a piece of a link."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode

from .._figures import text
from .._inputs import METHODS, ParameterError
from .._inputs.base import Clash
from .._inputs.parameters import LONGEST_TIME
from .._inputs.parsing import parse_as, to_text
from .._inputs.ranges import rounded
from .messages import Button
from .options import REAL, SLIDERS
from .state import State
from .tour import SCENE

Changes = Mapping[str, Any]


class Hint(str):
    """Words that carry their cure along, to whichever remark, note or notice shows them."""

    cure: Button | None


def hint(words: str, cure: Button | None) -> Hint:
    with_cure = Hint(words)
    with_cure.cure = cure
    return with_cure


def cure_of(words: str) -> Button | None:
    return words.cure if isinstance(words, Hint) else None


def doing(label: str, action: str, value: Any = None) -> Button:
    return {"type": "button", "label": label, "action": action, "value": value}


def setting(state: State, label: str = "", brief: bool = False, **wanted: Any) -> Button | None:
    """A button that sets these parameters, and the others that they need. None if it cannot, or would do nothing.

    Unless it is `brief`, its label names those others.
    """
    changes, shown = _with_room(state, wanted), state[SLIDERS]
    if changes is None or changes.keys() & state.inputs.unknown_names:
        return None
    if (after := state.changing(**changes)).values == state.values:
        return None
    if shown is not None and not changes.keys() <= set(shown):  # an embedded view keeps what its author fixed
        return None
    named = [name for name in changes if not (brief or (label and name in wanted))]
    settings = " and ".join(text.setting(name, after.inputs, state[REAL]) for name in named)
    query = {name: to_text(value) for name, value in changes.items()} | ({"real": "on"} if state[REAL] else {})
    return doing(
        f"{label}, with {settings}" if label and named else label or f"Set {settings}", "set", urlencode(query)
    )


def step_free(state: State) -> Button | None:
    method = _step_free_method(state)
    return setting(state, "Go step-free", method=method) if method else None


def for_verdict(state: State, lead: str, is_finished: bool) -> Button | None:
    if state[SCENE]:  # its verdict may be what it is about
        return None
    if lead == "Bias":
        return step_free(state)
    return setting(state, n=max(1000, 10 * state.inputs.n)) if is_finished and lead in ("Too few", "Unsure") else None


def refusal(state: State, typed: str, clash: Clash, **wanted: Any) -> Hint:
    """For a value that does not fit the others. `typed` names it, as in "t = 5000 s"."""
    words = f"{typed} does not fit the other values: {text.with_symbols(clash.rule, state.inputs.parameters)}"
    return hint(words, setting(state, "Use it", **wanted))


def apply(state: State, query: str) -> State:
    parameters, given = state.inputs.parameters, dict(parse_qsl(query))
    changes = {name: parse_as(parameters[name].values, given[name]) for name in given.keys() & parameters.keys()}
    return state.changing(**changes).choosing({REAL: state[REAL] or "real" in given})


def _with_room(state: State, wanted: Changes) -> Changes | None:
    changes = dict(wanted)
    for _ in state.inputs.parameters:
        try:
            state.changing(**changes)
        except Clash as clash:
            changes = _giving_way(state, clash.name, changes) | changes
        except ParameterError:
            return None
        else:
            return changes
    return None


def _giving_way(state: State, name: str, changes: Changes) -> dict[str, Any]:
    """Other values that mend a clash. A method without a step is exact, so it comes before a longer step."""
    inputs, values = state.inputs, state.values | dict(changes)
    if name == "dt" and not changes.keys() & {"dt", "method"} and (method := _step_free_method(state)):
        return {"method": method}
    if name == "t":
        t = min(inputs.fitting("t", values), LONGEST_TIME)
        return {"t": rounded(t, 2), "dt": rounded(inputs.fitting("dt", {"t": t}), 2)}
    moved = {other: new for key, value in changes.items() for other, (new, _) in inputs.making_room(key, value).items()}
    return {other: rounded(new) for other, new in moved.items() if other != "dt" or name == "dt"}


def _step_free_method(state: State) -> str | None:
    usable = (name for name in state.inputs.methods() if not state.inputs.why_not(METHODS[name]))
    return next((name for name in usable if not METHODS[name].uses_dt), None)
