"""Units, as they are shown and as people type them.

Real units read the same numbers as nanometres and microseconds, so switching them on never changes a simulation.
"""

import re
from typing import NamedTuple

AVOGADRO = 6.02214076e23
BOLTZMANN = 1.380649e-23  # J/K


class Unit(NamedTuple):
    label: str
    factor: float = 1.0  # shown value = factor × the API's value


class Size(NamedTuple):
    """A unit's size in nm and µs, with its powers of length and of time."""

    value: float
    length: int
    time: int


_PREFIXES = {"": 1.0, "c": 1e-2, "m": 1e-3, "µ": 1e-6, "n": 1e-9, "p": 1e-12, "f": 1e-15}
_BASES = {"m": Size(1e9, 1, 0), "s": Size(1e6, 0, 1), "M": Size(AVOGADRO * 1e-24, -3, 0)}
_SIZES = {
    **{
        prefix + name: base._replace(value=scale * base.value)
        for name, base in _BASES.items()
        for prefix, scale in _PREFIXES.items()
    },
    **{"Å": Size(0.1, 1, 0), "min": Size(6e7, 0, 1), "h": Size(3.6e9, 0, 1)},
}
_PLAIN = str.maketrans("⁻¹²³−μu·*⋅", "-123-µµ   ")
_FACTOR = re.compile(r"\s*(/?)\s*(\(?)\s*(" + "|".join(sorted(_SIZES, key=len, reverse=True)) + r")\^?(-?\d)?\s*(\)?)")


def size_of(label: str) -> Size | None:
    """Of a unit such as "ms", "µm²/s", "/M/s", "1/(nM s)" or "M-1 s-1". None if it is not one."""
    rest, total, is_below = label.translate(_PLAIN).strip(), Size(1.0, 0, 0), False
    rest = re.sub(r"^1\s*(?=/)", "", rest)
    while rest:
        if not (found := _FACTOR.match(rest)):
            return None
        slash, opening, name, exponent, closing = found.groups()
        power, size = int(exponent or 1) * (-1 if slash or is_below else 1), _SIZES[name]
        total = Size(
            total.value * size.value**power, total.length + power * size.length, total.time + power * size.time
        )
        is_below, rest = bool(is_below or (slash and opening)) and not closing, rest[found.end() :]
    return total


def _unit(label: str) -> Unit:
    size = size_of(label)
    assert size is not None
    return Unit(label, float(f"{1 / size.value:.15g}"))


class Dimension(NamedTuple):
    """A kind of quantity, with its units in each dimension. Without real units, L and T stand for any."""

    abstract: tuple[str, ...]
    real: tuple[str, ...]  # in each dimension: units from the smallest up, apart by spaces; a * marks the usual one

    def unit(self, dim: int, real: bool, value: float = 0.0) -> Unit:
        """The real unit is the largest in which `value` is at least 1; or the usual one, for 0 and ∞."""
        if not real:
            return Unit(self.abstract[dim - 1])
        labels = self.real[dim - 1].split() or [""]
        if not 0 < value < float("inf"):
            return _unit(next((each for each in labels if "*" in each), labels[0]).rstrip("*"))
        units = [_unit(each.rstrip("*")) for each in labels]
        return next((each for each in reversed(units) if value * each.factor > 0.9999), units[0])

    def typed(self, label: str, dim: int) -> Unit | None:
        """The unit of that label, if it is one of this kind."""
        size, usual = size_of(label), size_of(self.unit(dim, True).label)
        return _unit(label) if size and usual and size[1:] == usual[1:] else None


def _in_any_dimension(abstract: str, real: str) -> Dimension:
    return Dimension((abstract,) * 3, (real,) * 3)


NONE = _in_any_dimension("", "")
LENGTH = _in_any_dimension("L", "nm* µm mm")
TIME = _in_any_dimension("T", "ps ns µs* ms s")
DIFFUSIVITY = _in_any_dimension("L²/T", "µm²/s")
RATE = _in_any_dimension("1/T", "s⁻¹")
ASSOCIATION_RATE = Dimension(("L/T", "L²/T", "L³/T"), ("µm/s", "µm²/s", "M⁻¹s⁻¹"))
CONCENTRATION = Dimension(("1/L", "1/L²", "1/L³"), ("µm⁻¹", "µm⁻²", "fM pM nM µM* mM M"))
