"""`simulate_receptors`, and the `ReceptorRun` that it returns."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._arrays import Booleans, Floats
from .._inputs import check
from .._inputs.receptor_inputs import ReceptorInputs
from .._inputs.receptors import Receptors
from .._inputs.seeds import Seed
from .receptor_engine import ReceptorEngine
from .receptor_walks import USUAL_ROWS, Walk, WalkEngine
from .stream import Stream
from .threads import Threads, wait_for


@dataclass(frozen=True, eq=False)
class ReceptorRun:
    """The fates of n independent walkers, each followed from its first touch of the cell.

    Attributes:
        share: The share that was caught. It equals the cell's steady rate over 4πaD.
        points: Where each walker was caught, shape (n, 3). NaN for one that was lost.
        caught: Shape (n,).
    """

    cell: Receptors
    dt: float
    n: int
    method: str
    seed: int
    share: float
    points: Floats = field(repr=False)
    caught: Booleans = field(repr=False)

    @property
    def standard_error(self) -> float:
        """Of `share`. It leaves out the bias of a stepping method."""
        return math.sqrt(self.share * (1 - self.share) / self.n)

    @property
    def rate(self) -> float:
        """The rate constant k, in length³/time. At the concentration c, the cell catches k·c ligands in unit time."""
        return self.share * self.cell.perfect_rate

    def plot(self) -> Any:
        """The share, on the reference's curve against the number of receptors, as a plotly figure."""
        from .._plots import plot_receptors

        return plot_receptors(ReceptorInputs.create(self.cell, dt=self.dt, n=self.n, method=self.method), self)

    def walk(self, index: int = 0, *, most_rows: int = USUAL_ROWS) -> Walk:
        """The path of a finely stepped walker on this cell, with its touches and its fate.

        It depends on the cell, the seed and `index`. It is not one of the run's walkers, which leave no path.
        """
        index, engine = check("index", index), WalkEngine(ReceptorInputs.create(self.cell, seed=self.seed))
        return wait_for(engine, lambda engine: engine.walk(index, most_rows))


def simulate_receptors(
    cell: Receptors,
    *,
    n: int = 100_000,
    seed: Seed = 0,
    method: str = "local_time",
    dt: float | None = None,
    threads: int | None = None,
) -> ReceptorRun:
    """Follow n walkers from their first touch of the cell, until each is caught or has left for good.

    Args:
        cell: The cell and its receptors.
        n: How many walkers. The noise in the share is at most 0.5/√n.
        seed: Walker i depends on the parameters, the seed and i alone. For None or a NumPy Generator a seed is drawn,
            and the result's `seed` repeats the run. It does not move the receptors.
        method: "local_time" is exact, and the fastest. "bisection" and "naive" take steps, and are biased unless
            √(2D·dt) is far below the receptors' radius.
        dt: The time step, from 1e-16 a²/D to a²/D, and by default 0.01 a²/D. `local_time` ignores it.
        threads: How many cores to use, by default all. It never changes the result.

    Raises:
        ValueError: For a value out of range, naming the parameter and its range.
    """
    inputs = ReceptorInputs.create(cell, dt=dt, n=n, method=method, seed=seed)
    points = np.empty((inputs.n, 3))
    with Threads(threads) as executor:
        executor.complete(Stream(ReceptorEngine(inputs, points), inputs.n, executor), inputs.method)
    caught = ~np.isnan(points[:, 0])
    return ReceptorRun(cell, inputs.dt, inputs.n, inputs.method, inputs.seed, float(caught.mean()), points, caught)
