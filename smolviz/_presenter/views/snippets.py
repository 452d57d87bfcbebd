"""Pieces of the code that "Copy as Python" hands out."""

import math
from collections.abc import Iterable

from ..._inputs import Inputs, PairInputs
from ..._inputs.parameters import RUN_NAMES
from ..._version import __version__

IMPORTS = f"import numpy as np\nimport smolviz as sv  # {__version__}\n\n"


def arguments(inputs: Inputs, names: Iterable[str] = RUN_NAMES) -> str:
    values = inputs.values()
    return ", ".join(f"{name}={'np.inf' if values[name] == math.inf else repr(values[name])}" for name in names)


def pair_code(inputs: PairInputs) -> str:
    return f"sv.Pair({arguments(inputs, inputs.pair_names())})"


def opening(inputs: PairInputs) -> str:
    return f"{IMPORTS}pair = {pair_code(inputs)}\n"
