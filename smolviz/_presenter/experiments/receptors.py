"""Receptors: a cell that reflects ligands, except on small patches."""

import math

from ... import theory
from ..._analysis.receptors import count_catches
from ..._analysis.receptors_counting import counting_error
from ..._figures import style
from ..._inputs import ParameterError, units
from ..._inputs.receptor_inputs import ReceptorInputs
from ..._looks import LOOKS
from ..._simulation.receptor_engine import KERNELS
from ..catalogue import Experiment, Opening, Quantity
from ..equations import over, section
from ..views.receptors import ReceptorsView
from ..views.receptors_exports import opening


def _equations(inputs: ReceptorInputs) -> str:
    if inputs.cell.ka == math.inf:
        condition, meaning = "c = 0", "Every contact with a receptor is a catch."
    else:
        condition, meaning = f"4πa² D {over('∂c', '∂r')} = κ_a c", "A receptor catches some of its contacts."
    return (
        section("On a receptor", condition, f"{meaning} The rest of the cell reflects. The reference solves this.")
        + section(
            "Berg and Purcell’s estimate",
            f"k ≈ 4πa D {over('N s', 'N s + πa')}",
            "For few receptors that absorb. Their radius s counts, and not their area.",
        )
        + section("Counting for a time t", f"{over('δc', 'c')} = {over('1', '√(k c t)')}", "The count is Poisson.")
    )


def _picture() -> str:
    """The near half of an even layout, and a walker that hops along the cell into a receptor."""
    blue, orange = LOOKS[0].colour, LOOKS[1].colour
    parts = [f'<circle cx="82" cy="57" r="46" fill="{style.WALL}" stroke="{style.MUTED}"/>']
    for i in range(24):
        depth, angle = 1 - (i + 0.5) / 27, 137.5 * i
        parts.append(
            f'<ellipse cx="{82 + 46 * math.sqrt(1 - depth**2):.1f}" cy="57" rx="{3.4 * depth:.1f}" ry="3.4" '
            f'fill="{style.BOUND}" transform="rotate({angle % 360:.0f} 82 57)"/>'
        )
    path = "M186 16l-14 9-9-13-10 15-14-9-22 9 19 6 8 9-17 4 14 9 9 12-23 1 12 12-9 9-14-7"
    parts.append(f'<path d="{path}" fill="none" stroke="{blue}" stroke-width="1.5" stroke-linejoin="round"/>')
    parts += [f'<circle cx="{x}" cy="{y}" r="3" fill="{orange}"/>' for x, y in ((117, 27), (127, 46), (127, 68))]
    return "".join(parts) + f'<circle cx="116" cy="82" r="5.5" fill="{blue}" stroke="white"/>'


def _rate(inputs: ReceptorInputs) -> float:
    return theory.receptor_share(inputs.cell) * inputs.cell.perfect_rate


def _error_in_c(inputs: ReceptorInputs) -> float:
    if (error := counting_error(_rate(inputs), inputs.c, inputs.t)) == math.inf:
        raise ParameterError("c", "a cell that catches nothing cannot measure c")
    return error


_QUANTITIES = {
    "share": Quantity(
        "the share caught, which is the rate over 4πaD", units.SHARE, lambda inputs: theory.receptor_share(inputs.cell)
    ),
    "rate": Quantity("k, the cell’s rate constant", units.ASSOCIATION_RATE, _rate),
    "covered": Quantity("the share of the surface that is covered", units.SHARE, lambda inputs: inputs.cell.coverage),
    "caught": Quantity("the mean number caught in t", units.NONE, lambda inputs: _rate(inputs) * inputs.c * inputs.t),
    "error_in_c": Quantity("δc/c, the error of a count that lasts t", units.SHARE, _error_in_c),
}
_OPENING = Opening(
    "receptors",
    "Receptors on a cell",
    "How many receptors does a cell need?",
    _picture(),
    suggests={"ka": math.inf, "s": 0.05, "t": 10.0},
)
RECEPTORS = Experiment(
    ReceptorInputs, count_catches, opening, _equations, (ReceptorsView,), KERNELS, (), (_OPENING,), _QUANTITIES
)
