"""What the Solution view says of its runs, with a cure wherever one click can give it."""

import bisect
import math
from collections.abc import Callable

from ..._analysis import solution
from ..._analysis.film import filmable, ligands_in_sight
from ..._analysis.solution_runs import SolutionRuns, as_it_would_run, mixture_on_screen
from ..._figures import text
from ..._figures.verdicts import solution_sentence
from ..._inputs import METHODS, ParameterError
from ..._inputs.base import SCREEN_LIMITS
from ..._inputs.ranges import rounded
from ..._inputs.solution_inputs import Mixture
from .. import cures
from ..messages import Button, Remark
from ..options import REAL
from ..state import State
from .base import mark, remark

_RELAXATIONS = 5  # by then, mass action is within 1% of its equilibrium
_GOOD_CROWD = 200  # ligands in sight


def remarks(runs: SolutionRuns, state: State) -> list[Remark]:
    counts, reference = runs.main.tally, runs.reference.tally if runs.reference else None
    lead, words, tone = solution_sentence(counts, reference, state[REAL], runs.main.total == state.inputs.n)
    cure = cures.for_verdict(state, lead, runs.main.done == state.inputs.n)
    if lead == "Unsure" and runs.main.finished and not cure:
        cure = cures.setting(state, "Try another seed", seed=state.inputs.next_seed(100))
    is_silent, mixture = lead in ("Too few", "No verdict"), counts.mixture
    if mixture.target == "sink" and lead == "Too few" and counts.n:
        cure = _watching_longer(mixture, state) or cure
    verdict = mark(lead, cures.hint(words, cure), tone)
    may_be_early = mixture.target == "site" and (solution.is_reversible(mixture.pair) or (is_silent and counts.n))
    if may_be_early and (early := _too_early(mixture, state)):
        return [early] if is_silent or not lead else [early, verdict]
    return [verdict]


def _too_early(mixture: Mixture, state: State) -> Remark | None:
    if not mixture.t < (needed := solution.relaxation_time(mixture)) < math.inf:
        return None
    words = f"The site takes about {_time(needed, state)} to relax. Raise t to see the equilibrium."
    return remark("Too early", cures.hint(words, _watching_longer(mixture, state)))


def _watching_longer(mixture: Mixture, state: State) -> Button | None:
    """Until a site has settled, or a sink has taken a few ligands. This leaves the user's chemistry alone."""
    longest = 0.95 * SCREEN_LIMITS.releases / (state.inputs.pair.kd or 1e-100)
    if not mixture.t < (needed := solution.relaxation_time(mixture)) < math.inf:
        return None
    t = rounded(min(_RELAXATIONS * needed, longest), 2)
    return cures.setting(state, f"Watch for {_time(t, state)}", brief=True, t=t) if t > mixture.t else None


def too_much(state: State) -> Remark:
    """For a mixture that is refused."""
    inputs = state.inputs
    stepping = ", raise Δt or choose Step-free" if METHODS[inputs.method].uses_dt else ""
    words = f"One {inputs.target} would take too long. Lower c or t{stepping}."
    is_quick_without_steps = stepping and _can_run(mixture_on_screen(inputs.changed(method=inputs.usual_method)))
    cure = cures.step_free(state) if is_quick_without_steps else _diluted_until(state, _can_run)
    return remark("Too much", cures.hint(words, cure), "bad")


def no_film(state: State) -> str:
    return cures.hint("There are too many ligands to film. Lower c or a.", _with_a_crowd(state))


def nothing_in_sight(state: State) -> str:
    cure = _watching_longer(mixture_on_screen(state.inputs), state) or _with_a_crowd(state)
    return cures.hint("At this c no ligand comes into sight. Raise c or t.", cure)


def no_profile(runs: SolutionRuns, state: State) -> str:
    """Why the depletion zone is not drawn, if that is so."""
    counts = runs.main.tally
    if counts.mixture.ligands != "all":
        cure = _diluted_until(state, lambda mixture: _can_run(mixture) and as_it_would_run(mixture).ligands == "all")
        return cures.hint("Too many ligands to count them all: lower c or t.", cure)
    if runs.main.finished and not (counts.profile()[1] < 0.25).any():
        return cures.hint("Too few ligands to count: raise c.", _with_a_crowd(state))
    return ""


def _time(t: float, state: State) -> str:
    return text.quantity("t", t, state.inputs.dimension, state[REAL], 2)


def _with_a_crowd(state: State) -> Button | None:
    """The c that fills the film. Around a very large target there is none, since its slab holds so few of all."""
    mixture = mixture_on_screen(state.inputs)
    crowded = mixture.changed(c=rounded(_GOOD_CROWD / max(ligands_in_sight(mixture.changed(c=1)), 1e-90), 2))
    filmed = filmable(crowded)
    return cures.setting(state, c=crowded.c) if filmed and ligands_in_sight(filmed) > _GOOD_CROWD / 10 else None


def _can_run(mixture: Mixture) -> bool:
    try:
        as_it_would_run(mixture)
    except ParameterError:
        return False
    return True


def _diluted_until(state: State, is_enough: Callable[[Mixture], bool]) -> Button | None:
    """The fewest powers of ten by which c must fall, found by bisection."""
    mixture, decades = mixture_on_screen(state.inputs), range(1, 256)
    fewest = bisect.bisect(decades, False, key=lambda each: is_enough(mixture.changed(c=mixture.c / 10**each)))
    return cures.setting(state, c=rounded(mixture.c / 10 ** decades[fewest])) if fewest < len(decades) else None
