"""Equations as plain HTML, which needs neither a network nor a maths font. Each view picks its own from these."""

import math
import re

from .._inputs import Pair

_AREA = {1: "", 2: "2πa ", 3: "4πa² "}


def section(title: str, equation: str, meaning: str = "") -> str:
    """In the equation a single Latin letter is set in italics. Anywhere, what follows a _ is a subscript."""
    italic = re.sub(r"<[^>]*>|&\w+;|_\w+|[A-Za-z]+", lambda m: f"<i>{m[0]}</i>" if len(m[0]) == 1 else m[0], equation)
    markup = f'<h3>{title}</h3><p class="sv-equation">{italic}</p>' + (f"<p>{meaning}</p>" if meaning else "")
    return re.sub(r"_([A-Za-z0-9]+)", r"<sub>\1</sub>", f"<div>{markup}</div>")


def over(top: str, bottom: str) -> str:
    return (
        f'<span class="sv-fraction"><span>{top}</span><span class="sv-hidden"> over </span><span>{bottom}</span></span>'
    )


def bracketed(inside: str) -> str:
    return f"<big>(</big>{inside}<big>)</big>"


def pair_equations(pair: Pair) -> str:
    """The diffusion equation, and the boundary condition in force."""
    slope, radial = over("∂p", "∂r"), over("∂²p", "∂r²")
    if pair.dim > 1:
        radial = bracketed(f"{radial} + {over(str(pair.dim - 1), 'r')} {slope}")
    start = "bound" if pair.r0 == "bound" else "free, at r = r_0"
    name, condition, meaning = _boundary(pair, slope)
    shell = _AREA[pair.dim].replace("a", "r")
    return (
        section(
            f"Diffusion in {pair.dim}D (Smoluchowski)",
            f"{over('∂p', '∂t')} = D {radial}",
            f"p is the density in space, for r &gt; a. The pair starts {start}.",
        )
        + section(f"{name} boundary, at r = a", condition, meaning)
        + section(
            "Survival",
            f"S(t) = <big>∫</big> {shell}p dr",
            "The area under the curve. What is missing, 1 − S, is bound.",
        )
    )


def _boundary(pair: Pair, slope: str) -> tuple[str, str, str]:
    if pair.ka == math.inf:
        return "Absorbing", "p = 0", "Every contact binds, for good."
    flux = f"{_AREA[pair.dim]}D {slope} = κ_a p"
    if pair.kd > 0 and (pair.ka > 0 or pair.r0 == "bound"):
        return "Back-reaction", f"{flux} − κ_d (1 − S)", "The inward flux is what binds, less what comes apart."
    if pair.ka == 0:
        return "Reflecting", f"{slope} = 0", "Nothing crosses the wall."
    return "Radiation", flux, "The inward flux is what binds: the intrinsic rate κ_a times the density at contact."
