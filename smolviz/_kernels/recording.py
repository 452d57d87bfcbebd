"""Writing decisions to the tape. `simulate` and `trace` run the same machine code; only this switch differs."""

from .._arrays import Floats
from .._tape import FIELDS, KIND, POSITION, STEP, TIME
from .compiling import kernel
from .walker import Walker, position

Tape = Floats


@kernel
def flag(value: bool) -> float:
    return 1.0 if value else 0.0


@kernel
def record(walker: Walker, tape: Tape, kind: int, time: float, fields: tuple[float, ...]) -> None:
    if walker.recorded_kinds >> kind & 1 and walker.record_from <= walker.step < walker.record_to:
        row = walker.rows
        walker.rows += 1  # counted even when the tape is full, so that the caller can bring a longer one
        if row < len(tape):
            tape[row, KIND], tape[row, STEP], tape[row, TIME] = kind, walker.step, time
            for i in range(len(fields)):
                tape[row, FIELDS + i] = fields[i]


@kernel
def record_position(walker: Walker, tape: Tape, time: float) -> None:
    record(walker, tape, POSITION, time, (*position(walker), flag(walker.bound)))
