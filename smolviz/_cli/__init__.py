"""The `smolviz` command."""

import sys
from collections.abc import Sequence

from .._pair import ParameterError
from .arguments import build_parser


def main(argv: Sequence[str] | None = None) -> int:
    parser = build_parser()
    arguments = parser.parse_args(argv)
    try:
        arguments.command(arguments)
    except ParameterError as error:
        parser.exit(2, f"smolviz: {error}\n")
    except BrokenPipeError:  # as in `smolviz run | head`
        sys.stdout = None
    except OSError as error:
        parser.exit(1, f"smolviz: {error}\n")
    except KeyboardInterrupt:
        return 130
    return 0
