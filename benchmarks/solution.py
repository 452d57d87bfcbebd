"""A target among ligands: sites per CPU second beside Smoldyn, how the cost scales, and the picture's frame rate.

Needs the `smoldyn` extra and Chromium. The contenders take turns, and each ratio is the median over the rounds.
"""

import math
import time
from collections.abc import Callable
from functools import partial

import numpy as np

import smolviz as sv
from smolviz._presenter.experiments import all_kernels
from smolviz._simulation.warm_up import compile_kernel, load_compiled
from tests.harness.browser import Tab, chromium
from tests.harness.server import smolviz_server

from .report import report
from .speed import in_turns

MOLAR = 0.602214  # in nm⁻³
PROTEINS = sv.Pair.from_rates(k_on=1e9 * 1e-6 / MOLAR, k_off=1e3 * 1e-6, D=200, a=5)  # 1e9 /M/s and 1e3 /s in nm and µs
SMOLDYN_SITES = {0.1: 3000, 0.01: 2000, 0.001: 60}  # in each round, for each Δt
EQUAL_ACCURACY_DT = 0.01  # the coarsest of them at which Smoldyn's bias, about 0.001, is lost in this run's noise
_CROWD = "view=solution&dim=2&c=20&method=local_time&n=10"
_SPARE_KERNEL_SECONDS = 7
_FEWEST_VISIBLE = """() => {
  const { motion: { shares, traces: [{ x, y }] }, layout } = figures.ligands;
  const inside = (value, { range: [low, high] }) => value >= low && value <= high;
  const counts = new Array(shares.length).fill(0);
  x.forEach((_, i) => {
    if (inside(x[i], layout.xaxis) && inside(y[i], layout.yaxis)) counts[Math.floor(i * shares.length / x.length)]++;
  });
  return Math.min(...counts);
}"""
# Each repaint clears the canvas first. Several within one screen frame count as one.
_REPAINTS_A_SECOND = """async (seconds) => {
  const pen = document.querySelector("[data-name=ligands] canvas").getContext("2d");
  const [clear, began] = [pen.clearRect, performance.now()];
  let [isNew, repaints] = [false, 0];
  pen.clearRect = (...area) => { isNew = true; clear.apply(pen, area); };
  while (performance.now() - began < 1000 * seconds) {
    await new Promise(requestAnimationFrame);
    [isNew, repaints] = [false, repaints + isNew];
  }
  return 1000 * repaints / (performance.now() - began);
}"""


def seconds(simulate: Callable[..., object], pair: sv.Pair, **options: object) -> float:
    began = time.process_time()
    simulate(pair, threads=1, **options)
    return time.process_time() - began


def beside_smoldyn() -> None:
    try:
        from . import smoldyn_baseline
    except ImportError:
        raise SystemExit('This needs Smoldyn: pip install ".[smoldyn]", on Python 3.11.') from None
    pair, c, t = sv.Pair(ka=10, kd=0), 0.1, 3.0
    free = math.exp(-c * sv.theory.uptake(pair, t))
    shares: dict[str, list[float]] = {}
    noise: dict[str, float] = {}  # of one round

    def ours(name: str, ligands: str, n: int) -> float:
        seed, began = len(shares.setdefault(name, [])), time.process_time()
        run = sv.simulate_site(pair, c=c, times=[t], n=n, seed=seed, ligands=ligands, threads=1)
        cpu = time.process_time() - began
        shares[name].append(run.occupied.mean())
        noise[name] = math.sqrt(free * (1 - free) / n)
        return n / cpu

    def theirs(name: str, dt: float, n: int) -> float:
        share, cpu = smoldyn_baseline.occupancy(pair, c, t, dt, n, seed=len(shares.setdefault(name, [])))
        shares[name].append(share)
        noise[name] = free * math.sqrt(-math.log(free) / n)  # from the Poisson count of ligands that stuck
        return n / cpu

    contenders = {
        "simulate_site": partial(ours, ligands="touching", n=200_000),
        'simulate_site, ligands="all"': partial(ours, ligands="all", n=1000),
        'simulate_site, ligands="binding"': partial(ours, ligands="binding", n=200_000),
        **{f"Smoldyn at Δt = {dt}": partial(theirs, dt=dt, n=n) for dt, n in SMOLDYN_SITES.items()},
    }
    speeds = in_turns(**{name: partial(measure, name) for name, measure in contenders.items()})
    report("a site in 3D at κa = 10, c = 0.1, t = 3: exact occupancy", 1 - free)
    for name, values in speeds.items():
        report(name, np.median(values), "sites/s")
        report(
            f"  its error (standard error {noise[name] / math.sqrt(len(values)):.4f})",
            np.mean(shares[name]) - (1 - free),
        )
    for dt in SMOLDYN_SITES:
        report(
            f"simulate_site over Smoldyn at Δt = {dt}",
            np.median(speeds["simulate_site"] / speeds[f"Smoldyn at Δt = {dt}"]),
            "×",
            at_least=1000 if dt == EQUAL_ACCURACY_DT else None,
        )
    # With κd = 0 this way only draws from the exact law, so it is no test of the dynamics.
    drawn = speeds['simulate_site, ligands="binding"'] / speeds[f"Smoldyn at Δt = {EQUAL_ACCURACY_DT}"]
    report(f'ligands="binding" over Smoldyn at Δt = {EQUAL_ACCURACY_DT}', np.median(drawn), "×")


def dilution() -> None:
    n = 20_000

    def relaxing(molar: float) -> float:
        c = molar * MOLAR
        return seconds(sv.simulate_site, PROTEINS, c=c, times=[1 / (PROTEINS.k_on * c + PROTEINS.k_off)], n=n)

    cpu = in_turns(**{"1 nM": partial(relaxing, 1e-9), "1 mM": partial(relaxing, 1e-3)})
    for name, values in cpu.items():
        report(f"a protein's site at {name}, over its relaxation time", 1e6 * np.median(values) / n, "µs")
    report("  1 nM over 1 mM", np.median(cpu["1 nM"] / cpu["1 mM"]), "×", at_most=10)


def crowding() -> None:
    for name, simulate, n in (("sinks", sv.simulate_sink, 40), ("sites", sv.simulate_site, 1000)):
        cost = partial(seconds, simulate, sv.Pair(ka=10, kd=1), times=[3], n=n)
        cpu = in_turns(few=partial(cost, c=1), many=partial(cost, c=10))
        growth = np.median(cpu["many"] / cpu["few"])
        report(f"{name}: time for ten times the ligands, c = 10 over 1", growth, "×", at_most=12)


def moving_picture() -> None:
    with smolviz_server() as server, chromium() as browser:
        tab = Tab(browser).open(f"{server.url}?{_CROWD}")
        tab.page.wait_for_function("() => figures.ligands?.motion && !lastFrame.busy")
        tab.page.wait_for_timeout(1000 * _SPARE_KERNEL_SECONDS)  # the next kernel is starting, on the same cores
        report("ligands in view, in the emptiest frame", tab.page.evaluate(_FEWEST_VISIBLE), at_least=1000)
        report("  repaints a second at 1280×720", tab.page.evaluate(_REPAINTS_A_SECOND, 5), "fps", at_least=50)
        tab.close()


def main() -> None:
    for kernel in all_kernels():
        compile_kernel(kernel)
    load_compiled(all_kernels())
    beside_smoldyn()
    dilution()
    crowding()
    moving_picture()


if __name__ == "__main__":
    main()
