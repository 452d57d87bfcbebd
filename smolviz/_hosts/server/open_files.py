"""How many visitors the system's limit on open files has room for. A Mac starts with only 256."""

import contextlib
import sys

_FOR_THE_SERVER = 64
_FOR_A_VISITOR = 32  # about 19 while connected, and more while the page loads or reconnects
_AT_LEAST = 4096  # what jupyter_server asks for
# Windows has no such limit, but its select() watches at most 512 sockets: a dozen for each visitor, and a few more.
_MOST_ON_WINDOWS = 40


def make_room_for(visitors: int) -> int:
    """Raise the limit as far as is needed and allowed, and return how many of the visitors fit."""
    if sys.platform == "win32":
        return min(visitors, _MOST_ON_WINDOWS)
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if soft == resource.RLIM_INFINITY:
        return visitors
    wanted = max(_AT_LEAST, _FOR_THE_SERVER + visitors * _FOR_A_VISITOR)
    if hard != resource.RLIM_INFINITY:
        wanted = min(wanted, hard)
    while wanted > soft:
        with contextlib.suppress(ValueError, OSError):  # a Mac has a ceiling below the hard limit that it reports
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
            soft = wanted
        wanted = wanted * 3 // 4
    if (fitting := (soft - _FOR_THE_SERVER) // _FOR_A_VISITOR) < 1:
        raise OSError(f"the system allows only {soft} open files, too few to serve. Raise that with `ulimit -n`")
    return min(visitors, fitting)
