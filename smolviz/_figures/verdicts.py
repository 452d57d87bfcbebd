"""A verdict in words."""

import math
from typing import Any, Literal, NamedTuple

from .._analysis import solution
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
    method, who = METHODS[experiment.method], _who(experiment, real)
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
        return Sentence("Nearly exact", f"{within}: {numbers} {next_step}", "plain")
    lead: tuple[str, Literal["plain", "bad"]] = ("Bias", "bad") if verdict.finding == "bias" else ("Unsure", "plain")
    return Sentence(lead[0], f"{who}: {numbers} {next_step}", lead[1])


def solution_sentence(counts: solution.Counts, reference: solution.Counts | None, real: bool) -> Sentence:
    experiment = counts.mixture.experiment
    if not counts.n or (reference is not None and not reference.n):
        return Sentence("Too few", f"No {counts.mixture.target} is done yet.", "plain")
    if counts.mixture.ligands == "binding":
        how = (
            "So few contacts react that only the ligands that would bind are followed, from their exact first attempts."
        )
        return Sentence("", how, "plain")
    verdict = solution.judge_sink(counts) if counts.mixture.target == "sink" else solution.judge_site(counts, reference)
    if verdict is None:
        return Sentence(
            "", "The equilibrium is exact. The way there has no known formula: it takes a simulation.", "plain"
        )
    off, limit = text.told_apart(100 * abs(verdict.deviation), 100 * verdict.limit)
    against = "" if reference is None else " from the step-free run"
    when = text.quantity("t", verdict.time or 0, experiment.pair.dim, real, 2)
    words = (
        f"{_who(experiment, real)}: at worst (t = {when}) the {verdict.where} is off by {off}%{against}, "
        f"and chance explains up to {limit}%."
    )
    if verdict.finding == "noise":
        return Sentence("Noise", words, "good")
    if verdict.finding == "unsure":
        return Sentence("Unsure", words, "plain")
    remedy = f"{words} {METHODS[experiment.method].remedy}".strip()
    return (
        Sentence("Nearly exact", remedy, "plain")
        if abs(verdict.deviation) < _SMALL
        else Sentence("Bias", remedy, "bad")
    )


def _who(experiment: Experiment, real: bool) -> str:
    method = METHODS[experiment.method]
    return f"{method.label} at {text.setting('dt', experiment, real)}" if method.uses_dt else method.label


def _rounded_up(share: float) -> str:
    tenths = math.ceil(1000 * share)
    return {1: "a tenth of a percent", 5: "half a percent", 10: "one percent"}.get(tenths, f"{tenths / 10:g}%")
