"""A message as JSON and binary buffers, as every host sends it. Unlike JSON, a buffer can hold NaN."""

import math
from typing import Any

import numpy as np

from .messages import ToPage


def pack(message: ToPage) -> tuple[dict[str, Any], list[bytes]]:
    buffers = [b""]  # the first holds all arrays, since each buffer is a message frame of its own on the way
    return _packed(message, buffers), buffers


def _packed(value: Any, buffers: list[bytes]) -> Any:
    if isinstance(value, dict):
        return {key: _packed(item, buffers) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_packed(item, buffers) for item in value]
    if isinstance(value, float):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, bytes):
        buffers.append(value)
        return {"$bytes": len(buffers) - 1}
    if isinstance(value, np.ndarray):
        start = len(buffers[0]) // 8
        buffers[0] += value.astype("<f8").tobytes()
        return {"$floats": [start, start + value.size]}
    return value
