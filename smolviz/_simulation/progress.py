"""The progress bar of long runs."""

import sys
from typing import Any

_QUIET_SECONDS = 1.5


def progress_bar(total: int, description: str) -> Any:
    """A text bar that appears only once a run has proved long, and is erased afterwards. A log or a pipe gets none."""
    from tqdm import tqdm

    place: dict[str, Any] = {}
    if _in_notebook():
        place = {"file": _CellOutput(), "ascii": False}
    elif not (hasattr(sys.stderr, "isatty") and sys.stderr.isatty()):
        place = {"disable": True}
    look: dict[str, Any] = {"desc": description, "unit": "", "unit_scale": True, "leave": False}
    return tqdm(total=total, delay=_QUIET_SECONDS, miniters=0, **look, **place)


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class _CellOutput:
    """Shows the latest line. Unlike standard error, a display is not red, and can be emptied."""

    def __init__(self) -> None:
        self._display: Any = None

    def write(self, text: str) -> None:
        from IPython.display import display

        content = {"text/plain": text.strip()} if text.strip() else {}
        if self._display is not None:
            self._display.update(content, raw=True)
        elif content:
            self._display = display(content, raw=True, display_id=True)
