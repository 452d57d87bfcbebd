"""Where compiled kernels are kept. It needs no numba, so that a command can look before it pays for that import."""

import hashlib
import os
import sys
import tempfile
from functools import cache
from pathlib import Path

_SETTINGS = ("NUMBA_BOUNDSCHECK", "NUMBA_DISABLE_JIT")


def baked_in_sources() -> list[Path]:
    """Every file whose functions or constants can end up in a kernel. A test checks that kernels import no other."""
    here = Path(__file__).parent
    return [*sorted(here.glob("*.py")), here.parent / "_tape.py", here.parent / "_arrays.py"]


def cache_root() -> Path:
    import platformdirs  # not at the top, since the site has no cache and lacks this package

    return Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("smolviz"))


@cache
def cache_folder() -> Path | None:
    """A writable folder named after all that a kernel is made from, or None.

    numba's own cache misses edits to a function or a constant from another file, and raises where it cannot write.
    """
    from importlib.metadata import version

    versions = [version(package) for package in ("numba", "llvmlite", "numpy")]
    digest = hashlib.sha256(repr([__file__, sys.version, versions, *map(os.environ.get, _SETTINGS)]).encode())
    for source in baked_in_sources():
        digest.update(source.read_bytes())
    folder = cache_root() / f"kernels-{digest.hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return None
    return folder
