"""A verdict in words."""

import math
from typing import Any, Literal, NamedTuple

from .._analysis.tally import Tally
from .._analysis.verdict import ENOUGH_PAIRS, judge
from .._pair import METHODS, Experiment
from . import text

_SMALL = 0.01  # an error that hardly shows in the plot


class Sentence(NamedTuple):
    lead: str
    text: str
    tone: Literal["plain", "good", "bad"]


def verdict_sentence(experiment: Experiment, tally: Tally[Any], real: bool) -> Sentence:
    method = METHODS[experiment.method]
    who = f"{method.label} at {text.setting('dt', experiment, real)}" if method.uses_dt else method.label
    if tally.n < ENOUGH_PAIRS:
        return Sentence("Too few", f"It takes {ENOUGH_PAIRS} pairs to tell noise from bias.", "plain")
    verdict, size = judge(tally), tally.largest_gap()
    off, limit = text.told_apart(100 * abs(verdict.deviation), 100 * verdict.limit)
    numbers = f"the {verdict.where} is off by {off}%, and chance explains up to {limit}%."
    if verdict.finding == "noise":
        return Sentence("Noise", f"{who}: {numbers}", "good")
    if verdict.finding == "unsure":
        next_step = "More pairs will tell."
    else:
        next_step = method.remedy or "It has no step to lower; this happens by chance in 1 run of 100."
    if size < _SMALL:
        within = f"{who} is within {_rounded_up(size)} of exact"
        if verdict.finding == "unsure" and method.remedy:
            next_step = f"That may be a small bias. {method.remedy}"
        return Sentence("Close", f"{within}: {numbers} {next_step}", "plain")
    lead: tuple[str, Literal["plain", "bad"]] = ("Bias", "bad") if verdict.finding == "bias" else ("Unsure", "plain")
    return Sentence(lead[0], f"{who}: {numbers} {next_step}", lead[1])


def _rounded_up(share: float) -> str:
    tenths = math.ceil(1000 * share)
    return {1: "a tenth of a percent", 5: "half a percent", 10: "one percent"}.get(tenths, f"{tenths / 10:g}%")
