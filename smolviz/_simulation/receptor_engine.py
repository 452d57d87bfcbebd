"""The link between `ReceptorInputs` and the kernels that find where each walker is caught."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .._arrays import Booleans, Floats
from .._inputs import METHODS
from .._inputs.receptor_inputs import ReceptorInputs
from .._inputs.receptors import Receptors
from .clock import cpu_clock
from .engine import Engine
from .executor import Kernel
from .pair_engine import MIN_HALVINGS
from .receptor_grid import surface_of
from .receptor_walks import WALK_KERNEL


@dataclass(frozen=True)
class ReceptorBatch:
    """The outcomes of consecutive walkers."""

    first: int
    cpu_seconds: float
    points: Floats  # where each was caught, in the cell's units, or NaN

    def __len__(self) -> int:
        return len(self.points)

    @property
    def caught(self) -> Booleans:
        return ~np.isnan(self.points[:, 0])


class ReceptorEngine(Engine):
    """Runs walkers by index, each from its first touch. Each batch fills its own rows of `into`, if that is given."""

    def __init__(self, inputs: ReceptorInputs, into: Floats | None = None) -> None:
        super().__init__()
        self.inputs = inputs
        self.kernels = (_STEPPING if METHODS[inputs.method].uses_dt else _STEP_FREE,)
        self._actual, self._into, self._loaded = inputs.actual, into, False

    @property
    def moves_each(self) -> float:
        inputs = self.inputs
        return 10 * inputs.steps if METHODS[inputs.method].uses_dt else 5 + math.sqrt(inputs.cell.count)

    def batch(self, first: int, count: int) -> ReceptorBatch:
        if not self._loaded:  # the grid and the machine code are not charged to a batch
            self._run(0, np.empty((0, 3)))
            self._loaded = True
        started = cpu_clock()
        points = np.empty((count, 3)) if self._into is None else self._into[first : first + count]
        self._run(first, points)
        points *= self._actual.cell.a
        return ReceptorBatch(first, cpu_clock() - started, points)

    @cached_property
    def _surface(self) -> Any:
        return surface_of(self._actual.cell)

    @cached_property
    def _model(self) -> Any:
        """The constants that the steps of a pair take. A walker here has no end time and no fixed start."""
        from .._kernels.walker import Model

        inputs = self._actual
        return Model(
            dim=3,
            h=self._surface.h,
            kd=0.0,
            r0=1.0,
            starts_bound=False,
            t=math.inf,
            dt=inputs.dt / inputs.time_unit,
            steps=0,
            halvings=MIN_HALVINGS,
            seed=inputs.seed,
            a=inputs.cell.a,
            time_unit=inputs.time_unit,
            end_time=math.inf,
        )

    def _run(self, first: int, points: Floats) -> None:
        from .._kernels import receptors, receptors_steps  # on first use, which keeps `import smolviz` quick

        method = METHODS[self.inputs.method]
        with self.walker(index=first) as walker:
            if method.uses_dt:
                receptors_steps.run(self._model, self._surface, method.bisects, walker, points)
            else:
                receptors.run(self._surface, self.inputs.seed, walker, points)


def _try_out(kernel: Kernel) -> None:
    method = "naive" if kernel == _STEPPING else "local_time"
    ReceptorEngine(ReceptorInputs.create(Receptors(), method=method)).batch(0, 1)


_STEP_FREE, _STEPPING = Kernel("receptors", "plain", _try_out), Kernel("receptors_steps", "plain", _try_out)
KERNELS = (_STEP_FREE, WALK_KERNEL, _STEPPING)  # in the order in which a dashboard needs them
