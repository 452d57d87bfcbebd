"""The common part of the views that fill in as a list of runs is worked through."""

from abc import abstractmethod
from collections.abc import Hashable, Sequence
from typing import Any, Generic, TypeVar

from ..._simulation.stream import Series
from ..messages import Tool
from ..state import State
from ..tools import run_button
from .base import Context, View

C = TypeVar("C", bound=Series)
_MOST_KEPT = 3


class SeriesView(View, Generic[C]):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.series: C
        self._planned: Hashable = None
        self.is_held = False
        self._kept: dict[Hashable, C] = context.kept.setdefault(type(self), {})  # the latest comes last

    @abstractmethod
    def depends_on(self, state: State) -> Hashable:
        """The part of the state that the runs depend on."""

    @abstractmethod
    def plan(self, state: State) -> C: ...

    @property
    def is_running(self) -> bool:
        return not self.is_held and super().is_running

    def adopt(self, state: State) -> None:
        if (needed := self.depends_on(state)) != self._planned:
            self.halt()
            series = self._kept.pop(needed) if needed in self._kept else self.plan(state)
            self.series, self._planned, self.is_held = series, needed, False
            finished = [key for key, each in self._kept.items() if each.done == each.total]
            for key in self._kept.keys() - finished[1 - _MOST_KEPT :]:
                del self._kept[key]
            self._kept[needed] = series

    def advance(self, state: State) -> bool:
        self.series.advance()
        return False

    def work(self) -> Sequence[Series]:
        return [] if self._planned is None else [self.series]

    def act(self, action: str, value: Any, state: State) -> None:
        if action in ("pause", "run"):
            self.is_held = action == "pause"
            self.halt()
            if action == "run" and self.series.done == self.series.total:
                del self._kept[self._planned]
                self._planned = None
            self.adopt(state)

    def run_button(self) -> Tool:
        return run_button(self.is_running, finished=not self.is_held)

    def progress(self) -> str:
        return f"{sum(each.finished for each in self.series.runs)} of {len(self.series.runs)}"
