"""Checkers for the lessons' exercises. Each runs a student's function, and explains the usual mistakes."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._arrays import Floats

__all__ = ["Feedback", "check_encounter", "check_midpoint"]

_DRAWS = 10_000
_SIGMAS = 5  # a right answer fails about once in a million times
# r0, r, a, D, dt. No two of the usual mistakes give the same chances for all of these.
_STEPS = ((2.3, 2.8, 2.0, 3.0, 0.04), (0.6, 1.3, 0.5, 0.4, 0.5), (2.0, 1.2, 1.0, 0.25, 2.0))


@dataclass(frozen=True)
class Feedback:
    """A checker's answer. It is true if the function passed, and shows its message in a notebook."""

    passed: bool
    message: str

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"{'✓' if self.passed else '✗'} {self.message}"


class _Mistake(Exception):
    pass


def check_midpoint(midpoint: Callable[..., Any]) -> Feedback:
    """Check `midpoint(start, end, duration, D, rng)`, which draws where a free path was at half-time.

    `start` and `end` are arrays of 1 to 3 coordinates, and `rng` is a `numpy.random.Generator`.
    """
    rng = np.random.default_rng(0)
    try:
        for start, end, duration, D in (([1.0, -2.0, 0.5], [3.0, 1.0, 2.5], 0.06, 3.0), ([4.0], [1.0], 7.0, 0.2)):
            _judge_midpoints(midpoint, np.array(start), np.array(end), duration, D, rng)
    except _Mistake as mistake:
        return Feedback(False, str(mistake))
    return Feedback(True, "Right: the mean of the ends, with variance D·duration/2 in each coordinate.")


def check_encounter(encountered: Callable[..., Any]) -> Feedback:
    """Check `encountered(r0, r, a, D, dt, rng)`, which draws whether a step from r0 to r touched a wall at a."""
    rng = np.random.default_rng(0)
    try:
        if _frequency(encountered, (2.3, 1.9, 2.0, 3.0, 0.05), rng) < 1:
            raise _Mistake("A step that ends inside (r < a) has touched for certain, but yours sometimes says no.")
        _judge_encounters({case: _frequency(encountered, case, rng) for case in _STEPS})
    except _Mistake as mistake:
        return Feedback(False, str(mistake))
    return Feedback(True, "Right: it touched if ξ < exp(−(r − a)(r0 − a)/(D·dt)).")


def _call(function: Callable[..., Any], *arguments: Any) -> Any:
    try:
        result = function(*arguments)
    except Exception as error:
        raise _Mistake(f"Your function raised {type(error).__name__}: {error}") from None
    if result is None or result is Ellipsis:
        raise _Mistake("Your function returns nothing yet. Replace the ... and return the result.")
    return result


def _point(result: Any, start: Floats) -> Floats:
    try:
        point = np.asarray(result)
        if point.shape == start.shape and point.dtype.kind in "fi":
            return point
    except (ValueError, TypeError):  # such as a tuple of a point and a number
        pass
    raise _Mistake(f"Return one point with the shape of start, {start.shape}; got {result!r}.")


def _judge_midpoints(
    midpoint: Callable[..., Any], start: Floats, end: Floats, duration: float, D: float, rng: np.random.Generator
) -> None:
    draws = [_point(_call(midpoint, start.copy(), end.copy(), duration, D, rng), start) for _ in range(_DRAWS)]
    points, right = np.array(draws, dtype=float), D * duration / 2
    if not np.isfinite(points).all():
        raise _Mistake("Some of your midpoints are NaN or infinite.")
    mean, variance = points.mean(axis=0), points.var(axis=0)
    if (points == points[0]).all():
        raise _Mistake(
            "Every call gives the same point. The midpoint is random: draw it with the rng that is passed in."
        )
    if not np.allclose(mean, (start + end) / 2, rtol=0, atol=_SIGMAS * math.sqrt(variance.max() / _DRAWS)):
        raise _Mistake(
            f"Your midpoints centre on {mean.round(2)}, but should on (start + end)/2 = {(start + end) / 2}."
        )
    if len(start) > 1 and abs(np.corrcoef(points.T)[0, 1]) > _SIGMAS / math.sqrt(_DRAWS):
        raise _Mistake("Your coordinates move together. Draw a separate Gaussian for each: size=len(start).")
    tolerance = _SIGMAS * math.sqrt(2 / _DRAWS)
    if not np.allclose(variance, right, rtol=tolerance, atol=0):
        usual = {
            2 * right: "That is a free half step's. Knowing the end as well halves it again.",
            4 * right: "That is a whole free step's. Half the time halves it, and knowing the end halves it again.",
            right / 2: "That is half too small: a free step has variance 2·D·duration, with the 2.",
            right**2: "You used the variance as the standard deviation. Take its square root.",
            right / D: "D is missing.",
        }
        hint = next((text for value, text in usual.items() if np.allclose(variance, value, rtol=tolerance, atol=0)), "")
        raise _Mistake(f"Your variance is {variance.round(3)}, but should be {right:.3g} in each coordinate. {hint}")
    if abs(np.mean((points - mean) ** 4 / variance**2) - 3) > _SIGMAS * math.sqrt(24 / _DRAWS):
        raise _Mistake("The mean and the variance are right, but the shape is not Gaussian. Use rng.normal.")


def _frequency(encountered: Callable[..., Any], case: tuple[float, ...], rng: np.random.Generator) -> float:
    answers = [_call(encountered, *case, rng) for _ in range(_DRAWS)]
    if not all(isinstance(answer, bool | np.bool_) for answer in answers):
        raise _Mistake("Return True or False: compare the probability with a uniform number, rng.random().")
    return float(np.mean(answers))


def _judge_encounters(seen: dict[tuple[float, ...], float]) -> None:
    """A hint is given only for a mistake that explains every case: in one case alone, two can look alike."""

    def misfits(chance: _Chance) -> list[tuple[float, ...]]:
        expected = {case: chance(*case) for case in seen}
        return [
            case
            for case, p in expected.items()
            if abs(seen[case] - p) > _SIGMAS * math.sqrt(p * (1 - p) / _DRAWS) + _SIGMAS / _DRAWS
        ]

    if not (wrong := misfits(_touching)):
        return
    hint = next((text for chance, text in _USUAL_MISTAKES if not misfits(chance)), "")
    r0, r, a, D, dt = wrong[0]
    raise _Mistake(
        f"For r0 = {r0}, r = {r}, a = {a}, D = {D} and dt = {dt} yours touches {seen[wrong[0]]:.1%} of the time, "
        f"but should {_touching(*wrong[0]):.1%}. {hint}"
    )


def _touching(r0: float, r: float, a: float, D: float, dt: float) -> float:
    return math.exp(-(r0 - a) * (r - a) / (D * dt))


_Chance = Callable[[float, float, float, float, float], float]
_USUAL_MISTAKES: tuple[tuple[_Chance, str], ...] = (
    (lambda *_: 0.0, "You look only at the end, as naive dynamics does. A path can touch and leave again."),
    (lambda r0, r, a, D, dt: _touching(r0, r, 0, D, dt), "You use r and r0 where their gaps to a belong."),
    (lambda *_: 1.0, "Check the sign in the exponent, and that you compare with a uniform number."),
    (lambda *step: 1 - _touching(*step), "That is the chance of not touching. Turn the comparison round."),
    (lambda r0, r, a, D, dt: _touching(r0, r, a, 2 * D, dt), "The denominator is D·dt, not 2·D·dt."),
    (lambda r0, r, a, D, dt: _touching(r0, r, a, 4 * D, dt), "The denominator is D·dt: the Gaussians' 4 cancels."),
    (lambda r0, r, a, D, dt: _touching(r0, r, a, 1, dt), "D is missing."),
    (lambda r0, r, a, D, dt: _touching(r0, r, a, D, 1), "dt is missing."),
    (lambda r0, r, a, D, dt: _touching(r, r, a, D, dt), "You square r − a. Both ends count: (r − a)·(r0 − a)."),
    (lambda r0, r, a, D, dt: _touching(r0, r0, a, D, dt), "You square r0 − a. Both ends count: (r − a)·(r0 − a)."),
)
