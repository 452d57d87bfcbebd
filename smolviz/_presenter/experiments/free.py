"""Free diffusion: a drop of walkers, or a bleached spot, with no boundary anywhere."""

import math
from collections.abc import Iterable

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
    3: f"F = erfc u + {over('2 + g − 2g/u²', 'u√π')}",
}
_SYMBOLS = {1: "u = w/√(Dt).", 2: "x = w²/(2Dt). Soumpasis gave this in 1983.", 3: "u = w/√(Dt), and g = 1 − exp(−u²)."}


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


def _dots(places: Iterable[tuple[float, float]], width: int, colour: str) -> str:
    """One path of strokes with no length, which is far shorter than a circle for each."""
    strokes = "".join(f"M{100 + x:.0f} {55 + y:.0f}h0" for x, y in places if abs(y) < 55)
    return f'<path d="{strokes}" stroke="{colour}" stroke-width="{width}" stroke-linecap="round"/>'


def _ring(colour: str, width: int) -> str:
    return f'<circle cx="100" cy="55" r="34" fill="none" stroke="{colour}" stroke-width="{width}"/>'


def _sunflower(radii: Iterable[float]) -> list[tuple[float, float]]:
    return [(r * math.cos(2.39996 * i), r * math.sin(2.39996 * i)) for i, r in enumerate(radii)]


def _drop_picture() -> str:
    crowd = _sunflower(24 * math.sqrt(-2 * math.log(1 - (i + 0.5) / 60)) for i in range(60))
    trail = "M100 55l9-8-3 12 13-3-4-13 14 4-2-12 13 8 3-13 9 5"
    return (
        _dots(crowd, 6, f"{LOOKS[0].colour}80")
        + _ring(style.MUTED, 1)
        + f'<path d="{trail}" fill="none" stroke="{TRAILS[0]}" stroke-width="2" stroke-linejoin="round"/>'
        + _dots([(52, -20)], 10, TRAILS[0])
    )


def _spot_picture() -> str:
    places = _sunflower(8.5 * math.sqrt(i + 0.5) for i in range(170))
    dark = [places[i] for i in (*range(11), 12, 13, 15, 19, 25)]  # two have left already
    bright = [place for place in places if place not in dark]
    return _dots(bright, 8, BRIGHT) + _dots(dark, 8, DARK) + _ring(LOOKS[1].colour, 2)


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
