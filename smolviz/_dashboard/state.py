"""Everything that decides what is on screen, as one immutable value, and the store that holds the current one."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Self

from .._analysis.sweep import DEFAULT_METHODS
from .._figures.distribution import Window
from .._pair import Experiment
from .._pair.experiment import SCREEN_LIMITS

MAX_PINS = 4


@dataclass(frozen=True)
class State:
    """Apart from `experiment` and `pins`, each field is the link key of the same name (docs/links.md)."""

    experiment: Experiment
    view: str = "distribution"
    real: bool = False
    projector: bool = False
    equations: bool = False
    theory: bool = True
    pins: tuple[Experiment, ...] = ()
    # The tour
    scene: str | None = None
    guess: int | None = None
    answer: bool = False
    # The Distribution view
    mode: str = "distance"
    compare: str | None = None
    log: bool = False
    lock: Window | None = None
    paused: int | None = None  # the number of pairs at which the run is held
    # The Bisection view. None leaves the choice to the view.
    pair: int | None = None
    encounter: int | None = None
    step: int | None = None
    halvings: int | None = None
    predict: bool = False
    turn: tuple[float, float] = (0.0, 0.0)
    # The Accuracy view
    methods: tuple[str, ...] = DEFAULT_METHODS

    def __post_init__(self) -> None:
        self.experiment.require_within(SCREEN_LIMITS)

    def running(self, experiment: Experiment) -> Self:
        """The state after a change of parameters: a fresh run, and a fresh choice of trajectory."""
        if experiment == self.experiment:
            return self
        if same_pairs(experiment, self.experiment):
            return replace(self, experiment=experiment, paused=None)
        return replace(self, experiment=experiment, paused=None, pair=None, encounter=None, step=None)


def same_pairs(one: Experiment, other: Experiment) -> bool:
    """Do the two differ at most in how many pairs they take?"""
    return vars(one) | {"n": 0} == vars(other) | {"n": 0}


class Store:
    """Widgets change the state on the kernel's thread and views on the streamer's, so changes take turns."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.listeners: list[Callable[[State], None]] = []
        self.lock = threading.RLock()

    def change(self, how: Callable[[State], State]) -> None:
        with self.lock:
            state = how(self.state)
            if state != self.state:
                self.state = state
                for listener in self.listeners:
                    listener(state)

    def set(self, **fields: Any) -> None:
        self.change(lambda state: replace(state, **fields))
