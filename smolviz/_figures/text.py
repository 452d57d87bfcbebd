"""Numbers and parameters as they are written on screen."""

import math
import re
from collections.abc import Sequence

from .._inputs import METHODS, PARAMETERS, Experiment
from .._inputs.parameters import PAIR_NAMES, RUN_NAMES, unit_of

_PHYSICAL = [name for name in (*PAIR_NAMES, *RUN_NAMES) if name not in ("n", "seed")]
_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(value: float, digits: int = 3) -> str:
    """A number to so many significant digits, with a power of ten where it would be long."""
    if math.isinf(value):
        return "∞"
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    if value == 0 or -4 <= int(exponent) < 5:
        return f"{float(f'{value:.{digits}g}') + 0.0:.{max(digits, 5)}g}".replace("-", "−")
    power = "10" + str(int(exponent)).translate(_SUPERSCRIPT)
    mantissa = f"{float(mantissa):.{digits}g}".replace("-", "−")
    return power if mantissa == "1" else f"{mantissa}×{power}"


def told_apart(one: float, other: float) -> tuple[str, str]:
    """Both to two digits, or to as many as it takes to see which is larger."""
    digits = next((d for d in range(2, 17) if number(one, d) != number(other, d)), 2 if one == other else 17)
    return number(one, digits), number(other, digits)


def percent(share: float) -> str:
    return f"{100 * share:.2f}%"


def with_symbols(message: str) -> str:
    """An error's message with the parameters named as on screen. What the user typed is left alone."""
    rule, got, typed = message.partition("; got ")
    symbols = {name: PARAMETERS[name].label for name in _PHYSICAL if not PARAMETERS[name].in_radii} | {"inf": "∞"}

    def renamed(words: str) -> str:
        return re.sub(r"\w+", lambda word: symbols.get(word[0], word[0]), words)

    return renamed(rule) + got + (typed if typed.startswith(("'", '"')) else renamed(typed))


def quantity(name: str, value: float, dim: int, real: bool, digits: int = 3) -> str:
    """A value of the same kind as the parameter `name`, with its real unit if those are on."""
    unit = unit_of(name, dim, real, abs(value))
    return f"{number(value * unit.factor, digits)} {unit.label}".strip() if real else number(value, digits)


def titled(title: str, name: str, dim: int, real: bool) -> str:
    """An axis title."""
    return f"{title} ({unit_of(name, dim, real).label})" if real else title


def axis_unit(title: str, name: str, dim: int, real: bool, typical: float) -> tuple[float, str]:
    """The factor for an axis's values, and its title, in the unit that suits a typical value."""
    unit = unit_of(name, dim, real, typical)
    return unit.factor, f"{title} ({unit.label})" if real else title


def setting(name: str, experiment: Experiment, real: bool = False) -> str:
    """One parameter, such as "κa = 10"."""
    pair, value = experiment.pair, experiment.values()[name]
    if name in ("dim", "method"):
        return f"{value}D" if name == "dim" else METHODS[value].label
    if name in ("n", "seed"):
        return f"n = {value:,}" if name == "n" else f"seed {value}"
    if name == "r0":
        return "bound start" if pair.r0 == "bound" else f"r0/a = {number(pair.r0 / pair.a, 6)}"
    return f"{PARAMETERS[name].label} = {quantity(name, value, pair.dim, real)}"


def summary(experiment: Experiment, real: bool = False) -> str:
    names = [name for name in _PHYSICAL if name != "dt" or METHODS[experiment.method].uses_dt]
    return ", ".join(setting(name, experiment, real) for name in names)


def distinguishing_labels(experiments: Sequence[Experiment], real: bool = False) -> list[str]:
    """Name each experiment by the parameters in which they differ; by seed or n only where nothing else does."""

    def differing(names: Sequence[str], among: Sequence[Experiment]) -> list[str]:
        return [name for name in names if len({setting(name, each) for each in among}) > 1]

    physical = differing(_PHYSICAL, experiments)
    labels = [[setting(name, each, real) for name in physical] for each in experiments]
    named = []
    for experiment, label in zip(experiments, labels, strict=True):
        alike = [other for other, its in zip(experiments, labels, strict=True) if its == label]
        more = [setting(name, experiment) for name in differing(("seed", "n"), alike)]
        named.append(", ".join(label + more) or setting("method", experiment))
    return named
