"""A binary heap of (time, ligand) rows, earliest first, in an array that the caller provides."""

from .._arrays import Floats
from .compiling import kernel, subroutine


@kernel
def earliest(heap: Floats) -> float:
    return heap[0, 0]


@subroutine
def push(heap: Floats, size: int, time: float, ligand: int) -> None:
    """Add a row to a heap that has `size` rows."""
    row = size
    while row > 0 and heap[(row - 1) // 2, 0] > time:
        parent = (row - 1) // 2
        heap[row, 0], heap[row, 1] = heap[parent, 0], heap[parent, 1]
        row = parent
    heap[row, 0], heap[row, 1] = time, ligand


@subroutine
def pop(heap: Floats, size: int) -> tuple[float, int]:
    """Take the earliest row from a heap that has `size` rows."""
    first, last = (heap[0, 0], int(heap[0, 1])), size - 1
    row = 0
    while 2 * row + 1 < last:
        child = 2 * row + 1
        if child + 1 < last and heap[child + 1, 0] < heap[child, 0]:
            child += 1
        if heap[child, 0] >= heap[last, 0]:
            break
        heap[row, 0], heap[row, 1] = heap[child, 0], heap[child, 1]
        row = child
    heap[row, 0], heap[row, 1] = heap[last, 0], heap[last, 1]
    return first
