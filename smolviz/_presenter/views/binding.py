"""The Kinetics view's second topic: how one pair binds, and how long it stays."""

import math

import numpy as np

from ..._analysis.binning import BOUND
from ..._analysis.kinetics import BindingCampaign
from ..._analysis.tally import standard_error
from ..._figures import binding as figures
from ..equations import over, section
from ..options import REAL, THEORY
from ..state import State
from . import snippets
from .base import Plot, plot


def plots(campaign: BindingCampaign, state: State) -> list[Plot]:
    experiment, pair, look = state.experiment, state.experiment.pair, (state[THEORY], state[REAL])
    stuck = (
        "κa = ∞ never lets go." if pair.ka == math.inf else "" if pair.kd else "With κd = 0 it stays bound. Raise κd."
    )
    return [
        plot(
            "tail",
            "Still bound",
            "The probability of being bound against time, on logarithmic axes",
            lambda: figures.bound_figure(campaign, *look),
            (experiment, look, sum(run.finished for run in campaign.staying)),
            heading="One pair that starts bound",
            note=stuck,
        ),
        plot(
            "times",
            "Binding times",
            "The law of the time of first binding",
            lambda: figures.binding_times_figure(campaign, *look),
            (experiment, look, campaign.first_bindings.finished),
            heading=f"First binding, from {'contact' if pair.r0 == 'bound' else 'r0'}",
            note="" if pair.ka else "With κa = 0 nothing binds.",
        ),
        plot(
            "constant",
            "Against κa",
            "The effective rate against the intrinsic one",
            lambda: figures.rate_constant_figure(pair, experiment.t, *look),
            (pair, experiment.t, look),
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


def rows(campaign: BindingCampaign) -> list[list[object]]:
    dim, first = campaign.bound_pair.dim, campaign.first_bindings.tally
    found: list[list[object]] = []
    for run in (each for each in campaign.staying if each.finished):
        share, exact = run.tally.fraction(BOUND), float(run.tally.binning.exact[BOUND])
        found.append(["still_bound", dim, run.experiment.t, share, float(standard_error(share, run.done)), exact])
    if campaign.first_bindings.finished:
        has_bound, law = np.cumsum(first.counts)[:-1] / first.n, np.cumsum(first.binning.exact)[:-1]
        columns = np.column_stack([first.binning.edges, has_bound, standard_error(has_bound, first.n), law])
        found += [["has_bound", dim, *row] for row in columns.tolist()]
    return found


def python(campaign: BindingCampaign) -> str:
    first, runs = campaign.first_bindings, [run.experiment for run in campaign.staying]
    edges, bound = first.tally.binning.edges, first.experiment.changed(r0="bound", kd=campaign.bound_pair.kd)
    return (
        f"{snippets.opening(first.experiment)}"
        f"run = sv.simulate(pair, {snippets.arguments(first.experiment, ('t', 'n', 'method', 'seed'))})\n"
        f"times = np.geomspace({float(edges[0])!r}, {float(edges[-1])!r}, {len(edges)})\n"
        "has_bound = [np.mean(run.binding_time <= t) for t in times]\n\n"
        f"bound, still_bound = {snippets.pair_code(bound)}, []\n"
        f"for t, n, seed in {[(run.t, run.n, run.seed) for run in runs]}:\n"
        '    still_bound.append(sv.simulate(bound, t=t, n=n, seed=seed, method="local_time").bound.mean())\n'
        "    print(t, still_bound[-1], sv.theory.bound_probability(bound, t))\n"
    )
