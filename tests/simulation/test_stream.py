"""A stream hands over each sample once and in order, however it is interrupted."""

import numpy as np

import smolviz as sv
from smolviz._inputs import PairInputs
from smolviz._simulation.pair_engine import PairEngine
from smolviz._simulation.stream import Stream
from tests.harness.page import Executor


def test_batches_that_a_halt_abandons_are_run_again():
    executor, batches = Executor(), []
    stream = Stream(PairEngine(PairInputs.create(sv.Pair())), 2000, executor, batches.append)
    for turn in range(100):
        stream.advance()
        if turn == 1:
            assert stream.done < 2000
            stream.halt()
        executor.run_queued()
    np.testing.assert_array_equal(np.concatenate([batch.r for batch in batches]), sv.simulate(sv.Pair(), n=2000).r)
