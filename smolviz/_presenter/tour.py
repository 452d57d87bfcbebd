"""Tours and presets, as they are read from their files. Each picture is a link, so it can go on a slide."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, Self

from .options import Option, count, switch

SCENE = Option[str | None]("scene", None, lambda _, name: name)
GUESS = Option[int | None]("guess", None, count(0, 9))
ANSWER = switch("answer")
TOUR_OPTIONS: tuple[Option[Any], ...] = (SCENE, GUESS, ANSWER)


@dataclass(frozen=True)
class Scene:
    name: str  # in a link
    title: str
    link: str
    question: str
    choices: Sequence[str]
    correct: str
    answer: str
    reveal: str = ""  # what the answer adds to the link, or overrides in it
    # What it is about. Everything else is folded away. None leaves the choice to the view.
    panels: Sequence[str] | None = None
    answer_panels: Sequence[str] | None = None  # if they differ
    sliders: Sequence[str] | None = None
    tools: Sequence[str] = ()  # the labels of those that it unfolds
    readouts: Sequence[str] | None = None  # their labels
    hide: Sequence[str] = ()  # those of them that would give the answer away

    def __post_init__(self) -> None:
        if self.correct not in self.choices:
            raise ValueError(f"scene {self.name}: correct must be one of its choices; got {self.correct!r}")


class Tour(NamedTuple):
    title: str
    scenes: Sequence[Scene]

    @classmethod
    def read(cls, path: Path) -> Self:
        try:
            content = tomllib.loads(path.read_text(encoding="utf-8"))
            return cls(content["title"], [Scene(**scene) for scene in content["scene"]])
        except (KeyError, TypeError, ValueError) as error:
            raise ValueError(f"{path.name}: {'it lacks the key ' * isinstance(error, KeyError)}{error}") from None


class Preset(NamedTuple):
    title: str
    link: str


def read_presets(path: Path) -> dict[str, Preset]:
    return {name: Preset(**preset) for name, preset in tomllib.loads(path.read_text(encoding="utf-8")).items()}
