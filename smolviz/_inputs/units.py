"""Units, as they are shown and as people type them.

Real units read the same numbers as nanometres and microseconds, so switching them on never changes a simulation.
"""

import re
import unicodedata
from typing import NamedTuple

from .ranges import rounded

AVOGADRO = 6.02214076e23
BOLTZMANN = 1.380649e-23  # J/K
TIMES = r"(?:[×✕xX*·⋅∙•]|\\times|\\cdot)"  # a pattern for the signs of multiplication


class Unit(NamedTuple):
    label: str
    factor: float = 1.0  # shown value = factor × (the API's value − zero)
    zero: float = 0.0  # only °C has another, and nothing is shown in °C


class Size(NamedTuple):
    """A unit's size in nm, µs and molecules, with its powers of length, of time and of the unit mol."""

    value: float
    length: int = 0
    time: int = 0
    moles: int = 0


_PREFIXES = {"": 1.0, "d": 0.1, "c": 1e-2, "m": 1e-3, "μ": 1e-6, "u": 1e-6, "n": 1e-9, "p": 1e-12, "f": 1e-15}
_WITH_PREFIXES = {
    "m": Size(1e9, length=1),
    "L l": Size(1e24, length=3),
    "s sec secs second seconds": Size(1e6, time=1),
    "mol": Size(AVOGADRO, moles=1),
    "M": Size(AVOGADRO * 1e-24, length=-3),
}
_WITHOUT_PREFIXES = {
    "Å angstrom angstroms": Size(0.1, length=1),
    "micron microns": Size(1e3, length=1),
    "min mins minute minutes": Size(6e7, time=1),
    "h hr hrs hour hours": Size(3.6e9, time=1),
    "day days": Size(8.64e10, time=1),
    "yr yrs year years": Size(365.25 * 8.64e10, time=1),
}
_SIZES = {
    prefix + name: size._replace(value=scale * size.value)
    for names, size in _WITH_PREFIXES.items()
    for name in names.split()
    for prefix, scale in _PREFIXES.items()
} | {name: size for names, size in _WITHOUT_PREFIXES.items() for name in names.split()}
_FACTOR = re.compile(r"(/?) *(\(?) *(" + "|".join(sorted(_SIZES, key=len, reverse=True)) + r")( ?-\d|\d)? *(\)?) *")
_DASHES = str.maketrans("−–‐‑", "----")
_LOWERED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")


def tidied(text: str) -> str:
    """The text with one kind of minus, and with ^-3 for ⁻³, **-3, ^(-3) and ^{-3}."""
    text = re.sub(r" ?(\^|\*\*) ?", "^", text.translate(_DASHES))
    # The space after a power keeps 10²5 from becoming 10^25.
    text = re.sub(r" ?\^?([-⁻⁺]?[⁰¹²³⁴-⁹]+|⁻\d+)", lambda power: f"^{power[1].translate(_LOWERED)} ", text)
    text = re.sub(r"\^[({]([+-]?\d+)[)}]", r"^\1 ", text)
    return " ".join(text.split())


def _spelled_plainly(label: str) -> str:
    """Such as "/M s2" for "1/M·s²". NFKC joins the look-alikes of μ, Å, K and °C."""
    label = unicodedata.normalize("NFKC", tidied(label)).replace("^", "")
    label = re.sub(r"^1 ?/|\bper\b", "/", re.sub(rf"{TIMES}|\.", " ", label))
    return re.sub(r"\(([^()]*)\)-1", r"/(\1)", label).strip()


def size_of(label: str) -> Size | None:
    """Of a unit such as "ms", "µm²/s", "/M/s", "1/(nM s)" or "L mol-1 s-1". None if it is not one."""
    rest, total, is_below = _spelled_plainly(label), Size(1.0), False
    while rest:
        if not (found := _FACTOR.match(rest)):
            return None
        slash, opening, name, exponent, closing = found.groups()
        power, size = int(exponent or 1) * (-1 if slash or is_below else 1), _SIZES[name]
        powers = (so_far + power * own for so_far, own in zip(total[1:], size[1:], strict=True))
        total = Size(total.value * size.value**power, *powers)
        if not 1e-100 < total.value < 1e100:  # the next factor could round it to 0 or ∞
            return None
        is_below, rest = bool(is_below or (slash and opening)) and not closing, rest[found.end() :]
    return total


def _unit(label: str) -> Unit:
    size = size_of(label)
    assert size is not None
    return Unit(label, rounded(1 / size.value, 15))


def _squeezed(label: str) -> str:
    return _spelled_plainly(label).replace(" ", "")


class Dimension(NamedTuple):
    """A kind of quantity, with its units in each dimension. Without real units, L and T stand for any."""

    abstract: tuple[str, ...]
    real: tuple[str, ...]  # in each dimension: units from the smallest up, apart by spaces; a * marks the usual one
    moles: int = 0  # the power to which "mol" may appear, so that "5 mol s" is no time
    listed: tuple[Unit, ...] = ()  # all units of a kind that is not made of length and time; the first is shown

    def unit(self, dim: int, real: bool, value: float = 0.0) -> Unit:
        """The real unit is the largest in which `value` is at least 1; or the usual one, for 0 and ∞."""
        if self.listed:
            return self.listed[0]
        if not real:
            return Unit(self.abstract[dim - 1])
        labels = self.real[dim - 1].split() or [""]
        if not 0 < value < float("inf"):
            return _unit(next((each for each in labels if "*" in each), labels[0]).rstrip("*"))
        units = [_unit(each.rstrip("*")) for each in labels]
        return next((each for each in reversed(units) if value * each.factor > 0.9999), units[0])

    def typed(self, label: str, dim: int) -> Unit | None:
        """The unit of that label, real or abstract, if it is one of this kind."""
        squeezed = _squeezed(label)
        if self.listed:
            found = (each for each in self.listed if _squeezed(each.label).lower() == squeezed.lower())
            return None if squeezed.startswith("MPa") else next(found, None)  # only there does the case matter
        if squeezed in map(_squeezed, self.abstract):  # so 1/L, which 1D shows, never means "per litre" in 3D
            return self.unit(dim, False) if squeezed == _squeezed(self.abstract[dim - 1]) else None
        usual = size_of(self.unit(dim, True).label)
        for reading in (label, re.sub("/(.*)", r"/(\1)", label)):  # chemists write L/mol·s for L/(mol·s)
            size = size_of(reading)
            if size and usual and (size.length, size.time) == (usual.length, usual.time):
                return _unit(reading) if size.moles in (0, self.moles) else None
        return None


def _in_any_dimension(abstract: str, real: str) -> Dimension:
    return Dimension((abstract,) * 3, (real,) * 3)


def listed(*units: Unit) -> Dimension:
    return Dimension(("",) * 3, (units[0].label,) * 3, listed=units)


NONE = _in_any_dimension("", "")
LENGTH = _in_any_dimension("L", "nm* µm mm m")
AREA = _in_any_dimension("L²", "nm²* µm² mm² m²")
TIME = _in_any_dimension("T", "ps ns µs* ms s h days years")
DIFFUSIVITY = _in_any_dimension("L²/T", "µm²/s")
RATE = _in_any_dimension("1/T", "s⁻¹")
ASSOCIATION_RATE = Dimension(("L/T", "L²/T", "L³/T"), ("µm/s", "µm²/s", "M⁻¹s⁻¹"), moles=-1)
CONCENTRATION = Dimension(("1/L", "1/L²", "1/L³"), ("µm⁻¹", "µm⁻²", "fM pM nM µM* mM M"), moles=1)
SHARE = listed(Unit("%", 100))
VISCOSITY = listed(
    *(Unit(label) for label in ("mPa·s", "cP", "centipoise")),
    *(Unit(label, 1e3) for label in ("µPa·s", "uPa·s")),
    *(Unit(label, 1e-2) for label in ("P", "poise")),
    *(Unit(label, 1e-3) for label in ("Pa·s", "N·s/m²", "N·s·m⁻²", "kg/(m·s)", "kg/m/s", "kg·m⁻¹·s⁻¹")),
)
TEMPERATURE = listed(
    *(Unit(label) for label in ("K", "°K", "kelvin")),
    *(Unit(label, zero=273.15) for label in ("°C", "ºC", "˚C", "C", "degC", "Celsius")),
)
