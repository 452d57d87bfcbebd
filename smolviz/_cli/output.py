"""Where a command's words and results go."""

import contextlib
import io
import sys
from collections.abc import Iterator
from typing import TextIO

from .._files import Name, writing_whole

STANDARD_OUTPUT = "-"


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def escape_what_cannot_be_shown() -> None:
    """A console's encoding may lack the letters of a file's name, or of our own messages."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


@contextlib.contextmanager
def writing(name: str) -> Iterator[TextIO]:
    """A file or standard output, in UTF-8 either way."""
    if name == STANDARD_OUTPUT:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", newline="")
        yield sys.stdout
        sys.stdout.flush()  # a full disk is an error of the command, not of Python's exit
        return
    with naming_failure(name), writing_whole(name) as file:
        text = io.TextIOWrapper(file, encoding="utf-8", newline="")
        yield text
        text.detach()


@contextlib.contextmanager
def naming_failure(name: Name) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise type(error)(f"cannot write {name or 'a file without a name'}: {error.strerror or error}") from None
