"""A verdict in words."""

import math
from typing import Any, Literal, NamedTuple

from .._analysis import solution
from .._analysis.tally import Tally
from .._analysis.verdict import ENOUGH_PAIRS, Verdict, judge
from .._inputs import METHODS, PairInputs
from .._inputs.solution_inputs import Mixture
from . import text

_SMALL = 0.01  # an error that hardly shows in the plot


class Sentence(NamedTuple):
    lead: str
    text: str
    tone: Literal["plain", "good", "bad"]


def verdict_sentence(inputs: PairInputs, tally: Tally[Any], real: bool) -> Sentence:
    if tally.n < ENOUGH_PAIRS:
        return Sentence("Too few", f"It takes {ENOUGH_PAIRS} pairs to tell noise from bias.", "plain")
    return _in_words(judge(tally), tally.largest_gap(), inputs, real, "pairs", "exact")


def solution_sentence(counts: solution.Counts, reference: solution.Counts | None, real: bool) -> Sentence:
    mixture = counts.mixture
    if not counts.n or (reference is not None and not reference.n):
        return Sentence("Too few", f"No {mixture.target} is done yet.", "plain")
    if mixture.ligands == "binding":
        how = (
            "So few contacts react that only the ligands that would bind are followed, from their exact first attempts."
        )
        return _too_early(mixture, real) or Sentence("", how, "plain")
    verdict = solution.judge_sink(counts) if mixture.target == "sink" else solution.judge_site(counts, reference)
    if verdict is None:
        known = "The equilibrium is exact. The way there has no known formula: it takes a simulation."
        return _too_early(mixture, real) or Sentence("", known, "plain")
    standard = "exact" if reference is None else "the step-free run"
    return _in_words(verdict, abs(verdict.deviation), mixture, real, f"{mixture.target}s", standard)


def _in_words(verdict: Verdict, size: float, inputs: PairInputs, real: bool, items: str, standard: str) -> Sentence:
    method, who = METHODS[inputs.method], _who(inputs, real)
    off, limit = text.told_apart(100 * abs(verdict.deviation), 100 * verdict.limit)
    when = ""
    if verdict.time is not None:
        when = f"at worst (t = {text.quantity('t', verdict.time, inputs.pair.dim, real, 2)}) "
    numbers = f"{when}the {verdict.where} is off by {off}%, and chance explains up to {limit}%."
    beside = who if standard == "exact" else f"{who}, beside {standard}"
    if verdict.finding == "noise":
        return Sentence("Noise", f"{beside}: {numbers}", "good")
    if verdict.finding == "unsure":
        next_step = f"More {items} will tell."
    else:
        next_step = method.remedy or "It has no step to lower; this happens by chance in 1 run of 100."
    if size < _SMALL:
        if verdict.finding == "unsure" and method.remedy:
            next_step = f"That may be a small bias. {method.remedy}"
        within = f"{who} is within {_rounded_up(size)} of {standard}"
        return Sentence("Nearly exact", f"{within}: {numbers} {next_step}", "plain")
    if verdict.finding == "bias":
        return Sentence("Bias", f"{beside}: {numbers} {next_step}", "bad")
    return Sentence("Unsure", f"{beside}: {numbers} {next_step}", "plain")


def _too_early(mixture: Mixture, real: bool) -> Sentence | None:
    """For a site that is watched for less than its relaxation time, as after typing a small K_D."""
    pair = mixture.pair
    if mixture.target != "site" or pair.dim < 3 or not solution.is_reversible(pair):
        return None
    rate = pair.k_on * mixture.c + pair.k_off
    if not 0 < rate * mixture.t < 1:
        return None
    time = text.quantity("t", 1 / rate, pair.dim, real, 2)
    return Sentence("Too early", f"The site takes about {time} to relax. Raise t to see the equilibrium.", "plain")


def _who(inputs: PairInputs, real: bool) -> str:
    method = METHODS[inputs.method]
    return f"{method.label} at {text.setting('dt', inputs, real)}" if method.uses_dt else method.label


def _rounded_up(share: float) -> str:
    tenths = math.ceil(1000 * share)
    return {1: "a tenth of a percent", 5: "half a percent", 10: "one percent"}.get(tenths, f"{tenths / 10:g}%")
