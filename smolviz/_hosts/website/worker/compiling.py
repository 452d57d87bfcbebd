"""Takes the place of `smolviz._kernels.compiling` where there is no numba: the kernels were compiled beforehand."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from .arguments import flatten

MODULES = Path(__file__).parent / "wasm"


def kernel(function: Callable[..., Any]) -> Callable[..., Any]:
    return function


subroutine = template = kernel


def entry(function: Callable[..., None]) -> Callable[..., None]:
    from smolviz_worker import run_kernel  # app/web/website/kernels.ts

    def call(*arguments: Any) -> None:
        flat = flatten(arguments)
        run_kernel(str(MODULES / flat.file_name(function)), flat.kinds, flat.values)

    return call
