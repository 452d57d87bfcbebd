"""Pieces of the code that "Copy as Python" hands out."""

import math
from collections.abc import Iterable

from ..._inputs import Experiment
from ..._inputs.parameters import PAIR_NAMES, RUN_NAMES
from ..._version import __version__

IMPORTS = f"import numpy as np\nimport smolviz as sv  # {__version__}\n\n"


def arguments(experiment: Experiment, names: Iterable[str] = RUN_NAMES) -> str:
    values = experiment.values()
    return ", ".join(f"{name}={'np.inf' if values[name] == math.inf else repr(values[name])}" for name in names)


def pair_code(experiment: Experiment) -> str:
    return f"sv.Pair({arguments(experiment, PAIR_NAMES)})"


def opening(experiment: Experiment) -> str:
    return f"{IMPORTS}pair = {pair_code(experiment)}\n"
