"""Runs of pairs that are counted beside their exact law."""

from functools import lru_cache

from .._inputs import PairInputs
from .._simulation.executor import Executor
from .._simulation.rule_engine import engine_for
from .binning import Distances
from .measurement import Measurement
from .tally import B, Tally

_distances = lru_cache(maxsize=1)(Distances)  # all runs of a sweep have the same


def count_pairs(inputs: PairInputs, binning: B, executor: Executor) -> Measurement[Tally[B]]:
    return Measurement(inputs, engine_for(inputs), Tally(binning), executor)


def count_distances(inputs: PairInputs, executor: Executor) -> Measurement[Tally[Distances]]:
    return count_pairs(inputs, _distances(inputs.pair, inputs.t), executor)
