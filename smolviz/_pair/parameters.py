"""What each parameter means and which values it may take."""

import math
from dataclasses import dataclass
from numbers import Real
from typing import Any

from .methods import METHODS


class ParameterError(ValueError):
    """A value outside its range. `name` tells a form which field to mark."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(name, message)
        self.name = name

    def __str__(self) -> str:
        return self.args[1]


def short(value: float) -> str:
    """Write a number as a person would: 1e-5, not 1e-05."""
    mantissa, _, exponent = f"{value:.6g}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent else mantissa


def refuse(name: str, allowed: str, value: object) -> ParameterError:
    shown = repr(value)
    return ParameterError(name, f"{name} must be {allowed}; got {shown if len(shown) <= 40 else shown[:39] + '…'}")


@dataclass(frozen=True)
class Number:
    """A number from `low` to `high`, or one of the special values in `also`."""

    name: str
    meaning: str
    low: float
    high: float
    whole: bool = False
    also: tuple[float | str, ...] = ()

    @property
    def allowed(self) -> str:
        extras = "".join(f", or {value!r}" for value in self.also)
        return f"a {'whole ' * self.whole}number from {short(self.low)} to {short(self.high)}{extras}"

    def check(self, value: Any) -> Any:
        if isinstance(value, str) and value in self.also:
            return value
        if isinstance(value, Real) and not isinstance(value, bool):
            number: Any = value
            if (self.low <= number <= self.high or number in self.also) and not (self.whole and number % 1):
                return int(number) if self.whole else float(number) + 0.0  # adding zero turns -0.0 into 0.0
        raise refuse(self.name, self.allowed, value)


@dataclass(frozen=True)
class Choice:
    """One of a few names or small integers."""

    name: str
    meaning: str
    options: tuple[str | int, ...]

    @property
    def allowed(self) -> str:
        return "one of " + ", ".join(map(str, self.options))

    def check(self, value: Any) -> Any:
        if isinstance(value, str | Real) and not isinstance(value, bool) and value in self.options:
            return self.options[self.options.index(value)]
        raise refuse(self.name, self.allowed, value)


# Wide enough for SI units, narrow enough that no product of parameters overflows.
_TINY, _HUGE = 1e-30, 1e30
MAX_PAIRS = 5e7  # their results fill 2.5 GB

_ALL: tuple[Number | Choice, ...] = (
    Choice("dim", "dimension", (1, 2, 3)),
    Number("D", "relative diffusion", _TINY, _HUGE),
    Number("a", "contact distance", _TINY, _HUGE),
    Number("ka", "intrinsic association", 0, 1e100, also=(math.inf,)),
    Number("kd", "dissociation rate", 0, _HUGE),
    Number("r0", "starting distance", _TINY, 10 * _HUGE, also=("bound",)),
    Number("t", "time observed", _TINY, _HUGE),
    Number("dt", "time step", _TINY, _HUGE),
    Number("n", "number of pairs", 1, MAX_PAIRS, whole=True),
    Choice("method", "simulation method", tuple(METHODS)),
    Number("seed", "random seed", 0, 1e18, whole=True),
    Number("index", "which pair of the run", 0, 1e15, whole=True),
    Number("threads", "worker threads", 1, 1024, whole=True),
)
PARAMETERS = {parameter.name: parameter for parameter in _ALL}


def check(name: str, value: Any) -> Any:
    """Return `value` as a plain int, float or str, or raise a `ParameterError`."""
    return PARAMETERS[name].check(value)
