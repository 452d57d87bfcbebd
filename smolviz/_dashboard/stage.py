"""The widget that everything but the sidebar is drawn on (`app/web/stage`), and the messages that it takes."""

import math
from typing import Any

import anywidget
import numpy as np

from .._figures.scripts import web_text


class Stage(anywidget.AnyWidget):
    """plotly's own widget sends its 5 MB library with every figure, and never says when a frame has been painted."""

    _esm = web_text("generated/widget.js")
    _css = web_text("shared/base.css", "player/player.css", "widget/sidebar.css", "stage/stage.css")

    def post(self, kind: str, **content: Any) -> None:
        """Send a message. Arrays and bytes anywhere in it travel as binary buffers, which can hold NaN."""
        buffers = [b""]  # the first holds all arrays, since each buffer is a message frame of its own on the way
        self.send({"kind": kind, **_packed(content, buffers)}, buffers)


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
