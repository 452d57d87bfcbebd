"""Compiling every kernel ahead of use, so that no slider ever waits for the compiler."""

import subprocess
import sys
from collections.abc import Callable, Iterable

from .._pair import METHODS, Experiment, Pair
from .engine import Engine
from .stream import available_cores
from .trajectory import Trajectory

MESSAGE = "Compiling the simulation kernels. This happens once, and takes under a minute."


def compile_kernels(announce: Callable[[str], object]) -> None:
    """Fill the cache on disk, unless it is full. Child processes do it, and take the compiler's memory along."""
    from .._kernels.compiling import cache_folder

    folder = cache_folder()
    if folder is not None and (folder / "complete").exists():
        return
    announce(MESSAGE)
    if folder is None:
        return  # nowhere to keep the result, so `load_kernels` compiles
    names, count = list(METHODS), min(available_cores(), len(METHODS))
    script = f"import sys; sys.path = {sys.path!r}; from {__name__} import load_kernels; load_kernels(sys.argv[1:])"
    children = [subprocess.Popen([sys.executable, "-c", script, *names[i::count]]) for i in range(count)]
    try:
        if not any([child.wait() for child in children]):  # noqa: C419  (wait for all, even after a failure)
            (folder / "complete").touch()
    finally:
        for child in children:
            child.kill()
            child.wait()


def load_kernels(methods: Iterable[str] = METHODS) -> None:
    """Bring each method's kernel into memory, with and without the tape."""
    for method in methods:
        engine = Engine(Experiment.create(Pair(dim=1), method=method))
        engine.batch(0, 1)
        Trajectory(engine, 0)
