"""The compile options, in one place."""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs

F = TypeVar("F", bound=Callable[..., Any])

_NUMBA_SETTINGS: Any = numba.config
# No fastmath: it assumes that nothing is infinite, and κa = ∞ is. error_model lets x/0 be inf, as in NumPy.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy"}


def kernel(function: F) -> F:
    """Compile a function that is inlined wherever another kernel calls it."""
    return cast(F, numba.njit(forceinline=True, **_OPTIONS)(function))


def subroutine(function: F) -> F:
    """Compile a function for a rare case, which the compiler may keep out of the hot loop."""
    return cast(F, numba.njit(**_OPTIONS)(function))


def template(function: F) -> F:
    """Compile a function that takes a kernel as an argument. Pasting it into its caller keeps that cacheable."""
    return cast(F, numba.njit(inline="always", **_OPTIONS)(function))


def entry(function: F) -> F:
    """Compile a function that Python calls, and keep the machine code on disk."""
    folder = cache_folder()
    # numba reads this setting when it decorates, so other users of numba never see our folder.
    theirs, _NUMBA_SETTINGS.CACHE_DIR = _NUMBA_SETTINGS.CACHE_DIR, str(folder or "")
    try:
        return cast(F, numba.njit(cache=folder is not None, **_OPTIONS)(function))
    finally:
        _NUMBA_SETTINGS.CACHE_DIR = theirs


@cache
def cache_folder() -> Path | None:
    """A writable folder named after all kernel sources, or None.

    numba's own cache misses edits to a function inlined from another file, and raises where it cannot write.
    """
    here = Path(__file__).parent
    digest = hashlib.sha256(f"{here} {sys.version} {numba.__version__} {_NUMBA_SETTINGS.BOUNDSCHECK}".encode())
    for source in sorted(here.glob("*.py")):
        digest.update(source.read_bytes())
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("smolviz")
    folder = Path(root) / f"kernels-{digest.hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder
