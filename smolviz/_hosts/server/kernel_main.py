"""The start of each kernel of the server. A spare one does the slow imports before any visitor is waiting."""

import contextlib
import gc
import os
import sys
from pathlib import Path
from typing import Any

_NICENESS = 10


def _give_way() -> None:
    """The server and the lecturer's own browser come first."""
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    with contextlib.suppress(OSError):  # Linux shares the cores out by session first, and each kernel has its own
        Path("/proc/self/autogroup").write_text(str(_NICENESS))


def main() -> None:
    _give_way()
    # No page can use a debugger or a URL grammar, and each costs every kernel time and memory.
    modules: dict[str, Any] = sys.modules
    modules["debugpy"] = modules["rfc3987_syntax"] = None
    import ipywidgets
    from ipykernel.kernelapp import IPKernelApp

    from ..._simulation.warm_up import KERNELS, load_compiled
    from .. import widget  # noqa: F401

    if "--hurry" in sys.argv:  # somebody is waiting, so the rest is loaded when it is first used
        load_compiled(KERNELS[:1])
    else:
        load_compiled()
        import scipy.special  # noqa: F401  (for 2D)
    gc.freeze()  # a collection that walked all of numba's objects would drop frames
    kernel = IPKernelApp.instance()
    kernel.initialize(["-f", sys.argv[1], "--HistoryManager.enabled=False", "--IPKernelApp.log_level=ERROR"])
    # ipywidgets does this on import, but only inside a running kernel. Without it a page asks for each widget singly.
    ipywidgets.register_comm_target()
    kernel.start()
