"""Compiles the kernels to WebAssembly, from the very code that numba makes of them.

LLVM's object file is a module that a browser can run as it is, so no linker is needed. It imports its memory, its stack
pointer and a few functions of the C library (app/web/website/kernels.ts).
"""

import hashlib
import io
import os
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..._kernels.cache import keep, kept
from .problems import BuildError
from .worker import arguments
from .worker.arguments import FLAG, MEMORY, NULL, REAL, WHOLE, flatten

_TRIPLE = "wasm32-unknown-unknown"
_LLVM_TYPES = {WHOLE: "i64", REAL: "double", FLAG: "i8", NULL: "ptr", MEMORY: "ptr"}


def compiled_modules(say: Callable[[str], object]) -> dict[str, bytes]:
    """Each module by its file name. They are kept beside the native kernels, for the next build."""
    package = Path(__file__).parents[2]
    callers = [Path(__file__), Path(arguments.__file__), *sorted((package / "_simulation").glob("*.py"))]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in callers)).hexdigest()[:16]
    entry = f"webassembly-{digest}.modules"
    if (zipped := kept(entry)) is not None:
        with zipfile.ZipFile(io.BytesIO(zipped)) as archive:
            return {name: archive.read(name) for name in archive.namelist()}
    say("Compiling the kernels to WebAssembly, which takes about half a minute.")
    modules, content = _compile(), io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, module in modules.items():
            archive.writestr(name, module)
    keep(entry, content.getvalue())
    return modules


def _compile() -> dict[str, bytes]:
    """A process of its own keeps numba from optimising for this machine's pointers."""
    script = f"import sys; sys.path = {sys.path!r}; from {__name__} import _child; _child(sys.argv[1])"
    settings = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-c", script, folder]
        done = subprocess.run(command, env=settings | {"NUMBA_OPT": "0"}, capture_output=True, text=True)
        if done.returncode:
            raise BuildError(f"the kernels did not compile to WebAssembly:\n{done.stderr.strip()[-1500:]}")
        return {path.name: path.read_bytes() for path in sorted(Path(folder).iterdir())}


def _child(folder: str) -> None:
    """Calls every kernel once, and compiles it for the arguments that it was seen to get."""
    import numba

    from ..._kernels import compiling
    from ..._simulation.warm_up import KERNELS, try_out

    def entry(function: Any) -> Callable[..., None]:
        dispatcher = numba.njit(**compiling.OPTIONS)(function)

        def call(*values: Any) -> None:
            dispatcher(*values)
            flat = flatten(values)
            if not (target := Path(folder, flat.file_name(function))).exists():
                compiled = dispatcher.overloads[tuple(map(numba.typeof, values))]
                target.write_bytes(_module(compiled.library.get_llvm_str(), compiled.fndesc.mangled_name, flat.kinds))

        return call

    compiling.entry = entry  # type: ignore[assignment]
    for kernel in KERNELS:
        try_out(kernel)


def _module(code: str, name: str, kinds: str) -> bytes:
    import llvmlite.binding as llvm

    llvm.initialize_all_targets()
    llvm.initialize_all_asmprinters()
    machine = llvm.Target.from_triple(_TRIPLE).create_target_machine(
        features="+bulk-memory,+nontrapping-fptoint", opt=3
    )
    # Before its arguments, a function of numba's takes the addresses for its result and for an exception.
    types = ["ptr", "ptr", *(_LLVM_TYPES[kind] for kind in kinds)]
    listed = ", ".join(f"{each} %a{i}" for i, each in enumerate(types))
    exported = f"""
        define i32 @run({listed}) "wasm-export-name"="run" {{
          %status = call i32 @"{name}"({listed})
          ret i32 %status
        }}"""
    module = llvm.parse_assembly(code + exported)
    module.triple, module.data_layout = _TRIPLE, str(machine.target_data)
    if (found := [str(each.type) for each in module.get_function(name).arguments]) != types:
        raise BuildError(f"this numba passes a kernel's arguments as {found}, not as {types}")
    for value in (*module.functions, *module.global_variables):
        if not value.is_declaration and value.name != "run" and not value.name.startswith("llvm."):
            value.linkage = "internal"
    builder = llvm.create_pass_builder(machine, llvm.create_pipeline_tuning_options(speed_level=3))
    builder.getModulePassManager().run(module, builder)
    module.verify()
    return bytes(machine.emit_object(module))
