"""The tables that `full_green` samples. It is the one method that is handed values from the theory."""

import math
from functools import lru_cache

import numpy as np

from .._arrays import Floats
from .._kernels.full_green import REACH, Tables, log_reach
from .._kernels.walker import Model
from ..theory._angular import encounter_density, encounter_joint_density

_STARTS, _DISTANCES = 128, 384
_ANGLE_ROWS, _ANGLES = 32, 128
_RELEASE_TIMES = 24
# In shorter steps the wall is flat to within √Δt, and the tables only change their scale.
_FLAT_DISTANCE, _FLAT_ANGLE = 1e-12, 1e-5
_UNUSED = np.array([[0.0, 1.0]])


def tables_for(model: Model) -> Tables:
    last = model.t - (model.steps - 1) * model.dt
    durations = model.dt, model.dt if math.isclose(last, model.dt, rel_tol=1e-6) else last
    angles = [_angle_table(model.dim, duration) for duration in durations]
    return Tables(
        distance=np.stack([_distance_table(model.dim, duration, _STARTS) for duration in durations]),
        angle=np.stack([table for table, _ in angles]),
        widest_angle=np.array([widest for _, widest in angles]),
        release=_release_table(model.dim, model.dt) if model.kd > 0 else _UNUSED,
    )


@lru_cache(maxsize=2)
def _distance_table(dim: int, duration: float, starts: int) -> Floats:
    duration = max(duration, _FLAT_DISTANCE)
    r = _radii(duration, _cell_centres(_DISTANCES))
    return _cumulative(r * encounter_density(dim, _radii(duration, np.linspace(0, 1, starts)), r, duration))


@lru_cache(maxsize=2)
def _angle_table(dim: int, duration: float) -> tuple[Floats, float]:
    if dim == 1:
        return _UNUSED[None], 0.0
    tabulated = max(duration, _FLAT_ANGLE)
    widest = min(math.pi, REACH * math.sqrt(tabulated))
    r = _radii(tabulated, np.linspace(0, 1, _ANGLE_ROWS))
    density = encounter_joint_density(dim, r, widest * _cell_centres(_ANGLES), tabulated)
    return _cumulative(density), widest * math.sqrt(duration / tabulated)


@lru_cache(maxsize=2)
def _release_table(dim: int, dt: float) -> Floats:
    times = dt * np.linspace(0, 1, _RELEASE_TIMES) ** 2
    return np.concatenate([_distance_table.__wrapped__(dim, float(time), 1) for time in times])


def _radii(duration: float, fractions: Floats) -> Floats:
    return np.exp(fractions * log_reach(duration))


def _cell_centres(cells: int) -> Floats:
    return (np.arange(cells) + 0.5) / cells


def _cumulative(density: Floats) -> Floats:
    # Rounding leaves noise where the density vanishes; the floor keeps each row increasing.
    cdf = np.cumsum(np.maximum(density, 1e-300), axis=-1)
    return np.concatenate([np.zeros_like(cdf[..., :1]), cdf / cdf[..., -1:]], axis=-1)
