"""Free diffusion: a drop of walkers, or a bleached spot, with no boundary anywhere."""

import math

from ... import theory
from ..._analysis.free import count_walkers, half_time_factor
from ..._figures import style, text
from ..._figures.free import law
from ..._figures.free_film import BRIGHT, DARK, TRAILS
from ..._inputs import ParameterError, units
from ..._inputs.free_inputs import FreeInputs
from ..._looks import LOOKS
from ..._simulation.free_engine import KERNELS
from ..catalogue import Experiment, Opening, Quantity
from ..equations import over, section
from ..views.free import FreeView, opening

_GAUSS = "e<sup>−u²</sup>"
_BRIGHT_SHARE = {
    1: f"F = erfc u + {over(f'1 − {_GAUSS}', 'u√π')}",
    2: "F = e<sup>−x</sup> [I_0(x) + I_1(x)]",
    3: f"F = erfc u + {over('3 − g − 2(1 − g)/u²', 'u√π')}",
}
_SYMBOLS = {1: "u = w/√(Dt).", 2: "x = w²/(2Dt). Soumpasis gave this in 1983.", 3: "u = w/√(Dt), and g = exp(−u²)."}


def _equations(inputs: FreeInputs) -> str:
    dim = inputs.dim
    step = section("One step", "Δx = √(2D Δt) ξ", "Along each axis, ξ is a new Gaussian number of variance 1.")
    if inputs.origin == "spot":
        reading = f"D = {text.number(half_time_factor(dim))} {over('w²', 't<sub>½</sub>')}"
        return (
            section("The recovery", _BRIGHT_SHARE[dim], f"F is the bright share of the spot, with {_SYMBOLS[dim]}")
            + section("Reading D", reading, f"At the half-time, F is 50%. The number is that of {dim}D.")
            + step
        )
    gaussian = f"p(x, t) = {over('exp(−x²/4Dt)', '√(4πDt)')}"
    return (
        step
        + section("The Gaussian", gaussian, "In four times the time, it gets twice as wide.")
        + section(
            "The mean square displacement",
            f"⟨r²⟩ = {law(dim)}",
            "Each axis adds 2Dt. Its root is the typical distance.",
        )
    )


def _dot(x: float, y: float, radius: float, fill: str, more: str = "") -> str:
    return f'<circle cx="{100 + x:.0f}" cy="{55 + y:.0f}" r="{radius}" fill="{fill}"{more}/>'


def _sunflower(radii: list[float]) -> list[tuple[float, float]]:
    return [(r * math.cos(2.39996 * i), r * math.sin(2.39996 * i)) for i, r in enumerate(radii)]


def _drop_picture() -> str:
    crowd = _sunflower([24 * math.sqrt(-2 * math.log(1 - (i + 0.5) / 60)) for i in range(60)])
    trail = "M100 55l9-8-3 12 13-3-4-13 14 4-2-12 13 8 3-13 9 5"
    return (
        f'<g opacity="0.5">{"".join(_dot(x, y, 3, LOOKS[0].colour) for x, y in crowd)}</g>'
        + _dot(0, 0, 34, "none", f' stroke="{style.MUTED}"')
        + f'<path d="{trail}" fill="none" stroke="{TRAILS[0]}" stroke-width="2" stroke-linejoin="round"/>'
        + _dot(52, -20, 5, TRAILS[0])
    )


def _spot_picture() -> str:
    places = enumerate(_sunflower([8.5 * math.sqrt(i + 0.5) for i in range(170)]))
    dots = (
        _dot(x, y, 4, DARK if (i < 16) != (i in (11, 14, 19, 25)) else BRIGHT) for i, (x, y) in places if abs(y) < 55
    )
    return "".join(dots) + _dot(0, 0, 34, "none", f' stroke="{LOOKS[1].colour}" stroke-width="2"')


def _half_time(inputs: FreeInputs) -> float:
    return theory.recovery_half_time(_of_spot(inputs).free)


def _of_spot(inputs: FreeInputs) -> FreeInputs:
    if inputs.origin != "spot":
        raise ParameterError("origin", "only a bleached spot recovers")
    return inputs


def _mean_square(inputs: FreeInputs) -> float:
    return float(theory.mean_square_displacement(inputs.free, inputs.t))


_QUANTITIES = {
    "mean_square": Quantity("the mean square displacement at t", units.AREA, _mean_square),
    "distance": Quantity("the typical distance at t", units.LENGTH, lambda inputs: math.sqrt(_mean_square(inputs))),
    "half_time": Quantity("the half-time of the recovery", units.TIME, _half_time),
    "recovery": Quantity(
        "the share of the spot that is bright at t",
        units.SHARE,
        lambda inputs: float(theory.recovery(_of_spot(inputs).free, inputs.t)),
    ),
}
_OPENINGS = (
    Opening("drop", "A drop", "How far does diffusion carry?", _drop_picture(), {"origin": "drop"}, {"dim": 2}),
    Opening("spot", "A bleached spot", "How fast does it recover?", _spot_picture(), {"origin": "spot"}, {"dim": 2}),
)
FREE = Experiment(FreeInputs, count_walkers, opening, _equations, (FreeView,), KERNELS, (), _OPENINGS, _QUANTITIES)
