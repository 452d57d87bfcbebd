"""Writing decisions to the tape. `simulate` passes None for a tape, and numba then compiles the recording away."""

import math

from .._arrays import Floats
from .._tape import FIELDS, KIND, POSITION, STEP, TIME
from .compiling import kernel, subroutine
from .walker import Model, Walker, reported_position

Tape = Floats | None


@kernel
def flag(value: bool) -> float:
    return 1.0 if value else 0.0


@kernel
def record(walker: Walker, tape: Tape, kind: int, time: float, fields: tuple[float, ...]) -> None:
    if tape is not None:
        _write(walker, tape, kind, time, fields)


@kernel
def record_encounter_test(
    walker: Walker, tape: Tape, kind: int, time: float, exponent: float, draw: float, more: tuple[float, ...]
) -> None:
    """Record a test that was made between logarithms as the paper's ξ against P_enc."""
    if tape is not None:
        _write(walker, tape, kind, time, (math.exp(-exponent), math.exp(-draw), flag(draw > exponent), *more))


@kernel
def record_position(model: Model, walker: Walker, tape: Tape, time: float) -> None:
    if tape is not None:
        _write(walker, tape, POSITION, time, (*reported_position(walker, model), flag(walker.bound)))


@subroutine
def _write(walker: Walker, tape: Floats, kind: int, time: float, fields: tuple[float, ...]) -> None:
    if walker.recorded_kinds >> kind & 1 and walker.record_from <= walker.step < walker.record_to:
        row = walker.rows
        walker.rows += 1  # counted even when the tape is full, so that the caller can bring a longer one
        if row < len(tape):
            tape[row, KIND], tape[row, STEP], tape[row, TIME] = kind, walker.step, time
            for i in range(min(len(fields), tape.shape[1] - FIELDS)):
                tape[row, FIELDS + i] = fields[i]
