"""One file for each experiment, and the list of them."""

from pathlib import Path

from ..._simulation.executor import Kernel
from ..catalogue import Catalogue
from ..tour import Tour, read_presets
from .pair import PAIR
from .solution import SOLUTION

EXPERIMENTS = [PAIR, SOLUTION]
_PACKAGE = Path(__file__).parents[2]


def shipped_catalogue() -> Catalogue:
    tours = [Tour.read(path) for path in sorted((_PACKAGE / "tours").glob("*.toml"))]
    return Catalogue(tuple(EXPERIMENTS), tours, read_presets(_PACKAGE / "presets.toml"))


def all_kernels() -> list[Kernel]:
    return [kernel for experiment in EXPERIMENTS for kernel in experiment.kernels]
