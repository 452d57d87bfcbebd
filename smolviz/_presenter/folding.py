"""What is on screen, and what is folded away until it is wanted."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Literal

from .messages import Tile, Tool
from .navigation import opening_values, scene_state
from .options import PANEL, SLIDERS
from .state import State
from .tour import ANSWER

if TYPE_CHECKING:
    from .views.base import Picture

_FEW_SLIDERS = 3  # so many find room on any screen


class Folds:
    """What has come out stays out until the next link or scene, so that nothing vanishes under the pointer."""

    def __init__(self) -> None:
        self.is_open = False  # "More" unfolds all sliders, and all of a scene's panels
        self._parameters: set[str] = set()
        self._tools: set[str] = set()

    def arrive(self, state: State) -> None:
        """Fold everything but what this state sets."""
        if scene := state.scene:
            usual = scene_state(state.catalogue, scene.name, state[ANSWER]).values
        else:
            usual = opening_values(state, keeping=state.values.keys() - set(state.view_class.folded_parameters(state)))
        differing = {name for name, value in state.values.items() if value != usual.get(name, value)}
        self._parameters, self._tools = {name for name in differing if not state.inputs.why_unused(name)}, set()

    def unfold(self, parameters: Collection[str]) -> None:
        self._parameters |= set(parameters)

    def parameters(self, state: State) -> list[str]:
        """Those that are folded."""
        return [] if self.is_open else self._foldable(state)

    def more(self, state: State) -> Literal["none", "closed", "open"]:
        if state[SLIDERS] is not None:
            return "none"
        return "open" if self.is_open else "closed" if self._foldable(state) else "none"

    def sliders(self, state: State) -> Literal["few", "usual", "spare", "closed"]:
        chosen = self._chosen_sliders(state)
        if chosen is not None and len(chosen) <= _FEW_SLIDERS:
            return "few" if chosen or state[SLIDERS] is not None else "closed"
        return "spare" if state.view_class.needs_room and not self.is_open else "usual"

    def tools(self, state: State, tools: Sequence[Tool]) -> list[Tool]:
        """A view says which of its tools can fold, and which of those are in use. A scene names its own."""
        if scene := state.scene:
            self._tools |= set(scene.tools)
        else:
            self._tools |= {tool["label"] for tool in tools if tool.get("folded") is False}
        return [tool | {"folded": tool["label"] not in self._tools} if "folded" in tool else tool for tool in tools]

    def picture(self, state: State, picture: "Picture") -> "Picture":
        """Only what the scene is about, and only handles for what may be changed."""
        scene, chosen = state.scene, self._chosen_sliders(state)
        movable = state.adjustable if chosen is None else state.adjustable & set(chosen)
        for plot in picture.plots:
            if "handles" in plot.panel:
                plot.panel["handles"] = [each for each in plot.panel["handles"] if each["name"] in movable]
        if scene is None:
            return picture
        is_asking = state.is_asking
        tiles = [_unknown(each) if is_asking and each["label"] in scene.hide else each for each in picture.tiles]
        names = scene.answer_panels if state[ANSWER] and scene.answer_panels else scene.panels
        by_name = {plot.panel["name"]: plot for plot in picture.plots}
        if not by_name.keys() & set(names or by_name):  # the user has gone on to another view
            return picture._replace(tiles=tiles)
        wanted = [*(names or by_name), *(by_name if self.is_open else [state[PANEL]])]
        own = [each for each in tiles if scene.readouts is None or each["label"] in scene.readouts]
        others = [] if is_asking else [each for each in tiles if each not in own]
        return picture._replace(
            plots=[by_name[name] for name in dict.fromkeys(wanted) if name in by_name],
            tiles=own,
            details=[*others, *picture.details],
        )

    def _chosen_sliders(self, state: State) -> Sequence[str] | None:
        """Those that an embed or a scene names. None leaves the choice to the view."""
        scene, embedded = state.scene, state[SLIDERS]
        return embedded if embedded is not None or not scene or self.is_open else scene.sliders

    def _foldable(self, state: State) -> list[str]:
        scene = state.scene
        if state[SLIDERS] is not None:
            return []
        if scene and scene.sliders:
            names = [name for name in state.values if name not in scene.sliders]
        else:
            names = list(state.view_class.folded_parameters(state))
        return [name for name in names if name not in self._parameters]


def _unknown(tile: Tile) -> Tile:
    return {"label": tile["label"], "value": "?", "detail": ""}
