"""What NumPy's users pass as a seed, made into a number that can be recorded and passed again."""

from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from .parameters import check

if TYPE_CHECKING:
    from numpy.random import Generator

Seed: TypeAlias = "int | Generator | None"
_DRAWN_BELOW = 10**15  # a spreadsheet or a browser keeps every digit


def seed_from(seed: Seed) -> int:
    """None takes a fresh seed from the system. A Generator gives one, and so moves on."""
    if seed is None or (not isinstance(seed, int) and isinstance(seed, np.random.Generator)):  # np.random loads slowly
        return int(np.random.default_rng(seed).integers(_DRAWN_BELOW))
    return check("seed", seed)
