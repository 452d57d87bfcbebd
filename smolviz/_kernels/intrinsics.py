"""Two things that Python cannot say to the compiler. These give the meaning, and `lowering.py` the machine code."""

from typing import Any


def cancelled(walker: Any) -> bool:
    """Has another thread asked the kernel to stop? A plain read could be hoisted out of a loop, and never change."""
    return bool(walker.cancelled)


def likely(condition: bool) -> bool:
    """Mark a condition as nearly always true, so that the other branch does not claim the hot loop's registers."""
    return condition
