"""Each scene shows what its text claims."""

import math

import numpy as np
import pytest

import smolviz as sv
from smolviz import events as ev
from smolviz._presenter.link import from_query
from smolviz._presenter.tour import SCENES


@pytest.fixture
def scene(open_page):
    def opener(name):
        assert from_query(f"{SCENES[name].link}&{SCENES[name].reveal}")[1] == []
        page = open_page(n=1)
        page.settled("scene", name)
        return page, SCENES[name].question + SCENES[name].answer

    return opener


def percent(page, label="bound"):
    return round(100 * float(page.tile(label)))


def bound_counts(page):
    return [int(line.rpartition(":")[2]) for line in page.csv().splitlines() if line.startswith("# run")]


def test_cloud(scene):
    page, _ = scene("cloud")
    assert len(page.figures["cloud"]["data"][1]["x"]) == 1
    page.settled("reset")
    errors = []
    for action in (("add", 100), ("answer", 1)):
        page.settled(*action)
        errors.append(np.linalg.norm(page.figures["histogram"]["data"][0]["error_y"]["array"]))
    assert errors[0] / errors[1] == pytest.approx(10, rel=0.05)
    assert page.verdicts() == ["Noise"]
    assert page.chrome["scene"]["lead"].startswith("✓")


def test_shells(scene):
    page, words = scene("shells")
    assert page.figures["histogram"]["data"][-1]["y"].argmax() == 0
    page.settled("answer", 0)
    curve = page.figures["histogram"]["data"][-1]
    assert f"About {curve['x'][curve['y'].argmax()]:.1f} a" in words
    assert page.chrome["scene"]["lead"].startswith("✗")


def test_area(scene):
    page, words = scene("area")
    page.settled("answer")
    areas = [
        np.trapezoid(each["y"], each["x"]) for each in page.figures["histogram"]["data"] if each["name"] == "exact"
    ]
    assert "{:.0f}, {:.2f}, {:.2f} and {:.2f}".format(*areas) in words
    assert f"leaves {sv.theory.survival(sv.Pair(ka=math.inf), 1):.2f}" in words


def test_naive(scene):
    page, words = scene("naive")
    assert f"{100 - percent(page)}% of pairs survive" in words
    page.settled("answer")
    assert f"More: {100 - bound_counts(page)[1] / 1000:.0f}%" in words
    assert page.verdicts() == ["Noise", "Bias"]


def test_bisection(scene):
    page, _ = scene("bisection")
    assert page.figures["player"]["outline"]["depth"] == 12 == math.log2(4096)
    tests = [
        (e for e in sv.trace(sv.Pair(), t=0.2, index=i).events if isinstance(e, ev.EncounterTest)) for i in range(400)
    ]
    firsts = [first for each in tests if (first := next((test for test in each if test.encountered), None))]
    assert np.mean([first.probability < 1 for first in firsts]) == pytest.approx(0.5, abs=2 / math.sqrt(len(firsts)))


def test_dimension(scene):
    page, _ = scene("dimension")
    page.settled("answer")
    met = {each["name"]: each["y"] for each in page.figures["meeting"]["data"]}
    assert met["1D"][-1] > 0.99
    assert 0.85 < met["2D"][-2] < met["2D"][-1] < 0.99
    assert met["3D"][-3:] == pytest.approx(0.5, abs=2 / math.sqrt(20_000))


def test_rebinding(scene):
    page, words = scene("rebinding")
    assert f"{percent(page, 'bound, exact')}% are bound" in words
    page.settled("answer")
    assert f"Far fewer: {bound_counts(page)[1] / 1000:.0f}%" in words
    assert page.verdicts()[1] == "Bias"


def test_failure(scene):
    page, words = scene("failure")
    assert page.verdicts() == ["Noise"]
    page.settled("answer")
    assert page.verdicts() == ["Bias", "Noise"]
    assert f"about {page.presenter._view._tally.largest_gap():.2f}" in words
