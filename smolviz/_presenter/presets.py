"""Turning scenes and presets into states."""

from functools import cache

from .._analysis.paper import PAPER_FIGURES, PaperFigure
from .embedding import EMBEDDING_OPTIONS
from .link import from_query
from .options import EQUATIONS, PROJECTOR
from .state import State
from .tour import ANSWER, GUESS, LABORATORY_PRESETS, SCENE, SCENES
from .views.distribution import COMPARE, MODE
from .views.pins import PINS
from .views.solution import CONCENTRATION


def _figure_state(figure: PaperFigure) -> State:
    first, *others = figure.runs
    if others and others[0].pair == first.pair:
        return State(first).choosing({COMPARE: others[0].method})
    return State(first).choosing({PINS: tuple(others), MODE: "angle" if figure.angular else "distance"})


PRESETS: dict[str, tuple[str, State]] = {
    **{figure.name: (figure.title, _figure_state(figure)) for figure in PAPER_FIGURES},
    **{name: (title, from_query(link)[0]) for name, (title, link) in LABORATORY_PRESETS.items()},
}


@cache
def scene_state(name: str, answer: bool = False) -> State:
    scene = SCENES[name]
    return from_query(f"{scene.link}&{scene.reveal}" if answer else scene.link)[0].choosing(
        {SCENE: name, ANSWER: answer}
    )


def has_left_its_scene(state: State) -> bool:
    """Has the physics changed, so that the card's numbers may no longer hold?"""

    def physics(each: State) -> object:
        return each.experiment.changed(n=1, seed=0), each[CONCENTRATION]

    return (name := state[SCENE]) is not None and physics(state) != physics(scene_state(name, state[ANSWER]))


def shown_like(before: State, state: State) -> State:
    """How the lecturer has set up the screen outlasts every scene and preset."""
    return state.choosing({option: before[option] for option in (PROJECTOR, EQUATIONS, *EMBEDDING_OPTIONS)})


def answered(state: State, guess: int | None) -> State:
    """Show the current scene's answer. A scene that has nothing to reveal stays at the step that it has reached."""
    if (name := state[SCENE]) is None:
        return state
    revealed = scene_state(name, answer=True) if SCENES[name].reveal else state
    return shown_like(state, revealed).choosing({ANSWER: True, GUESS: guess})
