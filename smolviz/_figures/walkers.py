"""A few of a run's own pairs, for the page to set walking (`app/web/walkers`)."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._analysis.flattening import flattened
from .._analysis.replay import Replay
from .._inputs import PairInputs

_POINTS, _TOUCHES = 160, 40


class Walk(NamedTuple):
    """The little that is drawn of a replay, which itself can take megabytes."""

    pair: int  # its index in the run
    drawn: dict[str, Any]
    distance: float | None  # at its end; None if it is bound, or has left
    angle: float | None


def describe_walkers(inputs: PairInputs, walks: Sequence[Walk], angular: bool) -> dict[str, Any]:
    """Most of a `Walkers` message. Times are shares of t."""
    pair = inputs.pair
    return {
        "kind": "walkers",
        "shows": inputs.values(),
        "dim": pair.dim,
        "a": pair.a,
        "walkers": [each.drawn | {"lands": each.angle if angular else each.distance} for each in walks],
    }


def walk_of(replay: Replay, t: float, points: int = _POINTS) -> Walk:
    path, dim = replay.path, replay.inputs.pair.dim
    changes = np.flatnonzero(np.diff(path.bound))[:_TOUCHES]  # the moments of binding and release are never skipped
    evenly = np.linspace(0, len(path.times) - 1, points).round().astype(int)
    shown = np.unique(np.concatenate([evenly, changes, changes + 1]))
    touches = [path.times[each.step + 1] for each in replay.episodes if each.kind == "encounter"][:_TOUCHES]
    x, *across = path.places[-1].tolist()
    drawn = {
        "index": replay.index,
        "times": (path.times[shown] / t).tolist(),
        "points": flattened(path.places[shown], np.full(len(shown), replay.index), dim).tolist(),
        "bound": path.bound[shown].tolist(),
        "touches": [float(time / t) for time in touches],
        "leaves": path.exited,
    }
    if path.bound[-1] or path.exited:
        return Walk(replay.index, drawn, None, None)
    return Walk(replay.index, drawn, math.hypot(x, *across), math.atan2(math.hypot(*across), x))
