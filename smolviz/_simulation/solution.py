"""`simulate_site` and `simulate_sink`, and what they return."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Booleans, Floats, Integers
from .._inputs import Pair, ParameterError
from .._inputs.seeds import Seed
from .._inputs.solution_inputs import Mixture, Target
from .solution_engine import (
    SolutionEngine,
    Targets,
    profile_edges,
    require_within,
    undepleted_counts,
    with_quick_ligands,
)
from .stream import Stream
from .threads import Threads

_MOST_MOVES = 1e11  # an hour or two of one core
_MOST_CELLS = 3e8


@dataclass(frozen=True, eq=False)
class _SolutionRun:
    pair: Pair
    c: float
    times: Floats
    n: int
    method: str
    dt: float
    seed: int
    ligands: str
    _mixture: Mixture = field(repr=False)


@dataclass(frozen=True, eq=False)
class SiteRun(_SolutionRun):
    """n independent sites, each in a solution of its own.

    Attributes:
        ligands: Which ligands were followed: "all", "touching" or "binding".
        occupied: Shape (n, times).
        bindings: How often each site bound a ligand, up to the last time. Shape (n,).
        rebindings: How many of those were by the ligand that had just left.
    """

    occupied: Booleans = field(repr=False)
    bindings: Integers = field(repr=False)
    rebindings: Integers = field(repr=False)

    def plot(self) -> Any:
        """The occupancy against log time, beside mass action and all that is known exactly, as a plotly figure."""
        from .._plots import Counts, solution_figure  # on demand: `import smolviz` loads no plot library

        return solution_figure(replace(Counts.empty(self._mixture), n=self.n, totals=self.occupied.sum(axis=0)))


@dataclass(frozen=True, eq=False)
class SinkRun(_SolutionRun):
    """n independent sinks, each in a solution of its own.

    Attributes:
        ligands: Which ligands were followed: "all", "touching" or "binding".
        taken: The number of ligands that each has taken so far. Shape (n, times).
        edges: The radii between the shells of the profile.
        profile: c(r, t)/c in each shell, over all sinks. Shape (times, shells). NaN unless `ligands="all"`.
    """

    taken: Integers = field(repr=False)
    edges: Floats = field(repr=False)
    profile: Floats = field(repr=False)
    _shells: Integers = field(repr=False)

    def plot(self) -> Any:
        """The profile and the counted flux over their exact curves, as a plotly figure."""
        from .._plots import Counts, solution_figure  # on demand: `import smolviz` loads no plot library

        return solution_figure(Counts(self._mixture, self.n, self.taken.sum(axis=0), self._shells))


def simulate_site(
    pair: Pair,
    *,
    c: float,
    times: ArrayLike,
    n: int = 10_000,
    method: str = "local_time",
    dt: float | None = None,
    seed: Seed = 0,
    ligands: str | None = None,
    threads: int | None = None,
) -> SiteRun:
    """Follow n sites among ligands. A site holds one ligand at a time, and reflects the others meanwhile.

    Args:
        pair: The site and one ligand. With r0="bound" each site starts occupied; r0 is otherwise unused.
        c: The ligands' concentration, in 1/length^dim. At time 0 they are spread evenly.
        times: When to look, in rising order.
        method: "local_time", "bisection" or "naive". The last two bring their bias with them.
        ligands: "touching" brings in only those that ever touch the site, at their exact times of first contact, so a
            dilute solution costs no more than a dense one. "all" follows every ligand within reach, and uses no theory.
            "binding" brings in only those that would ever bind, at exact times, which suits a very small κa.
            None takes "touching", or "binding" if that saves a long wait. Since "binding" hides much of a time step's
            bias, a method with steps gets it only if "touching" is hopeless. The result's `ligands` says which it was.

    The other arguments are those of `simulate`. Site i depends on the parameters, the times, the seed and i alone.

    Raises:
        ValueError: For a value out of range, or too many ligands or moves, saying what to lower.
    """
    mixture = _mixture(pair, "site", c, times, ligands, n=n, method=method, dt=dt, seed=seed)
    batches = _run(mixture, threads)
    bindings = np.concatenate([batch.bindings for batch in batches])
    return SiteRun(*_common(pair, mixture), np.concatenate([batch.occupied for batch in batches]), *bindings.T)


def simulate_sink(
    pair: Pair,
    *,
    c: float,
    times: ArrayLike,
    n: int = 1000,
    method: str = "local_time",
    dt: float | None = None,
    seed: Seed = 0,
    ligands: str | None = None,
    threads: int | None = None,
) -> SinkRun:
    """Follow n sinks among ligands. A sink takes any number for good, so kd and r0 are unused.

    The arguments are those of `simulate_site`. Only `ligands="all"` gives a profile, so None takes "all" unless that
    would be refused for its number of ligands. Sink i depends on the parameters, the times, the seed and i alone.
    """
    mixture = _mixture(pair, "sink", c, times, ligands, n=n, method=method, dt=dt, seed=seed)
    batches, edges = _run(mixture, threads), profile_edges(mixture)
    shells = np.sum([batch.shells for batch in batches], axis=0)
    profile = shells / undepleted_counts(mixture, mixture.n)
    return SinkRun(*_common(pair, mixture), np.concatenate([batch.taken for batch in batches]), edges, profile, shells)


def _mixture(pair: Pair, target: Target, c: float, times: ArrayLike, ligands: str | None, **run: Any) -> Mixture:
    if ligands is None:
        return with_quick_ligands(Mixture.of(pair, target, c, times, "all" if target == "sink" else "touching", **run))
    return Mixture.of(pair, target, c, times, ligands, **run)


def _run(mixture: Mixture, threads: int | None) -> list[Targets]:
    if mixture.n * len(mixture.times) > _MOST_CELLS:
        raise ParameterError(
            "n", f"n times the number of times must be at most 3e8; got {mixture.n * len(mixture.times)}"
        )
    require_within(mixture, _MOST_MOVES)
    batches: list[Targets] = []
    with Threads(threads) as executor:
        stream = Stream(SolutionEngine(mixture), mixture.n, executor, batches.append)
        executor.complete(stream, f"{mixture.target}s")
    return batches


def _common(pair: Pair, mixture: Mixture) -> tuple[Pair, float, Floats, int, str, float, int, str, Mixture]:
    run = mixture.n, mixture.method, mixture.dt, mixture.seed, mixture.ligands
    return pair, mixture.c, np.array(mixture.times), *run, mixture
