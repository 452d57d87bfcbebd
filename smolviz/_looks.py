"""How a series is told apart from others: every colour comes with a marker and a dash of its own."""

from typing import NamedTuple


class Look(NamedTuple):
    colour: str
    symbol: str
    dash: str


# Okabe and Ito's colour-blind-safe palette.
LOOKS = (
    Look("#0072b2", "circle", "solid"),
    Look("#d55e00", "diamond", "dash"),
    Look("#009e73", "square", "dot"),
    Look("#cc79a7", "x", "dashdot"),
    Look("#e69f00", "star", "longdash"),
    Look("#56b4e9", "cross", "longdashdot"),
)


def nth_look(number: int) -> Look:
    """When the colours are used up, they come again with other markers and dashes."""
    rounds, place = divmod(number, len(LOOKS))
    return LOOKS[(place + 3 * rounds + rounds // 2) % len(LOOKS)]._replace(colour=LOOKS[place].colour)
