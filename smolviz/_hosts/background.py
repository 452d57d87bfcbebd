"""A child process that compiles the missing kernels, in the order in which a dashboard needs them."""

import contextlib
import os
import subprocess
import threading
import time
from collections.abc import Callable, Iterator

from .._kernels.cache import cache_folder
from .._presenter.experiments import all_kernels
from .._processes import python_command
from .._simulation.warm_up import compile_kernel, file_lock, is_compiled

MESSAGE = "Compiling the simulation kernels. This happens once; the first picture takes about ten seconds."
_BACKGROUND = "background"
_NICENESS = 15
_WATCH_SECONDS = 0.1


@contextlib.contextmanager
def compiling_in_background(announce: Callable[[str], object]) -> Iterator[None]:
    """Have a child process compile what is missing, unless one is at it. It takes the compiler's memory along."""
    with file_lock(_BACKGROUND, seconds=0) as nobody_is_at_it:
        needed = nobody_is_at_it and not all(map(is_compiled, all_kernels()))
    if needed:
        announce(MESSAGE)
    if not needed or cache_folder() is None:  # with nowhere to keep them, each is compiled when it is asked for
        yield
        return
    with subprocess.Popen(python_command(_child, os.getpid()), stdin=subprocess.DEVNULL) as child:
        try:
            yield
        finally:
            child.kill()


def _child(parent: int) -> None:
    threading.Thread(target=_end_with, args=[parent], daemon=True).start()
    with contextlib.suppress(KeyboardInterrupt), file_lock(_BACKGROUND, seconds=1) as held:
        for number, kernel in enumerate(all_kernels() if held else ()):
            compile_kernel(kernel)
            if number == 0 and hasattr(os, "nice"):
                os.nice(_NICENESS)  # the first picture can be drawn now, and comes first


def _end_with(parent: int) -> None:
    """A parent that is killed cannot end its child."""
    import psutil

    with contextlib.suppress(psutil.NoSuchProcess):
        watched = psutil.Process(parent)
        while watched.is_running() and watched.status() != psutil.STATUS_ZOMBIE:
            time.sleep(_WATCH_SECONDS)
    os._exit(0)
