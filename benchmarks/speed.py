"""Pairs per CPU second beside Smoldyn, and how the cost scales. Needs the `smoldyn` extra.

The contenders take turns in one process, and each ratio is the median over the rounds, so a noisy machine treats all
alike.
"""

import statistics
import time
from collections.abc import Callable
from functools import partial

import numpy as np

import smolviz as sv
from smolviz._inputs import PairInputs
from smolviz._presenter.experiments import all_kernels
from smolviz._simulation import green_tables
from smolviz._simulation.pair_engine import PairEngine
from smolviz._simulation.warm_up import compile_kernel, load_compiled

from .report import report

ROUNDS = 9
CASES = {"3D, κa = 10": sv.Pair(ka=10), "2D, κd = 0.5": sv.Pair(dim=2, ka=10, kd=0.5)}


def seconds(
    pair: sv.Pair, clock: Callable[[], float] = time.process_time, threads: int = 1, **options: object
) -> float:
    began = clock()
    sv.simulate(pair, threads=threads, **options)
    return clock() - began


def in_turns(**contenders: Callable[[], float]) -> dict[str, np.ndarray]:
    rounds = [[measure() for measure in contenders.values()] for _ in range(ROUNDS)]
    return dict(zip(contenders, np.transpose(rounds), strict=True))


def beside_smoldyn(name: str, pair: sv.Pair) -> None:
    try:
        from . import smoldyn_baseline
    except ImportError:
        raise SystemExit('This needs Smoldyn: pip install ".[smoldyn]", on Python 3.11.') from None
    ends: dict[float, list[np.ndarray]] = {0.01: [], 0.001: []}

    def theirs(dt: float, n: int) -> float:
        r, cpu = smoldyn_baseline.simulate(pair, 1.0, dt, n, seed=len(ends[dt]))
        ends[dt].append(np.append(r, np.full(n - len(r), 0.0)))  # bound pairs count as the nearest
        return n / cpu

    speeds = in_turns(
        smoldyn_coarse=partial(theirs, 0.01, 100_000),
        bisection=lambda: 200_000 / seconds(pair, n=200_000),
        smoldyn_fine=partial(theirs, 0.001, 20_000),
        local_time=lambda: 2_000_000 / seconds(pair, n=2_000_000, method="local_time"),
    )
    for contender, values in speeds.items():
        report(f"{name}: {contender}", np.median(values), "pairs/s")
    report(
        "  local_time over Smoldyn at Δt = 0.001",
        np.median(speeds["local_time"] / speeds["smoldyn_fine"]),
        "×",
        at_least=100,
    )
    report(
        "  bisection over Smoldyn, both at Δt = 0.01",
        np.median(speeds["bisection"] / speeds["smoldyn_coarse"]),
        "×",
        at_least=2,
    )
    grid = np.linspace(1, 8, 500)
    exact = 1 - sv.theory.survival(pair, 1) + sv.theory.radial_cdf(pair, grid, 1)
    for dt, parts in ends.items():
        r = np.sort(np.concatenate(parts))
        report(
            f"  Smoldyn's error at Δt = {dt} (noise floor {1.36 / len(r) ** 0.5:.4f})",
            np.abs(np.searchsorted(r, grid) / len(r) - exact).max(),
        )


def per_encounter(name: str, pair: sv.Pair) -> None:
    """An encounter's cost is a run's, less that of its plain steps, which pairs far from the sphere measure."""
    n, reflecting = 50_000, sv.Pair(dim=pair.dim, ka=0)
    for table in (green_tables._distance_table, green_tables._angle_table):
        table.cache_clear()  # so that their set-up can be timed
    engines = {
        method: PairEngine(PairInputs.create(reflecting, method=method)) for method in ("bisection", "full_green")
    }
    engines["far"] = PairEngine(PairInputs.create(sv.Pair(dim=pair.dim, ka=0, r0=100)))
    cpu = in_turns(**{key: lambda engine=engine: engine.batch(0, n).cpu_seconds for key, engine in engines.items()})
    costs = {m: np.median(cpu[m] - cpu["far"]) / engines[m].batch(0, n).encounters for m in ("bisection", "full_green")}
    # Without tables, each encounter needs the density at the very least on one small grid of end points.
    r, theta = np.linspace(1, 1.8, 16)[:, None], np.linspace(0, 0.8, 16)
    untabulated = statistics.median(
        timed(lambda: [sv.theory.joint_pdf(sv.Pair(dim=pair.dim, ka=ka), r, theta, 0.01) for ka in (0, np.inf)])
        for _ in range(ROUNDS)
    )
    report(f"{name[:2]}, reflecting: an encounter under bisection", 1e9 * costs["bisection"], "ns")
    report("  under full_green", 1e9 * costs["full_green"], "ns")
    report("  full_green over bisection (the paper says 100 to 1000)", costs["full_green"] / costs["bisection"], "×")
    report("  full_green's set-up", 1e3 * engines["full_green"].setup_seconds, "ms")
    report("  summing the series for one encounter instead, in NumPy", 1e3 * untabulated, "ms")


def profile(name: str, pair: sv.Pair) -> None:
    """Where a `bisection` pair's time goes, from runs that leave a part out or do it twice."""

    class Deeper(PairEngine):
        halvings = 24

    n, inputs = 50_000, PairInputs.create(pair)
    engines = {"usual": PairEngine(inputs), "deeper": Deeper(inputs), "far": PairEngine(inputs.changed(r0=100))}
    cpu = in_turns(**{key: lambda engine=engine: engine.batch(0, n).cpu_seconds for key, engine in engines.items()})
    free_steps = np.mean([np.isfinite(sv.trace(pair, index=i).positions[:-1, 0]).sum() for i in range(2000)])
    halving, stepping = (
        np.median(cpu["deeper"] / cpu["usual"]) - 1,
        np.median(cpu["far"] / cpu["usual"]) * free_steps / 100,
    )
    report(f"{name}: encounters for each bisection pair", engines["usual"].batch(0, n).encounters / n)
    report("  share of the 12 halvings", 100 * halving, "%")
    report(f"  share of the {free_steps:.0f} free steps", 100 * stepping, "%")
    report("  share of the tests and the moves from contact", 100 * (1 - halving - stepping), "%")


def scaling() -> None:
    pair, wall = sv.Pair(), time.perf_counter
    for method, n in (("bisection", 300_000), ("local_time", 2_000_000)):
        times = in_turns(
            one=partial(seconds, pair, wall, 1, n=n, method=method),
            two=partial(seconds, pair, wall, 2, n=n, method=method),
            tenth=partial(seconds, pair, wall, 1, n=n // 10, method=method),
        )
        report(f"{method}: two threads over one, wall time", np.median(times["one"] / times["two"]), "×", at_least=1.7)
        report("  time for ten times the pairs", np.median(times["one"] / times["tenth"]), "×", at_most=12)
    times = in_turns(
        **{name: partial(seconds, pair, t=t, n=10**6, method="local_time") for name, t in (("short", 1), ("long", 100))}
    )
    report("local_time in 3D: t = 100 over t = 1", np.median(times["long"] / times["short"]), "×", at_most=2)
    for dim in (1, 2, 3):
        curve = partial(sv.theory.radial_pdf, sv.Pair(dim=dim, kd=0.5), np.linspace(1, 7, 200), 1.0)
        report(
            f"theory: a radial curve of 200 points in {dim}D",
            1e3 * statistics.median(timed(curve) for _ in range(30)),
            "ms",
            at_most=10,
        )


def timed(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def main() -> None:
    for kernel in all_kernels():
        compile_kernel(kernel)
    load_compiled(all_kernels())
    for measure in (beside_smoldyn, profile, per_encounter):
        for name, pair in CASES.items():
            measure(name, pair)
    scaling()


if __name__ == "__main__":
    main()
