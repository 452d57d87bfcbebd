"""The one way to write a file: it is whole or absent, whether the disk fills or the process is told to end."""

import contextlib
import errno
import os
import secrets
import shutil
import signal
import stat
import tempfile
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

Name = str | os.PathLike[str]

_ENDINGS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
_drafts: set[Path] = set()  # of all threads


def write_whole(path: Name, content: bytes, *, overwrite: bool = True) -> None:
    with writing_whole(path, overwrite=overwrite) as file:
        file.write(content)


@contextlib.contextmanager
def writing_whole(path: Name, *, overwrite: bool = True) -> Iterator[BinaryIO]:
    """A bad path fails before the block starts. An older file stays until it ends, and hands on its mode."""
    name = os.fspath(path)
    try:
        if not overwrite and os.path.lexists(name):
            raise _error(errno.EEXIST)
        if os.path.basename(name) in ("", os.curdir, os.pardir):
            raise _error(errno.EISDIR)
        if os.path.exists(name) and not os.path.isfile(name):  # a device or a pipe cannot be replaced
            with open(name, "wb") as device:
                yield device
        else:
            with unwinding_when_ended(), _drafting(Path(os.path.realpath(name)), overwrite) as draft:
                yield draft
    except OSError as error:
        if error.errno is None:
            raise
        raise OSError(error.errno, error.strerror, name) from None  # the draft's name would mean nothing


@contextlib.contextmanager
def unwinding_when_ended() -> Iterator[None]:
    """SIGTERM and SIGHUP still end the process, but only after the block's clean-ups. Other handlers are left alone."""

    def unwind(number: int, _frame: object) -> None:
        received.append(number)
        if len(received) == 1:  # a second must not cut the clean-ups short
            raise SystemExit(128 + number)

    received: list[int] = []
    may_handle = threading.current_thread() is threading.main_thread()
    ours = [number for number in _ENDINGS if may_handle and signal.getsignal(number) == signal.SIG_DFL]
    try:
        for number in ours:
            signal.signal(number, unwind)
        yield
    finally:
        for number in ours:
            signal.signal(number, signal.SIG_DFL)
        if received:
            discard_drafts()
            signal.raise_signal(received[0])


def discard_drafts() -> None:
    """For a process that is about to end without waiting for its threads."""
    for draft in list(_drafts):
        _remove(draft)


def discard_drafts_of(process: int, folder: Path) -> None:
    """Clear up after a process that was killed."""
    for draft in folder.glob(f".smolviz-{process}-*.part"):
        _remove(draft)


@contextlib.contextmanager
def _drafting(target: Path, overwrite: bool) -> Iterator[BinaryIO]:
    older = target.stat() if target.exists() else None
    if older and not (os.access(target, os.W_OK) and older.st_mode & 0o222):  # a rename would not ask
        raise _error(errno.EACCES)
    if older and not os.access(target.parent, os.W_OK):  # no draft can lie beside it, so it is filled at the end
        with tempfile.TemporaryFile() as spool:
            yield spool
            spool.seek(0)
            with target.open("wb") as file:
                shutil.copyfileobj(spool, file)
        return
    draft = target.with_name(f".smolviz-{os.getpid()}-{secrets.token_hex(4)}.part")
    _drafts.add(draft)
    try:
        with draft.open("xb") as file:
            if older:
                _inherit(draft, older)
            yield file
            file.flush()
            os.fsync(file.fileno())  # some disks report only now that they are full
        if overwrite:
            draft.replace(target)
        else:
            _name_if_free(draft, target)
    finally:
        _remove(draft)
        _drafts.discard(draft)


def _inherit(draft: Path, older: os.stat_result) -> None:
    """As far as the file system and our rights allow."""
    if hasattr(os, "chown"):
        for owner in ((-1, older.st_gid), (older.st_uid, -1)):
            with contextlib.suppress(OSError):
                os.chown(draft, *owner)
    with contextlib.suppress(OSError):
        draft.chmod(stat.S_IMODE(older.st_mode))


def _name_if_free(draft: Path, target: Path) -> None:
    try:
        os.link(draft, target)
    except OSError:  # the name is taken, or this is a memory stick, which has no links
        if os.path.lexists(target):
            raise _error(errno.EEXIST) from None
        draft.rename(target)


def _remove(draft: Path) -> None:
    with contextlib.suppress(OSError):
        draft.unlink()


def _error(number: int) -> OSError:
    return OSError(number, os.strerror(number))
