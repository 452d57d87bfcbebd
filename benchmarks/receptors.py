"""Receptors on a cell: the cost of a walker, how it grows with N, the memory, and the speed beside Smoldyn.

The last part needs the `smoldyn` extra. The contenders take turns, and each ratio is the median over the rounds.
"""

import math
import statistics
import subprocess
import sys
import time
from functools import partial
from itertools import pairwise

import numpy as np

import smolviz as sv
from smolviz._inputs.receptor_inputs import ReceptorInputs
from smolviz._simulation.receptor_grid import surface_of
from smolviz._simulation.receptor_walks import WalkEngine

from . import speed
from .report import report
from .speed import in_turns

ACCURACY = 0.01  # of the share: both its standard error and its bias
USUAL, USUAL_SHARE = sv.Receptors(count=50, s=0.1), 0.7583
SMOLDYN_STEPS, SMOLDYN_WALKERS = (1e-4, 1e-5, 3e-6, 1e-6), 10_000
_PEAK_MEMORY = """
import smolviz as sv
sv.simulate_receptors(sv.{cell!r}, n=100_000)
print(next(line.split()[1] for line in open("/proc/self/status") if line.startswith("VmHWM")))
"""


def berg_and_purcells(count: int = 15_700, layout: str = "even", s: float = 1.0) -> sv.Receptors:
    return sv.Receptors(count=count, s=s, a=5000.0, layout=layout)


def seconds_each(cell: sv.Receptors, n: int = 50_000, **options: object) -> float:
    surface_of(cell)  # the grid is timed apart
    began = time.process_time()
    sv.simulate_receptors(cell, n=n, threads=1, **options)
    return (time.process_time() - began) / n


def beside_a_pair() -> None:
    cpu = in_turns(
        pair=lambda: speed.seconds(speed.CASES["3D, κa = 10"], n=10**6, method="local_time") / 10**6,
        walker=partial(seconds_each, berg_and_purcells()),
        usual=partial(seconds_each, USUAL, 10**6),
    )
    report("a local_time pair in 3D at κa = 10", 1 / np.median(cpu["pair"]), "/s")
    report("a walker at N = 50, s = 0.1 a", 1 / np.median(cpu["usual"]), "/s")
    report("a walker on Berg and Purcell's cell", 1 / np.median(cpu["walker"]), "/s")
    report("  its cost over that of the pair", np.median(cpu["walker"] / cpu["pair"]), "×", at_most=75)


def more_receptors() -> None:
    counts = (157, 1570, 15_700, 157_000)
    for layout in ("even", "random", "cluster"):
        cpu = in_turns(**{str(count): partial(seconds_each, berg_and_purcells(count, layout)) for count in counts})
        for fewer, more in pairwise(counts):
            growth = np.median(cpu[str(more)] / cpu[str(fewer)])
            report(f"{layout}: time for a walker, N = {more:,} over {fewer:,}", growth, "×", at_most=2)


def setting_up() -> None:
    for layout in ("even", "random", "cluster"):
        for count in (15_700, 100_000):
            began = time.process_time()
            surface_of(berg_and_purcells(count, layout, s=1.5))
            report(f"{layout}: the layout and its grid at N = {count:,}", 1e3 * (time.process_time() - began), "ms")
    engine = WalkEngine(ReceptorInputs.create(berg_and_purcells()))
    began = time.process_time()
    touches = [engine.walk(index).touches for index in range(200)]
    each = (time.process_time() - began) / len(touches)
    report(
        f"a path on Berg and Purcell's cell, with {statistics.mean(touches):.0f} touches on average", 1e3 * each, "ms"
    )


def memory() -> None:
    cells = {f"{each}, N = 10⁶": berg_and_purcells(10**6, each) for each in ("even", "random", "cluster")}
    cells["random and as full as it may be, N = 10⁶"] = berg_and_purcells(10**6, "random", s=5.0)
    for name, cell in {"even, N = 157,000": berg_and_purcells(157_000), **cells}.items():
        script = "from math import inf" + _PEAK_MEMORY.format(cell=cell)
        kibibytes = int(subprocess.check_output([sys.executable, "-c", script], text=True))
        report(f"peak memory of the process: {name}", kibibytes * 1024 / 1e6, "MB", at_most=250)


def beside_smoldyn() -> None:
    """Each is charged for as many walkers as it needs to bring its standard error to 1%."""
    try:
        from . import smoldyn_cell
    except ImportError:
        raise SystemExit('This needs Smoldyn: pip install ".[smoldyn]", on Python 3.11.') from None
    needed = math.ceil((1 - USUAL_SHARE) / USUAL_SHARE / ACCURACY**2)
    for dt in SMOLDYN_STEPS:
        ours = needed * statistics.median(seconds_each(USUAL, needed, seed=seed) for seed in range(speed.ROUNDS))
        share, noise, cpu = smoldyn_cell.receptor_share(USUAL, dt, SMOLDYN_WALKERS, seed=0)
        error, noise = share / USUAL_SHARE - 1, noise / USUAL_SHARE
        theirs, is_accurate = cpu * (noise / ACCURACY) ** 2, abs(error) <= ACCURACY + noise  # it gets the doubt
        report(f"Smoldyn at Δt = {dt:g}: its error (standard error {100 * noise:.1f}%)", 100 * error, "%")
        report("  its time for a standard error of 1%", theirs, "s")
        report(f"  over our {1e3 * ours:.1f} ms", theirs / ours, "×", at_least=100 if is_accurate else None)
        if is_accurate:
            return
    print("Smoldyn did not come within 1% at any of these steps.")


def main() -> None:
    sv.simulate(sv.Pair(), n=1, method="local_time")  # these compile the kernels
    sv.simulate_receptors(USUAL, n=1).walk()
    beside_a_pair()
    more_receptors()
    setting_up()
    memory()
    beside_smoldyn()


if __name__ == "__main__":
    main()
