"""What surrounds the plots, described as data."""

from collections.abc import Sequence

from .embedding import EMBEDDING_OPTIONS, ONLY
from .link import to_query
from .messages import Chrome, SceneCard, Tool
from .options import EQUATIONS, PROJECTOR, REAL
from .presets import PRESETS, has_left_its_scene
from .state import State
from .tools import button, heading, menu, toggle
from .tour import ANSWER, GUESS, SCENE, SCENES, TOURS
from .views import VIEWS


def describe_chrome(
    state: State, tools: list[Tool], notices: Sequence[str], visit: int, can_embed: bool, lab: Tool | None
) -> Chrome:
    return {
        "kind": "chrome",
        "query": to_query(state),
        "visit": visit,
        "projector": state[PROJECTOR],
        "intro": VIEWS[state.view].intro,
        "tabs": [
            button(each.title, "view", name, pressed=name == state.view)
            for name, each in VIEWS.items()
            if name == state.view or not state[ONLY]
        ],
        "menus": _menus(state, can_embed, lab),
        "tools": tools,
        "notices": list(notices),
        "scene": _scene_card(state),
        "equations": VIEWS[state.view].equations(state) if state[EQUATIONS] else "",
    }


def _menus(state: State, can_embed: bool, lab: Tool | None) -> list[Tool]:
    scenes = []
    for title, names in TOURS.items():
        scenes += [heading(title), *(button(f"{i}. {SCENES[n].title}", "scene", n) for i, n in enumerate(names, 1))]
    presets = [button(title, "preset", name) for name, (title, _) in PRESETS.items()]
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
        *([lab] if lab else []),
        menu("Share", sharing),
        menu("Display", display),
    ]


def _scene_card(state: State) -> SceneCard | None:
    if (name := state[SCENE]) is None:
        return None
    tour, names = next((title, names) for title, names in TOURS.items() if name in names)
    scene, guess, lead = SCENES[name], state[GUESS], ""
    at = names.index(name)
    if state[ANSWER]:
        if guess is not None and guess < len(scene.choices):
            lead = "✓ As you predicted. " if guess == scene.correct else "✗ Not as you predicted. "
        choices = [button("Back to the question", "scene", name)]
    else:
        choices = [heading("Predict:"), *(button(choice, "answer", i) for i, choice in enumerate(scene.choices))]
        choices.append(button("Show the answer", "answer", quiet=True))
    following = names[(at + 1) % len(names)]
    return {
        "title": f"{tour} {at + 1}/{len(names)}: {scene.title}" + " (altered)" * has_left_its_scene(state),
        "lead": lead,
        "text": scene.answer if state[ANSWER] else scene.question,
        "choices": choices,
        "moves": [
            button("Previous", "scene", names[at - 1], disabled=at == 0),
            button("Next scene", "scene", following, disabled=at + 1 == len(names), primary=state[ANSWER]),
            button("End tour", "end-tour", quiet=True),
        ],
    }
