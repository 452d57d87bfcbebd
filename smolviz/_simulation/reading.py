"""Reading a pair's tape back as its path, in the pair's own units."""

import math
from typing import NamedTuple

import numpy as np

from .. import _tape
from .._arrays import Booleans, Floats
from .._inputs.pair import can_leave, time_unit
from .pair_engine import MAX_ROWS, PairEngine


class Path(NamedTuple):
    """One row for the start, and one for the end of each step."""

    times: Floats
    places: Floats  # where the pair is, or was when it bound
    bound: Booleans
    exited: bool = False  # the last row is then the moment and the point of leaving

    @property
    def positions(self) -> Floats:
        """NaN while bound, and once it has left."""
        is_gone = np.append(self.bound[:-1], self.bound[-1] or self.exited)
        return np.where(is_gone[:, None], np.nan, self.places)


def read_path(engine: PairEngine, index: int, most_rows: int = MAX_ROWS) -> Path:
    inputs = engine.inputs
    rows = engine.tape(index, (_tape.POSITION,), most_rows=most_rows)
    times = rows["time"] * time_unit(inputs.pair)
    exited = can_leave(inputs.pair) and math.isfinite(engine.batch(index, 1).exit_time[0])
    if not exited and inputs.t < math.inf:
        times[-1] = inputs.t
    return Path(times, rows["point"][:, : inputs.pair.dim].copy(), rows["verdict"] > 0, exited)
