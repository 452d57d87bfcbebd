"""Where compiled kernels are kept. It needs no numba, so that a command can look before it pays for that import."""

import contextlib
import hashlib
import os
import sys
from functools import cache
from pathlib import Path

_SETTINGS = (
    *("NUMBA_BOUNDSCHECK", "NUMBA_DISABLE_JIT", "NUMBA_OPT"),
    *("NUMBA_CPU_NAME", "NUMBA_CPU_FEATURES", "NUMBA_ENABLE_AVX"),
)
_CHECKSUM_BYTES = hashlib.sha256().digest_size

# For each file of kernels, the entries that this process has looked for.
entries_wanted: dict[str, set[str]] = {}


def baked_in_sources() -> list[Path]:
    """Every file whose functions or constants can end up in a kernel. A test checks that kernels import no other."""
    here = Path(__file__).parent
    others = ("_tape.py", "_arrays.py", "_inputs/methods.py")
    return [*sorted(here.glob("*.py")), *(here.parent / name for name in others)]


def cache_root() -> Path:
    import platformdirs  # not at the top, since the web site has no cache and lacks this package

    return Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("smolviz"))


@cache
def cache_folder() -> Path | None:
    """A writable folder named after all that a kernel is made from and for, or None. Nothing in it can be stale."""
    import tempfile
    from importlib.metadata import version

    versions = [version(package) for package in ("numba", "llvmlite", "numpy")]
    settings = [os.environ.get(name) for name in _SETTINGS]
    digest = hashlib.sha256(repr([__file__, sys.version, versions, settings, _processor()]).encode())
    for source in baked_in_sources():
        digest.update(source.read_bytes())
    try:
        folder = cache_root() / f"kernels-{digest.hexdigest()[:16]}"
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except (OSError, RuntimeError):  # the second means that there is no home folder
        return None
    return folder


def keep(name: str, content: bytes) -> None:
    """Store an entry if the disk allows. Its checksum gives away one that was written only in part."""
    if (folder := cache_folder()) is not None:
        with contextlib.suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)  # a cache may be cleared at any time
            (folder / name).write_bytes(hashlib.sha256(content).digest() + content)


def kept(name: str) -> bytes | None:
    """An entry, unless it is missing or damaged. Damaged machine code would crash the process that loads it."""
    if (folder := cache_folder()) is None:
        return None
    try:
        stored = (folder / name).read_bytes()
    except OSError:
        return None
    checksum, content = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
    return content if hashlib.sha256(content).digest() == checksum else None


def _processor() -> list[str]:
    """One home folder may serve machines of several kinds."""
    import llvmlite.binding as llvm

    described = [llvm.get_process_triple(), llvm.get_host_cpu_name()]
    with contextlib.suppress(RuntimeError):  # LLVM cannot list them everywhere
        described.append(llvm.get_host_cpu_features().flatten())
    return described
