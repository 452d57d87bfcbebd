"""Compiling each kernel once for all processes, in the order in which a dashboard needs them."""

import contextlib
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator

from .. import _tape
from .._files import discard_drafts, discard_drafts_of, unwinding_when_ended
from .._inputs import METHODS, Experiment, Pair
from .._inputs.mixture import Mixture, Target
from .._kernels.cache import cache_folder, entries_wanted, keep, kept
from .engine import Engine
from .executor import Kernel
from .solution_engine import SolutionEngine

MESSAGE = "Compiling the simulation kernels. This happens once; the first picture takes about ten seconds."
_FIRST = (Kernel("bisection"), Kernel("bisection", "taped"))
_OF_PAIRS = [Kernel(method, variant) for variant in ("plain", "taped") for method in METHODS]
_OF_SOLUTIONS = [Kernel("solution", variant) for variant in ("sinks", "sites", "film")]
KERNELS = tuple(dict.fromkeys([*_FIRST, *_OF_PAIRS, *_OF_SOLUTIONS]))
_BACKGROUND = "background"
_NICENESS = 15
_WATCH_SECONDS = 0.1

_compiled: set[Kernel] = set()


def is_compiled(kernel: Kernel) -> bool:
    """Is it in memory, or quickly loaded from disk?"""
    if kernel not in _compiled and _is_on_disk(kernel):
        _compiled.add(kernel)
    return kernel in _compiled


def compile_kernel(kernel: Kernel) -> None:
    """Compile it, or wait for the process that does. Kernels of one file share a lock, and numba's index."""
    while not is_compiled(kernel):
        with _lock(kernel.file, seconds=0.05) as held:
            if held:
                try_out(kernel)
                _compiled.add(kernel)
                keep(_marker(kernel), " ".join(sorted(entries_wanted.get(kernel.file, ()))).encode())


def load_compiled(kernels: Iterable[Kernel] = KERNELS) -> None:
    """Bring into memory what is on disk, so that no slider waits for it."""
    for kernel in filter(is_compiled, kernels):
        try_out(kernel)


@contextlib.contextmanager
def compiling_in_background(announce: Callable[[str], object]) -> Iterator[None]:
    """Have a child process compile what is missing, unless one is at it. It takes the compiler's memory along."""
    with _lock(_BACKGROUND, seconds=0) as nobody_is_at_it:
        needed = nobody_is_at_it and not all(map(is_compiled, KERNELS))
    if needed:
        announce(MESSAGE)
    folder = cache_folder()
    if not needed or folder is None:  # with nowhere to keep them, each is compiled when it is asked for
        yield
        return
    script = f"import sys; sys.path = {sys.path!r}; from {__name__} import _child; _child({os.getpid()})"
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.DEVNULL) as child:
        try:
            yield
        finally:
            child.kill()
            child.wait()
            discard_drafts_of(child.pid, folder)


def _child(parent: int) -> None:
    threading.Thread(target=_end_with, args=[parent], daemon=True).start()
    with contextlib.suppress(KeyboardInterrupt), unwinding_when_ended(), _lock(_BACKGROUND, seconds=1) as held:
        for kernel in KERNELS if held else ():
            compile_kernel(kernel)
            if kernel == KERNELS[0] and hasattr(os, "nice"):
                os.nice(_NICENESS)  # the first picture can be drawn now, and comes first


def _end_with(parent: int) -> None:
    """A parent that is killed cannot end its child."""
    import psutil

    with contextlib.suppress(psutil.NoSuchProcess):
        watched = psutil.Process(parent)
        while watched.is_running() and watched.status() != psutil.STATUS_ZOMBIE:
            time.sleep(_WATCH_SECONDS)
    discard_drafts()
    os._exit(0)


def try_out(kernel: Kernel) -> None:
    """Call it once, which loads or compiles it."""
    if kernel.file == "solution":
        target: Target = "sink" if kernel.variant == "sinks" else "site"
        crowd = SolutionEngine(Mixture.create(Pair(dim=1), target, 0, 1, 1, "local_time", None, 0, "all"))
        if kernel.variant == "film":
            crowd.next_frame(crowd.memory(keep_places=True), 0, 0.0, 0.0)
        else:
            crowd.batch(0, 1)
        return
    engine = Engine(Experiment.create(Pair(dim=1), method=kernel.file))
    if kernel.variant == "taped":
        engine.tape(0, (_tape.POSITION,))
    else:
        engine.batch(0, 1)


def _marker(kernel: Kernel) -> str:
    return f"{kernel.file}-{kernel.variant}.done"


def _is_on_disk(kernel: Kernel) -> bool:
    """A marker lists the entries that it vouches for, and counts only while all of them are whole."""
    listed = kept(_marker(kernel))
    return listed is not None and all(kept(name) is not None for name in listed.decode().split())


@contextlib.contextmanager
def _lock(name: str, seconds: float) -> Iterator[bool]:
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
