"""Turning scenes and presets into states."""

from dataclasses import replace

from .._analysis.paper import PAPER_FIGURES, PaperFigure
from .link import from_query
from .state import State
from .tour import LABORATORY_PRESETS, SCENES


def _figure_state(figure: PaperFigure) -> State:
    first, *others = figure.runs
    if others and others[0].pair == first.pair:
        return State(first, compare=others[0].method)
    return State(first, pins=tuple(others), mode="angle" if figure.angular else "distance")


PRESETS: dict[str, tuple[str, State]] = {
    **{figure.name: (figure.title, _figure_state(figure)) for figure in PAPER_FIGURES},
    **{name: (title, from_query(link)[0]) for name, (title, link) in LABORATORY_PRESETS.items()},
}


def scene_state(name: str, answer: bool = False) -> State:
    scene = SCENES[name]
    return replace(from_query(f"{scene.link}&{scene.reveal * answer}")[0], scene=name, answer=answer)


def answered(state: State, guess: int | None) -> State:
    """Show the current scene's answer. A scene that has nothing to reveal stays at the step that it has reached."""
    if state.scene is None:
        return state
    revealed = scene_state(state.scene, answer=True) if SCENES[state.scene].reveal else state
    return replace(revealed, answer=True, guess=guess, projector=state.projector)
