"""The link between a `Mixture` and its kernels."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .. import theory
from .._arrays import Booleans, Floats, Integers
from .._inputs import METHODS, Pair, ParameterError
from .._inputs.pair import Reduced, changed, time_unit
from .._inputs.ranges import short
from .._inputs.solution_inputs import LIGANDS, Mixture, Target, shell_volume
from .clock import cpu_clock
from .engine import Engine
from .executor import Kernel
from .pair_engine import PairEngine

SHELLS = 24
MOST_LIGANDS = 5e6  # around one target
_PROFILE_SIGMAS = 2.5  # farther out, the missing ligands beyond the outer radius would show
_ARRIVAL_NODES = 1024
_NO_LIGANDS = 1e-100  # a mean count below this stands for none, since dividing by it could overflow
_MOVES_PER_LIGAND, _STEPS_PER_MOVE = 10, 8  # a move, at about 50 ns, costs as much as so many plain steps
_QUICK_MOVES, _HOPELESS_MOVES = 1e4, 1e7  # around one target: half a millisecond, and half a second


@dataclass(frozen=True)
class Targets:
    """The outcomes of consecutive targets. A site has `occupied` and `bindings`, a sink `taken` and `shells`."""

    cpu_seconds: float
    occupied: Booleans  # (target, time)
    bindings: Integers  # (target, 2): all, and those by the ligand that had just left
    taken: Integers  # (target, time)
    shells: Integers  # (time, shell): ligands, added up over the targets

    def __len__(self) -> int:
        return max(len(self.occupied), len(self.taken))


def expected_ligands(mixture: Mixture) -> float:
    """The mean number that is followed around one target."""
    if mixture.ligands == "all":
        return mixture.ligands_within_reach
    return mixture.c * float(theory.uptake(_arriving(mixture), mixture.t))


def _arriving(mixture: Mixture) -> Pair:
    """The pair whose uptake counts the ligands that are brought in."""
    return mixture.pair if mixture.ligands == "binding" else changed(mixture.pair, ka=math.inf)


def moves_per_target(mixture: Mixture) -> float:
    """A rough count of the kernel's moves, for refusing what would take too long, and for sizing batches."""
    pair = mixture.pair
    ligands = expected_ligands(mixture)
    touching = mixture.c * float(theory.uptake(_arriving(mixture), mixture.t))
    releases = Reduced.of(pair).kd * mixture.t / time_unit(pair) if mixture.target == "site" else 0.0
    walks = touching + min(releases, (touching + Reduced.of(pair).starts_bound) * (1 + Reduced.of(pair).h))
    if METHODS[mixture.method].uses_dt:
        # Single steps are taken only near the target. The time spent there is finite in 3D, and grows as √t in 1D.
        near = min(mixture.t, time_unit(pair)) if pair.dim > 1 else mixture.t
        steps = min(mixture.steps, 30 * math.sqrt(near / mixture.dt) + 70 * math.log1p(mixture.steps))
        each = _MOVES_PER_LIGAND + steps / _STEPS_PER_MOVE
    else:
        each = _MOVES_PER_LIGAND
    stops = len(mixture.times) if mixture.target == "sink" else 1
    return 1 + ligands * (stops + 2) + walks * each


def with_quick_ligands(mixture: Mixture) -> Mixture:
    """The same with fewer ligands, if its own would be slow. It ignores n, since target i must not depend on n."""
    names = list(LIGANDS.options)
    *ways, fewest = (mixture.changed(ligands=name) for name in names[names.index(mixture.ligands) :])
    for way in ways:
        moves = moves_per_target(way)
        # Fewer ligands would hide a sink's profile or a step's bias, and those are worth a wait.
        is_bearable = way.ligands == "all" or (
            moves <= _HOPELESS_MOVES and (METHODS[way.method].uses_dt or moves * _share_followed(way) <= _QUICK_MOVES)
        )
        if expected_ligands(way) <= MOST_LIGANDS and (is_bearable or moves <= 2 * moves_per_target(fewest)):
            return way
    return fewest


def _share_followed(mixture: Mixture) -> float:
    """Roughly the share of the ligands that come in before a site is occupied for good, which ends its run."""
    pair = mixture.pair
    if mixture.target == "sink":
        return 1.0
    times = mixture.t * np.logspace(-15, 0, 46)
    arrived = theory.uptake(_arriving(mixture), times)
    still_free = np.exp(-mixture.c * theory.uptake(pair, times)) * (pair.r0 != "bound")
    return min(1.0, float(np.trapezoid(still_free, arrived / arrived[-1])) + pair.kd * mixture.t)


def require_within(mixture: Mixture, most_moves: float) -> None:
    ligands, moves = expected_ligands(mixture), moves_per_target(mixture)
    if ligands > MOST_LIGANDS:
        raise ParameterError(
            "c",
            f"c must leave at most {short(MOST_LIGANDS)} ligands to follow around one {mixture.target}; "
            f"got {short(ligands, 2)}. Lower c or the last time",
        )
    if mixture.n * moves > most_moves:
        stepping = ", raise dt or choose local_time" if METHODS[mixture.method].uses_dt else ""
        raise ParameterError(
            "n",
            f"n times the moves around one {mixture.target} must be at most {short(most_moves)}; "
            f"got {short(mixture.n)} × {short(moves, 2)}. Lower n, c or the last time{stepping}",
        )


def profile_edges(mixture: Mixture) -> Floats:
    """Shells that widen outward, since in 2D and 3D the depletion keeps the target's scale however far it reaches."""
    pair = mixture.pair
    outer = pair.a + _PROFILE_SIGMAS * math.sqrt(2 * pair.D * mixture.t)
    return (np.linspace if pair.dim == 1 else np.geomspace)(pair.a, outer, SHELLS + 1)


def undepleted_counts(mixture: Mixture, targets: int) -> Floats:
    """What each shell would hold around so many targets, if nothing were taken. NaN where there is no profile."""
    edges = profile_edges(mixture)
    counts = targets * mixture.c * shell_volume(mixture.pair, edges[:-1], edges[1:])
    return np.where((counts > _NO_LIGANDS) & (mixture.ligands == "all"), counts, np.nan)


class SolutionEngine(Engine):
    """Runs targets of one mixture by index. Any number of threads may call it at once."""

    def __init__(self, mixture: Mixture) -> None:
        super().__init__()
        self.mixture = mixture
        self.kernels = (_OF_TARGET[mixture.target], _FILM)
        self._time_unit = time_unit(mixture.actual.pair)
        self._times = np.array(mixture.times) / self._time_unit

    @cached_property
    def moves_each(self) -> float:
        return moves_per_target(self.mixture)

    def batch(self, first: int, count: int) -> Targets:
        from .._kernels import solution as kernels

        solution, is_site, times = self._solution, self.mixture.target == "site", self._times
        sites, sinks = (count, 0) if is_site else (0, count)
        occupied, bindings = np.zeros((sites, len(times)), bool), np.zeros((sites, 2), np.int64)
        taken, shells = np.zeros((sinks, len(times)), np.int64), np.zeros((len(times), SHELLS), np.int64)
        started = cpu_clock()
        with self.walker(index=first) as walker:
            if is_site:
                kernels.sites(solution, walker, self.memory(), times, occupied, bindings)
            else:
                edges = profile_edges(self.mixture) / self.mixture.pair.a
                kernels.sinks(solution, walker, times, edges, taken, shells)
        return Targets(cpu_clock() - started, occupied, bindings, taken, shells)

    def stays(self, index: int, most: int) -> Floats:
        """The first rows of (bound from, until, ligand) of one site, in the pair's units."""
        from .._kernels.solution import sites

        memory, occupied = self.memory(stays=most), np.zeros((1, len(self._times)), bool)
        with self.walker(index=index) as walker:
            sites(self._solution, walker, memory, self._times, occupied, np.zeros((1, 2), np.int64))
        return self.logged(memory)

    def next_frame(self, memory: Any, random_state: int, time: float, end: float) -> int:
        """Move a film's ligands from `time` to `end`, and return the state of the random numbers to go on with."""
        from .._kernels.solution import film

        unit = self._time_unit
        with self.walker(rng=random_state) as walker:
            film(self._solution, walker, memory, self.mixture.target == "sink", time / unit, end / unit)
        return int(walker["rng"])

    def memory(self, stays: int = 0, keep_places: bool = False) -> Any:
        from .._kernels.solution import SITE, SiteMemory

        room = int(self._solution.expected + 10 * math.sqrt(self._solution.expected) + 50)  # ten standard deviations
        site = np.zeros(1, SITE).view(np.recarray)[0]
        return SiteMemory(
            site, np.empty((room, 2)), np.full((room if keep_places else 0, 3), np.nan), np.empty((stays, 3))
        )

    def logged(self, memory: Any) -> Floats:
        return memory.stays[: memory.site["logged"]] * [self._time_unit, self._time_unit, 1]

    @cached_property
    def _solution(self) -> Any:
        from .._kernels import ligands

        # The solution reaches as far as the pictures do, also where those are made for a larger D than the actual one.
        mixture, outer = self.mixture.actual, self.mixture.outer_radius
        model = PairEngine(mixture).model._replace(starts_bound=mixture.pair.r0 == "bound", looks=self._times)
        everyone = mixture.ligands == "all"
        return ligands.Solution(
            method=ligands.METHODS.index(mixture.method),
            reactive=model,
            reflecting=model._replace(h=0.0),
            expected=mixture.c * shell_volume(mixture.pair, mixture.pair.a, outer)
            if everyone
            else expected_ligands(mixture),
            outer=outer / mixture.pair.a if everyone else 0.0,
            arrivals=np.zeros(2)
            if everyone
            else _arrival_table(_arriving(mixture), model.t, ligands.ARRIVAL_E_FOLDINGS),
            arrive_to_bind=mixture.ligands == "binding",
        )


def _arrival_table(pair: Pair, t: float, e_foldings: float) -> Floats:
    """The uptake grows at least as √t, so twice as many e-foldings of time cover its own."""
    log_times = np.maximum(math.log(t) - np.linspace(2 * e_foldings + 1, 0, _ARRIVAL_NODES), math.log(2e-60))
    log_uptake = np.log(np.maximum(theory.uptake(pair, np.exp(log_times) * time_unit(pair)), 1e-300))
    return np.interp(log_uptake[-1] - np.linspace(0, e_foldings, _ARRIVAL_NODES), log_uptake, log_times)


def _try_out(kernel: Kernel) -> None:
    target: Target = "sink" if kernel.variant == "sinks" else "site"
    engine = SolutionEngine(Mixture.of(Pair(dim=1), target, 0, 1, "all", method="local_time"))
    if kernel == _FILM:
        engine.next_frame(engine.memory(keep_places=True), 0, 0.0, 0.0)
    else:
        engine.batch(0, 1)


_OF_TARGET = {target: Kernel("solution", f"{target}s", _try_out) for target in ("sink", "site")}
_FILM = Kernel("solution", "film", _try_out)
KERNELS = (*_OF_TARGET.values(), _FILM)
