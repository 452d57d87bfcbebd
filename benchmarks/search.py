"""A whole search inside a reflecting wall, beside Smoldyn. Needs the `smoldyn` extra.

Each is charged for as many pairs as it needs to bring the standard error of the mean time to 1%.
"""

import math
import statistics
import time

import smolviz as sv

from .report import report
from .speed import ROUNDS

ACCURACY = 0.01
SMOLDYN_PAIRS = {0.1: 10_000, 0.01: 10_000, 0.001: 2000}  # for each Δt
# A walker that is seen only at the ends of its steps meets a sphere that is smaller by this many √(2DΔt): −ζ(½)/√(2π).
MISSED_DEPTH = 0.5826
ENLARGED_STEPS, ENLARGED_PAIRS = (1.0, 0.3, 0.1, 0.03, 0.01), 40_000


def our_search(pair: sv.Pair, n: int, seed: int) -> tuple[float, float, float]:
    """The mean time, its standard error, and the CPU seconds taken."""
    began = time.process_time()
    times = sv.simulate(pair, t=math.inf, n=n, method="local_time", seed=seed, threads=1).binding_time
    return times.mean(), times.std() / math.sqrt(n), time.process_time() - began


def charged(name: str, exact: float, mean: float, noise: float, cpu: float) -> tuple[float, bool]:
    """The seconds for a standard error of 1%, and whether the bias may be within 1%."""
    seconds = cpu * (noise / mean / ACCURACY) ** 2
    report(f"{name}: its error (standard error {100 * noise / exact:.1f}%)", 100 * (mean / exact - 1), "%")
    report("  its time for a standard error of 1%", seconds, "s")
    return seconds, abs(mean - exact) <= ACCURACY * exact + noise


def main() -> None:
    try:
        from . import smoldyn_cell
    except ImportError:
        raise SystemExit('This needs Smoldyn: pip install ".[smoldyn]", on Python 3.11.') from None
    pair = sv.Pair(dim=3, ka=math.inf, r0=10, R=10, wall="reflecting")
    exact = sv.theory.mean_binding_time(pair)
    our_search(pair, 1, seed=0)  # this compiles the kernel
    means, noises, cpu = zip(*(our_search(pair, 20_000, seed) for seed in range(ROUNDS)), strict=True)
    report("the exact mean time at R = r0 = 10 a", exact, "a²/D")
    pooled = statistics.mean(means), statistics.mean(noises) / math.sqrt(ROUNDS), ROUNDS * statistics.median(cpu)
    ours, _ = charged("local_time", exact, *pooled)

    for dt, n in SMOLDYN_PAIRS.items():
        theirs, _ = charged(f"Smoldyn at Δt = {dt:g}", exact, *smoldyn_cell.search_time(pair, pair.a, dt, n, seed=0))
        # Its bias is still about 3% at the last step. A finer one would only raise the ratio.
        report("  over ours", theirs / ours, "×", at_least=100 if dt == min(SMOLDYN_PAIRS) else None)

    # A user who knows the bias can cancel most of it with a larger target, as Smoldyn does for its own reactions.
    for dt in ENLARGED_STEPS:
        radius = pair.a + MISSED_DEPTH * math.sqrt(2 * pair.D * dt)
        measured = smoldyn_cell.search_time(pair, radius, dt, ENLARGED_PAIRS, seed=0)
        theirs, is_accurate = charged(f"Smoldyn at Δt = {dt:g}, target enlarged", exact, *measured)
        report("  over ours", theirs / ours, "×", at_least=100 if is_accurate else None)
        if is_accurate:
            break


if __name__ == "__main__":
    main()
