"""Compiling each kernel once for all processes."""

import contextlib
from collections.abc import Iterable, Iterator

from .._kernels.cache import cache_folder, entries_wanted, keep, kept
from .executor import Kernel

_compiled: set[Kernel] = set()


def is_compiled(kernel: Kernel) -> bool:
    """Is it in memory, or quickly loaded from disk?"""
    if kernel not in _compiled and _is_on_disk(kernel):
        _compiled.add(kernel)
    return kernel in _compiled


def compile_kernel(kernel: Kernel) -> None:
    """Compile it, or wait for the process that does. Kernels of one file share a lock."""
    while not is_compiled(kernel):
        with file_lock(kernel.file, seconds=0.05) as held:
            if held:
                kernel.try_out(kernel)
                _compiled.add(kernel)
                keep(_marker(kernel), " ".join(sorted(entries_wanted.get(kernel.file, ()))).encode())


def load_compiled(kernels: Iterable[Kernel]) -> None:
    """Bring into memory what is on disk, so that no slider waits for it."""
    for kernel in filter(is_compiled, kernels):
        kernel.try_out(kernel)


def _marker(kernel: Kernel) -> str:
    return f"{kernel.file}-{kernel.variant}.done"


def _is_on_disk(kernel: Kernel) -> bool:
    """A marker lists the entries that it vouches for, and counts only while all of them are whole."""
    listed = kept(_marker(kernel))
    return listed is not None and all(kept(name) is not None for name in listed.decode().split())


@contextlib.contextmanager
def file_lock(name: str, seconds: float) -> Iterator[bool]:
    """Yields whether it was got in time. It ends with its process. Where there are no locks, everyone gets it."""
    from filelock import FileLock, Timeout

    with contextlib.ExitStack() as stack:
        held = True
        try:
            if (folder := cache_folder()) is not None:
                stack.enter_context(FileLock(folder / f"{name}.lock", timeout=seconds))
        except Timeout:
            held = False
        except (OSError, NotImplementedError):
            pass
        yield held
