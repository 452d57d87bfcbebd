"""The options of a dashboard that stands in someone else's page: one view alone, and chosen sliders."""

from typing import Any

from .._inputs import PARAMETERS
from .options import Option, one_of, switch, written


def _read_names(key: str, text: str) -> tuple[str, ...]:
    names = [one_of(("none", *PARAMETERS))(key, part) for part in text.split("~")]
    return tuple(name for name in dict.fromkeys(names) if name != "none")


ONLY = switch("only")
SLIDERS = Option[tuple[str, ...] | None]("sliders", None, _read_names, lambda names: written(names) or "none")
EMBEDDING_OPTIONS: tuple[Option[Any], ...] = (ONLY, SLIDERS)
