"""The card of the scene that is open."""

from ..messages import SceneCard, Tool
from ..navigation import has_left_scene, scene_state
from ..options import REAL
from ..state import State
from ..tools import button, heading
from ..tour import ANSWER, GUESS, REPLY, Scene, Tour
from .marking import mark, right_value
from .students import person


def scene_card(state: State) -> SceneCard | None:
    scene, tour = state.scene, state.tour
    if not (scene and tour and state.has_card):
        return None
    at, count, is_named = tour.scenes.index(scene), len(tour.scenes), not tour.asks_for_name(scene)
    title = f"{tour.title} {at + 1}/{count}" + f": {scene.title}" * bool(scene.title)
    return {
        "title": title + " (altered)" * has_left_scene(state),
        "lead": _lead(state, scene) if state[ANSWER] and is_named else "",
        "text": (scene.answer if state[ANSWER] else "") or scene.question if is_named else _why_a_name(tour),
        "choices": _choices(state, scene, tour) if is_named else [],
        "moves": _moves(state, tour, at),
        "form": {
            "worksheet": tour.identity,
            "student": tour.student,
            "person": person(tour.student),
            "hand_in": tour.hand_in,
            "scene": at + 1,
            "kind": scene.kind if is_named else "name",
            "unit": scene.scale.unit.label if scene.scale else "",
            "tolerance": _tolerance(scene) + _other_units(state, scene),
        },
    }


def _tolerance(scene: Scene) -> str:
    if not (scene.scale and scene.within):
        return ""
    return f"within {100 * scene.within:.3g}%" + " of its value" * (scene.scale.unit.label == "%")


def _other_units(state: State, scene: Scene) -> str:
    """The field keeps its unit when the screen's are switched."""
    is_switched = scene.measure and state[REAL] != scene_state(state.catalogue, scene.name)[REAL]
    return ". The screen’s units differ, so type yours too." if is_switched else ""


def _why_a_name(tour: Tour) -> str:
    own = any(scene.unknown for scene in tour.scenes)
    first = "Type your name or student number, as your lecturer asked." if tour.hand_in else "Type your name."
    return first + " You get a sample of your own to measure, and the same name always gives the same one." * own


def _lead(state: State, scene: Scene) -> str:
    if scene.kind == "choice":
        if (guess := state[GUESS]) is None or guess >= len(scene.choices):
            return "" if scene.answer else f"The answer is “{scene.correct}”. "
        if scene.choices[guess] == scene.correct:
            return "✓ As you predicted. "
        return "✗ Not as you predicted. " if scene.answer else f"✗ The answer is “{scene.correct}”. "
    if scene.scale is None:
        return ""
    sign = ("✓ " if mark(scene, state[REPLY], state.catalogue).is_right else "✗ ") if state[REPLY] else ""
    return f"{sign}It is {scene.scale.written(right_value(scene, state.catalogue))}. "


def _choices(state: State, scene: Scene, tour: Tour) -> list[Tool]:
    choices = [button(choice, "answer", at) for at, choice in enumerate(scene.choices)]
    if tour.hand_in:
        return choices
    if state[ANSWER]:
        return [button("Back to the question", "scene", scene.name)]
    has_answer = bool(choices or scene.scale or scene.answer or scene.reveal)
    return [
        *[heading("Predict:")] * bool(choices),
        *choices,
        *[button("Show the answer", "answer", quiet=True)] * has_answer,
    ]


def _moves(state: State, tour: Tour, at: int) -> list[Tool]:
    scenes, is_last = tour.scenes, at + 1 == len(tour.scenes)
    is_done = state[ANSWER] or scenes[at].kind == "caption"
    previous = button("Previous", "scene", scenes[at - 1].name, disabled=at == 0)
    following = button("Next scene", "scene", scenes[(at + 1) % len(scenes)].name, disabled=is_last, primary=is_done)
    if tour.hand_in:
        return [previous, following, button("Hand in", "show-answers", primary=is_last)]
    return [previous, following, button("End tour", "end-tour", quiet=True)]
