"""What a host lends to a simulation: something that runs jobs, and a clock."""

from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from typing import Any, NamedTuple, Protocol, TypeVar

T = TypeVar("T")

Clock = Callable[[], float]  # seconds


class Kernel(NamedTuple):
    """What is compiled as one piece. A method has two variants: "plain", and "taped" with a tape to record on."""

    file: str  # in `smolviz/_kernels`
    variant: str
    try_out: Callable[["Kernel"], None]  # calls it once, which loads or compiles it


class Executor(Protocol):
    """Whenever a job ends or a kernel becomes ready, its owner must give the waiting work another turn."""

    workers: int

    def submit(self, job: Callable[[], T]) -> Future[T]: ...

    def ready(self, kernel: Kernel) -> bool:
        """Can a job use this kernel without waiting for the compiler? If not, start getting it ready."""


class JobQueue:
    """An executor without threads, for kernels that are compiled already. Its jobs wait until its owner runs them."""

    workers = 1

    def __init__(self) -> None:
        self.waiting: deque[tuple[Callable[[], Any], Future[Any]]] = deque()

    def submit(self, job: Callable[[], T]) -> Future[T]:
        self.waiting.append((job, future := Future[T]()))
        return future

    def ready(self, kernel: Kernel) -> bool:
        return True

    def run_next(self) -> None:
        job, future = self.waiting.popleft()
        try:
            future.set_result(job())
        except Exception as error:
            future.set_exception(error)


def missing(kernels: Iterable[Kernel], executor: Executor) -> Kernel | None:
    return next((kernel for kernel in kernels if not executor.ready(kernel)), None)
