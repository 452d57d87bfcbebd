"""Free diffusion, with how long to watch it and how many walkers to follow."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from .base import Inputs
from .free import FREE_PARAMETERS, FreeDiffusion, Origin
from .parameters import RUN_NAMES, records

UNUSED = ("dt", "method")  # with no boundary, every method takes the same exact steps


@dataclass(frozen=True)
class FreeInputs(Inputs):
    dim: int
    D: float
    origin: Origin
    w: float

    experiment, walkers, usual_method = "free", "free walkers", "local_time"
    private = ("t", "dt")  # it has no length that would set a scale for them
    parameters = {**FREE_PARAMETERS, **records(*RUN_NAMES)}  # noqa: RUF012
    exact_for = tuple(FREE_PARAMETERS)
    may_be_unknown = ("D",)

    @classmethod
    def from_values(cls, values: Mapping[str, Any]) -> Self:
        return super().from_values({"dt": cls.fitting("dt", values), **values})

    @property
    def free(self) -> FreeDiffusion:
        return FreeDiffusion(self.dim, self.D, self.origin, self.w)

    @property
    def essential(self) -> Self:
        """With all that has no effect at one fixed value, so that runs that are the same are equal."""
        return self.changed(dt=self.t, method=self.usual_method, w=self.w if self.origin == "spot" else 1.0)

    @property
    def steps(self) -> int:
        """Δt is unused, so it sets no limit on t."""
        return 1

    def making_room(self, name: str, value: Any) -> dict[str, tuple[float, str]]:
        return {}

    def why_unused(self, name: str) -> str:
        if name in UNUSED:
            return "unused in free diffusion"
        return "unused by a drop" * (name == "w" and self.origin == "drop")
