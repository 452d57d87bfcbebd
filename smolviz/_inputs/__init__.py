"""What is put into a run: parameters, with their units and limits, and methods. Each is declared once."""

from .base import Inputs
from .methods import METHODS
from .pair import Pair
from .pair_inputs import PairInputs
from .parameters import PARAMETERS, check
from .ranges import ParameterError

__all__ = ["METHODS", "PARAMETERS", "Inputs", "Pair", "PairInputs", "ParameterError", "check"]
