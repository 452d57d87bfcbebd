"""What a view is, and the parts that its pictures are made of."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, NamedTuple

from ..._figures import text
from ..._figures.table import Table
from ..._simulation.executor import Clock, Executor, Work
from ..equations import pair_equations
from ..messages import Remark, Tile, Tool, ToPage
from ..options import REAL, Option
from ..state import Options, State


@dataclass
class Context:
    """What a presenter shares with its views."""

    state: State
    executor: Executor
    clock: Clock
    notices: list[str] = field(default_factory=list)
    outbox: list[ToPage] = field(default_factory=list)

    def choose(self, options: Options) -> None:
        self.state = self.state.choosing(options)


class Plot(NamedTuple):
    name: str
    title: str
    label: str  # for screen readers
    figure: Callable[[], Any]
    key: Hashable  # the figure is not built or sent again while this stays the same
    more: dict[str, Any]  # the optional keys of `messages.Panel`


class Meaning(NamedTuple):
    """What stands beside a slider's symbol."""

    words: str
    idle: bool = False


class Picture(NamedTuple):
    plots: Sequence[Plot]
    tiles: Sequence[Tile] = ()
    remarks: Sequence[Remark] = ()
    details: Sequence[Tile] = ()
    keep: bool = False


class View(ABC):
    """`adopt` has seen a state before any other method is given it. No method waits for a result."""

    name: ClassVar[str]
    title: ClassVar[str]
    intro: ClassVar[str]  # what it shows, in a plain sentence
    options: ClassVar[Sequence[Option[Any]]] = ()
    own_parameters: ClassVar[Sequence[Option[Any]]] = ()  # those of its options that have a record, and so a slider
    omitted_parameters: ClassVar[Sequence[str]] = ()
    quiet_actions: ClassVar[Sequence[str]] = ()  # the page sends these by itself, so they dismiss no notice
    frame_interval: ClassVar[float] = 0.1  # while busy

    def __init__(self, context: Context) -> None:
        self.context = context
        self.busy = False  # is there more to compute?

    @abstractmethod
    def adopt(self, state: State) -> None:
        """Plan what this state needs, keeping what is still of use, and set `busy`."""

    @abstractmethod
    def advance(self, state: State) -> bool:
        """Take finished results, start further jobs, and set `busy`. Return whether a frame should go out at once."""

    @abstractmethod
    def work(self) -> Sequence[Work]:
        """All that it computes."""

    @abstractmethod
    def picture(self, state: State) -> Picture: ...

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

    def parameters(self, state: State) -> str:
        """The caption of an exported panel."""
        return f"{text.summary(state.experiment, state[REAL])}, {text.setting('n', state.experiment)}"

    @staticmethod
    def meanings(state: State) -> dict[str, Meaning]:
        """Of the parameters that mean something else in this view."""
        return {}

    @staticmethod
    def equations(state: State) -> str:
        return pair_equations(state.experiment.pair)

    def greet(self) -> None:  # noqa: B027  (most views have nothing to do)
        """The page has seen nothing of this state: it has just opened, or gone to a scene. `adopt` follows."""

    def halt(self) -> None:
        """Stop the workers. The next `advance` carries on."""
        for work in self.work():
            work.halt()

    def close(self) -> None:
        self.halt()


def plot(name: str, title: str, label: str, figure: Callable[[], Any], key: Hashable = None, **more: Any) -> Plot:
    return Plot(name, title, label, figure, key, more)


def tile(label: str, value: str, detail: str = "") -> Tile:
    return {"label": label, "value": value, "detail": detail}


def remark(lead: str, words: str, tone: Literal["plain", "good", "bad"] = "plain") -> Remark:
    """A line under the plots."""
    return {"lead": lead, "text": words, "tone": tone}
