"""The readouts of a pair's rate constants."""

import math

from ..._figures import text
from ..._inputs import Pair
from ..messages import Tile
from .base import tile


def rate_tiles(pair: Pair, real: bool, is_shown: bool) -> list[Tile]:
    """Those that exist: k_on and k_off in 3D, and K_D for a pair that both binds and lets go."""
    rates = [("k_on", "ka", pair.k_on), ("k_off", "kd", pair.k_off)] if pair.dim == 3 else []
    rates += [("K_D", "c", pair.K_D)] if 0 < pair.K_D < math.inf else []
    return [
        tile(label, text.quantity(kind, value, pair.dim, real) if is_shown else "hidden")
        for label, kind, value in rates
    ]
