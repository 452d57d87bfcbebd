"""A number with its unit, as the dashboard's fields read and write it."""

import re
from dataclasses import replace
from typing import Any

from .parsing import parse_as
from .ranges import Number, refuse, short
from .units import Dimension, Unit

_WITH_UNIT = re.compile(r"\s*([-+−]?[\d.,_ ]*?[\d.](?:[eE][-+−]?\d+)?)\s*(/.*|(?![eE][-+−]?\d)[^\W\d].*)")
_SUPERSCRIPT = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def parse_quantity(values: Number, dimension: Dimension, text: str, dim: int, shown: Unit) -> tuple[Any, bool]:
    """The value in the API's units, and whether a unit was typed. A bare number is in the unit that is `shown`."""
    plain = re.sub(r"\s*[×x]\s*10\^?([-⁻\d⁰¹²³⁴-⁹]+)", lambda power: f"e{power[1].translate(_SUPERSCRIPT)}", text)
    found = _WITH_UNIT.fullmatch(re.sub(r"\s+1\s*/", " /", plain))
    number, unit = plain, shown
    if found and dimension.unit(dim, True).label:
        if (typed := dimension.typed(found[2], dim)) is None:
            raise refuse(
                values.name, f"a plain number, or one with a unit such as {dimension.unit(dim, True).label}", text
            )
        number, unit = found[1], typed
    value = parse_as(replace(values, low=values.low * unit.factor, high=values.high * unit.factor), number)
    return (value if unit.factor == 1 else float(f"{value / unit.factor:.14g}")), number is not plain


def written_quantity(value: float, digits: int) -> str:
    return short(value, digits).replace("inf", "∞")
