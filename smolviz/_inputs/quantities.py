"""A number with its unit, as the dashboard's fields read and write it."""

import re
from typing import Any

from .parsing import in_e_notation, read_number
from .ranges import Number, refuse, short
from .units import TIMES, Dimension, Unit

# The number ends before the 1 of "5 1/s".
_NUMBER = re.compile(r"[+-]?(∞|inf(inity)?|([\d.,_]| (?!1 ?/))+(e[+-]?\d+)?)", re.IGNORECASE)
_MORE_ARITHMETIC = re.compile(rf"(\^|-|{TIMES}) ?\d")


def parse_quantity(values: Number, dimension: Dimension, text: str, dim: int, shown: Unit) -> tuple[Any, bool]:
    """The value in the API's units, and whether a real unit was typed. A bare number is in the unit that is `shown`."""
    usual = dimension.unit(dim, True).label
    number, label = split_quantity(text) if usual else (in_e_notation(text), "")
    unit = dimension.typed(label, dim) if label else shown
    if unit is None:
        raise refuse(values.name, f"a plain number, or one with a unit such as {usual}", text)
    is_real = unit.label != dimension.abstract[dim - 1]

    def written(limit: float) -> str:
        suitable = dimension.unit(dim, is_real, limit)
        digits = 6 if suitable.factor == 1 else 3
        return f"{short(limit * suitable.factor, digits)} {suitable.label if limit else ''}".strip()

    return read_number(values, number, text, unit, written), bool(label) and is_real


def split_quantity(text: str) -> tuple[str, str]:
    """The number, and the label of its unit. Where no unit follows a number, all of the text counts as the number."""
    found = _NUMBER.match(text := in_e_notation(text))
    if not found or _MORE_ARITHMETIC.match(label := text[found.end() :].strip()):
        return text, ""
    return found[0].strip(), label


def written_quantity(value: float, digits: int) -> str:
    return short(value, digits).replace("inf", "∞")
