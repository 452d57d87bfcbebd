"""Takes the place of numba's cache, which misses edits to other files, and raises on a damaged file or a full disk."""

import hashlib
import pickle
from collections.abc import Callable
from typing import Any

from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.runtime.nrt import rtsys
from numba.core.serialize import dumps

from .cache import entries_wanted, keep, kept


class MachineCode(NullCache):
    """One entry for each signature, and no index. What cannot be loaded is compiled, and then stored again."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._file, self._function = function.__module__.rpartition(".")[2], function.__name__

    def load_overload(self, signature: Any, context: Any) -> Any:
        rtsys.initialize(context)  # all that loading needs; numba's own cache imports the whole compiler
        name = self._entry(signature, context.codegen())
        entries_wanted.setdefault(self._file, set()).add(name)
        content = kept(name)
        return None if content is None else CompileResult._rebuild(context, *pickle.loads(content))

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if not compiled.library.has_dynamic_globals:  # those are addresses in this process
            keep(self._entry(signature, compiled.codegen), dumps(compiled._reduce()))

    def _entry(self, signature: Any, codegen: Any) -> str:
        key = repr([[str(kind) for kind in signature], codegen.magic_tuple()])
        return f"{self._file}.{self._function}-{hashlib.sha256(key.encode()).hexdigest()[:16]}.nbc"
