"""Everything that decides what is on screen, as one immutable value."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self, TypeVar

from .._inputs import Experiment
from .._inputs.experiment import SCREEN_LIMITS
from .options import Option

T = TypeVar("T")
Options = Mapping[Option[Any], Any]


@dataclass(frozen=True)
class State:
    experiment: Experiment
    view: str = "distribution"
    chosen: Options = field(default_factory=dict)  # the options that are not at their defaults

    def __post_init__(self) -> None:
        self.experiment.require_within(SCREEN_LIMITS)
        chosen = {option: value for option, value in self.chosen.items() if value != option.default}
        object.__setattr__(self, "chosen", chosen)

    def __getitem__(self, option: Option[T]) -> T:
        return self.chosen.get(option, option.default)

    def choosing(self, options: Options) -> Self:
        return replace(self, chosen={**self.chosen, **options})

    def running(self, experiment: Experiment) -> Self:
        """The state after a change of parameters, without the options that belonged to the old run."""
        if experiment == self.experiment:
            return self
        lasting = ("ever", "pairs") if experiment.same_pairs(self.experiment) else ("ever",)
        chosen = {option: value for option, value in self.chosen.items() if option.lasts_for in lasting}
        return replace(self, experiment=experiment, chosen=chosen)
