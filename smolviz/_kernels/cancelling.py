"""Noticing, in the middle of a slow pair, that another thread has asked the kernel to stop."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, overload

from .walker import WALKER, Walker


def cancelled(walker: Walker) -> bool:
    return bool(walker.cancelled)


@intrinsic
def _load_flag(_typing_context: Any, walker: Any) -> Any:
    # A plain read could be hoisted out of the loop, and would then never change. An atomic one cannot.
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        word = ir.IntType(64)
        offset = word(WALKER.fields["cancelled"][1])  # type: ignore[index]
        address = builder.inttoptr(builder.add(builder.ptrtoint(arguments[0], word), offset), word.as_pointer())
        return builder.load_atomic(address, "monotonic", 8, typ=word)

    return types.int64(walker), generate


@overload(cancelled, inline="always")
def _compiled_cancelled(walker):  # type: ignore[no-untyped-def]  # numba wants both signatures to be identical
    return lambda walker: _load_flag(walker) != 0
