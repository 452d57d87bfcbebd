"""What surrounds the plots, described as data for `web/chrome.js`."""

from collections.abc import Sequence
from typing import Any

from .equations import equations_html
from .link import to_query
from .presets import PRESETS
from .state import State
from .tour import SCENES
from .views import VIEWS
from .views.base import View
from .views.tools import Tool, button, heading, menu, switch


def describe_chrome(state: State, view: View, notices: Sequence[str]) -> dict[str, Any]:
    return {
        "query": to_query(state),
        "projector": state.projector,
        "tabs": [button(each.title, "view", name, pressed=name == state.view) for name, each in VIEWS.items()],
        "menus": _menus(state),
        "tools": view.tools(state) if view.name == state.view else [],
        "notices": list(notices),
        "scene": _scene_card(state),
        "equations": equations_html(state.experiment.pair) if state.equations else "",
    }


def _menus(state: State) -> list[Tool]:
    scenes = [button(f"{i}. {scene.title}", "scene", name) for i, (name, scene) in enumerate(SCENES.items(), 1)]
    presets = [button(title, "preset", name) for name, (title, _) in PRESETS.items()]
    sharing = [
        button("Copy link", "copy-link"),
        button("Copy as Python", "python"),
        heading("Download"),
        button("Plot as PNG", "image", "png"),
        button("Plot as SVG", "image", "svg"),
        button("Data as CSV", "csv"),
    ]
    display = [
        switch("Real units", "real", state.real),
        switch("Projector mode", "projector", state.projector),
        button("Reset everything", "reset-all"),
    ]
    return [
        menu("Tour", [heading("Guided tour"), *scenes, heading("Presets"), *presets]),
        switch("Equations", "equations", state.equations),
        menu("Share", sharing),
        menu("Display", display),
    ]


def _scene_card(state: State) -> dict[str, Any] | None:
    if state.scene is None:
        return None
    names, scene = list(SCENES), SCENES[state.scene]
    at = names.index(state.scene)
    if state.answer:
        guessed = state.guess is not None and state.guess < len(scene.choices)
        lead = (
            ""
            if not guessed
            else "✓ As you predicted. "
            if state.guess == scene.correct
            else "✗ Not as you predicted. "
        )
        choices = [button("Back to the question", "scene", state.scene)]
    else:
        lead = ""
        choices = [heading("Predict:"), *(button(choice, "answer", i) for i, choice in enumerate(scene.choices))]
        choices.append(button("Show the answer", "answer", quiet=True))
    return {
        "title": f"{at + 1}/{len(names)} {scene.title}",
        "lead": lead,
        "text": scene.answer if state.answer else scene.question,
        "choices": choices,
        "moves": [
            button("Previous", "scene", names[at - 1], disabled=at == 0),
            button(
                "Next scene", "scene", names[(at + 1) % len(names)], disabled=at + 1 == len(names), primary=state.answer
            ),
            button("End tour", "end-tour", quiet=True),
        ],
    }
