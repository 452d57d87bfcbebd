"""A web site has this file as its `smolviz/_kernels/compiling.py`, since its kernels were compiled beforehand."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from smolviz._hosts.website.worker.arguments import file_name, flatten

MODULES = Path(__file__).parent / "wasm"


def kernel(function: Callable[..., Any]) -> Callable[..., Any]:
    return function


subroutine = template = kernel


def entry(function: Callable[..., None]) -> Callable[..., None]:
    from smolviz_worker import run_kernel  # app/web/website/kernels.ts

    def call(*arguments: Any) -> None:
        kinds, values = flatten(arguments)
        run_kernel(str(MODULES / file_name(function, kinds)), kinds, values)

    return call
