"""The cell on screen: its sliders, its links, and each of its views."""

import csv
import itertools
import math

import numpy as np
import pytest

import smolviz as sv
from smolviz._analysis import searches
from smolviz._cli import main
from smolviz._inputs import PARAMETERS
from smolviz._presenter.link import from_query
from tests.harness.page import CATALOGUE, Page

WALLS = ("reflecting", "absorbing")


def number(text):
    return float(text.rstrip("%"))


def rows_of(page):
    return list(csv.DictReader(line for line in page.csv().splitlines() if not line.startswith("#")))


@pytest.mark.slow
@pytest.mark.parametrize(("dim", "wall"), list(itertools.product((1, 2, 3), WALLS)))
def test_the_search_agrees_with_the_theory_and_exports_what_it_shows(dim, wall):
    page = Page(f"view=search&dim={dim}&wall={wall}&n=120&ka=inf")
    assert [panel["name"] for panel in page.settled()["panels"]] == ["cloud", "histogram", "cells"]
    assert page.verdicts() == ["Only noise"]
    means = [row for row in rows_of(page) if row["quantity"] == "mean_binding_time"]
    assert {row["dim"] for row in means} == {"1", "2", "3"}
    np.testing.assert_allclose(page.run_python()["means"][::-1], [float(row["simulated"]) for row in means], 1e-12)
    label = "mean search time" if wall == "reflecting" else "mean time of those"
    assert number(page.tile(label)) == pytest.approx(float(means[0]["simulated"]), rel=0.005)
    assert page.trace("cells", "yours")["x"] == [4 if wall == "reflecting" else 2]
    assert page.latest["walkers"]["shows"] == page.last["shows"]


def test_the_curve_of_its_own_dimension_goes_through_the_pair():
    pair = sv.Pair(dim=2, D=3, a=2, ka=7, r0=5, R=11)
    assert searches.in_other_cell(pair, 2, 11) == searches.from_other_start(pair, 2, 1 / 3) == pair
    assert searches.in_other_cell(pair, 3, 11).ka == pytest.approx(7 * (4 * math.pi * 2**2) / (2 * math.pi * 2))


@pytest.mark.parametrize("wrong", [{"D": 1.1}, {"R": 3.2}])
@pytest.mark.parametrize("wall", WALLS)
def test_the_searchs_verdict_catches_a_wrong_run(wall, wrong):
    right = {"ka": math.inf, "r0": 2, "R": 3, "wall": wall}
    for changes, finding in ({}, "noise"), (wrong, "bias"):
        tally = searches.SearchTally(searches.SearchTimes(sv.Pair(**right)))
        tally.add(sv.simulate(sv.Pair(**right | changes), t=math.inf, n=15_000, method="local_time"))
        assert searches.judge_searches(tally).finding == finding


@pytest.mark.slow
@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("ka=0", "never ends"),
        ("ka=1e-6", "too many moves"),
        ("R=1e4", "too many moves"),
        ("r0=1&ka=inf", "starts on the target"),
        ("r0=4&wall=absorbing", "starts on the absorbing wall"),
    ],
)
def test_a_search_with_nothing_to_show_says_why_and_has_a_cure(query, words):
    page = Page(f"view=search&n=20&{query}")
    frame = page.settled()
    (holder,) = (each for each in frame["remarks"] + frame["panels"] if words in each.get("text", each.get("note", "")))
    page.csv(), page.run_python()
    assert words not in str(page.press(holder))
    assert page.tile("searches done") == "20"


def test_the_wall_and_the_start_make_room_for_each_other():
    page = Page("view=search&n=1")
    page.enter(R=PARAMETERS["R"].stops.index(1.5))
    assert (page.state.values["R"], page.state.values["r0"]) == (1.5, 1.5)
    assert "inside the wall" in page.control("r0")["message"]
    page.enter(r0=PARAMETERS["r0"].stops.index(5), a="2")
    assert (page.state.values["R"], page.state.values["r0"]) == (10, 10)
    page.enter(R="7")
    assert (page.state.values["R"], page.state.values["r0"]) == (14, 14)
    page.enter(r0="5", R="3")
    assert page.control("R")["refused"]
    page.enter(R=True)
    assert (page.state.values["wall"], page.control("R")["tick"]) == ("absorbing", ("absorbing", True))
    page.enter(R=False, r0=True)
    assert (page.state.values["wall"], page.state.values["r0"]) == ("reflecting", "bound")


def test_no_slider_of_the_cell_is_ever_refused():
    page, rng = Page("R=4&n=1"), np.random.default_rng(0)
    page.presenter.receive({"kind": "visible", "value": False})
    for name in rng.choice(["D", "a", "kd", "r0", "R", "t", "dt"], 600).tolist():
        page.enter(**{name: int(rng.integers(len(PARAMETERS[name].stops)))})
        assert not any(each.get("refused") for each in page.latest["sidebar"]["controls"]), (name, page.state.values)


def test_a_link_with_a_wall_opens_the_cell_and_one_without_is_as_it_was():
    assert from_query("R=3", CATALOGUE)[0].inputs.pair == sv.Pair(r0=2, R=3)
    assert "R=" not in Page(n=10).settled()["query"]
    page = Page("R=3&wall=absorbing&n=10")
    for opening in "pair", "search", "sink", "search":
        state = from_query(page.settled("choose", opening)["query"], CATALOGUE)[0]
        assert (state.inputs, state.view) == (page.state.inputs, page.state.view)
        assert (page.state.inputs.pair.R, page.state.values["r0"]) == (
            (4, 2) if opening == "search" else (math.inf, 1.1)
        )


def test_the_search_never_minds_the_time_and_the_step_that_it_hides():
    page = Page("view=search&n=1&a=3e-9&D=3e-12&R=6e-7&ka=inf")
    page.wait(0.05)
    assert (page.state.inputs.pair.R, page.chrome["notices"]) == (6e-7, [])
    page.act("preset", "repressor")
    page.enter(n="1", R="5", D="1e6")
    assert (page.state.inputs.pair.R, page.state.inputs.pair.D) == (15, 1e6)


@pytest.mark.parametrize("preset", ["berg_purcell", "repressor", "axon"])
def test_no_length_or_time_travels_to_an_experiment_that_it_does_not_suit(preset):
    page = Page(n=1)
    page.tell(kind="visible", value=False)
    for first, second in itertools.permutations(("pair", "search", "receptors", "drop"), 2):
        for action in ("preset", preset), ("choose", first), ("choose", second):
            page.act(*action)
        values = page.state.values
        assert values.get("r0", 1.1 * values.get("a", 1)) / values.get("a", 1) in (pytest.approx(1.1), 2, 200)
        assert second != "receptors" or values["a"] in (1, 5000)
        assert second not in ("pair", "search") or values["a"] in (1, 3)


def test_a_view_without_a_wall_says_that_it_skips_one():
    assert from_query("view=kinetics&R=4", CATALOGUE)[1] == [
        "Skipped in this link: this view does not support R, the radius of the wall."
    ]


def test_a_drained_cell_says_why_its_bars_are_noisy():
    page = Page("R=2&wall=absorbing&n=5000&t=1.3&method=local_time")
    assert "are still in the cell" in (said := page.settled()["remarks"][0])["text"]
    assert "are still in the cell" not in str(page.press(said)["remarks"])


def test_the_distribution_counts_those_that_have_left():
    page = Page("R=3&wall=absorbing&n=20000&method=local_time&compare=naive&mode=angle")
    page.settled()
    assert page.verdicts() == ["", "Only noise", "Bias"]
    assert "does not support a wall" in page.last["remarks"][0]["text"]
    run = page.run_python()["run"]
    assert number(page.tile("Step-free")) == pytest.approx(100 * run.bound.mean(), abs=0.0051)
    page.settled("compare", "")
    assert number(page.tile("have left")) == pytest.approx(100 * run.exited.mean(), abs=0.0051)
    assert f"left:{run.exited.sum()}" in page.csv()


def test_a_pin_compares_a_cell_with_open_space():
    page = Page("R=3&n=500&pin=r0:2~n:500")
    page.settled()
    assert [tile["label"] for tile in page.last["tiles"][:2]] == ["R/a = 3, wall = reflecting", "no wall"]
    page.settled("open-bin", 1000 + 12)
    assert (page.state.view, page.state.inputs.pair) == ("bisection", sv.Pair(r0=2))


def test_a_method_without_a_wall_says_so():
    page = Page("R=3&n=100&method=full_green&compare=no_rebinding")
    said = " ".join(each["text"] for each in page.settled()["remarks"])
    assert "Green’s function cannot move pairs inside a wall" in said
    assert "No rebinding cannot move pairs inside a wall" in said


@pytest.mark.parametrize(("dim", "wall"), list(itertools.product((1, 2, 3), WALLS)))
def test_the_bisection_view_tells_a_passage_at_either_boundary(dim, wall):
    page = Page(f"view=bisection&R=3&n=50&dim={dim}&wall={wall}")

    def captions(*action):
        page.settled(*action)
        return [frame["caption"] for frame in page.figures["player"]["chapters"][0]["frames"]]

    assert any(f"first touches the {'sphere' if dim > 1 else 'target'} here" in each for each in captions())
    at_wall = captions("find", "wall")
    assert any("the pair first touches the wall here" in each for each in at_wall)
    assert ("leaves the cell" if wall == "absorbing" else "inside the cell, so it stands") in at_wall[-1]
    assert not any("sphere" in each for each in at_wall)


def test_the_accuracy_view_keeps_to_steps_that_fit():
    page = Page("view=accuracy&R=2&n=200&dt=0.5")
    page.settled()
    steps = [float(row["dt"]) for row in rows_of(page) if row["dt"]]
    assert max(steps) == pytest.approx(1 / 72)
    assert page.control("dt")["meaning"] == "time step, cut to 0.014"
    assert len(page.run_python()["sweep"].points) == len(steps) + 1


def test_the_command_writes_the_exits(tmp_path):
    file = tmp_path / "out.csv"
    main(f"run --R 3 --r0 2 --wall absorbing --t inf --n 40 -o {file}".split())
    rows = list(csv.DictReader(line for line in file.read_text().splitlines() if not line.startswith("#")))
    run = sv.simulate(sv.Pair(r0=2, R=3, wall="absorbing"), t=math.inf, n=40)
    assert [(int(row["bound"]), float(row["exit_time"])) for row in rows] == list(
        zip(run.bound, run.exit_time, strict=True)
    )
    assert [trace.name for trace in run.plot().data] == ["exact", "binds", "exact", "leaves"]
