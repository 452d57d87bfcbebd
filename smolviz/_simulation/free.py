"""`simulate_free`, and what it returns."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Floats
from .._inputs import ParameterError, check
from .._inputs.free import FreeDiffusion, require_free, require_spot
from .._inputs.parameters import LONGEST_TIME, SHORTEST_TIME
from .._inputs.ranges import short
from .._inputs.seeds import Seed, seed_from
from .._inputs.solution_inputs import checked_times
from .free_engine import FreeEngine, Walks
from .stream import Stream
from .threads import Threads

_MOST_COORDINATES = 3e8  # they fill 2.4 GB


@dataclass(frozen=True, eq=False)
class FreeRun:
    """n independent walkers, each seen at all of the times.

    Attributes:
        starts: Where each began. Shape (n, dim).
        displacements: How far each has come from there. Shape (n, times, dim).
    """

    free: FreeDiffusion
    times: Floats
    n: int
    seed: int
    starts: Floats = field(repr=False)
    displacements: Floats = field(repr=False)

    @property
    def positions(self) -> Floats:
        """Shape (n, times, dim)."""
        return self.starts[:, None] + self.displacements

    @property
    def mean_square_displacement(self) -> Floats:
        """One value for each time."""
        return np.einsum("wta,wta->t", self.displacements, self.displacements) / self.n

    @property
    def recovery(self) -> Floats:
        """The share of the spot that is bright at each time. For each walker that has left, a bright one has come."""
        return Walks(self.starts, self.displacements).count_outside(require_spot(self.free).w) / self.n

    def plot(self) -> Any:
        """A drop's histogram and mean square displacement, or a spot's recovery, as a plotly figure with the theory."""
        from .._plots import plot_free  # on demand: `import smolviz` loads no plot library

        return plot_free(self.free, self.times, Walks(self.starts, self.displacements))


def simulate_free(
    free: FreeDiffusion, *, times: ArrayLike, n: int = 100_000, seed: Seed = 0, threads: int | None = None
) -> FreeRun:
    """Follow n walkers that meet nothing. Each step is exact, so there is no method and no time step to choose.

    Args:
        free: The dimension, the diffusion coefficient, and how the walkers start.
        times: When to look, in rising order.

    The other arguments are those of `simulate`. Walker i depends on the parameters, the times, the seed and i alone.

    Raises:
        ValueError: For a value out of range, or a result that would not fit in memory.
    """
    dim, n, seed = require_free(free).dim, check("n", n), seed_from(seed)
    looks = np.array(checked_times(times, SHORTEST_TIME, LONGEST_TIME))
    if (size := n * len(looks) * dim) > _MOST_COORDINATES:
        allowed = f"at most {short(_MOST_COORDINATES)}; got {short(size)}"
        raise ParameterError("n", f"n times the number of times, times dim, must be {allowed}. Lower n")
    run = FreeRun(free, looks, n, seed, np.empty((n, dim)), np.empty((n, len(looks), dim)))

    def keep(batch: Walks) -> None:
        rows = slice(stream.done - len(batch), stream.done)
        run.starts[rows], run.displacements[rows] = batch.starts, batch.displacements

    with Threads(threads) as executor:
        stream = Stream(FreeEngine(free, looks, seed), n, executor, keep)
        executor.complete(stream, "walkers")
    return run
