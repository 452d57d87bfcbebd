"""The parameters, their units and their limits, declared once for the API, sliders, links and flags."""

from .experiment import Experiment
from .methods import METHODS
from .pair import Pair
from .parameters import PARAMETERS, check
from .ranges import ParameterError

__all__ = ["METHODS", "PARAMETERS", "Experiment", "Pair", "ParameterError", "check"]
