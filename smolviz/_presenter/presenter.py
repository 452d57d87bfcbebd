"""The presenter. A host passes it the page's messages, gives it turns, and sends on what it returns."""

import contextlib
import logging
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from .._figures.table import csv_text
from .._inputs import METHODS, Experiment, ParameterError
from .._simulation.executor import Clock, Executor
from .chrome import describe_chrome
from .embedding import EMBEDDING_OPTIONS, ONLY
from .laboratory import PREFIX, Laboratory
from .link import from_query
from .messages import Chrome, Frame, Panel, Sidebar, ToPage
from .options import DISPLAY_OPTIONS, PANEL, REAL
from .pacing import PATIENCE, Pacer
from .presets import PRESETS, answered, scene_state, shown_like
from .sidebar import Controls
from .state import State
from .tour import SCENES, TOUR_OPTIONS
from .views import VIEWS
from .views.base import Context, View, remark

_UNDONE_BY_BACK = ("scene", "answer", "end-tour", "preset", "reset", "reset-all")


class Turn(NamedTuple):
    messages: list[ToPage]
    again_in: float | None  # seconds; None if only a message or the executor can bring anything new


class Presenter:
    """It never waits. It needs a turn after each message, whenever the executor wakes the host, and when it asks.

    Args:
        rest: How long to rest between stretches of streaming, for a host that shares its machine.
        can_embed: Whether other pages may put this host's in a frame.
    """

    def __init__(
        self,
        experiment: Experiment,
        executor: Executor,
        clock: Clock,
        rest: Callable[[], float] = lambda: 0.0,
        can_embed: bool = False,
    ) -> None:
        self._initial = State(experiment)
        self._context = Context(self._initial, executor, clock)
        self._controls, self._laboratory = Controls(), Laboratory()
        self._pacer = Pacer(clock)
        self._rest, self._can_embed = rest, can_embed
        self._resting_until = 0.0
        self._view: View = VIEWS[self.state.view](self._context)
        self._followed: State | None = None  # the state that the view has seen
        self._failure = ""
        self._visits = 0
        self._chrome_sent: Chrome | None = None
        self._figures_sent: dict[str, object] = {}

    @property
    def state(self) -> State:
        return self._context.state

    def sidebar(self) -> Sidebar:
        return self._controls.describe(self.state)

    def receive(self, message: Any) -> None:
        """Anything can arrive from a page, so only messages of exactly these shapes count."""
        context = self._context
        match message:
            case {"kind": "hello", "query": str(query)}:
                if query.strip("?"):
                    context.state, context.notices = from_query(query)
                    if any(option in self.state.chosen for option in EMBEDDING_OPTIONS):
                        self._initial = self.state  # a reset returns to what the page's author chose
                self._greet()
            case {"kind": "painted", "id": int(frame)}:
                self._pacer.acknowledge(frame)
            case {"kind": "visible", "value": bool(visible)}:
                self._pacer.visible = visible
            case {"kind": "ping"}:
                context.outbox.append({"kind": "pong"})
                if self._pacer.lost_a_frame:  # the page is alive, so it was lost with a connection
                    self._greet()
            case {"kind": "input", "name": str(name), "value": int() | str() as value}:
                before, context.state = self.state, self._controls.apply(self.state, name, value)
                if self.state != before:  # a notice speaks of the parameters that it was given for
                    context.notices = []
            case {"kind": "open", "query": str(query)}:
                context.state, context.notices = from_query(query) if query.strip("?") else (self._initial, [])
                self._pacer.note_news()
            case {"kind": "act", "action": str(action)}:
                self._guarded(lambda: self._act(action, message.get("value")))
                self._pacer.note_news()

    def turn(self) -> Turn:
        """Do what is due."""
        context, again_in = self._context, None
        if self._controls.is_outdated(self.state):
            context.outbox.append(self.sidebar())
        if self._pacer.is_watched:
            self._guarded(self._compute)
            if self._pacer.next_frame_in(self._frame_interval()) == 0:
                self._send_frame()
            waits = [self._pacer.next_frame_in(self._frame_interval()), PATIENCE if self._view.busy else None]
            again_in = min((wait for wait in waits if wait is not None), default=None)
        else:
            self._view.halt()
        messages, context.outbox = context.outbox, []
        return Turn(messages, again_in)

    def close(self) -> None:
        self._view.close()

    def _greet(self) -> None:
        self._chrome_sent, self._figures_sent, self._followed = None, {}, None
        self._controls.forget()
        self._view.greet()
        self._pacer.greet()

    def _act(self, action: str, value: Any) -> None:
        self._follow_state()
        context, state, view = self._context, self.state, self._view
        switches = {each.key: each for each in (*DISPLAY_OPTIONS, *view.options) if isinstance(each.default, bool)}
        if action not in ("panel", *view.quiet_actions):
            context.notices = []
        match action, value:
            case "view", str(name) if name in VIEWS:
                context.state = replace(state, view=name).choosing({PANEL: ""})
            case "panel", str(name):
                with contextlib.suppress(ParameterError):
                    context.choose({PANEL: PANEL.checked(name)})
            case key, bool(on) if key in switches:
                context.choose({switches[key]: on})
            case "scene", str(name) if name in SCENES:
                self._go_to(shown_like(state, scene_state(name)))
            case "preset", str(name) if name in PRESETS:
                self._go_to(shown_like(state, PRESETS[name][1]))
            case "answer", None | 0 | 1 | 2:
                context.state = answered(state, None if value is None else int(value))
            case _ if action.startswith(PREFIX):
                context.state, context.notices = self._laboratory.apply(state, action.removeprefix(PREFIX), value)
            case "end-tour", _:
                context.choose({option: option.default for option in TOUR_OPTIONS})
            case "reset-all", _:
                self._controls = Controls()
                self._go_to(self._initial)
            case _ if self._failure:
                self._followed = None  # any other action tries again
            case "python", _:
                context.outbox.append({"kind": "text", "title": "Python for this view", "text": view.python(state)})
            case "csv", _:
                content = csv_text(state.experiment, view.table(state)).encode()
                context.outbox.append({"kind": "file", "name": f"smolviz-{view.name}.csv", "content": content})
            case _:
                view.act(action, value, state)
        if state[ONLY] and self.state.view != state.view:
            context.state = state
            context.notices = ["That opens another view. Choose Share → Open the whole dashboard."]
        if self.state != state and (action in _UNDONE_BY_BACK or self.state.view != state.view):
            self._visits += 1

    def _go_to(self, state: State) -> None:
        self._context.state, self._followed = state, None
        self._view.greet()

    def _compute(self) -> None:
        self._follow_state()
        now = self._context.clock()
        if self._view.busy and (now >= self._resting_until or self._pacer.has_news):
            self._resting_until = now + self._rest()
            if self._view.advance(self.state) or not self._view.busy:
                self._pacer.note_news()
            self._follow_state()  # a view may settle what the state left open

    def _follow_state(self) -> None:
        while (state := self.state) != self._followed:
            if state.view != self._view.name:
                self._view.close()
                self._view = VIEWS[state.view](self._context)
                if self._followed is None:
                    self._view.greet()
            self._followed, self._failure = state, ""
            self._pacer.note_news()
            self._view.adopt(state)

    def _frame_interval(self) -> float | None:
        return self._view.frame_interval + self._rest() if self._view.busy else None

    def _guarded(self, step: Callable[[], None]) -> None:
        """After a fault the page must go on answering, and say what happened."""
        try:
            step()
        except Exception as error:
            logging.getLogger("smolviz").exception("drawing failed")
            self._failure = f"This could not be drawn ({type(error).__name__}). Change a parameter to go on."
            self._view.close()
            self._view = VIEWS[self.state.view](self._context)
            self._pacer.note_news()

    def _send_frame(self) -> None:
        state = self.state
        frame = Frame(
            kind="frame",
            id=0,
            view=state.view,
            busy=False,
            shows=state.experiment.values(),
            parameters="",
            tiles=[],
            details=[],
            panels=[],
            focus="",
            remarks=[],
            keep=False,
        )
        if not self._failure:
            self._guarded(lambda: self._draw(frame))
        if self._failure:
            frame["remarks"], self._figures_sent = [remark("", self._failure, "bad")], {}
        chrome = describe_chrome(
            state,
            [] if self._failure else self._view.tools(state),
            self._context.notices,
            self._visits,
            self._can_embed,
            self._laboratory.menu(state, self._context.notices),
        )
        if chrome != self._chrome_sent:
            self._chrome_sent = chrome
            self._context.outbox.append(chrome)
        frame["id"] = self._pacer.send()
        self._context.outbox.append(frame)

    def _draw(self, frame: Frame) -> None:
        state, view = self.state, self._view
        picture, panels, keys = view.picture(state), [], {}
        for plot in picture.plots:
            panel = Panel(name=plot.name, title=plot.title, label=plot.label, keyed=plot.key is not None, **plot.more)  # type: ignore[typeddict-item]
            keys[plot.name] = (plot.key, state[REAL])
            if plot.key is None or keys[plot.name] != self._figures_sent.get(plot.name):
                panel["figure"] = plot.figure()
            panels.append(panel)
        self._figures_sent = dict(keys)
        frame["panels"], frame["tiles"], frame["remarks"] = panels, list(picture.tiles), list(picture.remarks)
        frame["details"], frame["parameters"] = list(picture.details), view.parameters(state)
        frame["focus"] = state[PANEL] if state[PANEL] in keys else next(iter(keys), "")
        frame["busy"], frame["keep"] = view.busy, picture.keep
        if awaited := next((work.awaited for work in view.work() if work.awaited), None):
            waiting = f"The method {awaited.file}" if awaited.file in METHODS else "This view"
            text = f"{waiting} is not ready yet. This happens once, and can take two minutes."
            frame["remarks"], frame["keep"] = [remark("Compiling", text)], False
