"""The error and the cost of several methods over a range of time steps."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from .._inputs import METHODS, Experiment, Pair, check
from .._inputs.ranges import plain, refuse
from .._inputs.seeds import Seed
from .._simulation.executor import Executor
from .._simulation.threads import Threads
from .binning import Distances
from .measurement import Campaign, Measurement
from .tally import noise_floor
from .verdict import Finding, gap_limit, judge

DEFAULT_METHODS = ("bisection", "naive", "local_time")
_STEP_COUNTS = (1, 3, 10, 30, 100, 300, 1000)


@dataclass(frozen=True)
class SweepPoint:
    """One run of a sweep.

    Attributes:
        dt: None for a method that has no time step.
        error: The Kolmogorov–Smirnov distance from theory: the largest gap between the two cumulative distributions of
            r, with bound pairs counted as the nearest.
        cpu_seconds: Summed over the threads, without `setup_seconds`.
        setup_seconds: The CPU time for `full_green`'s tables; next to nothing when they were still in memory.
        verdict: "noise", "unsure" or "bias", from the dashboard's test. That looks at the bound fraction and the
            single bins too, so it can find fault with a run whose `error` is under the sweep's `chance_limit`.
    """

    method: str
    dt: float | None
    error: float
    cpu_seconds: float
    setup_seconds: float
    verdict: Finding = "noise"


@dataclass(frozen=True)
class Sweep:
    """The result of `sweep`: one point for each method and time step."""

    pair: Pair
    t: float
    n: int
    points: tuple[SweepPoint, ...]
    seed: int = 0

    @property
    def noise_floor(self) -> float:
        """1.36/√n, the error that an exact method stays under in 19 runs of 20."""
        return noise_floor(self.n)

    @property
    def chance_limit(self) -> float:
        """1.83/√n, the largest error that the dashboard's test puts down to chance. It is the band in the plot."""
        return gap_limit(self.n)

    def cheapest_clean(self) -> SweepPoint | None:
        """The cheapest run without a sign of bias. A coarse step can be right by accident, so all finer ones count."""

        def is_clean(point: SweepPoint) -> bool:
            finer = (p for p in self.points if p.method == point.method and (p.dt or 0) <= (point.dt or 0))
            return all(each.verdict == "noise" for each in finer)

        return min(filter(is_clean, self.points), key=lambda point: point.cpu_seconds, default=None)

    def plot(self) -> Any:
        """Error against Δt and against CPU time, as a plotly figure."""
        from .._plots import sweep_figure  # on demand: `import smolviz` loads no plot library

        return sweep_figure(self)


class SweepCampaign(Campaign):
    """A sweep under way, cheapest runs first."""

    def __init__(
        self, base: Experiment, executor: Executor, methods: Iterable[str], dts: Iterable[float] | None = None
    ) -> None:
        self._base = base
        methods = _several("method", methods)
        dts = sorted(_several("dt", usual_steps(base.t) if dts is None else dts), reverse=True)
        runs = [base.changed(method=method, dt=base.t) for method in methods if not METHODS[method].uses_dt]
        runs += [base.changed(method=method, dt=dt) for dt in dts for method in methods if METHODS[method].uses_dt]
        binning = Distances(base.pair, base.t)
        super().__init__([Measurement(run, binning, executor) for run in runs])

    def take_over(self, earlier: Campaign) -> None:
        """Keep those of an earlier sweep's runs that this one has too."""
        known = {each.experiment: each for each in earlier.measurements}
        self.measurements = [known.get(each.experiment, each) for each in self.measurements]

    def result(self) -> Sweep:
        """The points finished so far."""
        points = tuple(
            SweepPoint(
                method=done.experiment.method,
                dt=done.experiment.dt if METHODS[done.experiment.method].uses_dt else None,
                error=done.tally.largest_gap(),
                cpu_seconds=done.cpu_seconds,
                setup_seconds=done.engine.setup_seconds,
                verdict=judge(done.tally).finding,
            )
            for done in self.measurements
            if done.finished
        )
        return Sweep(self._base.pair, self._base.t, self._base.n, points, self._base.seed)


def sweep(
    pair: Pair,
    *,
    t: float = 1.0,
    dts: Iterable[float] | None = None,
    n: int = 100_000,
    methods: Iterable[str] = DEFAULT_METHODS,
    seed: Seed = 0,
    threads: int | None = None,
) -> Sweep:
    """Measure each method's distance from theory, and its cost, at each time step.

    Args:
        dts: The time steps. The default divides t into 1, 3, 10, … 1000 steps.
        n: Pairs in each run. Errors under about 1.8/√n cannot be told from noise.
        methods: Any of `simulate`'s.

    The other arguments are those of `simulate`.
    """
    with Threads(threads) as executor:
        campaign = SweepCampaign(Experiment.create(pair, t, t, n, DEFAULT_METHODS[0], seed), executor, methods, dts)
        executor.complete(campaign, "sweep")
    return campaign.result()


def usual_steps(t: float) -> list[float]:
    return [t / count for count in _STEP_COUNTS]


def _several(name: str, values: Any) -> list[Any]:
    """Check a list of values, dropping repeats. A single value counts as a list of one."""
    values = plain(values)
    listed = list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    if not listed:
        raise refuse(f"{name}s", f"a list of at least one {name}", values)
    return list(dict.fromkeys(check(name, value) for value in listed))
