"""The Kinetics view's second topic: how one pair binds, and how long it stays."""

import math

from ..._analysis.binning import BOUND
from ..._analysis.histograms import cumulative_rows
from ..._analysis.kinetics import BindingSeries
from ..._analysis.tally import standard_error
from ..._figures import binding as figures
from ..._inputs.ranges import rounded
from .. import cures
from ..equations import over, section
from ..options import REAL, THEORY
from ..state import State
from . import snippets
from .base import Plot, plot


def plots(series: BindingSeries, state: State) -> list[Plot]:
    inputs, pair, look = state.inputs, state.inputs.pair, (state.shows_exact, state[REAL])
    stuck = "κa = ∞ never lets go." if pair.ka == math.inf else ""
    if not (stuck or pair.kd):
        stuck = cures.hint("With κd = 0 it stays bound. Raise κd.", cures.setting(state, kd=rounded(1 / inputs.t, 2)))
    return [
        plot(
            "tail",
            "Still bound",
            "The probability of being bound against time, on logarithmic axes",
            lambda: figures.bound_figure(series, *look),
            (inputs, look, sum(run.finished for run in series.staying)),
            heading="One pair that starts bound",
            note=stuck,
        ),
        plot(
            "times",
            "Binding times",
            "The law of the time of first binding",
            lambda: figures.binding_times_figure(series, *look),
            (inputs, look, series.first_bindings.finished),
            heading=f"First binding, from {'contact' if pair.r0 == 'bound' else 'r0'}",
            note="" if pair.ka else "With κa = 0 nothing binds.",
        ),
        plot(
            "constant",
            "Against κa",
            "The effective rate against the intrinsic one",
            lambda: figures.rate_constant_figure(pair, inputs.t, *look),
            (pair, inputs.t, look),
            heading="The rate constant against κa"
            if pair.dim == 3
            else f"k(t) against κa: {pair.dim}D has no constant",
            note="" if state[THEORY] else "The theory is hidden.",
        ),
    ]


def equations(dim: int) -> str:
    power = {1: "1/2", 2: "1", 3: "3/2"}[dim]
    tail = f"B(t) → {over('2' if dim == 1 else '1', f'K_D (4πD t)<sup>{power}</sup>')}"
    constants = f"K_D = {over('κ_d', 'κ_a')}" + (f" = {over('k_off', 'k_on')}" if dim == 3 else "")
    rates = f"{over('1', 'k_on')} = {over('1', 'κ_a')} + {over('1', '4πa D')}"
    return (
        section("The tail", tail, "The chance of being bound at long times.")
        + section("The dissociation constant", constants, "It does not depend on D.")
        + (section("The rate constant", rates) if dim == 3 else "")
    )


def rows(series: BindingSeries) -> list[list[object]]:
    dim, first = series.bound_pair.dim, series.first_bindings.tally
    found: list[list[object]] = []
    for run in (each for each in series.staying if each.finished):
        share, exact = run.tally.fraction(BOUND), float(run.tally.binning.exact[BOUND])
        found.append(["still_bound", dim, run.inputs.t, share, float(standard_error(share, run.done)), exact])
    if series.first_bindings.finished:
        found += [["has_bound", dim, *row] for row in cumulative_rows(first)]
    return found


def python(series: BindingSeries) -> str:
    first, runs = series.first_bindings, [run.inputs for run in series.staying]
    edges, bound = first.tally.binning.edges, first.inputs.changed(r0="bound", kd=series.bound_pair.kd)
    return (
        f"{snippets.opening(first.inputs)}"
        f"run = sv.simulate(pair, {snippets.arguments(first.inputs, ('t', 'n', 'method', 'seed'))})\n"
        f"times = np.geomspace({float(edges[0])!r}, {float(edges[-1])!r}, {len(edges)})\n"
        "has_bound = [np.mean(run.binding_time <= t) for t in times]\n\n"
        f"bound, still_bound = {snippets.pair_code(bound)}, []\n"
        f"for t, n, seed in {[(run.t, run.n, run.seed) for run in runs]}:\n"
        '    still_bound.append(sv.simulate(bound, t=t, n=n, seed=seed, method="local_time").bound.mean())\n'
        "    print(t, still_bound[-1], sv.theory.bound_probability(bound, t))\n"
    )
