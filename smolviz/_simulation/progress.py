"""The progress bar of long runs."""

from typing import Any

_QUIET_SECONDS = 1.5


def progress_bar(total: int, description: str) -> Any:
    """A text bar that appears only once a run has proved long, and is erased afterwards."""
    from tqdm import tqdm

    return tqdm(
        total=total, desc=description, unit=" pairs", unit_scale=True, delay=_QUIET_SECONDS, leave=False, miniters=0
    )
