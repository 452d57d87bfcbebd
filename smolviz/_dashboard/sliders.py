"""Where the sliders stop, and how the other parameters give way so that every stop is valid."""

import math
from collections.abc import Sequence
from typing import Any

from .._pair import Experiment
from .._pair.experiment import SCREEN_LIMITS
from .._pair.parameters import short

_FINE, _COARSE = (1, 1.5, 2, 3, 5, 7), (1, 2, 5)


def _decades(first: int, last: int, mantissas: Sequence[float] = _FINE) -> list[float]:
    return [float(f"{m}e{e}") for e in range(first, last) for m in mantissas] + [float(f"1e{last}")]


STOPS: dict[str, Sequence[float]] = {
    "D": _decades(-2, 3),
    "a": _decades(-1, 2),
    "ka": [0.0, *_decades(-2, 6), math.inf],
    "kd": [0.0, *_decades(-4, 4)],
    "r0": [1, 1.01, 1.02, 1.05, 1.1, 1.15, 1.2, 1.3, 1.5, 1.75, 2, 2.5, 3, 4, 5, 7, 10],  # r0/a
    "t": _decades(-3, 4),
    "dt": _decades(-5, 3),
    "n": _decades(1, 7, _COARSE),
    "seed": range(100),
}


def nearest_stop(name: str, value: float) -> int:
    stops = STOPS[name]
    if value in stops:
        return stops.index(value)
    ordinary = [i for i, stop in enumerate(stops) if 0 < stop < math.inf]
    return min(ordinary, key=lambda i: abs(math.log(stops[i]) - math.log(value)))


def making_room(experiment: Experiment, name: str, value: Any) -> dict[str, tuple[float, str]]:
    """The other parameters that must change for a slider to reach `value`, each with its new value and the reason."""
    t, dt, kd = ((experiment.values() | {name: value})[key] for key in ("t", "dt", "kd"))
    steps, releases = f"t/Δt at most {short(SCREEN_LIMITS.steps)}", f"κd·t at most {short(SCREEN_LIMITS.releases)}"
    moved = {}
    if t > SCREEN_LIMITS.steps * dt * (1 + 1e-13):
        other, new = ("t", dt * SCREEN_LIMITS.steps) if name == "dt" else ("dt", t / SCREEN_LIMITS.steps)
        moved[other] = new, steps
    if kd * t > SCREEN_LIMITS.releases * (1 + 1e-13):
        other, new = ("t", SCREEN_LIMITS.releases / kd) if name == "kd" else ("kd", SCREEN_LIMITS.releases / t)
        moved[other] = new, releases
    return {other: (float(f"{new:.14g}"), f"Moved to keep {why}.") for other, (new, why) in moved.items()}
