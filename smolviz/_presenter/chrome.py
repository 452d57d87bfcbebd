"""What surrounds the plots, described as data."""

from collections.abc import Sequence

from .cures import cure_of
from .folding import Folds
from .messages import Card, Chooser, Chrome, Group, SceneCard, Tool
from .navigation import has_left_scene
from .options import EMBEDDING_OPTIONS, EQUATIONS, ONLY, PROJECTOR, REAL
from .state import State
from .tools import button, heading, menu, toggle
from .tour import ANSWER, GUESS


def describe_chrome(
    state: State,
    folds: Folds,
    tools: list[Tool],
    notices: Sequence[str],
    visit: int,
    can_embed: bool,
    own_menus: list[Tool],
) -> Chrome:
    return {
        "kind": "chrome",
        "visit": visit,
        "projector": state[PROJECTOR],
        "intro": state.view_class.introduction(state),
        "chooser": None if state[ONLY] else _chooser(state),
        "tabs": [
            button(view.title, "view", view.name, pressed=view.name == state.view)
            for view in state.experiment.views
            if view.name == state.view or not state[ONLY]
        ],
        "menus": _menus(state, can_embed, own_menus),
        "tools": folds.tools(state, tools),
        "notices": list(notices),
        "cures": [cure for each in notices if (cure := cure_of(each))],
        "scene": None if state[ONLY] else _scene_card(state),
        "sliders": folds.sliders(state),
        "equations": state.view_class.equations(state) if state[EQUATIONS] else "",
    }


def _chooser(state: State) -> Chooser:
    catalogue, current = state.catalogue, state.experiment.opening_for(state.values)
    return {
        "cards": [
            Card(name=name, title=each.title, question=each.question, picture=each.picture, pressed=each is current)
            for name, (_, each) in catalogue.openings.items()
        ],
        "tours": [
            Group(
                type="group",
                label=title,
                items=[button(f"{i}. {each.title}", "scene", each.name) for i, each in enumerate(scenes, 1)],
            )
            for title, scenes in catalogue.tours
        ],
        "presets": [button(preset.title, "preset", name) for name, preset in catalogue.presets.items()],
    }


def _menus(state: State, can_embed: bool, own_menus: list[Tool]) -> list[Tool]:
    sharing = [
        button("Copy link", "copy-link"),
        button("Copy as Python", "python"),
        button("Picture for a slide…", "export"),
        button("Data as CSV", "csv"),
    ]
    if any(option in state.chosen for option in EMBEDDING_OPTIONS):
        sharing.append(button("Open the whole dashboard", "whole"))
    elif can_embed:
        sharing.append(button("Embed in a page…", "embed"))
    display = [
        toggle("Equations", "equations", state[EQUATIONS]),
        toggle("Real units", "real", state[REAL]),
        toggle("Projector mode", "projector", state[PROJECTOR]),
        button("Reset everything", "reset-all"),
    ]
    return [menu("Display", display), menu("Share", sharing), *own_menus]


def _scene_card(state: State) -> SceneCard | None:
    if (scene := state.scene) is None:
        return None
    name, guess, lead = scene.name, state[GUESS], ""
    tour = next(tour for tour in state.catalogue.tours if scene in tour.scenes)
    names, at = [each.name for each in tour.scenes], tour.scenes.index(scene)
    if state[ANSWER]:
        if guess is not None and guess < len(scene.choices):
            lead = "✓ As you predicted. " if scene.choices[guess] == scene.correct else "✗ Not as you predicted. "
        choices = [button("Back to the question", "scene", name)]
    else:
        choices = [heading("Predict:"), *(button(choice, "answer", i) for i, choice in enumerate(scene.choices))]
        choices.append(button("Show the answer", "answer", quiet=True))
    following = names[(at + 1) % len(names)]
    return {
        "title": f"{tour.title} {at + 1}/{len(names)}: {scene.title}" + " (altered)" * has_left_scene(state, name),
        "lead": lead,
        "text": scene.answer if state[ANSWER] else scene.question,
        "choices": choices,
        "moves": [
            button("Previous", "scene", names[at - 1], disabled=at == 0),
            button("Next scene", "scene", following, disabled=at + 1 == len(names), primary=state[ANSWER]),
            button("End tour", "end-tour", quiet=True),
        ],
    }
