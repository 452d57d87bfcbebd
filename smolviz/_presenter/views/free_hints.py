"""What the view of free diffusion says of its run: the verdict, and how long to watch a spot."""

from ... import theory
from ..._analysis.free import Counts, SpotCounts
from ..._analysis.free_verdict import MEAN_SQUARE, judge_free
from ..._analysis.measurement import Measurement
from ..._analysis.verdict import ENOUGH_EVENTS, ENOUGH_PAIRS
from ..._figures import text
from ..._figures.verdicts import Sentence
from ..._inputs.ranges import rounded
from .. import cures
from ..messages import Remark
from ..options import REAL
from ..state import State
from .base import mark, remark

_HALF_TIMES = 5  # a good time to watch a spot for
_BLIND_FACTOR = 5  # by how much to change t, where the theory must not be asked
_TOGETHER = (
    "All times are measured on the same walkers, so neighbouring points err together. The limit allows for that."
)


def remarks(run: Measurement[Counts], state: State) -> list[Remark]:
    timing = _timing(run.tally, state) if isinstance(run.tally, SpotCounts) and run.finished else []
    if not state.shows_exact:
        return timing
    lead, words, tone = _sentence(run.tally, state[REAL])
    cure = None
    if run.finished and not state.scene and lead in ("Unsure", "Bias"):
        cure = cures.setting(state, "Try another seed", seed=state.inputs.next_seed(100))
    elif run.finished and run.done < ENOUGH_PAIRS:
        cure = cures.for_verdict(state, lead, is_finished=True)
    return [*timing, mark(lead, cures.hint(words, cure), tone)]


def _sentence(counts: Counts, real: bool) -> Sentence:
    if counts.n < ENOUGH_PAIRS:
        return Sentence("Too few", f"It takes {ENOUGH_PAIRS} walkers to tell noise from bias.", "plain")
    if not (verdict := judge_free(counts)).is_telling:
        few = f"At no time are {ENOUGH_EVENTS} walkers expected inside the spot and {ENOUGH_EVENTS} outside"
        return Sentence("Too few", f"{few}, which is too little to judge.", "plain")
    off, limit = text.told_apart(100 * abs(verdict.deviation), 100 * verdict.limit)
    when = text.quantity("t", verdict.time or 0.0, counts.free.dim, real, 2)
    whole = "its exact value" if verdict.where == MEAN_SQUARE else "all walkers"
    numbers = f"At worst (t = {when}), the {verdict.where} is off by {off}% of {whole}. Chance explains up to {limit}%."
    if verdict.finding == "noise":
        return Sentence("Only noise", f"{numbers} {_TOGETHER}", "good")
    if verdict.finding == "unsure":
        return Sentence("Unsure", f"{numbers} Exact steps get this by chance in under 1 run of 100.", "plain")
    return Sentence("Bias", f"{numbers} Exact steps very rarely get this by chance.", "bad")


def _timing(counts: SpotCounts, state: State) -> list[Remark]:
    """Why there is no half-time to read."""
    if not (counts.is_too_short or counts.is_too_long):
        return []
    inputs = state.inputs
    t = inputs.t * _BLIND_FACTOR ** (1 if counts.is_too_short else -2)
    t = rounded(_HALF_TIMES * theory.recovery_half_time(inputs.free) if state.shows_exact else t, 2)
    label = f"Watch for {text.quantity('t', t, inputs.dim, state[REAL])}" if state[REAL] else ""
    cure = cures.setting(state, label, t=t) if "t" in state.adjustable else None
    if counts.is_too_short:
        return [remark("Too early", cures.hint("The spot is not yet half bright.", cure))]
    return [remark("Too late", cures.hint("The spot is half bright too soon to see when.", cure))]
