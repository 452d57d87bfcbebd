"""The Bisection view. It finds a trajectory and writes its story; the player in the page does the stepping."""

import math
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Any

from ..._analysis import episodes
from ..._analysis.binning import FirstPassages
from ..._analysis.measurement import Measurement
from ..._figures.animation import Animation
from ..._figures.story import Story, first_passage_panel, histogram_pairs
from ..._figures.table import Table
from ..._pair import ParameterError
from ..._pair.parameters import Number
from ..._pair.parsing import parse_as
from ..._simulation import Trajectory
from ..._simulation.engine import Engine
from ..state import State, same_pairs
from . import snippets
from .base import Frame, Host, Pace, View, panel, remark
from .tools import Tool, button, field, group, heading

Found = tuple[Trajectory, int | None] | None  # a path and the chapter to open at
_PAIR_NUMBER = Number("pair", "", 0, 1e14, whole=True)
_GOAL_LABELS = {"hidden": "Hidden encounter", "miss": "Near miss", "binding": "Binding", "rebinding": "Rebinding"}


class BisectionView(View):
    name, title = "bisection", "Bisection"

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._pool = ThreadPoolExecutor(1)  # a replay or a search can take a while, and must not block the streamer
        self._job: tuple[Future[Found], Engine, str] | None = None
        self._asked: State | None = None  # what the job or the story is for
        self._story: Story | None = None
        self._problem = ""
        self._edition = 0  # counts the times that the player must be given a story or a place anew
        self._reported: tuple[Any, ...] = ()
        self._many: Measurement[FirstPassages] | None = None
        self._pace = Pace()

    def advance(self, state: State, seconds: float) -> None:
        asked, experiment = self._asked, state.experiment
        if asked is None or not same_pairs(asked.experiment, experiment) or asked.pair != state.pair:
            index, self._story = state.pair, None
            if index is None:
                self._start(state, lambda engine: episodes.find_instructive(engine, 0))
            else:
                self._start(state, lambda engine: (episodes.replay(engine, index), state.encounter))
        if self._job is not None and wait([self._job[0]], timeout=3 * seconds).done:
            self._finish(state)
        elif self._story is not None and (_place(state), state.real) != (self._reported, self._story.real):
            self._reported, self._story.real = _place(state), state.real
            self._edition += 1
        goal = min(experiment.n, histogram_pairs(experiment))
        if self._many is None or self._many.experiment != experiment:
            self._close_histogram()
            self._many, self._pace = Measurement(experiment, FirstPassages(experiment.pair, experiment.t), 1), Pace()
        self._many.advance(seconds / 2, min(goal, self._pace.goal(self._many.tally.n)))
        self.busy = self._job is not None or self._many.tally.n < goal

    def _start(self, state: State, search: Callable[[Engine], Found], if_none: str = "") -> None:
        self._cancel_job()
        engine = Engine(state.experiment)
        self._job, self._asked, self._problem = (self._pool.submit(search, engine), engine, if_none), state, ""
        self.busy = True

    def _finish(self, state: State) -> None:
        assert self._job is not None
        (future, _, if_none), self._job = self._job, None
        try:
            found = future.result()
        except ParameterError as error:
            self._problem = f"{error}."
            return
        if found is None:
            self.host.notify(if_none)
            self._asked = self._asked if self._story else None
            return
        path, chapter = found
        self._story = Story(path, state.real)
        chapter = self._story.first_encounter if chapter is None else min(chapter, self._story.last_chapter)
        step = state.step if (path.index, chapter) == (state.pair, state.encounter) else None
        self._asked = settled = replace(state, pair=path.index, encounter=chapter, step=step)
        self._reported = _place(settled)
        self._edition += 1
        self.host.store.change(lambda now: settled if now is state else now)

    def frame(self, state: State) -> Frame:
        story = self._story
        if story is None or self._many is None:
            message = self._problem or "Looking for an encounter…"
            return {"panels": [], "remarks": [remark("", message)], "keep": not self._problem}

        def telling() -> dict[str, Any]:
            start = self._start_of_player()
            chapters = [story.chapter(start["chapter"])]
            return {"edition": self._edition, "outline": story.outline(), "chapters": chapters, "start": start}

        passages = first_passage_panel(self._many.tally, story.path)
        return {"panels": [panel("player", "Bisection", telling, key=(id(self), self._edition), passages=passages)]}

    def _start_of_player(self) -> dict[str, Any]:
        assert self._story is not None
        start = dict(zip(("chapter", "step", "halvings", "predict", "turn"), self._reported, strict=True))
        return start | {"chapter": min(start["chapter"] or 0, self._story.last_chapter)}

    def tools(self, state: State) -> list[Tool]:
        return [
            button("New trajectory", "another", primary=True),
            field("Pair", "pair", "" if state.pair is None else str(state.pair)),
            heading("Searching…" if self._job is not None and self._story is not None else "Find me"),
            group("Find me", [button(label, "find", goal) for goal, label in _GOAL_LABELS.items()]),
            button("Save as HTML", "save", hint="One self-contained file, for slides"),
        ]

    def act(self, action: str, value: Any, state: State) -> None:
        story, after = self._story, (state.pair or 0) + 1
        match action, value:
            case "another", _:
                self._start(state, lambda engine: episodes.find_instructive(engine, after))
            case "find", str(goal) if goal in episodes.GOALS:
                self._find(goal, after, state)
            case "pair", str(typed):
                try:
                    self.host.store.set(pair=parse_as(_PAIR_NUMBER, typed), encounter=None, step=None)
                except ParameterError as error:
                    self.host.notify(f"{error}.")
            case "save", _ if story is not None and self._many is not None:
                page = Animation(story, first_passage_panel(self._many.tally, story.path), self._start_of_player())
                self.host.post("file", name=f"smolviz-pair-{story.path.index}.html", content=page.to_html().encode())
            case "chapter", [self._edition, int(number)] if story is not None and 0 <= number <= story.last_chapter:
                self.host.post("chapter", edition=self._edition, chapter=story.chapter(number))
            case "position", [self._edition, int(chapter), int(step), int() | None as halvings, bool(predict), [x, y]]:
                self._move(state, chapter, step, halvings, predict, (x, y))

    def _find(self, goal: str, start: int, state: State) -> None:
        wanted = episodes.GOALS[goal].name
        if reason := episodes.why_impossible(state.experiment, goal):
            self.host.notify(f"These parameters cannot show {wanted}. {reason}")
            return
        limits = f"{episodes.SEARCH_PAIRS:,} pairs or {episodes.SEARCH_SECONDS:g} seconds"
        if_none = (
            f"The search ended without {wanted} (it stops at {limits}). Try a smaller r0/a, or a larger t or rate."
        )
        self._start(state, lambda engine: episodes.find(engine, goal, start), if_none)

    def _move(self, state: State, chapter: int, step: int, halvings: int | None, predict: bool, turn: Any) -> None:
        """Note where the player is, for the link."""
        sane_turn = all(isinstance(angle, int | float) and abs(angle) <= 2 * math.pi for angle in turn)
        if self._story and sane_turn and 0 <= chapter <= self._story.last_chapter and 0 <= step < 1e9:
            halvings = halvings if halvings is not None and 1 <= halvings <= 200 else None
            self._reported = chapter, step, halvings, predict, (float(turn[0]), float(turn[1]))
            names = ("encounter", "step", "halvings", "predict", "turn")
            moved: dict[str, Any] = dict(zip(names, self._reported, strict=True))
            self.host.store.change(lambda now: replace(now, **moved) if now is state else now)

    def table(self, state: State) -> Table:
        columns = ["time", *"xyz"[: state.experiment.pair.dim]]
        if self._story is None:
            return Table(columns, [])
        path = self._story.path
        rows = ([time, *point] for time, point in zip(path.times.tolist(), path.positions.tolist(), strict=True))
        return Table(columns, rows, [("pair", path.index)])

    def python(self, state: State) -> str:
        arguments = snippets.arguments(state.experiment, ("t", "dt", "method", "seed"))
        return (
            f"{snippets.opening(state.experiment)}path = sv.trace(pair, {arguments}, index={state.pair or 0})\n"
            'print("ends at", path.end_position, "after", len(path.events), "decisions")\npath.plot()\n'
        )

    def halt(self) -> None:
        if self._many is not None:
            self._many.stream.halt()

    def close(self) -> None:
        self._cancel_job()
        self._close_histogram()
        self._pool.shutdown(wait=False)

    def _cancel_job(self) -> None:
        if self._job is not None:
            self._job[1].cancel()

    def _close_histogram(self) -> None:
        if self._many is not None:
            self._many.stream.close()


def _place(state: State) -> tuple[Any, ...]:
    return state.encounter, state.step, state.halvings, state.predict, state.turn
