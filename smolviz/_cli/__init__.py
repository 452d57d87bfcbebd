"""The `smolviz` command."""

import sys
from collections.abc import Sequence

from .._inputs import ParameterError
from .._processes import unwinding_when_ended
from .arguments import build_parser
from .output import escape_what_cannot_be_shown


def main(argv: Sequence[str] | None = None) -> int:
    escape_what_cannot_be_shown()
    parser = build_parser()
    arguments = parser.parse_args(argv)
    try:
        with unwinding_when_ended():
            arguments.command(arguments)
    except ParameterError as error:
        parser.exit(2, f"smolviz: {error}\n")
    except BrokenPipeError:  # as in `smolviz run | head`
        sys.stdout = None
    except OSError as error:
        reason = f"cannot use {error.filename}: {error.strerror}" if error.filename else error
        parser.exit(1, f"smolviz: {reason}\n")
    except KeyboardInterrupt:
        return 130
    return 0
