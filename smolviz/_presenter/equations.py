"""The equation and boundary condition in force, as plain HTML, which needs neither a network nor a maths font."""

import math

from .._pair import Pair

_KA, _KD = "κ<sub>a</sub>", "κ<sub>d</sub>"
_AREA = {1: "", 2: "2π<i>a</i> ", 3: "4π<i>a</i>² "}


def _over(top: str, bottom: str) -> str:
    return (
        f'<span class="sv-fraction"><span>{top}</span><span class="sv-hidden"> over </span><span>{bottom}</span></span>'
    )


_SLOPE = _over("∂<i>p</i>", "∂<i>r</i>")


def pair_equations(pair: Pair) -> str:
    radial = _over("∂²<i>p</i>", "∂<i>r</i>²")
    if pair.dim > 1:
        radial = f"<big>(</big>{radial} + {_over(str(pair.dim - 1), '<i>r</i>')} {_SLOPE}<big>)</big>"
    name, condition, meaning = _boundary(pair)
    start = (
        "bound, so <i>p</i> = 0 and <i>S</i> = 0" if pair.r0 == "bound" else "free, at <i>r</i> = <i>r</i><sub>0</sub>"
    )
    shell = _AREA[pair.dim].replace(">a<", ">r<")
    return (
        f"<h3>Diffusion in {pair.dim}D, for <i>r</i> &gt; <i>a</i></h3>"
        f'<p class="sv-equation">{_over("∂<i>p</i>", "∂<i>t</i>")} = <i>D</i> {radial}</p>'
        f"<p><i>p</i> is the density in space, averaged over directions. The pair starts {start}.</p>"
        f"<h3>{name} boundary, at <i>r</i> = <i>a</i></h3>"
        f'<p class="sv-equation">{condition}</p><p>{meaning}</p>'
        "<h3>Survival</h3>"
        f'<p class="sv-equation"><i>S</i>(<i>t</i>) = <big>∫</big> {shell}<i>p</i> d<i>r</i></p>'
        "<p>The area under the curve. What is missing, 1 − <i>S</i>, is bound.</p>"
    )


def _boundary(pair: Pair) -> tuple[str, str, str]:
    if pair.ka == math.inf:
        return "Absorbing", "<i>p</i> = 0", "Every contact binds, for good."
    flux = f"{_AREA[pair.dim]}<i>D</i> {_SLOPE} = {_KA} <i>p</i>"
    if pair.kd > 0 and (pair.ka > 0 or pair.r0 == "bound"):
        return (
            "Back-reaction",
            f"{flux} − {_KD} (1 − <i>S</i>)",
            "The inward flux is what binds, less what comes apart.",
        )
    if pair.ka == 0:
        return "Reflecting", f"{_SLOPE} = 0", "Nothing crosses the wall."
    return "Radiation", flux, f"The inward flux is what binds: the intrinsic rate {_KA} times the density at contact."
