"""Finished results are kept, and a pin is the run that was on screen."""

import pytest

import smolviz as sv
from smolviz._figures.distribution import BINS_PER_LAYER
from smolviz._presenter.views.bisection import PAIR
from smolviz._presenter.views.distribution import COMPARE
from smolviz._presenter.views.pins import PINS


def pinned_counts(page):
    return [int(line.split(" n:")[1].split()[0]) for line in page.csv().splitlines() if line.startswith("# run")][1:]


def pin_button(page):
    return next(each for each in page.chrome["tools"] if each["label"] == "Pins")["items"][0]


@pytest.mark.parametrize(
    "detour", [[("view", "bisection"), ("view", "distribution")], [("mode", "angle"), ("mode", "distance")], []]
)
def test_a_pin_is_whole_at_once_after_any_detour(open_page, detour):
    page = open_page("n=20000")
    page.settled()
    bound = page.tile("bound")
    page.act("pin")
    page.enter(ka="1")
    for action in detour:
        page.act(*action)
        page.turn()
    page.settled("pause")
    assert (page.tile("κa = 10"), pinned_counts(page)) == (bound, [20000])


def test_back_from_a_scene_finds_the_pins_finished(open_page):
    page = open_page("n=20000&pin=ka:1~n:20000")
    page.settled()
    query = page.last["query"]
    page.settled("scene", "cloud")
    page.tell(kind="open", query=query)
    page.settled("pause")
    assert pinned_counts(page) == [20000]


def test_a_pin_from_a_link_is_unfinished_until_it_is_whole(open_page):
    page = open_page("n=100&pin=ka:1~n:50000")
    page.wait(0.004)
    page.settled("pause")
    (done,), tile = pinned_counts(page), page.last["tiles"][1]
    assert 0 < done < 50000
    assert (tile["label"], tile["detail"]) == ("κa = 1, unfinished", f"bound, in {done:,} so far")
    assert tile["label"] in [each["name"] for each in page.figures["histogram"]["data"]]
    assert page.settled("run")["tiles"][1]["label"] == "κa = 1"


@pytest.mark.parametrize("query", ["", "view=accuracy", "view=kinetics", "view=solution&target=site&kd=1"])
def test_a_finished_view_is_not_computed_again_until_that_is_asked(open_page, query):
    def batches():
        return sum(hasattr(job.result(), "cpu_seconds") for job in page.executor.ran if not job.exception())

    page = open_page(f"n=300&{query}")
    tiles, view = page.settled()["tiles"], page.state.view
    page.settled("view", "bisection")
    before = batches()
    assert (page.settled("view", view)["tiles"], batches()) == (tiles, before)
    page.settled("run")
    assert batches() > before


def test_accuracy_keeps_its_sweep_through_a_change_that_is_taken_back(open_page):
    page = open_page("view=accuracy&n=300")
    page.settled()
    table = page.csv()
    for ka in ("1", "10"):
        page.enter(ka=ka)
        page.settled()
    assert page.csv() == table  # its CPU times would differ


@pytest.mark.parametrize(("place", "changes"), [(0, {}), (1, {"method": "naive"}), (2, {"ka": 1.0, "seed": 5})])
def test_a_click_replays_a_pair_of_the_run_that_was_clicked(open_page, place, changes):
    page = open_page("n=500&compare=naive&pin=ka:1~n:500~seed:5")
    page.settled()
    values = page.state.values
    trace = [each for each in page.figures["histogram"]["data"] if "customdata" in each][place]
    assert trace["customdata"][10] == place * BINS_PER_LAYER + 10
    page.settled("open-bin", int(trace["customdata"][10]))
    assert page.state.values == values | changes
    inputs = page.state.inputs
    r = sv.simulate(inputs.pair, n=500, method=inputs.method, seed=inputs.seed).r[page.state[PAIR]]
    assert abs(r - trace["x"][10]) < (trace["x"][1] - trace["x"][0]) / 2
    assert {inputs.method, page.state[COMPARE]} == {"bisection", "naive"}


def test_nothing_is_pinned_before_there_are_pairs(open_page):
    page = open_page("n=100&paused=0")
    page.settled("pin")
    assert (page.state[PINS], page.chrome["notices"]) == ((), ["There are no pairs to pin yet."])


def test_the_overlay_is_pinned_with_its_run_or_not_at_all(open_page):
    page = open_page("n=100&compare=naive&pin=ka:1~n:10")
    page.settled()
    page.settled("pin")
    assert [pin.method for pin in page.state[PINS][1:]] == ["bisection", "naive"]
    page.enter(ka="3")
    page.settled()
    page.settled("pin")
    assert len(page.state[PINS]) == 3
    assert "a run with its overlay takes two" in page.chrome["notices"][0]


def test_pin_is_disabled_only_while_the_angle_is_shown(open_page):
    page = open_page("n=100&mode=angle")
    page.settled()
    assert pin_button(page)["disabled"]
    page.enter(dim="1")
    page.settled()
    assert not pin_button(page)["disabled"]
    page.settled("pin")
    assert len(page.state[PINS]) == 1


def test_a_paused_run_is_named_by_the_pairs_that_it_has(open_page):
    page = open_page("paused=0")
    for action in (("add", 100), ("pin",), ("add", 100)):
        page.settled(*action)
    assert [each["label"] for each in page.last["tiles"][:2]] == ["n = 200", "n = 100"]
