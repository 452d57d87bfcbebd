"""A kernel's arguments, laid out as numba's machine code takes them. The builder and the worker share this.

numba passes a tuple as its items, a record as its address, and an array as seven kinds of fields. That is not
documented, so the builder checks each kernel's signature against this, and a test compares the results.
"""

import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

WHOLE, REAL, FLAG, NULL, MEMORY = "w", "r", "f", "n", "m"


def file_name(function: Any, kinds: str) -> str:
    """Of the module that is compiled for these kinds of arguments."""
    return f"{function.__module__.rpartition('.')[2]}.{function.__name__}.{zlib.crc32(kinds.encode()):08x}.wasm"


def flatten(arguments: tuple[Any, ...]) -> tuple[str, list[Any]]:
    """A letter for each value, and the values: numbers, and for MEMORY the bytes that an address must point to."""
    kinds, values = zip(*_fields(arguments), strict=True)
    return "".join(kinds), list(values)


def _fields(value: Any) -> Iterator[tuple[str, Any]]:
    match value:
        case None:
            yield NULL, 0
        case tuple():
            for item in value:
                yield from _fields(item)
        case bool():
            yield FLAG, int(value)
        case int():
            yield WHOLE, value
        case float():
            yield REAL, value
        case np.void():
            yield MEMORY, np.asarray(value).reshape(1).view(np.uint8)
        case np.ndarray() if value.flags.c_contiguous:
            yield from ((NULL, 0), (NULL, 0), (WHOLE, value.size), (WHOLE, value.itemsize))  # nobody owns it
            yield MEMORY, value.reshape(-1).view(np.uint8)
            yield from ((WHOLE, number) for number in (*value.shape, *value.strides))
        case _:
            raise TypeError(f"a kernel on the web site cannot be passed a {type(value).__name__}")
