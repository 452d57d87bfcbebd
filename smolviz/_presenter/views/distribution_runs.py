"""The runs behind the Distribution view. They outlast it, so that nothing finished is computed again."""

from collections.abc import Sequence
from typing import Any

from ..._analysis.binning import Angles, Distances
from ..._analysis.measurement import Measurement
from ..._analysis.pair import count_pairs
from ..._inputs import PairInputs
from ..._simulation.executor import Executor

_MOST_PINS_KEPT = 12  # a scene or Unpin takes pins off the plot, and Back may return to them


class DistributionRuns:
    def __init__(self, executor: Executor) -> None:
        self._executor = executor
        self.live: list[Measurement[Any]] = []  # the run itself, then the one that it is compared with
        self._pins: dict[PairInputs, Measurement[Any]] = {}  # the latest comes last

    def follow(self, wanted: Sequence[PairInputs], most: int, kind: type[Angles | Distances]) -> None:
        """Keep each live run that is still wanted and has at most so many pairs, and start the rest."""

        def run_of(inputs: PairInputs) -> Measurement[Any]:
            for run in self.live:
                if run.inputs.same_samples(inputs) and run.tally.n <= most and type(run.tally.binning) is kind:
                    return run
            return count_pairs(inputs, kind(inputs.pair, inputs.t), self._executor)

        before, self.live = self.live, [run_of(each) for each in wanted]
        for run in before:
            if run not in self.live:
                run.halt()

    def pin(self, run: Measurement[Any], inputs: PairInputs) -> None:
        self._pins[inputs] = run.snapshot()

    def pinned(self, pins: Sequence[PairInputs]) -> list[Measurement[Any]]:
        """A pin that came with a link has no result yet, and is started."""
        for pin in pins:
            known = self._pins.pop(pin, None)
            self._pins[pin] = known or count_pairs(pin, Distances(pin.pair, pin.t), self._executor)
        for pin in self._pins.keys() - set(pins):
            self._pins[pin].halt()
        self._pins = dict(list(self._pins.items())[-_MOST_PINS_KEPT:])
        return [self._pins[pin] for pin in pins]
