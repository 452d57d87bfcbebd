"""Walkers at a cell with receptors, counted and judged."""

import math
from typing import Any

import numpy as np

from .._arrays import Booleans
from .._inputs.receptor_inputs import ReceptorInputs
from .._simulation.executor import Executor
from .._simulation.receptor_engine import ReceptorEngine
from ..theory._receptors import Reference
from .measurement import Measurement
from .tally import standard_error
from .verdict import Verdict, decide, share_limits

MOST_FATES = 200_000  # that are kept one by one
_FALSE_ALARM = 0.01


class Catches:
    """How many of a run's walkers were caught."""

    def __init__(self, inputs: ReceptorInputs) -> None:
        self.n = self.caught = 0
        self._perfect_rate = (
            inputs.actual.cell.perfect_rate
        )  # the walkers arrive at the true rate, even if D is unknown
        self._fates: list[Booleans] = []

    def add(self, batch: Any) -> None:
        caught = batch.caught
        if self.n < MOST_FATES:
            self._fates.append(caught[: MOST_FATES - self.n])
        self.n, self.caught = self.n + len(caught), self.caught + int(caught.sum())

    @property
    def fates(self) -> Booleans:
        """Whether each of the first walkers was caught."""
        return np.concatenate([np.empty(0, bool), *self._fates])

    @property
    def share(self) -> tuple[float, float]:
        """With its standard error."""
        share = self.caught / self.n if self.n else math.nan
        return share, float(standard_error(share, self.n))

    @property
    def rate(self) -> tuple[float, float]:
        share, error = self.share
        return share * self._perfect_rate, error * self._perfect_rate


class Touches:
    """How often the walkers touch the cell before they are caught or lost."""

    def __init__(self) -> None:
        self.n, self._sum, self._sum_of_squares = 0, 0.0, 0.0

    def add(self, batch: Any) -> None:
        touches = batch.touches.astype(float)
        self.n += len(touches)
        self._sum += float(touches.sum())
        self._sum_of_squares += float(touches @ touches)

    @property
    def mean(self) -> tuple[float, float]:
        """With its standard error."""
        mean = self._sum / self.n
        return mean, math.sqrt(max(self._sum_of_squares / self.n - mean**2, 0.0) / self.n)


def count_catches(inputs: ReceptorInputs, executor: Executor) -> Measurement[Catches]:
    return Measurement(inputs, ReceptorEngine(inputs), Catches(inputs), executor)


def judge_catches(catches: Catches, reference: Reference) -> Verdict:
    """The limit is what chance explains, plus the reference's own error."""
    limit = float(share_limits(np.array([reference.share]), catches.n, _FALSE_ALARM)[0]) + reference.error
    excess = catches.share[0] - reference.share
    return decide([Verdict.of_share("share caught", excess, limit, reference.share, catches.n)])
