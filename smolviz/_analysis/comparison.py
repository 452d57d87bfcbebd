"""`compare`: anyone's distances, held against the exact law."""

from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Floats
from .._inputs import Pair, PairInputs, check
from .._inputs.cell_inputs import inputs_for
from .._inputs.pair import can_leave
from .._inputs.ranges import refuse, without_unit
from .binning import BOUND, Distances
from .tally import Tally
from .verdict import ENOUGH_PAIRS, Finding, gap_limit, judge


@dataclass(frozen=True)
class Comparison:
    """The result of `compare`.

    Attributes:
        verdict: "noise", "unsure" or "bias", from the dashboard's test.
        gap: The largest gap between the cumulative distributions, with bound pairs counted as the nearest.
        chance_limit: The largest gap that the test puts down to chance.
        bound: The share of NaN among the distances. `bound_exact` is what it should be.
        reason: The deviation that decided the verdict, beside what chance explains.
    """

    verdict: Finding
    gap: float
    chance_limit: float
    bound: float
    bound_exact: float
    n: int
    reason: str
    _inputs: PairInputs = field(repr=False, compare=False)
    _tally: Tally[Distances] = field(repr=False, compare=False)

    def plot(self) -> Any:
        """Their histogram over the exact curve, with residuals, as a plotly figure."""
        from .._plots import comparison_figure  # on demand: `import smolviz` loads no plot library

        return comparison_figure(self._inputs, self._tally, f"{self.verdict.capitalize()}: {self.reason}")


def compare(pair: Pair, r: ArrayLike, t: float = 1.0) -> Comparison:
    """Judge distances from any simulation of this pair: your own integrator's, or another program's.

    Args:
        r: One distance at time t for each pair that was launched, at least 100. NaN stands for a bound pair,
            and for one that has left through an absorbing wall.
    """
    inputs = inputs_for(pair, check("t", t), method="local_time")
    inputs.require_exact()
    distances = _checked(r)
    tally = Tally(Distances(pair, inputs.t, knows_exits=False))
    tally.add(SimpleNamespace(r=distances, positions=distances[:, None]))
    verdict = judge(tally)
    where = verdict.where.replace("bound fraction", "share that is gone") if can_leave(pair) else verdict.where
    reason = f"the {where} is off by {verdict.deviation:+.2%}, and chance explains up to {verdict.limit:.2%}"
    if inside := np.count_nonzero(distances < pair.a * (1 - 1e-9)):
        reason += f"; {inside:,} of the distances lie inside the sphere"
    if beyond := np.count_nonzero(distances > pair.R * (1 + 1e-9)):
        reason += f"; {beyond:,} of the distances lie beyond the wall"
    bound = tally.fraction(BOUND), float(tally.binning.exact[BOUND])
    return Comparison(verdict.finding, tally.largest_gap(), gap_limit(tally.n), *bound, tally.n, reason, inputs, tally)


def _checked(r: ArrayLike) -> Floats:
    allowed = f"a flat list of at least {ENOUGH_PAIRS} finite distances, with NaN for each bound pair"
    without_unit("r", r)
    try:
        distances = np.asarray(r)
    except ValueError:
        raise refuse("r", allowed, r) from None
    if distances.dtype.kind not in "iuf" or distances.ndim != 1:
        raise refuse("r", allowed, f"{distances.dtype} of shape {distances.shape}")
    if len(distances) < ENOUGH_PAIRS:
        raise refuse("r", allowed, len(distances))
    if np.isinf(distances).any():
        raise refuse("r", allowed, np.inf)
    return distances.astype(float)
