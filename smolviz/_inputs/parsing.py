"""One reader for values as people type them, shared by fields, links and flags, and its inverse."""

import math
import re
from typing import Any

from .parameters import PARAMETERS
from .ranges import Choice, Number, ParameterError, Range, refuse, short

_INFINITY = {"inf", "+inf", "infinity", "∞", "+∞"}
_DECIMAL = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII)
_ONE_COMMA_THREE_DIGITS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}", re.ASCII)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}([, _]\d{3})+(\.\d*)?", re.ASCII)
_LONGEST_TEXT = 100


def parse(name: str, text: str) -> Any:
    """Read and check the value of the parameter `name`."""
    return parse_as(PARAMETERS[name].values, text)


def parse_as(parameter: Range, text: str) -> Any:
    word = " ".join(text.split()).lower()
    if isinstance(parameter, Choice):
        word = re.sub(r"^(\d)[ -]?d$", r"\1", word)  # 2D
        spelled = re.sub(r"[ -]", "_", word)
        return parameter.check(next((option for option in parameter.options if str(option).lower() == spelled), text))
    if word in parameter.also:
        return word
    return parameter.check(read_number(parameter, text))


def read_number(parameter: Number, text: str) -> float:
    """Read a number without checking its range."""
    word = " ".join(text.split()).lower().replace("−", "-")
    if word in _INFINITY:
        return math.inf
    if _ONE_COMMA_THREE_DIGITS.fullmatch(word) and not parameter.whole:
        raise ParameterError(
            parameter.name,
            f"{parameter.name}: {word} is ambiguous. Write {word.replace(',', '')} or {word.replace(',', '.')}",
        )
    word = re.sub("[, _]", "", word) if _THOUSANDS.fullmatch(word) else word.replace(",", ".")
    if len(word) > _LONGEST_TEXT or not _DECIMAL.fullmatch(word):
        raise refuse(parameter.name, parameter.allowed, text)
    if word.lstrip("+-").isdigit():
        return int(word)  # a float would round a long seed
    number = float(word)
    if math.isinf(number) or (number == 0 and re.match(r"[^e]*[1-9]", word)):
        # 0 and ∞ are boundary conditions of their own; overflow must not pick them.
        raise refuse(parameter.name, parameter.allowed, text)
    return number


def to_text(value: object) -> str:
    """The shortest text that `parse` reads back to exactly `value`."""
    return short(value, None) if isinstance(value, float) else str(value)
