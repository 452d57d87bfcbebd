"""The start of each kernel of the server. It does the slow imports before any visitor is waiting, if it can."""

import contextlib
import gc
import importlib
import json
import os
import signal
import sys
from pathlib import Path
from typing import Any

HURRY = "--hurry"
_NICENESS = 10
_IMPORTED_LATE = ("ipykernel.kernelapp", "ipykernel.debugger", "IPython.core.debugger", "filelock")


def main() -> None:
    _give_way()
    _import_all(in_a_hurry=HURRY in sys.argv)
    _run_kernel(sys.argv[1])


def copy_on_request() -> None:
    """For each connection file that is named on standard input, fork a kernel and answer with its process id."""
    from setproctitle import setproctitle

    answers = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # so that nothing else is taken for an answer
    _import_all(in_a_hurry=False)
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)  # the system then clears ended copies away
    original = os.getpid()
    for line in sys.stdin:
        if copy := os.fork():
            print(copy, file=answers, flush=True)
            continue
        answers.close()
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        os.setsid()
        _give_way()
        connection_file = json.loads(line)
        setproctitle(f"smolviz {connection_file}")
        _run_kernel(connection_file, f"--IPKernelApp.parent_handle={original}")
        return


def _give_way() -> None:
    """The server and the lecturer's own browser come first."""
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    with contextlib.suppress(OSError):  # Linux shares the cores out by session first, and each kernel has its own
        Path("/proc/self/autogroup").write_text(str(_NICENESS))


def _import_all(in_a_hurry: bool) -> None:
    """In a hurry, what the first picture does not need is left until it is used."""
    # No page can use a debugger or a URL grammar, and each costs every kernel time and memory.
    modules: dict[str, Any] = sys.modules
    modules["debugpy"] = modules["rfc3987_syntax"] = None
    for name in _IMPORTED_LATE:
        importlib.import_module(name)

    from ..._simulation.warm_up import KERNELS, load_compiled
    from .. import widget  # noqa: F401

    load_compiled(KERNELS[:1] if in_a_hurry else KERNELS)
    if not in_a_hurry:
        import scipy.special  # noqa: F401  (for 2D)
    gc.freeze()  # a collection that walked all of numba's objects would drop frames


def _run_kernel(connection_file: str, *flags: str) -> None:
    import ipywidgets
    from ipykernel.kernelapp import IPKernelApp

    kernel = IPKernelApp.instance()
    quiet = ["--HistoryManager.enabled=False", "--IPKernelApp.log_level=ERROR"]
    kernel.initialize(["-f", connection_file, *quiet, *flags])
    # ipywidgets does this on import, but only inside a running kernel. Without it a page asks for each widget singly.
    ipywidgets.register_comm_target()
    kernel.start()
