"""What each choice of a scene claims, as a check on the screen or on the theory. None of it reads the scene's key.

A scene's function gets the screen at the question and at the answer, and says for each choice whether it holds.
"""

import math
from dataclasses import replace

import numpy as np

import smolviz as sv
from tests.harness.page import SCENES, Page
from tests.reference import SIGMAS

CHOICES = {}


class Screen:
    """What a page shows now. It stays so when the page moves on."""

    def __init__(self, page):
        self.inputs, self.verdicts = page.state.inputs, page.verdicts()
        self.pair = getattr(self.inputs, "pair", None)
        self._tiles = {each["label"]: each["value"] for each in (*page.last["details"], *page.last["tiles"])}
        self._figures = dict(page.figures)

    def number(self, label):
        text = self._tiles[label].replace(",", "")
        return float(text.removesuffix("%")) / (100 if text.endswith("%") else 1)

    def words(self, label):
        return self._tiles[label]

    def traces(self, panel, name):
        return [each for each in self._figures[panel]["data"] if each["name"] == name]

    def curve(self, panel, name):
        (trace,) = self.traces(panel, name)
        return np.asarray(trace["x"]), np.asarray(trace["y"])


def choices(function):
    CHOICES[function.__name__.removesuffix("_")] = function
    return function


def about(value, named):
    """The choices that name a number. One holds if it is within a quarter of the value."""
    return {choice: math.isclose(value, number, rel_tol=0.25) for choice, number in named.items()}


def by_sign(difference, margin, less, same, more):
    return {less: difference < -margin, same: abs(difference) <= margin, more: difference > margin}


def chance(*counts):
    """The most that chance explains of a share, or of the difference between two."""
    return SIGMAS * 0.5 * math.sqrt(sum(1 / count for count in counts))


def growth_of(label, asked, answered):
    return answered.number(label) / asked.number(label)


@choices
def walk(asked, answered):
    assert answered.inputs.t == 4 * asked.inputs.t
    return about(growth_of("typical distance", asked, answered), {"Twofold": 2, "Fourfold": 4, "Sixteenfold": 16})


@choices
def cloud(asked, answered):
    fewer = Page(f"{SCENES['cloud'].link}&paused={answered.number('pairs done') / 100:g}")
    fewer.settled()
    errors = [each.traces("histogram", "Bisection")[0]["error_y"]["array"] for each in (Screen(fewer), answered)]
    shrinking = np.linalg.norm(errors[1]) / np.linalg.norm(errors[0])
    return about(shrinking, {"A half": 0.5, "A tenth": 0.1, "A hundredth": 0.01})


@choices
def shells(asked, answered):
    r, density = answered.curve("histogram", "exact")
    peak = r[density.argmax()] / asked.pair.a
    return {"Contact, r = a": peak < 1.05, "The start, r = 1.1 a": 1.05 <= peak < 1.15, "More than 2 a": peak > 2}


@choices
def area(asked, answered):
    last = min(np.trapezoid(each["y"], each["x"]) for each in answered.traces("histogram", "exact"))
    assert math.isclose(last, sv.theory.survival(replace(asked.pair, ka=math.inf), asked.inputs.t), abs_tol=0.01)
    return {"It stays 1": last > 0.99, "It falls, not to 0": 0.01 <= last <= 0.99, "It goes to 0": last < 0.01}


@choices
def depletion(asked, answered):
    first = answered.curve("flux", "counted")[1][0]
    late, later = sv.theory.rate_coefficient(asked.pair, [1e6, 1e12]) / first
    is_steady = math.isclose(late, later, rel_tol=0.01)
    return {
        "It stays as it began": is_steady and later > 0.75,
        "It falls to a constant": is_steady and later <= 0.75,
        "It falls to nothing": not is_steady and later < late,
    }


@choices
def limit(asked, answered):
    assert answered.pair == replace(asked.pair, ka=100 * asked.pair.ka)
    growth = answered.number("k_on") / asked.number("k_on")
    return about(growth, {"A hundredfold": 100, "About tenfold": 10, "About twofold": 2})


@choices
def enzyme(asked, answered):
    assert answered.pair == replace(asked.pair, D=asked.pair.D / 2)
    before, after = (each.curve("flux", "Collins and Kimball")[1][-1] for each in (asked, answered))
    return about(after / before, {"Stays the same": 1, "Nearly halves": 0.5, "Falls to a quarter": 0.25})


@choices
def dimension(asked, answered):
    """In 2D the chance of not having met falls only as 1/ln t."""
    sure = [dim for dim in (1, 2, 3) if sv.theory.first_passage_cdf(replace(asked.pair, dim=dim), 1e20) > 0.95]
    return {"In 1D only": sure == [1], "In 1D and 2D": sure == [1, 2], "In all three": sure == [1, 2, 3]}


@choices
def site(asked, answered):
    assert answered.inputs.c == asked.pair.kd / asked.pair.ka
    return about(answered.number("occupied at t"), {"A quarter": 0.25, "Half": 0.5, "Nearly all": 1})


@choices
def viscous(asked, answered):
    assert answered.pair == replace(asked.pair, D=asked.pair.D / 10)
    gain = answered.number("occupied at t") - asked.number("occupied at t")
    margin = chance(asked.inputs.n, answered.number("sites done"))
    return by_sign(gain, margin, "Less often", "Just as often", "More often")


@choices
def return_(asked, answered):
    return by_sign(answered.number("rebindings") - 0.5, 0.15, "Seldom", "About half of the time", "Most of the time")


@choices
def massaction(asked, answered):
    times, occupied = answered.curve("occupancy", "Step-free")
    excess = occupied - np.interp(times, *answered.curve("occupancy", "mass action (not exact)"))
    early, margin = excess[times < asked.inputs.t / 10].mean(), chance(answered.number("sites done"))
    return by_sign(early, margin, "Emptier than it says", "Just as it says", "Fuller than it says")


@choices
def tail(asked, answered):
    """An exponential loses the same share in equal times, and a power in equal ratios of time."""
    times, bound = answered.curve("tail", "exact")
    times, fall = times[[-21, -11, -1]], -np.diff(np.log(bound[[-21, -11, -1]]))
    rates, powers = fall / np.diff(times), fall / np.diff(np.log(times))
    is_exponential = math.isclose(*rates, rel_tol=0.05)
    return {
        "exp(−κd·t)": is_exponential and rates[-1] > 0.95 * asked.pair.kd,
        "A slower exponential": is_exponential and rates[-1] <= 0.95 * asked.pair.kd,
        "A power of t": math.isclose(*powers, rel_tol=0.05),
    }


@choices
def naive(asked, answered):
    more_free = answered.number("bound, exact") - answered.number("Plain steps")
    return by_sign(more_free, chance(answered.inputs.n), "Fewer", "The same", "More")


@choices
def bisection(asked, answered):
    share = answered.number("first encounters with both ends outside")
    return about(share, {"1 in 1000": 0.001, "1 in 20": 0.05, "About half": 0.5})


@choices
def rebinding(asked, answered):
    gain = answered.number("Δt = 0.01, No rebinding") / asked.number("bound") - 1
    return by_sign(gain, 0.2, "Far fewer", "About the same", "Far more")


@choices
def failure(asked, answered):
    assert (answered.inputs.method, answered.inputs.dt) == ("bisection", asked.inputs.t)
    return {
        "Yes: it is exact": answered.verdicts[0] == "Only noise",
        "No: it is biased": answered.verdicts[0] == "Bias",
    }


@choices
def crowd(asked, answered):
    assert answered.inputs == asked.inputs.changed(method="naive")
    settles = abs(answered.number("occupied at t") - 0.5) <= chance(answered.number("sites done"))
    return {"Yes": settles, "No": not settles}


@choices
def axon(asked, answered):
    years = float(answered.words("1 m takes").removesuffix(" years"))
    return about(years, {"About nine hours": 1e-3, "About a month": 1 / 12, "About a thousand years": 1000})


@choices
def bleach(asked, answered):
    assert answered.inputs.values()["w"] == 2 * asked.inputs.values()["w"]
    assert math.isclose(growth_of("D from it", asked, answered), 1, rel_tol=0.05)
    return about(
        growth_of("half-time", asked, answered), {"Just as fast": 1, "Half as fast": 2, "A quarter as fast": 4}
    )


@choices
def search(asked, answered):
    assert answered.pair.R == answered.pair.r0 == 2 * asked.pair.R
    named = {"Twice as long": 2, "Four times as long": 4, "About eight times as long": 8}
    return about(growth_of("mean search time", asked, answered), named)


@choices
def membrane(asked, answered):
    assert answered.pair == replace(asked.pair, dim=2)
    means = [float(each.words("mean search time").replace("×10⁵", "e5")) for each in (asked, answered)]
    gain = means[0] / means[1]
    return about(gain, {"About as slow": 1, "Twice as quick": 2}) | {"Over ten times as quick": gain > 10}


@choices
def first(asked, answered):
    assert asked.pair.r0 == (asked.pair.a + asked.pair.R) / 2
    named = {"Half of the time": 1 / 2, "One time in four": 1 / 4, "One time in eleven": 1 / 11}
    return about(answered.number("binds first"), named)


@choices
def receptors(asked, answered):
    assert math.isclose(answered.number("caught"), 0.5, abs_tol=0.01 + chance(answered.number("walkers done")))
    assert 1000 < answered.number("touches per walker") < 10_000
    covered = answered.number("surface covered")
    return about(covered, {"Half": 0.5, "A hundredth": 0.01}) | {"Under a thousandth": covered < 1e-3}


@choices
def cluster(asked, answered):
    assert answered.inputs.cell == replace(asked.inputs.cell, layout="cluster")
    return about(
        growth_of("caught", asked, answered), {"Stays the same": 1, "Nearly halves": 0.5, "Falls to a tenth": 0.1}
    )


@choices
def steps(asked, answered):
    plain, bisection, right = map(answered.number, ("Plain steps", "Bisection", "reference"))
    margin = chance(*[answered.number("walkers done")] * 2)
    return {
        "Just as few": abs(bisection - plain) <= margin,
        "More, but too few": plain + margin < bisection < right - margin,
        "The right share": abs(bisection - right) <= margin,
    }
