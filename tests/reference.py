"""Values from an independent prototype, and the statistics that tests judge samples by."""

import json
import math
from pathlib import Path

import numpy as np

import smolviz as sv

_VALUES = json.loads((Path(__file__).parent / "reference_values.json").read_text())
RADIAL, JOINT = _VALUES["radial"], _VALUES["joint"]
PAPERS_PAIRS = [sv.Pair(ka=ka) for ka in (0, 1, 10, 100)] + [sv.Pair(dim=2, kd=kd) for kd in (0.01, 0.1, 0.5, 1)]
FALSE_ALARM = 1e-4
SIGMAS = 3.9  # the same chance, for a Gaussian


def pair_of(case):
    return sv.Pair(**{name: case[name] for name in ("dim", "D", "a", "kd", "r0")}, ka=float(case["ka"]))


def name_of(case):
    return "-".join(f"{name}={case[name]}" for name in ("dim", "D", "ka", "kd", "r0", "t"))


def noise(n):
    """The Dvoretzky–Kiefer–Wolfowitz bound on the Kolmogorov–Smirnov distance of a sample from its own law."""
    return math.sqrt(math.log(2 / FALSE_ALARM) / (2 * n))


def _largest_gap(values, n, cdf, before=0.0):
    """At 2000 of the sample's own quantiles. `before` is simulated minus exact mass below all values."""
    values = np.sort(values)
    ranks = np.unique(np.linspace(0, len(values) - 1, 2000).astype(int)) if len(values) else np.array([], int)
    return np.abs(np.append(before + (ranks + 1) / n - cdf(values[ranks]), before)).max()


def radial_distance(run):
    excess = run.bound.mean() - (1 - sv.theory.survival(run.pair, run.t))
    return _largest_gap(run.r[~run.bound], run.n, lambda r: sv.theory.radial_cdf(run.pair, r, run.t), excess)


def first_passage_distance(run):
    times = run.first_passage_time[np.isfinite(run.first_passage_time)]
    at_end = abs(len(times) / run.n - sv.theory.first_passage_cdf(run.pair, run.t))
    if run.pair.r0 in ("bound", run.pair.a):
        return max(at_end, np.mean(times > 0))
    return max(at_end, _largest_gap(times, run.n, lambda t: sv.theory.first_passage_cdf(run.pair, t)))


def mean_cos_theta(run):
    """A bound pair counts as 0."""
    return np.nansum(run.positions[:, 0] / run.r) / run.n
