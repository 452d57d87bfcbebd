"""What a view is, and the parts that its frames are made of."""

import math
import time
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from ..._analysis.measurement import Campaign
from ..._figures.table import Table
from ..._simulation.stream import available_cores
from ..state import State, Store
from .tools import Tool, button

Frame = dict[str, Any]  # panels, and optionally tiles above them and remarks below
C = TypeVar("C", bound=Campaign)


class Host(NamedTuple):
    store: Store
    post: Callable[..., None]
    notify: Callable[[str], None]


class View(ABC):
    """A view is only ever called on the streamer's thread, and `advance` has seen a state before anything else does."""

    name: ClassVar[str]
    title: ClassVar[str]

    def __init__(self, host: Host) -> None:
        self.host = host
        self.busy = False  # is there more to compute?

    @abstractmethod
    def advance(self, state: State, seconds: float) -> None:
        """Adopt the state, and compute for about this long."""

    @abstractmethod
    def frame(self, state: State) -> Frame: ...

    @abstractmethod
    def tools(self, state: State) -> list[Tool]: ...

    @abstractmethod
    def act(self, action: str, value: Any, state: State) -> None:
        """Answer a tool or a click. `value` comes from the page, and may be anything."""

    @abstractmethod
    def table(self, state: State) -> Table:
        """The numbers on screen."""

    @abstractmethod
    def python(self, state: State) -> str:
        """Code that reproduces them."""

    @abstractmethod
    def halt(self) -> None:
        """Stop the workers. The next `advance` carries on."""

    @abstractmethod
    def close(self) -> None: ...


class CampaignView(View, Generic[C]):
    """A view that fills in as a list of runs is worked through."""

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.campaign: C
        self._planned: Hashable = None
        self._held = False

    @abstractmethod
    def inputs(self, state: State) -> Hashable:
        """The part of the state that the runs depend on."""

    @abstractmethod
    def plan(self, state: State) -> C: ...

    def advance(self, state: State, seconds: float) -> None:
        if (inputs := self.inputs(state)) != self._planned:
            self.close()
            self.campaign, self._planned, self._held = self.plan(state), inputs, False
        if not self._held:
            self.campaign.advance(seconds)
        self.busy = not self._held and self.campaign.done < self.campaign.total

    def act(self, action: str, value: Any, state: State) -> None:
        if action in ("pause", "run"):
            self._held = action == "pause"
            self.halt()
            if action == "run" and self.campaign.done == self.campaign.total:
                self.campaign = self.plan(state)
            self.advance(state, 0)

    def run_tool(self) -> Tool:
        return run_tool(self.busy, finished=not self._held)

    def progress(self) -> str:
        return f"{sum(each.finished for each in self.campaign.measurements)} of {len(self.campaign.measurements)}"

    def halt(self) -> None:
        if self._planned is not None:
            self.campaign.halt()

    def close(self) -> None:
        if self._planned is not None:
            self.campaign.close()


class Pace:
    """Lets a count grow geometrically. At full speed a histogram would be done before anyone saw it settle."""

    _FIRST = 1000
    _E_FOLDING_SECONDS = 0.9

    def __init__(self) -> None:
        self._goal = 0.0
        self._asked_at = time.perf_counter()

    def goal(self, done: int) -> int:
        before, self._asked_at = self._asked_at, time.perf_counter()
        grown = max(self._goal, done) * math.exp(min(self._asked_at - before, 0.5) / self._E_FOLDING_SECONDS)
        self._goal = max(self._FIRST, self._goal, min(grown, 2 * done))
        return int(self._goal)


def screen_threads() -> int:
    """All cores but one, which the browser needs to paint."""
    return max(1, available_cores() - 1)


def run_tool(busy: bool, finished: bool) -> Tool:
    label = "Pause" if busy else "Run again" if finished else "Run"
    return button(label, "pause" if busy else "run", primary=True, wide=True)


def panel(name: str, label: str, figure: Callable[[], Any], key: Hashable = None, **more: Any) -> dict[str, Any]:
    """One plot, with a label for screen readers. It is not built or sent again while its `key` stays the same.

    `more` may hold a heading, a caption, and `clicks`, the action to which a clicked point's customdata goes.
    """
    return {"name": name, "label": label, "figure": figure, "key": key, **more}


def tile(label: str, value: str, detail: str = "") -> dict[str, str]:
    return {"label": label, "value": value, "detail": detail}


def remark(lead: str, text: str, tone: str = "plain") -> dict[str, str]:
    """A line under the plots. The tone is plain, good or bad."""
    return {"lead": lead, "text": text, "tone": tone}
