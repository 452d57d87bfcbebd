"""What a host lends to a simulation: something that runs jobs, and a clock."""

from collections.abc import Callable
from typing import NamedTuple, Protocol, TypeVar

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)

Clock = Callable[[], float]  # seconds


class Kernel(NamedTuple):
    """What is compiled as one piece. A method has two variants: "plain", and "taped" with a tape to record on."""

    file: str  # in `smolviz/_kernels`
    variant: str = "plain"


class Job(Protocol[T_co]):
    def done(self) -> bool: ...

    def result(self) -> T_co: ...


class Executor(Protocol):
    """Whenever a job ends or a kernel becomes ready, its owner must give the waiting work another turn."""

    workers: int

    def submit(self, job: Callable[[], T]) -> Job[T]: ...

    def ready(self, kernel: Kernel) -> bool:
        """Can a job use this kernel without waiting for the compiler? If not, start getting it ready."""


class Work(Protocol):
    """Something that is computed in short jobs. None of its methods ever waits."""

    @property
    def awaited(self) -> Kernel | None:
        """The kernel that holds it up, if any."""

    def halt(self) -> None:
        """Stop using the executor until it is advanced again."""
