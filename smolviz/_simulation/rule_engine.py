"""Runs a method whose step is a function in NumPy. The clock and the release of bound pairs are done here."""

import threading
from typing import Any

import numpy as np

from .._arrays import Booleans, Floats
from .._inputs import METHODS, PairInputs, ParameterError
from .._inputs.pair import Reduced, start_distance
from .engine import Cancelled
from .pair_engine import Arrays, PairEngine

_BLOCK = 1000  # so many pairs share their random numbers, so that no result depends on the size of a batch
_BLOCKS_KEPT = 4


def engine_for(inputs: PairInputs, into: Arrays | None = None) -> PairEngine:
    return (PairEngine if METHODS[inputs.method].rule is None else RuleEngine)(inputs, into)


class RuleEngine(PairEngine):
    """A rule does not say when a pair first touched, so that time is NaN."""

    def __init__(self, inputs: PairInputs, into: Arrays | None = None) -> None:
        super().__init__(inputs, into)
        self._blocks: dict[int, Arrays] = {}  # the latest, since several short batches may share one
        self._lock = threading.Lock()

    def _run(self, tape: Floats | None, outcomes: Arrays, index: int = 0, **fields: int) -> Any:
        if tape is not None:
            raise ParameterError("method", f"{self.inputs.method} records no decisions, so it cannot replay a pair")
        rows = index + np.arange(len(outcomes[0]))
        for block in np.unique(rows // _BLOCK).tolist():
            is_in_block = rows // _BLOCK == block
            for whole, part in zip(outcomes, self._block(block), strict=True):
                whole[is_in_block] = part[rows[is_in_block] % _BLOCK]
        return {"encounters": 0}

    def _block(self, number: int) -> Arrays:
        with self._lock:
            if number not in self._blocks:
                self._blocks[number] = self._computed(number)
            if len(self._blocks) > _BLOCKS_KEPT:
                del self._blocks[next(iter(self._blocks))]
            return self._blocks[number]

    def _stepped(self, x: Floats, dt: float, rng: Any) -> tuple[Floats, Booleans]:
        method = METHODS[self.inputs.method]
        assert method.rule is not None
        match method.rule(x, dt, self.inputs.actual.pair, rng):
            case np.ndarray(shape=x.shape) as ends, np.ndarray() as binds if (
                binds.shape == x.shape[:1] and binds.dtype == bool
            ):
                return ends, binds
        wanted = f"an array of positions of shape {x.shape}, and one of booleans of shape {x.shape[:1]}"
        raise ParameterError("method", f"the rule of {method.name} must return two things: {wanted}")

    def _computed(self, number: int) -> Arrays:
        inputs, pair = self.inputs, self.inputs.actual.pair
        rng, x = np.random.default_rng([inputs.seed, number]), np.zeros((_BLOCK, pair.dim))
        x[:, 0], bound = start_distance(pair), np.full(_BLOCK, Reduced.of(pair).starts_bound)
        binding_time, bindings = np.where(bound, 0.0, np.inf), np.zeros(_BLOCK, np.int64)
        for step in range(inputs.steps):
            if self._cancelled:
                raise Cancelled
            end = inputs.t if step + 1 == inputs.steps else (step + 1) * inputs.dt
            dt = end - step * inputs.dt
            released = bound & (rng.random(_BLOCK) < -np.expm1(-pair.kd * dt)) & (pair.ka < np.inf)
            away = rng.normal(size=(released.sum(), pair.dim)) if pair.dim > 1 else np.ones((released.sum(), 1))
            x[released] = pair.a * away / np.linalg.norm(away, axis=1, keepdims=True)
            free = ~bound | released
            x[free], bound[free] = self._stepped(x[free], dt, rng)
            bindings += free & bound
            binding_time[bound] = np.minimum(binding_time[bound], end)
        x[bound] = np.nan
        return x, np.linalg.norm(x, axis=1), np.full(_BLOCK, np.nan), binding_time, bindings, np.full(_BLOCK, np.inf)
