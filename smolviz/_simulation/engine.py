"""The bridge between an `Experiment` and a kernel: units in, units out, and cancellation."""

import contextlib
import importlib
import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from .. import _tape
from .._arrays import Floats, Integers, Rows
from .._inputs import METHODS, Experiment, ParameterError
from .._inputs.pair import Reduced, time_unit
from .._inputs.ranges import short
from .clock import cpu_clock
from .executor import Kernel

Arrays = tuple[Any, ...]  # positions, r, first_passage_time, binding_time, bindings

MAX_ROWS = 4_000_000
EVERY_STEP = range(2**62)
MIN_HALVINGS = 12
_MOVES_WITHOUT_STEPS = 30
_FINEST_BRACKET = 4e-6  # in a²/D; a wider one shows in the first-passage times


class Cancelled(Exception):
    pass


@dataclass(frozen=True)
class Batch:
    """The outcomes of consecutive pairs, in the pair's units."""

    first: int
    encounters: int
    cpu_seconds: float
    positions: Floats
    r: Floats
    first_passage_time: Floats
    binding_time: Floats
    bindings: Integers

    def __len__(self) -> int:
        return len(self.r)


def empty_outcomes(count: int, dim: int) -> Arrays:
    return np.empty((count, dim)), np.empty(count), np.empty(count), np.empty(count), np.empty(count, np.int64)


class Runner(ABC):
    """Calls kernels, on any number of threads at once, and can stop them."""

    kernels: tuple[Kernel, ...]  # a batch needs the first, and a replay all

    def __init__(self) -> None:
        self._cancelled = False
        self._walkers: dict[int, Any] = {}

    @abstractmethod
    def anew(self) -> "Runner":
        """The same, not cancelled."""

    @property
    @abstractmethod
    def moves_each(self) -> float:
        """About how many moves one item of a batch takes."""

    @abstractmethod
    def batch(self, first: int, count: int) -> Any: ...

    def cancel(self) -> None:
        """Make every call, running or yet to come, raise `Cancelled`, even in the middle of a pair."""
        self._cancelled = True
        for walker in list(self._walkers.values()):
            walker["cancelled"] = 1

    @contextlib.contextmanager
    def walker(self, **fields: int) -> Iterator[Any]:
        """A kernel's changing state, through which `cancel` reaches it."""
        from .._kernels.walker import WALKER

        # The spare records keep two threads' walkers off one cache line.
        walker = np.zeros(3, WALKER).view(np.recarray)[1]
        for name, value in fields.items():
            walker[name] = value
        self._walkers[id(walker)] = walker
        try:
            if self._cancelled:
                raise Cancelled
            yield walker
        finally:
            del self._walkers[id(walker)]
        if self._cancelled:
            raise Cancelled


class Engine(Runner):
    """Runs pairs of one experiment by index. Each batch fills its own rows of `into`, if that is given."""

    def __init__(self, experiment: Experiment, into: Arrays | None = None) -> None:
        super().__init__()
        self.experiment = experiment
        self.kernels = (Kernel(experiment.method), Kernel(experiment.method, "taped"))
        self.setup_seconds = 0.0
        self._into, self._loaded = into, False

    def anew(self) -> Self:
        return type(self)(self.experiment, self._into)

    @property
    def moves_each(self) -> float:
        experiment = self.experiment
        moves = experiment.steps if METHODS[experiment.method].uses_dt else _MOVES_WITHOUT_STEPS
        return moves + experiment.pair.kd * experiment.t

    @property
    def halvings(self) -> int:
        """The depth of a bisection. It follows from the step alone, so that every replay is the same."""
        duration = min(self.experiment.dt, self.experiment.t) / time_unit(self.experiment.pair)
        return max(MIN_HALVINGS, math.ceil(math.log2(duration / _FINEST_BRACKET)))

    def batch(self, first: int, count: int) -> Batch:
        dim, into = self.experiment.pair.dim, self._into
        if not self._loaded:  # tables and machine code are not charged to a batch
            self._run(None, empty_outcomes(0, dim))
            self._loaded = True
        started = cpu_clock()
        outcomes = empty_outcomes(count, dim) if into is None else tuple(each[first : first + count] for each in into)
        walker = self._run(None, outcomes, index=first)
        return Batch(first, int(walker["encounters"]), cpu_clock() - started, *outcomes)

    def tape(
        self,
        index: int,
        kinds: tuple[int, ...],
        steps: range = EVERY_STEP,
        row: np.dtype[Any] = _tape.SHORT_ROW,
        most_rows: int = MAX_ROWS,
    ) -> Rows:
        """Replay one pair, recording these kinds of rows in these steps."""
        choice = {
            "recorded_kinds": sum(1 << kind for kind in kinds),
            "record_from": steps.start,
            "record_to": steps.stop,
        }
        rows = max(1024, self.experiment.steps + 1 if _tape.POSITION in kinds else 0)
        while rows <= most_rows:
            tape = np.zeros((rows, row.itemsize // 8))
            needed = int(self._run(tape, empty_outcomes(1, self.experiment.pair.dim), index=index, **choice)["rows"])
            if needed <= rows:
                return tape.view(row)[:needed, 0]
            rows = needed
        limit = f"the limit is {short(most_rows)} steps or events"
        raise ParameterError("t", f"t is too long to trace: {limit}. Lower t or kd, or raise dt")

    @cached_property
    def model(self) -> Any:
        """The run's constants, as a kernel takes them."""
        from .._kernels.walker import Model  # numba is imported on first use, which keeps `import smolviz` quick

        experiment = self.experiment
        method, unit = METHODS[experiment.method], time_unit(experiment.pair)
        model = Model(
            **vars(Reduced.of(experiment.pair)),
            t=experiment.t / unit,
            dt=min(experiment.dt, experiment.t) / unit,
            steps=experiment.steps,
            halvings=self.halvings,
            seed=experiment.seed,
            a=experiment.pair.a,
            time_unit=unit,
            end_time=experiment.t,
        )
        if method.needs_tables:
            from .green_tables import tables_for

            started = cpu_clock()
            model = model._replace(tables=tables_for(model))
            self.setup_seconds = cpu_clock() - started
        return model

    def _run(self, tape: Floats | None, outcomes: Arrays, **fields: int) -> Any:
        from .._kernels.walker import Outcomes

        with self.walker(**fields) as walker:
            run = importlib.import_module(f"smolviz._kernels.{self.experiment.method}").run
            run(self.model, walker, tape, Outcomes(*outcomes))
        return walker
