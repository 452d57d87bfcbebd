"""The physical system of free diffusion: walkers that meet nothing."""

from dataclasses import dataclass
from typing import Literal

from . import units
from .parameters import DEFAULTS, PARAMETERS, Parameter, records
from .ranges import Choice, Number, refuse

_ORIGIN = Parameter(Choice("origin", ("drop", "spot")), "how the walkers start", "drop")
_W = Parameter(Number("w", 1e-30, 1e30), "radius of the spot", 1.0, "w", units.LENGTH, PARAMETERS["a"].stops)
FREE_PARAMETERS = {**records("dim", "D"), "origin": _ORIGIN, "w": _W}

Origin = Literal["drop", "spot"]


@dataclass(frozen=True)
class FreeDiffusion:
    """Walkers that diffuse with no boundary, and do not feel each other. Any consistent units will do.

    Args:
        dim: 1, 2 or 3.
        D: The diffusion coefficient, in length²/time.
        origin: With "drop", all start at the origin. With "spot", they are the molecules that a flash has bleached,
            and start evenly spread over an interval, a disc or a ball round the origin.
        w: The radius of the spot, or in 1D its half-width. A drop does not use it.
    """

    dim: int = DEFAULTS["dim"]
    D: float = DEFAULTS["D"]
    origin: Origin = _ORIGIN.default
    w: float = _W.default

    def __post_init__(self) -> None:
        for name, parameter in FREE_PARAMETERS.items():
            object.__setattr__(self, name, parameter.values.check(getattr(self, name)))


def require_free(free: object) -> FreeDiffusion:
    if not isinstance(free, FreeDiffusion):
        raise refuse("free", "a smolviz.FreeDiffusion, such as FreeDiffusion(dim=2, D=1)", free)
    return free


def require_spot(free: object) -> FreeDiffusion:
    if (checked := require_free(free)).origin != "spot":
        raise refuse("origin", "'spot' for there to be a recovery", checked.origin)
    return checked
