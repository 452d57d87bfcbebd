"""The bridge between an `Experiment` and a kernel: units in, units out, and cancellation."""

import importlib
import math
import threading
import time
from concurrent.futures import CancelledError
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .. import _tape
from .._arrays import Floats
from .._pair import METHODS, Experiment
from .._pair.pair import Reduced, time_unit

MIN_HALVINGS = 12
_FINEST_BRACKET = 4e-6  # in a²/D; a wider one shows in the first-passage times
_NO_TAPE = np.empty((0, _tape.WIDTH))
_SETUP = threading.Lock()


@dataclass(frozen=True)
class Batch:
    """The outcomes of consecutive pairs, in the pair's units."""

    first: int
    positions: Floats
    r: Floats
    first_passage_time: Floats
    binding_time: Floats
    encounters: int
    cpu_seconds: float

    def __len__(self) -> int:
        return len(self.r)


def halvings_for(duration: float) -> int:
    """The depth of a bisection. It follows from the step alone, so that every replay is the same."""
    return max(MIN_HALVINGS, math.ceil(math.log2(duration / _FINEST_BRACKET)))


def keep_outside(positions: Floats, r: Floats, a: float) -> None:
    """Undo, in place, any rounding that left a point at contact a hair inside the sphere."""
    hair = 8 * np.finfo(float).eps
    grazing = np.flatnonzero(r < a * (1 + hair))
    if grazing.size:
        grazing = grazing[r[grazing] > a * (1 - 1e-12)]  # anything deeper would be a bug, and must show
        positions[grazing] *= (a * (1 + hair) / r[grazing])[:, None]
        r[grazing] = a * (1 + hair)


class Engine:
    """Runs pairs of one experiment by index. Any number of threads may call it at once."""

    def __init__(self, experiment: Experiment) -> None:
        self.experiment = experiment
        self.setup_seconds = 0.0
        self._cancelled = False
        self._walkers: dict[int, Any] = {}

    def cancel(self) -> None:
        """Make every call, running or yet to come, raise `CancelledError`, even in the middle of a pair."""
        self._cancelled = True
        for walker in list(self._walkers.values()):
            walker["cancelled"] = 1

    def batch(self, first: int, count: int) -> Batch:
        self._prepare()
        started = time.thread_time()
        out = np.empty((count, _tape.RESULT_WIDTH))
        walker = self._run(_NO_TAPE, out, index=first)
        pair = self.experiment.pair
        positions, r = out[:, : pair.dim], out[:, _tape.DISTANCE]
        if pair.a != 1 or pair.D != 1:
            out *= [pair.a] * 4 + [time_unit(pair)] * 2
        keep_outside(positions, r, pair.a)
        times = out[:, _tape.FIRST_PASSAGE_TIME], out[:, _tape.BINDING_TIME]
        for column in times:  # an event at the end of the last step is at t, not a rounding error later
            column[(column > self.experiment.t) & (column < math.inf)] = self.experiment.t
        return Batch(first, positions, r, *times, int(walker["encounters"]), time.thread_time() - started)

    def tape(self, index: int, kinds: tuple[int, ...], steps: range, most_rows: int) -> Floats | None:
        """Replay one pair, recording these kinds of rows in these steps. None if there are too many."""
        self._prepare()
        rows = 4096
        while rows <= most_rows:
            tape = np.zeros((rows, _tape.WIDTH))
            walker = self._run(
                tape,
                np.empty((1, _tape.RESULT_WIDTH)),
                index=index,
                recorded_kinds=sum(1 << kind for kind in kinds),
                record_from=steps.start,
                record_to=steps.stop,
            )
            if walker["rows"] <= rows:
                return tape[: walker["rows"]]
            rows = int(walker["rows"])
        return None

    def _prepare(self) -> None:
        with _SETUP:  # one set-up at a time, so that those overtaken by a dragged slider are skipped
            if self._cancelled:
                raise CancelledError
            _ = self._kernel

    @cached_property
    def _kernel(self) -> tuple[Any, Any]:
        # numba is imported on first use, which keeps `import smolviz` quick.
        from .._kernels.walker import WALKER, Model

        experiment, pair = self.experiment, Reduced.of(self.experiment.pair)
        method, unit = METHODS[experiment.method], time_unit(experiment.pair)
        t, dt = experiment.t / unit, min(experiment.dt, experiment.t) / unit
        steps = experiment.steps if method.uses_dt else 1
        model = Model(pair.dim, pair.h, pair.kd, pair.r0, pair.starts_bound, t, dt, steps, halvings_for(dt), experiment.seed)
        if method.needs_tables:
            from .green_tables import tables_for

            started = time.thread_time()
            model = model._replace(tables=tables_for(model))
            self.setup_seconds = time.thread_time() - started
        run = importlib.import_module(f"smolviz._kernels.{method.name}").run
        run(model, np.zeros(1, WALKER).view(np.recarray)[0], _NO_TAPE, np.empty((0, _tape.RESULT_WIDTH)))  # compiles
        return run, model

    def _run(self, tape: Floats, out: Floats, **fields: int) -> Any:
        from .._kernels.walker import WALKER

        run, model = self._kernel
        # The spare records keep two threads' walkers off one cache line.
        walker = np.zeros(3, WALKER).view(np.recarray)[1]
        for name, value in fields.items():
            walker[name] = value
        self._walkers[threading.get_ident()] = walker
        if not self._cancelled:
            run(model, walker, tape, out)
        if self._cancelled:
            raise CancelledError
        return walker
