"""`Dashboard`: the parts put together, and the page's messages routed to them."""

import io
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import ipywidgets as widgets

from .._figures.scripts import plotly_js
from .._figures.table import write_csv
from .._pair import Experiment, Pair
from .._simulation.warm_up import compile_kernels, load_kernels
from .chrome import describe_chrome
from .controls import Controls
from .link import from_query
from .presets import PRESETS, answered, scene_state
from .stage import Stage
from .state import State, Store
from .streamer import Streamer
from .tour import SCENES
from .views import VIEWS
from .views.base import Host, View

_SWITCHES = ("real", "projector", "equations", "theory", "log")


class Dashboard(widgets.Box):
    """The whole dashboard as a widget. The arguments are `simulate`'s, and set where the controls start.

    On screen t/dt may be at most 1e5, and kd·t at most 1e4.
    """

    def __init__(
        self,
        pair: Pair | None = None,
        *,
        t: float = 1.0,
        dt: float | None = None,
        n: int = 100_000,
        method: str = "bisection",
        seed: int = 0,
    ) -> None:
        self._initial = State(Experiment.create(Pair() if pair is None else pair, t, dt, n, method, seed))
        compile_kernels(print)
        load_kernels()
        self._store = Store(self._initial)
        self._notices: list[str] = []
        self._chrome: dict[str, Any] = {}
        self._controls = Controls(self._store)
        self._stage = Stage()
        host = Host(self._store, self._stage.post, self._notify)
        self._streamer = Streamer(self._store, self._stage, host, self._refresh_chrome)
        self._stage.on_msg(self._receive)
        super().__init__([self._controls.box, self._stage])
        self.add_class("smolviz")

    def close(self) -> None:
        """Stop computing, and remove the widget."""
        if hasattr(self, "_streamer"):  # a refused argument leaves nothing to close
            self._streamer.close()
            for widget in list(_descendants(self)):
                widget.close()
            super().close()

    def _receive(self, _stage: Stage, message: Any, _buffers: Any) -> None:
        """Anything can arrive from a page, so only messages of exactly these shapes count."""
        match message:
            case {"kind": "hello", "query": str(query)}:
                if query.strip("?"):
                    self._open(query)
                self._chrome = {}
                self._streamer.greet()
            case {"kind": "painted", "id": int(frame)}:
                self._streamer.acknowledge(frame)
            case {"kind": "visible", "value": bool(visible)}:
                self._streamer.set_visible(visible)
            case {"kind": "ping"}:
                self._stage.post("pong")
                self._streamer.recover()
            case {"kind": "need-plotly"}:
                self._stage.post("plotly", source=plotly_js().read_bytes())
            case {"kind": "act", "action": str(action)}:
                self._streamer.submit(lambda: self._act(action, message.get("value")))

    def _open(self, query: str) -> None:
        state, self._notices = from_query(query)
        self._store.change(lambda _: state)

    def _act(self, action: str, value: Any) -> None:
        store, view = self._store, self._streamer.view
        if action not in ("position", "chapter"):  # the player sends these by itself
            self._notices = []
        match action, value:
            case "view", str(name) if name in VIEWS:
                store.set(view=name)
            case name, bool(on) if name in _SWITCHES:
                store.set(**{name: on})
            case "scene", str(name) if name in SCENES:
                self._go_to(scene_state(name))
            case "preset", str(name) if name in PRESETS:
                self._go_to(PRESETS[name][1])
            case "answer", None | 0 | 1 | 2:
                store.change(lambda state: answered(state, None if value is None else int(value)))
            case "end-tour", _:
                store.set(scene=None, guess=None, answer=False)
            case "reset-all", _:
                store.change(lambda _: self._initial)
                self._controls.refresh()
            case "python", _:
                self._stage.post("text", title="Python for this view", text=view.python(store.state))
            case "csv", _:
                file = io.StringIO()
                write_csv(file, store.state.experiment, view.table(store.state))
                self._stage.post("file", name=f"smolviz-{view.name}.csv", content=file.getvalue().encode())
            case _:
                view.act(action, value, store.state)

    def _go_to(self, target: State) -> None:
        self._store.change(lambda state: replace(target, projector=state.projector))

    def _notify(self, notice: str) -> None:
        self._notices = [notice]
        self._refresh_chrome(self._streamer.view)

    def _refresh_chrome(self, view: View) -> None:
        if (chrome := describe_chrome(self._store.state, view, self._notices)) != self._chrome:
            self._chrome = chrome
            self._stage.post("chrome", **chrome)


def _descendants(box: Any) -> Iterator[Any]:
    for child in getattr(box, "children", ()):
        yield child
        yield from _descendants(child)
