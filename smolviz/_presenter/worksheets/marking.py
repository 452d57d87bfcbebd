"""What the right answer to a scene is, and whether a student's counts."""

from typing import NamedTuple

from ..._inputs import ParameterError
from ..catalogue import Catalogue
from ..link import from_query
from ..tour import Scene


class Mark(NamedTuple):
    right: str  # the right answer, as it is written
    is_right: bool | None  # None leaves it to the lecturer
    problem: str = ""  # why the answer could not be read


def right_value(scene: Scene, catalogue: Catalogue) -> float:
    """Of a number or a measurement, in the API's units."""
    if scene.number is not None:
        return scene.number
    state = from_query(scene.link, catalogue)[0]
    return state.experiment.measurable[scene.measure].value(state.inputs.hiding(scene.unknown).actual)


def why_unreadable(scene: Scene, answer: str) -> str:
    try:
        if scene.scale and answer.strip():
            scene.scale.read("The answer", answer)
    except ParameterError as error:
        return f"{error}."
    return ""


def mark(scene: Scene, answer: str, catalogue: Catalogue) -> Mark:
    if scene.kind == "choice":
        return Mark(scene.correct, answer == scene.correct)
    if scene.scale is None:
        return Mark(scene.answer, None)
    right, problem = right_value(scene, catalogue), why_unreadable(scene, answer)
    if problem or not answer.strip():
        return Mark(scene.scale.written(right), False, problem)
    value, zero = scene.scale.read("", answer), scene.scale.unit.zero
    # The tolerance of a value in °C is a share of that value, and not of its kelvins.
    is_near = abs(value - right) <= (scene.within + 1e-9) * abs(right - zero)
    return Mark(scene.scale.written(right), is_near)
