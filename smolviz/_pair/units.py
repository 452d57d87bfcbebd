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


_REAL_KA = {
    1: Unit("µm/s", 1e3),
    2: Unit("µm²/s"),
    3: Unit("M⁻¹s⁻¹", AVOGADRO * _LITRES_PER_CUBIC_NM * _MICROSECONDS_PER_SECOND),
}


def unit_of(name: str, dim: int, real: bool) -> Unit:
    """The unit of a parameter. Without real units, L and T stand for any length and time."""
    length, time = (Unit("nm"), Unit("µs")) if real else (Unit("L"), Unit("T"))
    return {
        "D": Unit("µm²/s" if real else "L²/T"),
        "a": length,
        "r0": length,
        "t": time,
        "dt": time,
        "ka": _REAL_KA[dim] if real else Unit({1: "L/T", 2: "L²/T", 3: "L³/T"}[dim]),
        "kd": Unit("s⁻¹", _MICROSECONDS_PER_SECOND) if real else Unit("1/T"),
    }.get(name, Unit(""))
