"""The common part of the views that fill in as a list of runs is worked through."""

from abc import abstractmethod
from collections.abc import Hashable, Sequence
from typing import Any, Generic, TypeVar

from ..._analysis.measurement import Campaign
from ..._simulation.executor import Work
from ..messages import Tool
from ..state import State
from ..tools import run_button
from .base import Context, View

C = TypeVar("C", bound=Campaign)


class CampaignView(View, Generic[C]):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.campaign: C
        self._planned: Hashable = None
        self.is_held = False

    @abstractmethod
    def inputs(self, state: State) -> Hashable:
        """The part of the state that the runs depend on."""

    @abstractmethod
    def plan(self, state: State) -> C: ...

    @property
    def is_running(self) -> bool:
        return not self.is_held and self.campaign.done < self.campaign.total

    def adopt(self, state: State) -> None:
        if (inputs := self.inputs(state)) != self._planned:
            self.halt()
            self.campaign, self._planned, self.is_held = self.plan(state), inputs, False
        self.busy = self.is_running

    def advance(self, state: State) -> bool:
        self.campaign.advance()
        self.busy = self.is_running
        return False

    def work(self) -> Sequence[Work]:
        return [] if self._planned is None else [self.campaign]

    def act(self, action: str, value: Any, state: State) -> None:
        if action in ("pause", "run"):
            self.is_held = action == "pause"
            self.halt()
            if action == "run" and self.campaign.done == self.campaign.total:
                self._planned = None
            self.adopt(state)

    def run_button(self) -> Tool:
        return run_button(self.is_running, finished=not self.is_held)

    def progress(self) -> str:
        return f"{sum(each.finished for each in self.campaign.measurements)} of {len(self.campaign.measurements)}"
