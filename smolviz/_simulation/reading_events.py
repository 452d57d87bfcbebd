"""Reading a pair's tape back as its events, in the pair's own units.

It is imported when it is first needed, since making the classes of the events would delay the web site's first picture.
"""

import dataclasses
from typing import Any

import numpy as np

from .. import _tape, events
from .._arrays import Floats
from .._inputs import Pair
from .._inputs.pair import time_unit
from ..events import Event
from .pair_engine import EVERY_STEP, PairEngine

# Each kind of row but POSITION has a class of its own name: FREE_PROPOSAL is an `events.FreeProposal`.
_NAMESAKES = [(kind, getattr(events, name.title().replace("_", ""), None)) for name, kind in vars(_tape).items()]
_EVENT_CLASSES: dict[int, Any] = {kind: each for kind, each in _NAMESAKES if dataclasses.is_dataclass(each)}
# An event's field is read from the column of its own name, except for these.
_COLUMN_OF = {"image": "end", "width": "duration"} | dict.fromkeys(
    ("encountered", "first_half", "accepted", "reacted", "dissociated"), "verdict"
)


def read_events(engine: PairEngine, index: int, steps: range = EVERY_STEP) -> tuple[Event, ...]:
    rows = engine.tape(index, tuple(_EVENT_CLASSES), steps, _tape.ROW)
    found: dict[int, Event] = {}
    for kind, event_class in _EVENT_CLASSES.items():
        (chosen,) = np.nonzero(rows["kind"] == kind)
        fields = dataclasses.fields(event_class)
        columns = [
            _converted(rows[_COLUMN_OF.get(field.name, field.name)][chosen], field.type, engine.inputs.pair)
            for field in fields
        ]
        found.update(zip(chosen.tolist(), map(event_class, *columns), strict=True))
    return tuple(found[row] for row in range(len(rows)))


def _converted(column: Floats, kind: Any, pair: Pair) -> list[Any]:
    if kind is events.Point:
        return list(map(tuple, (column[:, : pair.dim] * pair.a).tolist()))
    if kind in (int, bool):
        return column.astype(kind).tolist()
    return (column * {events.Time: time_unit(pair), events.Length: pair.a}.get(kind, 1.0)).tolist()
