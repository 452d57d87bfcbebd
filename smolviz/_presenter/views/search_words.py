"""What the Search view says: its equations, and why something is missing."""

import math
from typing import Any

from ..._analysis.searches import SearchSeries
from ..._figures import text
from ..._inputs import Pair
from ..._inputs.pair import can_leave
from ..._inputs.ranges import rounded
from .. import cures
from ..equations import bracketed, over, section
from ..messages import Remark
from ..state import State
from .base import remark

_QUICK_WALL = 1000  # in radii
_SEARCH = {
    1: over("(r_0 − a)(2R − r_0 − a)", "2D"),
    2: f"{over('R²', '2D')} ln {over('r_0', 'a')} − {over('r_0² − a²', '4D')}",
    3: f"{over('R³', '3D')} {bracketed(over('1', 'a') + ' − ' + over('1', 'r_0'))} − {over('r_0² − a²', '6D')}",
}
_LARGE_CELL = {
    1: (over("R²", "2D"), "From the wall. On a line, a walker cannot miss its target."),
    2: (f"{over('R²', '2D')} ln {over('R', 'a')}", "From the wall. In a plane the target’s size hardly matters."),
    3: (over("V", "4πa D"), "One molecule in the volume V meets its target at Smoluchowski’s rate."),
}
_RESISTANCE = {1: over("R − r", "D"), 2: over("ln(R/r)", "2πD"), 3: over("1/r − 1/R", "4πD")}


def equations(pair: Pair) -> str:
    if can_leave(pair):
        return section(
            "The share that binds first", over("ρ(r_0)", "ρ(a) + 1/κ_a"), "The others leave through the wall."
        ) + section("The resistance to the wall", f"ρ(r) = {_RESISTANCE[pair.dim]}", "It acts like an electric one.")
    limit, meaning = _LARGE_CELL[pair.dim]
    return (
        section("The mean search time", f"τ = τ_0 + {over('V', 'κ_a')}", "V is the room between target and wall.")
        + section(f"Until the first contact, in {pair.dim}D", f"τ_0 = {_SEARCH[pair.dim]}")
        + section("In a large cell", f"τ_0 ≈ {limit}", meaning)
    )


def start(pair: Pair) -> str:
    return {pair.a: "contact", pair.R: "the wall"}.get(r0 := float(pair.r0), f"r₀ = {text.number(r0 / pair.a)} a")


def why_no_times(pair: Pair, state: State) -> str:
    middle = cures.setting(state, r0=rounded((pair.a + pair.R) / 2, 4))
    if pair.r0 == pair.a and pair.ka == math.inf:
        return cures.hint("Every search ends at once, since it starts on the target.", middle)
    if pair.r0 == pair.R and can_leave(pair):
        return cures.hint("Every search ends at once, since it starts on the absorbing wall.", middle)
    return ""


def caveats(series: SearchSeries, state: State) -> list[Remark]:
    pair = series.pair
    if series.own:
        return [remark("", "A search starts free, so this one starts at contact.")] * (state.values["r0"] == "bound")
    if series.tally is None:
        words = (
            "With κa = 0 nothing binds, so the search never ends." if pair.ka == 0 else "The search all but never ends."
        )
        return [remark("", cures.hint(words, cures.setting(state, ka=math.inf)))]
    R = min(pair.R, _QUICK_WALL * pair.a)
    quicker: dict[str, Any] = {"ka": math.inf, "R": R, "r0": min(float(pair.r0), R)}
    cure = cures.setting(state, **{name: value for name, value in quicker.items() if value != getattr(pair, name)})
    return [remark("Not simulated", cures.hint("A search could take too many moves here.", cure))]
