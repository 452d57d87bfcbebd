"""The link between free diffusion and its kernel."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .._arrays import Floats, Integers
from .._inputs.free import FreeDiffusion
from .clock import cpu_clock
from .engine import Engine
from .executor import Kernel


@dataclass(frozen=True)
class Walks:
    """The outcomes of consecutive walkers."""

    starts: Floats  # (walker, axis)
    displacements: Floats  # (walker, time, axis)
    cpu_seconds: float = 0.0

    def __len__(self) -> int:
        return len(self.starts)

    def count_outside(self, radius: float) -> Integers:
        """How many are farther than this from the origin, at each time."""
        places = (self.starts + moved for moved in self.displacements.swapaxes(0, 1))
        return np.array([np.count_nonzero(np.einsum("wa,wa->w", at, at) > radius**2) for at in places])


class FreeEngine(Engine):
    """Runs walkers by index, and looks at each at the given times. Any number of threads may call it at once."""

    def __init__(self, free: FreeDiffusion, times: Floats, seed: int) -> None:
        super().__init__()
        self.free, self.times, self.seed = free, times, seed
        self.kernels = KERNELS

    @property
    def moves_each(self) -> float:
        return len(self.times)

    def batch(self, first: int, count: int) -> Any:
        return self.walks(first, count, self.times, self.seed, self.free.w if self.free.origin == "spot" else 0.0)

    def walks(self, first: int, count: int, times: Floats, seed: int, radius: float = 0.0) -> Walks:
        """At other times and from another seed, for a film."""
        from .._kernels.free import walk

        dim, sigmas = self.free.dim, np.sqrt(2 * self.free.D * np.diff(times, prepend=0.0))
        starts, displacements = np.empty((count, dim)), np.empty((count, len(times), dim))
        started = cpu_clock()
        with self.walker(index=first) as walker:
            walk(walker, seed, radius, sigmas, starts, displacements)
        return Walks(starts, displacements, cpu_clock() - started)


def _try_out(_: Kernel) -> None:
    FreeEngine(FreeDiffusion(), np.ones(1), 0).batch(0, 1)


KERNELS = (Kernel("free", "walk", _try_out),)
