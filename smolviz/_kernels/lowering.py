"""The machine code for `intrinsics.py`."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function
from numba.extending import intrinsic, overload

from .intrinsics import cancelled, likely


@intrinsic
def _load_atomically(_typing_context: Any, walker: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        word = ir.IntType(64)
        offset = word(walker.offset("cancelled"))
        address = builder.inttoptr(builder.add(builder.ptrtoint(arguments[0], word), offset), word.as_pointer())
        return builder.load_atomic(address, "monotonic", 8, typ=word)

    return types.int64(walker), generate


@intrinsic
def _expect_true(_typing_context: Any, condition: Any) -> Any:
    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        bit = ir.IntType(1)
        expect = get_or_insert_function(builder.module, ir.FunctionType(bit, [bit, bit]), "llvm.expect.i1")
        return builder.call(expect, [arguments[0], bit(1)])

    return types.boolean(condition), generate


_load: Any = _load_atomically  # numba supplies the first argument of both
_expect: Any = _expect_true


# numba wants each signature below to equal its lambda's, which cannot have annotations.
@overload(cancelled, inline="always")
def _compiled_cancelled(walker):  # type: ignore[no-untyped-def]
    return lambda walker: _load(walker) != 0


@overload(likely, inline="always")
def _compiled_likely(condition):  # type: ignore[no-untyped-def]
    return lambda condition: _expect(condition)
