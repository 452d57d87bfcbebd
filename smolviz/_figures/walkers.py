"""A few of a run's own pairs, for the page to set walking (`app/web/walkers`)."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._analysis.replay import Replay
from .cloud import cloud_window, spread_on_line

_POINTS, _TOUCHES = 160, 40


def describe_walkers(replays: Sequence[Replay], angular: bool) -> dict[str, Any]:
    """A `Walkers` message. Times are shares of t; in 3D, the points are seen along z."""
    inputs = replays[0].inputs
    pair = inputs.pair
    return {
        "kind": "walkers",
        "shows": inputs.values(),
        "dim": pair.dim,
        "a": pair.a,
        "near": cloud_window(pair, inputs.t / 30),
        "far": cloud_window(pair, inputs.t),
        "walkers": [_walker(replay, angular) for replay in replays],
    }


def _walker(replay: Replay, angular: bool) -> dict[str, Any]:
    path, t, dim = replay.path, replay.inputs.t, replay.inputs.pair.dim
    changes = np.flatnonzero(np.diff(path.bound))[:_TOUCHES]  # the moments of binding and release are never skipped
    evenly = np.linspace(0, len(path.times) - 1, _POINTS).round().astype(int)
    shown = np.unique(np.concatenate([evenly, changes, changes + 1]))
    touches = [path.times[each.step + 1] for each in replay.episodes if each.kind == "encounter"][:_TOUCHES]
    x, *across = path.places[-1].tolist()
    return {
        "index": replay.index,
        "times": (path.times[shown] / t).tolist(),
        "points": np.pad(path.places[shown], ((0, 0), (0, 3 - dim))).tolist(),
        "bound": path.bound[shown].tolist(),
        "touches": [float(time / t) for time in touches],
        "lane": float(spread_on_line(np.array(replay.index))) if dim == 1 else 0.0,
        "lands": None if path.bound[-1] else math.atan2(math.hypot(*across), x) if angular else math.hypot(x, *across),
    }
