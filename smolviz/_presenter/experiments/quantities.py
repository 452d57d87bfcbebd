"""What a worksheet can ask a student to measure, beside the parameters themselves."""

from ... import theory
from ..._analysis.solution import equilibrium, is_reversible
from ..._inputs import ParameterError, units
from ..._inputs.solution_inputs import SolutionInputs
from ..catalogue import Quantity


def _settled_occupancy(inputs: SolutionInputs) -> float:
    if inputs.target != "site" or not is_reversible(inputs.pair):
        raise ParameterError("target", "only a site that lets go has an equilibrium")
    return float(equilibrium(inputs.pair, inputs.c))


_RATES = {
    "K_D": Quantity("K_D, the dissociation constant", units.CONCENTRATION, lambda inputs: inputs.pair.K_D),
    "k_on": Quantity("k_on, the rate constant of binding", units.ASSOCIATION_RATE, lambda inputs: inputs.pair.k_on),
    "k_off": Quantity("k_off, the rate constant of release", units.RATE, lambda inputs: inputs.pair.k_off),
}
OF_PAIR = _RATES | {
    "bound": Quantity(
        "the share that is bound at t",
        units.SHARE,
        lambda inputs: float(theory.bound_probability(inputs.pair, inputs.t)),
    )
}
OF_SOLUTION = _RATES | {"equilibrium": Quantity("the occupancy at equilibrium", units.SHARE, _settled_occupancy)}
