"""The one way to write a user's file: into a draft, which takes the file's place only once it is whole."""

import contextlib
import errno
import os
import secrets
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from ._processes import unwinding_when_ended

Name = str | os.PathLike[str]


def write_whole(path: Name, content: bytes) -> None:
    with writing_whole(path) as file:
        file.write(content)


@contextlib.contextmanager
def writing_whole(path: Name) -> Iterator[BinaryIO]:
    """A bad path fails before the block starts. An older file stays until it ends, and hands on its mode."""
    name = os.fspath(path)
    is_plain = os.path.isfile(name) or (os.path.basename(name) and not os.path.exists(name))
    try:
        # A device or a pipe cannot be replaced, and `open` knows the right error for a folder.
        with unwinding_when_ended(), _draft_of(Path(name).resolve()) if is_plain else open(name, "wb") as file:
            yield file
    except OSError as error:  # the draft's name would mean nothing to the user
        raise (OSError(error.errno, error.strerror, name) if error.errno else error) from None


@contextlib.contextmanager
def _draft_of(target: Path) -> Iterator[BinaryIO]:
    older = target.stat() if target.exists() else None
    if older and not (os.access(target, os.W_OK) and older.st_mode & 0o222):  # a rename would not ask
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))
    is_closed = older and not os.access(target.parent, os.W_OK)
    draft = Path(tempfile.gettempdir() if is_closed else target.parent, f".smolviz-{secrets.token_hex(4)}.part")
    try:
        with draft.open("xb") as file:
            with contextlib.suppress(OSError, AttributeError):  # a memory stick has no modes, and Windows no owners
                if older:
                    draft.chmod(older.st_mode)
                    os.chown(draft, older.st_uid if os.geteuid() == 0 else -1, older.st_gid)
            yield file
            file.flush()
            os.fsync(file.fileno())  # some disks report only now that they are full
        (shutil.copyfile if is_closed else os.replace)(draft, target)
    finally:
        draft.unlink(missing_ok=True)
