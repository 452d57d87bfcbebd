"""The view of free diffusion: what it shows, what it exports, and what it keeps from a student."""

import csv
import itertools
import math

import numpy as np
import pytest

import smolviz as sv
from smolviz._inputs.base import Inputs
from smolviz._simulation.free_engine import FreeEngine
from tests.harness.worksheets import one_scene, opened
from tests.reference import SIGMAS
from tests.worksheets.test_unknowns import everything_sent, value_of

ORIGINS, DIMS = ("drop", "spot"), (1, 2, 3)


def rows_of(page):
    return list(csv.DictReader(line for line in page.csv().splitlines() if line[0] != "#"))


def with_unknown(link, student="Ann", ends="[0.5, 5]"):
    return opened(one_scene(f'unknown = {{ D = {ends} }}\nmeasure = "D"', f"view=walk&{link}"), student)


def assert_drawable(page):
    for name in (panel["name"] for panel in page.last["panels"]):
        for axis in ("xaxis", "yaxis"):
            low, high = page.figures[name]["layout"][axis]["range"]
            assert -math.inf < low < high < math.inf
    assert not [
        each for each in (*page.last["tiles"], *page.last["details"]) if "nan" in each["value"] + each["detail"]
    ]


@pytest.mark.parametrize(("origin", "dim"), list(itertools.product(ORIGINS, DIMS)))
def test_the_table_holds_the_plots_numbers_and_those_of_the_api(open_page, origin, dim):
    page = open_page(f"view=walk&origin={origin}&dim={dim}&D=2&w=0.7&n=300&seed=3")
    page.settled()
    assert page.verdicts() == ["Only noise"]
    rows = [row for row in rows_of(page) if row["quantity"] != "density"]
    times, simulated, exact = np.array([[row[key] for row in rows] for key in ("t", "simulated", "exact")], float)
    run = sv.simulate_free(free := sv.FreeDiffusion(dim, 2, origin, 0.7), times=times, n=300, seed=3)
    name, panel, factor = (
        ("recovery", "recovery", 100) if origin == "spot" else ("mean_square_displacement", "spread", 1)
    )
    np.testing.assert_allclose(simulated, getattr(run, name))
    np.testing.assert_allclose(exact, getattr(sv.theory, name)(free, times))
    np.testing.assert_allclose(page.trace(panel, "measured")["y"], factor * simulated)


@pytest.mark.slow
@pytest.mark.parametrize(("origin", "dim"), list(itertools.product(ORIGINS, DIMS)))
def test_every_combination_of_options_draws_and_its_code_runs(open_page, origin, dim):
    page = open_page(f"view=walk&origin={origin}&dim={dim}&n=150&equations=on")
    for real, theory, still in itertools.product((False, True), repeat=3):
        page.act("real", real)
        page.act("theory", theory)
        frame = page.settled("still", still)
        assert_drawable(page)
        traces = [trace["name"] for each in frame["panels"] for trace in page.figures[each["name"]]["data"]]
        assert ("exact" in traces, "Only noise" in page.verdicts()) == (theory, theory)
        assert ("motion" in page.figures["walkers"]) != still
        assert open_page(frame["query"]).state == page.state
    run = page.run_python()["run"]
    shown = [float(row["simulated"]) for row in rows_of(page) if row["quantity"] != "density"]
    np.testing.assert_allclose(run.recovery if origin == "spot" else run.mean_square_displacement, shown)


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("origin", ORIGINS)
def test_the_corners_of_every_range_draw(open_page, origin):
    for (D, w, t), dim in zip(itertools.product((1e-30, 1e30), repeat=3), itertools.cycle(DIMS)):
        for more in ("n=1", "n=100&real=on"):
            page = open_page(f"view=walk&origin={origin}&dim={dim}&D={D}&w={w}&t={t}&{more}")
            assert page.settled()["panels"]
            assert page.chrome["notices"] == []
            assert_drawable(page)
            assert rows_of(page)


def test_the_histogram_in_real_units_has_the_area_one(open_page):
    page = open_page("view=walk&real=on&D=5&t=34000&n=2000")
    page.settled()
    bars, curve = page.trace("gaussian", "t = 34 ms"), page.trace("gaussian", "exact")
    assert page.figures["gaussian"]["layout"]["xaxis"]["title"]["text"] == "position x (µm)"
    assert bars["y"].sum() * (bars["x"][1] - bars["x"][0]) == pytest.approx(1, abs=0.005)
    assert curve["y"].max() == pytest.approx(1 / math.sqrt(4 * math.pi * 5 * 0.034))


@pytest.mark.parametrize(
    ("preset", "label", "takes", "t", "unit"),
    [("bacterium", "1 µm takes", "33 ms", "34", "ms"), ("axon", "1 m takes", "3200 years", "3200", "years")],
)
def test_the_presets_tell_a_bacterium_from_an_axon(open_page, preset, label, takes, t, unit):
    page = open_page(n=10)
    page.act("preset", preset)
    page.enter(n="1000")
    page.settled()
    assert (page.tile(label), page.control("t")["text"], page.control("t")["unit"]) == (takes, t, unit)
    assert 0 < page.control("t")["stop"] < page.control("t")["stops"] - 1
    assert page.figures["spread"]["layout"]["xaxis"]["title"]["text"] == f"time ({unit})"


def test_it_has_no_method_and_no_step_and_neither_limits_t(open_page):
    page = open_page("view=walk&method=naive&dt=1e-9&n=100")
    first = page.settled("more")["tiles"]
    assert page.latest["sidebar"]["shown"] == ["dim", "D", "w", "t", "n", "seed"]
    assert page.control("w")["idle"]
    assert open_page("view=walk&n=100&w=5").settled()["tiles"] == first
    page.enter(t="2 years")
    assert page.settled()["shows"]["t"] == 2 * 365.25 * 86400e6


def test_the_cards_and_the_tool_switch_the_start_and_keep_what_was_set(open_page):
    page = open_page("D=3&n=100")
    frame = page.settled("choose", "drop")
    assert [each["name"] for each in frame["panels"]] == ["walkers", "gaussian", "spread"]
    assert (frame["shows"]["dim"], frame["shows"]["D"]) == (2, 3)
    assert [each["name"] for each in page.settled("origin", "spot")["panels"]] == ["walkers", "recovery"]
    assert page.settled("drag", ["w", 1.5])["shows"]["w"] == 1.5
    assert page.settled("origin", "blob")["shows"]["origin"] == "spot"
    assert page.settled("choose", "pair")["shows"]["dim"] == 3
    assert page.settled("choose", "spot")["shows"]["w"] == 1.5


@pytest.mark.parametrize(("t", "lead"), [(0.01, "Too early"), (1e4, "Too late")])
def test_a_spot_without_a_half_time_offers_the_time_that_has_one(open_page, t, lead):
    page = open_page(f"view=walk&origin=spot&dim=2&n=1000&t={t}")
    hint = page.settled()["remarks"][0]
    assert (hint["lead"], page.tile("half-time")) == (lead, "–")
    page.press(hint)
    assert float(page.tile("D from it")) == pytest.approx(1, rel=SIGMAS * 0.07)  # its standard error at this n


def test_wrong_steps_get_the_verdict_bias(open_page, monkeypatch):
    walks = FreeEngine.walks
    monkeypatch.setattr(FreeEngine, "walks", lambda self, i, n, times, *rest: walks(self, i, n, times / 2, *rest))
    (page := open_page("view=walk&n=500")).settled()
    assert page.verdicts() == ["Bias"]


def test_the_film_is_sent_once_waits_for_a_slider_to_rest_and_starts_again_with_the_run(open_page):
    def films_since(count):
        panels = [frame["panels"][0] for _, frame in page.frames[count:]]
        return sum("motion" in panel.get("figure", {}) for panel in panels)

    (page := open_page("view=walk&n=400")).settled()
    assert films_since(0) == 1
    sent = len(page.frames)
    for stop in range(3):
        page.enter(D=stop)
        page.wait(0.1, tick=0.05)
    assert films_since(sent) == 0
    page.settled("pause")
    assert films_since(sent) == 1
    page.settled("run")
    assert (films_since(sent), page.tile("walkers done")) == (1, "400")
    page.settled("run")
    assert films_since(sent) == 2


@pytest.mark.parametrize("origin", ORIGINS)
def test_only_the_simulated_data_depend_on_an_unknown_d(origin, monkeypatch):
    link = f"origin={origin}&dim=2&n=100&real=on"
    ann, bob = (with_unknown(link, student) for student in ("Ann", "Bob"))
    assert everything_sent(ann) != everything_sent(bob)
    labels = {each["label"] for each in (*ann.last["tiles"], *ann.last["details"])}
    assert labels <= {"⟨r²⟩ at t", "typical distance", "bright at t", "half-time", "walkers done", "seed"}
    assert "exact" not in [trace["name"] for each in ann.figures.values() for trace in each["data"]]
    assert {row["exact"] for row in rows_of(ann)} == {""}
    assert ann.settled("origin", ORIGINS[origin == "drop"])["shows"]["origin"] == origin
    monkeypatch.setattr(Inputs, "actual", Inputs.typical)
    assert everything_sent(with_unknown(link, "Ann")) == everything_sent(with_unknown(link, "Bob"))


@pytest.mark.slow
@pytest.mark.parametrize(("origin", "dim"), list(itertools.product(ORIGINS, DIMS)))
def test_an_unknown_d_can_be_read_to_five_percent_over_a_factor_of_ten(origin, dim):
    t = {1: 4, 2: 1, 3: 0.5}[dim]  # about twice the half-time of the smallest D
    pages = [with_unknown(f"origin={origin}&dim={dim}&t={t}", student) for student in "ABCDEFGHIJKLMNOP"]
    low, high = min(pages, key=value_of), max(pages, key=value_of)
    assert value_of(high) > 5 * value_of(low)
    for page in (low, high):
        panels = page.settled()["panels"]
        if origin == "drop":
            read = float(page.tile("⟨r²⟩ at t")) / (2 * dim * t)
        else:
            read = float(panels[1]["heading"].split()[-2]) / float(page.tile("half-time"))
        assert read == pytest.approx(value_of(page), rel=0.05)


@pytest.mark.parametrize(
    ("name", "value"), [("mean_square", 4.8), ("distance", 4.8**0.5), ("recovery", 0.5634), ("half_time", 0.22365)]
)
def test_a_worksheet_can_ask_for_each_quantity(name, value):
    page = opened(one_scene(f'measure = "{name}"', "view=walk&origin=spot&dim=2&D=4&w=2&t=0.3"))
    assert page.state.experiment.measurable[name].value(page.state.inputs) == pytest.approx(value, rel=1e-4)


def test_a_scene_that_hides_the_half_time_does_not_mark_it():
    page = opened(one_scene('hide = ["half-time"]\nnumber = 0.22', "view=walk&origin=spot&dim=2&n=200"))
    for action, is_marked in (((), False), (("answer",), True)):
        page.settled(*action)
        assert np.isfinite(page.trace("recovery", "half-time")["x"]).all() == is_marked
