"""Each scene shows what its text claims."""

import math
import re

import numpy as np
import pytest

import smolviz as sv
from smolviz import events as ev
from smolviz._presenter.chrome import describe_chrome
from smolviz._presenter.folding import Folds
from smolviz._presenter.link import from_query
from smolviz._presenter.navigation import scene_state
from smolviz._presenter.options import EQUATIONS, PROJECTOR
from tests.harness.choices import CHOICES, Screen
from tests.harness.page import CATALOGUE, SCENES, TOURS

NUMBER = r"(?<![\w.])(\d+(?:\.\d+)?)(%?)(?![\wπ])"


@pytest.fixture
def scene(open_page):
    def opener(name):
        assert from_query(f"{SCENES[name].link}&{SCENES[name].reveal}", CATALOGUE)[1] == []
        page = open_page(n=1)
        page.settled("scene", name)
        return page

    return opener


def numbers_not_on_screen(page):
    """Those of the scene's card that no readout, remark, label or field rounds to."""
    shown = [" ".join([each["label"], each["value"], each["detail"]]) for each in page.last["tiles"]]
    shown += [each["text"] for each in page.last["remarks"]]
    shown += [each.get("text", "") for each in page.latest["sidebar"]["controls"]]
    shown += [note["text"] for note in page.figures[page.last["focus"]].get("layout", {}).get("annotations", ())]
    on_screen = re.findall(NUMBER, " ".join(shown))
    return [
        number + unit
        for number, unit in re.findall(NUMBER, page.chrome["scene"]["text"])
        if not any(
            its_unit == unit and round(float(other), len(number.partition(".")[2])) == float(number)
            for other, its_unit in on_screen
        )
    ]


@pytest.mark.slow
@pytest.mark.parametrize("name", SCENES)
def test_the_screen_bears_out_an_answers_numbers_and_its_key(scene, name):
    page = scene(name)
    assert not any(missing.endswith("%") for missing in numbers_not_on_screen(page))
    asked = Screen(page)
    page.settled("answer")
    assert numbers_not_on_screen(page) == []
    page.chrome["scene"]["text"] += " It is 63%."
    assert numbers_not_on_screen(page) == ["63%"]

    holds = CHOICES[name](asked, Screen(page))
    assert holds.keys() == set(SCENES[name].choices)
    assert [choice for choice in holds if holds[choice]] == [SCENES[name].correct]
    for guess, choice in enumerate(SCENES[name].choices):
        page.settled("answer", guess)
        assert page.chrome["scene"]["lead"][0] == ("✓" if holds[choice] else "✗")


def test_a_scene_leaves_the_lecturers_display_alone(scene):
    page = scene("area")
    page.act("equations", True)
    page.act("projector", True)
    for action in (("answer", 1), ("scene", "naive"), ("preset", "proteins")):
        page.act(*action)
        assert (page.state[EQUATIONS], page.state[PROJECTOR]) == (True, True)


@pytest.mark.parametrize("title", TOURS)
def test_a_card_leads_to_its_neighbours_and_out_of_the_tour(open_page, title):
    names = TOURS[title]
    for at, name in enumerate(names):
        card = describe_chrome(scene_state(CATALOGUE, name), Folds(), [], [], 0, False, [])["scene"]
        assert card["title"] == f"{title} {at + 1}/{len(names)}: {SCENES[name].title}"
        moves = [None if move.get("disabled") else move["value"] for move in card["moves"][:2]]
        assert moves == [None, *names, None][at : at + 3 : 2]
    page = open_page(f"n=10&scene={names[0]}&answer=on&guess=9")
    page.settled()
    assert (page.chrome["scene"]["lead"], page.chrome["scene"]["text"]) == ("", SCENES[names[0]].answer)
    page.settled("end-tour")
    assert (page.chrome["scene"], page.state) == (None, open_page("n=10").state)


def test_cloud(scene):
    page = scene("cloud")
    (walker,) = page.latest["walkers"]["walkers"]
    assert page.figures["cloud"]["data"][1]["x"].tolist() == [walker["points"][-1][0]]
    page.settled("reset")
    errors = []
    for action in (("add", 100), ("answer", 1)):
        page.settled(*action)
        errors.append(np.linalg.norm(page.figures["histogram"]["data"][0]["error_y"]["array"]))
    assert errors[0] / errors[1] == pytest.approx(10, rel=0.05)
    assert page.verdicts() == ["Only noise"]
    assert page.chrome["scene"]["lead"].startswith("✓")


def test_shells(scene):
    page = scene("shells")
    assert page.trace("histogram", "exact")["y"].argmax() == 0
    page.settled("answer", 0)
    curve = page.trace("histogram", "exact")
    assert f"{curve['x'][curve['y'].argmax()]:.1f}" == page.tile("likeliest distance")
    assert page.chrome["scene"]["lead"].startswith("✗")


def test_area(scene):
    page = scene("area")
    page.settled("answer")
    curves = [each for each in page.figures["histogram"]["data"] if each["name"] == "exact"]
    missing = [f"{1 - np.trapezoid(each['y'], each['x']):.0%}" for each in curves]
    assert missing == ["0%", *re.findall(r"\d+%", SCENES["area"].answer)]


def test_naive(scene):
    page = scene("naive")
    page.settled("answer")
    assert page.verdicts() == ["Only noise", "Bias"]


def test_bisection(scene):
    page, label = scene("bisection"), "first encounters with both ends outside"
    assert page.tile(label) == "?"
    page.settled("another")
    reached = page.state.chosen
    page.settled("answer")
    assert page.state.chosen.items() > reached.items()
    tests = [
        (e for e in sv.trace(sv.Pair(), t=0.2, index=i).events if isinstance(e, ev.EncounterTest)) for i in range(400)
    ]
    firsts = [first for each in tests if (first := next((test for test in each if test.encountered), None))]
    for share in (np.mean([first.probability < 1 for first in firsts]), float(page.tile(label)[:-1]) / 100):
        assert share == pytest.approx(0.5, abs=2 / math.sqrt(len(firsts)))


def test_dimension(scene):
    page = scene("dimension")
    assert page.settled("answer")["focus"] == "meeting"
    met = {each["name"]: each["y"] for each in page.figures["meeting"]["data"]}
    assert met["1D"][-1] > 0.99
    assert 0.85 < met["2D"][-2] < met["2D"][-1] < 0.99
    assert met["3D"][-3:] == pytest.approx(0.5, abs=2 / math.sqrt(20_000))


def test_rebinding(scene):
    page = scene("rebinding")
    page.settled("answer")
    assert page.verdicts()[1] == "Bias"
    assert "artefact" in page.chrome["scene"]["text"]


def test_failure(scene):
    page = scene("failure")
    assert page.verdicts() == ["Only noise"]
    page.settled("answer")
    assert page.verdicts() == ["Bias", "Only noise"]


def test_a_card_says_when_its_numbers_may_no_longer_hold(scene):
    page = scene("limit")
    page.enter(n="100", seed="1")
    page.settled()
    titles = [page.chrome["scene"]["title"]]
    page.enter(ka="0.2")
    for action in ((), ("answer", 2)):
        page.settled(*action)
        titles.append(page.chrome["scene"]["title"])
    assert [title.endswith("(altered)") for title in titles] == [False, True, False]


@pytest.mark.slow
def test_crowd(scene):
    page = scene("crowd")
    page.settled("answer")
    assert page.verdicts() == ["Bias"]
    assert "at worst (t = " in page.last["remarks"][0]["text"]
    naive = float(page.tile("occupied at t").rstrip("%"))
    assert naive > 55
    page.enter(method="bisection")
    page.settled()
    assert abs(float(page.tile("occupied at t").rstrip("%")) - 50) < (naive - 50) / 2
