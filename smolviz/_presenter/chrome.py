"""What surrounds the plots, described as data."""

from collections.abc import Sequence

from .cures import cure_of
from .link import to_query
from .messages import Chrome, SceneCard, Tool
from .navigation import has_left_scene
from .options import EMBEDDING_OPTIONS, EQUATIONS, ONLY, PROJECTOR, REAL
from .state import State
from .tools import button, heading, menu, toggle
from .tour import ANSWER, GUESS, SCENE


def describe_chrome(
    state: State, tools: list[Tool], notices: Sequence[str], visit: int, can_embed: bool, own_menus: list[Tool]
) -> Chrome:
    return {
        "kind": "chrome",
        "query": to_query(state),
        "visit": visit,
        "projector": state[PROJECTOR],
        "intro": state.view_class.intro,
        "tabs": [
            button(title, "view", name, pressed=name == state.view)
            for name, title in state.catalogue.tabs.items()
            if name == state.view or not state[ONLY]
        ],
        "menus": _menus(state, can_embed, own_menus),
        "tools": tools,
        "notices": list(notices),
        "cures": [cure for each in notices if (cure := cure_of(each))],
        "scene": _scene_card(state),
        "equations": state.view_class.equations(state) if state[EQUATIONS] else "",
    }


def _menus(state: State, can_embed: bool, own_menus: list[Tool]) -> list[Tool]:
    scenes = []
    for title, own in state.catalogue.tours:
        scenes += [heading(title), *(button(f"{i}. {each.title}", "scene", each.name) for i, each in enumerate(own, 1))]
    presets = [button(preset.title, "preset", name) for name, preset in state.catalogue.presets.items()]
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
    tour = menu("Tour", [*scenes, heading("Presets"), *presets])
    display = [
        toggle("Real units", "real", state[REAL]),
        toggle("Projector mode", "projector", state[PROJECTOR]),
        button("Reset everything", "reset-all"),
    ]
    return [
        *([] if state[ONLY] else [tour]),
        toggle("Equations", "equations", state[EQUATIONS]),
        *own_menus,
        menu("Share", sharing),
        menu("Display", display),
    ]


def _scene_card(state: State) -> SceneCard | None:
    if (name := state[SCENE]) is None:
        return None
    scene, guess, lead = state.catalogue.scenes[name], state[GUESS], ""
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
