"""Noise or bias? A test that stays valid however often it is looked at.

A p-value watched on every frame will sooner or later dip below any threshold. So instead we bet: the evidence is the
likelihood of the counts under "the cell probabilities are somewhat off", a Dirichlet mixture around the exact ones,
over their likelihood under "they are exact". For an exact method that ratio is a fair game which starts at 1, so by
Ville's inequality the chance that it *ever* reaches 100 is at most 1 in 100.
"""

import math
from typing import Literal

import numpy as np
from scipy.special import gammaln, logsumexp

from .._arrays import Floats, Integers

BIAS_ODDS, UNSURE_ODDS = 100.0, 3.0
_GROUPINGS = (3, 8, 24)  # few groups see a smooth shift soonest; many see a local one
_CONCENTRATIONS = np.logspace(1, 8, 8)[:, None]  # a relative error of about 1/√concentration
_FLOOR = 1e-9  # far above the theory's own error; raising a probability only weakens the evidence


def log_evidence(counts: Integers, exact: Floats) -> float:
    """The logarithm of the odds for bias. Cell 0, the bound state, always keeps a group to itself."""
    position = np.cumsum(exact[1:]) / max(exact[1:].sum(), _FLOOR)
    bets = []
    for groups in (1, *_GROUPINGS):
        group = np.concatenate([[0], 1 + np.minimum(position * groups, groups - 1).astype(int)])
        bets.append(_log_ratios(np.bincount(group, counts), np.bincount(group, exact) + _FLOOR))
    return float(logsumexp(bets) - math.log(np.size(bets)))


def verdict(counts: Integers, exact: Floats) -> Literal["bias", "unsure", "noise"]:
    evidence = log_evidence(counts, exact)
    return "bias" if evidence >= math.log(BIAS_ODDS) else "unsure" if evidence >= math.log(UNSURE_ODDS) else "noise"


def _log_ratios(counts: np.ndarray, exact: np.ndarray) -> Floats:
    prior = _CONCENTRATIONS * exact
    total = prior.sum(axis=1)
    mixture = gammaln(total) - gammaln(total + counts.sum()) + (gammaln(prior + counts) - gammaln(prior)).sum(axis=1)
    return mixture - (counts * np.log(exact)).sum()
