"""Writing decisions to the tape. `simulate` passes None for a tape, and numba then compiles the recording away."""

from .. import _tape as schema
from .._arrays import Floats
from .compiling import kernel, subroutine
from .vectors import Point
from .walker import Model, Walker, position, reported_position

Tape = Floats | None
_NO_ROW = -1


@kernel
def record_position(model: Model, walker: Walker, tape: Tape, time: float) -> None:
    if tape is not None:
        row = _new_row(walker, tape, schema.POSITION, time)
        _put_point(tape, row, schema.POINT, reported_position(walker, model))
        _put(tape, row, schema.VERDICT, 1.0 if walker.bound else 0.0)


@kernel
def record_contact(walker: Walker, tape: Tape, kind: int, time: float) -> None:
    """The walker has been put on the sphere."""
    if tape is not None:
        _put_point(tape, _new_row(walker, tape, kind, time), schema.POINT, position(walker))


@kernel
def record_move(
    walker: Walker, tape: Tape, kind: int, time: float, duration: float, end: Point, accepted: bool
) -> None:
    """A move from where the walker is."""
    if tape is not None:
        row = _new_row(walker, tape, kind, time)
        _put_span(tape, row, duration, position(walker), end)
        _put(tape, row, schema.VERDICT, 1.0 if accepted else 0.0)


@kernel
def record_image(walker: Walker, tape: Tape, kind: int, time: float, point: Point, image: Point) -> None:
    if tape is not None:
        row = _new_row(walker, tape, kind, time)
        _put_point(tape, row, schema.POINT, point)
        _put_point(tape, row, schema.END, image)


@kernel
def record_midpoint(
    walker: Walker, tape: Tape, time: float, duration: float, start: Point, end: Point, sigma: float, point: Point
) -> None:
    if tape is not None:
        row = _new_row(walker, tape, schema.MIDPOINT, time)
        _put_span(tape, row, duration, start, end)
        _put(tape, row, schema.SIGMA, sigma)
        _put_point(tape, row, schema.POINT, point)


@kernel
def record_test(
    walker: Walker, tape: Tape, kind: int, time: float, duration: float, probability: float, xi: float, verdict: bool
) -> None:
    if tape is not None:
        row = _new_row(walker, tape, kind, time)
        _put_test(tape, row, probability, xi, verdict)
        _put(tape, row, schema.DURATION, duration)


@kernel
def record_reaction_test(
    walker: Walker, tape: Tape, time: float, probability: float, xi: float, rebinding: bool
) -> None:
    if tape is not None:
        row = _new_row(walker, tape, schema.REACTION_TEST, time)
        _put_test(tape, row, probability, xi, xi < probability)
        _put(tape, row, schema.REBINDING, 1.0 if rebinding else 0.0)


@subroutine
def _new_row(walker: Walker, tape: Floats, kind: int, time: float) -> int:
    if not (walker.recorded_kinds >> kind & 1 and walker.record_from <= walker.step < walker.record_to):
        return _NO_ROW
    row = walker.rows
    walker.rows += 1  # counted even when the tape is full, so that the caller can bring a longer one
    if row >= len(tape):
        return _NO_ROW
    tape[row, schema.KIND], tape[row, schema.STEP], tape[row, schema.TIME] = kind, walker.step, time
    return row


@subroutine
def _put(tape: Floats, row: int, column: int, value: float) -> None:
    if row != _NO_ROW and column < tape.shape[1]:
        tape[row, column] = value


@subroutine
def _put_point(tape: Floats, row: int, column: int, point: Point) -> None:
    for axis in range(3):
        _put(tape, row, column + axis, point[axis])


@subroutine
def _put_span(tape: Floats, row: int, duration: float, start: Point, end: Point) -> None:
    _put(tape, row, schema.DURATION, duration)
    _put_point(tape, row, schema.START, start)
    _put_point(tape, row, schema.END, end)


@subroutine
def _put_test(tape: Floats, row: int, probability: float, xi: float, verdict: bool) -> None:
    _put(tape, row, schema.PROBABILITY, probability)
    _put(tape, row, schema.XI, xi)
    _put(tape, row, schema.VERDICT, 1.0 if verdict else 0.0)
