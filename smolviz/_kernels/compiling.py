"""The compile options, in one place."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import register_jitable

from . import lowering  # noqa: F401  (it teaches numba the intrinsics)
from .machine_code import MachineCode

F = TypeVar("F", bound=Callable[..., Any])

# No fastmath: it assumes that nothing is infinite, and κa = ∞ is. error_model lets x/0 be inf, as in NumPy.
# No kernel allocates, so arrays need no counting of references (_nrt), which would slow every call that passes one.
OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "_nrt": False}
_INNER = OPTIONS | {"no_cfunc_wrapper": True}  # wrappers for callers outside numba only cost time to compile
ENTRIES: list[Any] = []  # those imported so far, which the web site's build translates to WebAssembly


def kernel(function: F) -> F:
    """Compile a function that is inlined wherever another kernel calls it. Python calls it as it is written."""
    return register_jitable(forceinline=True, **_INNER)(function)


def subroutine(function: F) -> F:
    """Compile a function for a rare case, which the compiler may keep out of the hot loop."""
    return register_jitable(**_INNER)(function)


def template(function: F) -> F:
    """Compile a function that takes a kernel as an argument. Pasting it into its caller keeps that cacheable."""
    return cast(F, numba.njit(inline="always", **OPTIONS)(function))


def entry(function: F) -> F:
    """Compile a function that Python calls, and keep the machine code on disk."""
    dispatcher: Any = numba.njit(**OPTIONS)(function)
    dispatcher._cache = MachineCode(function)
    ENTRIES.append(dispatcher)
    return cast(F, dispatcher)
