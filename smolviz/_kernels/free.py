"""Free diffusion. With no boundary, a Gaussian step of any duration is exact, so a walker steps from look to look.

Unlike the other kernels, this one works in the user's own units: it only adds and scales.
"""

from .._arrays import Floats
from .compiling import entry, kernel
from .draws import gaussian_around, seed_stream, uniform
from .intrinsics import cancelled
from .vectors import Point, dot, scaled
from .walker import Walker


@kernel
def _in_unit_ball(walker: Walker, dim: int) -> Point:
    """A uniform point: draw from the cube until one lies inside."""
    while True:
        x = 2 * uniform(walker) - 1
        y = 2 * uniform(walker) - 1 if dim > 1 else 0.0
        z = 2 * uniform(walker) - 1 if dim > 2 else 0.0
        if dot((x, y, z), (x, y, z)) < 1:
            return x, y, z


@entry
def walk(walker: Walker, seed: int, radius: float, sigmas: Floats, starts: Floats, displacements: Floats) -> None:
    """Follow one walker for each row of `starts`, from `walker.index` on. Each starts within `radius` of the origin.

    `sigmas` holds √(2D·duration) for each step. The start is kept apart, since a short walk would vanish in the sum.
    """
    dim = starts.shape[1]
    for row in range(len(starts)):
        if cancelled(walker):
            break
        seed_stream(walker, seed)
        moved = (0.0, 0.0, 0.0)
        start = scaled(_in_unit_ball(walker, dim), radius) if radius > 0 else moved
        for axis in range(dim):
            starts[row, axis] = start[axis]
        for step in range(len(sigmas)):
            moved = gaussian_around(walker, moved, sigmas[step], dim)
            for axis in range(dim):
                displacements[row, step, axis] = moved[axis]
        walker.index += 1
