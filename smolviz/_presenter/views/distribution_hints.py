"""What the Distribution view says of its runs, with a cure wherever one click can give it."""

import math
from collections.abc import Sequence
from typing import Any

from ..._analysis.binning import BOUND
from ..._analysis.measurement import Measurement
from ..._analysis.tally import Tally
from ..._figures import distribution as figures
from ..._figures.verdicts import verdict_sentence
from ..._inputs.pair import Reduced
from ..._inputs.parameters import start_at
from ..._inputs.ranges import rounded
from .. import cures
from ..messages import Remark
from ..options import REAL
from ..state import State
from .base import mark, remark

_FEW_INSIDE = 500


def verdict_remark(run: Measurement[Any], state: State) -> Remark:
    lead, words, tone = verdict_sentence(run.inputs, run.tally, state[REAL])
    is_own = run.inputs.method == state.inputs.method  # an overlay is there to be compared
    cure = cures.for_verdict(state, lead, is_finished=run.done >= state.inputs.n) if is_own else None
    return mark(lead, cures.hint(words, cure), tone)


def common_fate(tally: Tally[Any]) -> str:
    """What has become of all pairs, if none is free."""
    bound, left = tally.counts[BOUND], 0 if tally.binning.left is None else tally.counts[tally.binning.left]
    if bound + left < max(tally.n, 1):
        return ""
    return "are bound or have left" if bound and left else "have left" if left else "are bound"


def nearly_empty(tally: Tally[Any], state: State) -> list[Remark]:
    """A cell that has drained leaves a histogram of single pairs."""
    if tally.binning.left is None or not state.shows_exact or tally.n < state.inputs.n:
        return []
    inside = tally.n - tally.counts[BOUND] - tally.counts[tally.binning.left]
    if not 0 < inside < min(_FEW_INSIDE, tally.n / 100):
        return []
    words = f"Only {inside} of the {tally.n:,} pairs are still in the cell, so the bars are noisy. Lower t."
    return [remark("", cures.hint(words, cures.setting(state, t=rounded(state.inputs.t / 5, 2))))]


def why_empty(layers: Sequence[figures.Layer], options: figures.Options, state: State) -> str:
    """Why the first run shows nothing, if that is so."""
    tally, pair = layers[0].tally, layers[0].inputs.pair
    if Reduced.of(pair).starts_bound and Reduced.of(pair).kd == 0:
        cause = "κa = ∞ never lets go" if pair.ka == math.inf else "with κd = 0 none comes apart"
        words = f"Every pair is bound from the start, and {cause}."
        if pair.ka == math.inf:
            return cures.hint(f"{words} Start farther out.", cures.setting(state, r0=start_at(1.1, pair.a)))
        return cures.hint(f"{words} Raise κd.", cures.setting(state, kd=rounded(1 / state.inputs.t, 2)))
    if tally.n == 0:
        return "" if options.theory else "No pairs yet. Press Run or +1."
    if tally.counts[BOUND] == tally.n:
        who = "The one pair" if tally.n == 1 else "Every pair"
        return f"{who} so far has ended bound, so there is nothing to plot."
    if fate := common_fate(tally):
        return f"All pairs so far {fate}, so there is nothing to plot."
    if figures.fits_window(layers, options):
        return ""
    return cures.hint("The axes are locked, and this run does not fit them.", cures.doing("Unlock them", "lock", False))
