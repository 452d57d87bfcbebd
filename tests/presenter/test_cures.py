"""A hint or a refusal offers its cure as one click, and the click works."""

import itertools

import pytest

from smolviz._analysis import search
from smolviz._analysis.replay import read_episodes
from smolviz._presenter.options import REAL
from smolviz._presenter.views.bisection import ENCOUNTER, PAIR
from smolviz._simulation.pair_engine import PairEngine

BENCH = {"lab:k_on": "1e6 /M/s", "lab:k_off": "1e-3 /s", "c": "1 nM"}


def type_in(page, name, typed):
    if name.startswith("lab:"):
        page.act(name, typed)
    else:
        page.enter(**{name: typed})


ORDERS = list(itertools.permutations(BENCH))


@pytest.mark.parametrize("order", [ORDERS[0], *(pytest.param(each, marks=pytest.mark.slow) for each in ORDERS[1:])])
def test_bench_values_and_one_click_give_a_site_that_settles_at_one_half(open_page, order):
    page = open_page("view=solution&target=site&n=4000")
    for name in order:
        type_in(page, name, BENCH[name])
    (remark,) = page.settled()["remarks"]
    assert (remark["lead"], remark["tone"], remark["cure"]["label"]) == ("Too early", "plain", "Watch for 2500 s")
    assert "cure" not in page.last["panels"][0]  # the empty film does not lead away from these values
    page.press(remark)
    assert float(page.tile("occupied at t")[:-1]) == pytest.approx(50, abs=4 * 50 / 4000**0.5)
    assert [page.tile(name) for name in ("k_on", "k_off", "K_D")] == ["10⁶ M⁻¹s⁻¹", "0.001 s⁻¹", "1 nM"]
    assert "Too early" not in page.verdicts()
    assert (page.last["details"][0]["value"], page.chrome["notices"]) == ("500 s", [])

    slider = page.control("t")
    assert (slider["text"], slider["unit"]) == ("2500", "s")
    assert 0 < slider["stop"] < slider["stops"] - 1
    page.tell(kind="visible", value=False)
    for stop in (slider["stop"] + 1, 0, slider["stop"]):  # the slider holds still under the hand
        page.enter(t=stop)
        assert page.control("t")["stop"] == stop
    assert page.state.inputs.t == pytest.approx(2.5e9, rel=0.25)
    page.enter(t="1 µs")
    page.enter(t=0)
    assert page.state.inputs.t == 1e-3


@pytest.mark.parametrize("query", ["dim=1&c=0.01&kd=0.01", "dim=2&c=1e-4&kd=0.001", "c=1e-6", "ka=0&kd=1e-3&r0=bound"])
def test_any_site_that_is_watched_too_briefly_offers_enough_time(open_page, query):
    page = open_page(f"view=solution&target=site&method=local_time&n=300&{query}")
    remark = page.settled()["remarks"][0]
    before = float(page.tile("occupied at t")[:-1])
    assert remark["lead"] == "Too early"
    page.press(remark)
    assert "Too early" not in page.verdicts()
    assert abs(float(page.tile("occupied at t")[:-1]) - before) > 25


@pytest.mark.parametrize(
    ("query", "name", "typed", "label", "values"),
    [
        ("", "t", "5000 s", "Use it, with Step-free", {"t": 5e9, "method": "local_time", "dt": 0.01}),
        ("", "D", "1e30", "Use it, with t = 10⁻³⁰ and Δt = 10⁻³⁰", {"D": 1e30, "t": 1e-30}),
        ("", "dt", "1e-9", "Use it, with t = 0.0001", {"dt": 1e-9, "t": 1e-4, "method": "bisection"}),
        ("", "kd", "1e6", "Use it, with t = 0.01", {"kd": 1e6, "t": 0.01}),
        ("kd=1", "t", "1e6", "Use it, with κd = 0.01 and Step-free", {"t": 1e6, "kd": 0.01}),
        ("view=solution", "a", "1e20", "Use it, with t = 10³⁰ and Δt = 10²⁸", {"a": 1e20, "t": 1e30}),
    ],
)
def test_a_value_that_clashes_is_refused_by_its_own_name_and_can_be_used(open_page, query, name, typed, label, values):
    page = open_page(f"n=10&{query}")
    before = page.state
    page.enter(**{name: typed})
    slider = page.control(name)
    assert slider["message"].startswith(f"{page.state.inputs.parameters[name].label} = {typed} does not fit")
    assert (page.state, slider["cure"]["label"]) == (before, label)
    page.press(slider)
    assert page.state.values.items() >= values.items()
    assert (page.control(name)["message"], page.state[REAL]) == ("", typed.endswith("s"))


@pytest.mark.parametrize(
    ("query", "panel"),
    [
        *[("r0=bound", "histogram"), ("r0=1&ka=inf", "histogram"), ("a=10&lock=1~7~0.35", "histogram")],
        *[("view=solution&c=1e-9", "ligands"), ("view=solution&c=1e-9", "profile")],
        *[("view=solution&c=1e20&ka=0", "ligands"), ("view=kinetics&topic=binding", "tail")],
        ("view=solution&method=local_time&t=1000", "profile"),
    ],
)
def test_an_empty_panels_cure_fills_it(open_page, query, panel):
    def shown():
        return next(each for each in page.last["panels"] if each["name"] == panel)

    page = open_page(f"n={3 if 't=1000' in query else 100}&{query}")
    page.settled()
    assert shown()["note"]
    page.press(shown())
    assert shown()["note"] == ""


@pytest.mark.parametrize(
    ("query", "lead"),
    [
        ("method=naive&dt=0.2&n=30000", "Bias"),
        ("n=10", "Too few"),
        ("view=solution&target=site&n=99", "Too few"),
        ("view=solution&c=1e-9&n=100", "Too few"),
        ("view=solution&c=1e9&t=1000&dt=1&n=1", "Too much"),
    ],
)
def test_a_remarks_cure_ends_it_and_back_undoes_it(open_page, query, lead):
    page = open_page(query)
    remark, visit = page.settled()["remarks"][0], page.chrome["visit"]
    assert remark["lead"] == lead
    page.press(remark)
    assert lead not in page.verdicts()
    assert page.chrome["visit"] == visit + 1


@pytest.mark.parametrize(("scene", "is_offered"), [("", True), ("&scene=naive", False)])
def test_a_scene_does_not_offer_to_cure_the_bias_that_it_is_about(open_page, scene, is_offered):
    remark = open_page(f"ka=inf&method=naive&n=5000&answer=on{scene}").settled()["remarks"][0]
    assert (remark["lead"], "cure" in remark) == ("Bias", is_offered)


@pytest.mark.parametrize(("query", "goal"), [("ka=0", "binding"), ("method=naive", "hidden"), ("ka=inf", "release")])
def test_a_search_that_cannot_succeed_offers_the_values_that_it_needs(open_page, query, goal):
    page = open_page(f"view=bisection&n=10&{query}")
    page.settled()
    page.settled("find", goal)
    page.press({"cure": page.chrome["cures"][0]})
    found = page.state[PAIR], page.state[ENCOUNTER]
    assert page.chrome["notices"] == []
    assert search.GOALS[goal].matches(read_episodes(PairEngine(page.state.inputs), found[0])[found[1]])


def test_the_first_screen_has_no_cure_and_an_embedded_view_only_those_of_its_sliders(open_page):
    page = open_page()
    page.settled()
    assert not any("cure" in each for _, frame in page.frames[-1:] for each in frame["remarks"] + frame["panels"])
    for sliders, is_offered in (("ka", False), ("kd", True)):
        assert ("cure" in open_page(f"n=100&r0=bound&sliders={sliders}").settled()["panels"][0]) == is_offered


@pytest.mark.parametrize("value", ["t=-1", "t=1e9", "method=<b>", "", "=&=", "nothing=1", None, 3])
def test_a_cure_that_no_longer_fits_changes_nothing(open_page, value):
    page = open_page("n=10")
    before = page.state
    page.settled("set", value)
    assert page.state == before
