"""Unit labels, and the conversions to laboratory units.

Real units read the same numbers as nanometres and microseconds. Since 1 nm²/µs = 1 µm²/s, only the two rates need a
factor, and switching units never changes a simulation.
"""

from typing import NamedTuple

AVOGADRO = 6.02214076e23
_LITRES_PER_CUBIC_NM = 1e-24
_MICROSECONDS_PER_SECOND = 1e6


class Unit(NamedTuple):
    label: str
    factor: float = 1.0  # shown value = factor × the API's value


class Dimension(NamedTuple):
    """A kind of quantity, with its unit in 1D, 2D and 3D. Without real units, L and T stand for any length and time."""

    abstract: tuple[str, ...]
    real: tuple[Unit, ...]

    def unit(self, dim: int, real: bool) -> Unit:
        return self.real[dim - 1] if real else Unit(self.abstract[dim - 1])


def _in_any_dimension(abstract: str, real: Unit) -> Dimension:
    return Dimension((abstract,) * 3, (real,) * 3)


NONE = _in_any_dimension("", Unit(""))
LENGTH = _in_any_dimension("L", Unit("nm"))
TIME = _in_any_dimension("T", Unit("µs"))
DIFFUSIVITY = _in_any_dimension("L²/T", Unit("µm²/s"))
RATE = _in_any_dimension("1/T", Unit("s⁻¹", _MICROSECONDS_PER_SECOND))
ASSOCIATION_RATE = Dimension(
    ("L/T", "L²/T", "L³/T"),
    (Unit("µm/s", 1e3), Unit("µm²/s"), Unit("M⁻¹s⁻¹", AVOGADRO * _LITRES_PER_CUBIC_NM * _MICROSECONDS_PER_SECOND)),
)
