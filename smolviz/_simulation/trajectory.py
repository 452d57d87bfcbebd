"""`trace`, and the `Trajectory` that it returns."""

from functools import cached_property
from typing import TYPE_CHECKING

from .._arrays import Floats
from .._inputs import Pair, PairInputs, check
from .._inputs.cell_inputs import inputs_for
from .._inputs.seeds import Seed
from .reading import read_path
from .rule_engine import engine_for
from .threads import wait_for

if TYPE_CHECKING:
    from .._plots import Animation
    from ..events import Event


class Trajectory:
    """One pair's path, replayed by the kernel that `simulate` runs.

    Attributes:
        times: 0 and the end of each step, shape (steps + 1,). Under `local_time` a step is one move.
        positions: Shape (steps + 1, dim). NaN while bound, and at the moment of leaving.
        end_position: The last row of `positions`.
        bound: Whether the pair is bound at time t.
        exited: Whether it has left through an absorbing wall. Its path then ends at that moment.
        events: Each decision in order; see `smolviz.events`.
        seed: The seed that was used. With `index` it repeats the path.
    """

    def __init__(self, inputs: PairInputs, index: int) -> None:
        self._inputs = inputs
        self.pair = inputs.pair
        self.seed = inputs.seed
        self.index: int = check("index", index)
        path = wait_for(engine_for(inputs), lambda engine: read_path(engine, self.index))
        self.times: Floats = path.times
        self.positions: Floats = path.positions
        self.end_position: Floats = self.positions[-1]
        self.bound = bool(path.bound[-1])
        self.exited = path.exited

    @cached_property
    def events(self) -> tuple["Event", ...]:
        from .reading_events import read_events

        return wait_for(engine_for(self._inputs), lambda engine: read_events(engine, self.index))

    def plot(self) -> "Animation":
        """The bisection, animated step by step. It shows in a notebook, and `.write_html(path)` saves it."""
        from .._plots import animate_pair  # on demand: `import smolviz` loads no plot library

        return animate_pair(self._inputs, self.index)

    def __repr__(self) -> str:
        return f"Trajectory(index={self.index}, steps={len(self.times) - 1}, bound={self.bound})"


def trace(
    pair: Pair, *, t: float = 1.0, dt: float | None = None, method: str = "bisection", seed: Seed = 0, index: int = 0
) -> Trajectory:
    """Replay pair `index` of `simulate` with the same arguments, recording its path and every decision."""
    return Trajectory(inputs_for(pair, t, dt, 1, method, seed), index)
