"""An unknown is each student's own, drives the simulation, and shows nowhere else."""

import json
import math
import unicodedata
from urllib.parse import parse_qs

import numpy as np
import pytest
from scipy import stats

import smolviz as sv
from smolviz._inputs.base import Inputs
from smolviz._presenter.packing import pack
from smolviz._presenter.worksheets.students import drawn_for
from tests.harness.worksheets import TEXT, one_scene, opened, tour_of
from tests.reference import SIGMAS

_RANGES = {"D": "[0.5, 5]", "ka": "[3, 30]", "kd": "[0.5, 5]", "c": "[0.03, 0.3]"}
_SITE, _SINK = "view=solution&target=site&kd=1&c=0.1&t=2&n=30", "view=solution&c=0.1&n=30"
_OF_PAIRS = ("kd=1&n=30&compare=naive&residuals=on", "kd=1&n=30&mode=angle&real=on")
_KINETICS = ("view=kinetics&kd=1&n=30", "view=kinetics&topic=binding&kd=1&n=10")
PICTURES = [
    *((link, name) for link in (*_OF_PAIRS, *_KINETICS) for name in ("D", "ka", "kd")),
    *((_SITE, name) for name in _RANGES),
    *((_SINK, name) for name in ("D", "ka", "c")),
]


def with_unknown(link, name, student="Ann"):
    return opened(one_scene(f"unknown = {{ {name} = {_RANGES[name]} }}", link), student)


def far_from_the_top(link, name):
    """Of the range, since a run that ignored the unknown would have that."""
    return min((with_unknown(link, name, student) for student in "ABCDEF"), key=value_of)


def value_of(page):
    return page.state.inputs.unknowns[0].value


def everything_sent(page):
    """All but the student's name and the timings."""
    page.settled("more")
    page.settled("equations", True)
    frame = page.last | {"id": 0, "details": [each for each in page.last["details"] if "second" not in each["label"]]}
    parts = [frame, page.figures, page.latest["sidebar"], page.chrome, page.csv(), page.latest.get("walkers")]
    content, buffers = pack({"parts": parts})
    return json.dumps(content).replace("Ann", "Bob").replace('"ann"', '"bob"'), buffers


@pytest.mark.parametrize(("link", "name"), PICTURES)
def test_only_the_simulated_data_depend_on_the_unknown(link, name, monkeypatch):
    """If the engines are made to ignore it, two students' pages are the same to the last byte."""
    ann, bob = (with_unknown(link, name, student) for student in ("Ann", "Bob"))
    assert value_of(ann) != value_of(bob)
    assert everything_sent(ann) != everything_sent(bob)
    assert str(value_of(ann)) not in ann.csv() + ann.last["query"] + ann.last["parameters"]
    monkeypatch.setattr(Inputs, "actual", Inputs.typical)
    assert everything_sent(with_unknown(link, name, "Ann")) == everything_sent(with_unknown(link, name, "Bob"))


@pytest.mark.parametrize(("link", "name"), PICTURES)
def test_nothing_is_shown_that_would_pass_for_the_unknown_or_its_theory(link, name):
    page = with_unknown(link, name)
    frame = page.settled()
    assert name not in parse_qs(frame["query"])
    assert name not in page.latest["sidebar"]["shown"]
    assert "= ?" in frame["parameters"]
    assert [each["lead"].endswith("unknown") for each in frame["remarks"]] == [True]
    labels = {each["label"] for each in (*frame["tiles"], *frame["details"])}
    measured = {"bound", "Bisection", "Plain steps", "free at t", "occupied at t", "taken by t", "rate near t"}
    assert {each for each in labels - measured if not each.endswith("done")} <= {
        *("seed", "pairs per second", "ligands followed")
    }
    assert not [trace for each in page.figures.values() for trace in each["data"] if "exact" in trace.get("name", "")]
    assert [menu["label"] for menu in page.chrome["menus"]] == ["Display", "Share", "Worksheet"]
    header, *rows = (line.split(",") for line in page.csv().splitlines() if line[0] != "#")
    assert f"# {name}=unknown" in page.csv()
    assert {row[at] for row in rows for at, column in enumerate(header) if column.startswith("exact")} == {""}


@pytest.mark.parametrize("method", ["bisection", "naive", "full_green", "no_rebinding", "local_time"])
@pytest.mark.parametrize("name", ["D", "ka", "kd"])
def test_the_pairs_are_those_of_the_actual_value(method, name):
    page = with_unknown(f"kd=1&n=2000&dt=0.01&method={method}", name)
    page.settled()
    run = sv.simulate(sv.Pair(**{"kd": 1, name: value_of(page)}), dt=0.01, n=2000, method=method)
    assert page.tile("bound") == f"{run.bound.mean():.2%}"


@pytest.mark.slow
@pytest.mark.parametrize("name", ["D", "ka", "c"])
def test_a_sink_takes_what_the_actual_value_predicts(name):
    page = far_from_the_top("view=solution&c=0.1&n=2000&method=local_time", name)
    page.settled()

    def expected(value):
        values = {"c": 0.1, name: value}
        return values.pop("c") * sv.theory.uptake(sv.Pair(**values), 1.0)

    n, taken = int(page.tile("sinks done").replace(",", "")), float(page.tile("taken by t"))
    margin = SIGMAS * math.sqrt(taken / n)
    assert taken == pytest.approx(expected(value_of(page)), abs=margin)
    assert taken != pytest.approx(expected(page.state.inputs.unknowns[0].high), abs=margin)


@pytest.mark.slow
def test_the_depletion_zone_of_an_unknown_d_is_the_actual_one():
    page = far_from_the_top("view=solution&ka=inf&c=0.1&n=3000&method=local_time", "D")
    page.settled()
    last = page.figures["profile"]["data"][-1]
    exact = sv.theory.concentration_profile(sv.Pair(D=value_of(page), ka=math.inf), last["x"], 1.0)
    assert np.nanmax(np.abs(last["y"] - exact) / last["error_y"]["array"]) < SIGMAS + 1  # the largest of 24
    assert last["y"][-1] == pytest.approx(1, abs=0.02)


@pytest.mark.slow
def test_no_action_sets_the_unknown_or_carries_it_out_of_its_scene():
    page = opened(TEXT.replace("n=5000", "n=10"), "Ann", scene=3)
    page.settled()
    before = page.state.inputs
    page.enter(kd="2", ka="3")
    for action in (("lab:K_D", "1"), ("set", "kd=2"), ("view", "kinetics"), ("drag", ["a", 2]), ("python",), ("pin",)):
        page.settled(*action)
        assert (page.state.inputs, page.state.view, "text" in page.latest) == (before, "solution", False)
    query, fragment = page.last["query"], page.latest["fragment"]["text"]
    page.tell(kind="open", query=f"{query}&view=bisection&theory=on", fragment=fragment)
    assert page.settled()["panels"] == []
    page.tell(kind="open", query=f"{query}&t=1e9", fragment=fragment)
    assert page.settled()["shows"]["t"] == 1
    for leaving in (("end-tour",), ("choose", "pair"), ("reset-all",)):
        page.tell(kind="open", query=query, fragment=fragment)
        assert page.state.inputs == before
        page.act(*leaving)
        assert (page.state.inputs.unknowns, page.state.values["kd"]) == ((), 0)


def test_after_the_tour_an_unknown_has_the_value_of_its_link():
    page = with_unknown(_SITE, "kd")
    page.enter(c="2")
    page.act("end-tour")
    assert (page.state.values["kd"], page.state.values["c"], page.state.scene) == (1, 2, None)


def test_the_picture_waits_for_a_name_and_a_bad_name_is_refused():
    page = opened(TEXT.replace("n=5000", "n=10"), scene=3)
    for name in (" ", "x" * 101):
        assert page.settled("student", name)["panels"] == []
        assert "1 to 100 characters" in page.chrome["notices"][0]
    assert page.settled("student", "Ann")["panels"]
    assert (page.chrome["notices"], page.chrome["scene"]["form"]["kind"]) == ([], "measure")


def test_a_card_says_altered_only_if_what_is_measured_has_changed():
    page = opened(TEXT.replace("n=5000", "n=10").replace('["c"]', '["c", "D", "ka"]'), "Ann", scene=3)
    titles = []
    for entries in ({"c": "1", "D": "2"}, {"ka": "5"}):
        page.enter(**entries)
        page.settled()
        titles.append(page.chrome["scene"]["title"].endswith("(altered)"))
    assert titles == [False, True]


@pytest.mark.parametrize(
    ("measured", "offered"), [("K_D", "D a r0 t"), ("k_on", "r0 t"), ("bound", ""), ("kd", "D a ka r0 t")]
)
def test_no_slider_that_the_lecturer_has_not_named_changes_what_is_measured(measured, offered):
    page = opened(one_scene(f'unknown = {{ kd = [1, 2] }}\nmeasure = "{measured}"'), "Ann")
    assert page.state.adjustable == {*offered.split(), "dt", "n", "method", "seed"}


def test_the_lab_does_not_show_what_a_scene_hides():
    page = opened(one_scene('hide = ["k_on"]\nnumber = 5.57', "view=kinetics&n=10"))
    for action, has_lab in (((), False), (("answer",), True)):
        page.settled(*action)
        assert ("5.569" in str(page.chrome["menus"])) == has_lab


def drawn(name, text=TEXT):
    return drawn_for(name, tour_of(text)).scenes[2].unknown[0].value


def test_a_name_gives_one_value_however_it_is_typed_and_whatever_is_corrected():
    value = drawn("Zoë O'Neil")
    assert {drawn(name) for name in ("ZOË  o’neil", unicodedata.normalize("NFD", "Zoë O'Neil\u200b"))} == {value}
    corrected = TEXT.replace("Measure K_D", "Find K_D").replace("0.15", "0.2").replace("[0.5, 5]", "[0.50, 5.0]")
    assert drawn("Zoë O'Neil", corrected) == value
    assert value not in (drawn("Zoe O'Neil"), drawn("Zoë O'Neil", TEXT.replace("Week 5", "Week 6")))


def test_the_values_of_a_class_are_log_uniform():
    tour = tour_of(TEXT)
    values = np.array([drawn_for(str(number), tour).scenes[2].unknown[0].value for number in range(2000)])
    assert stats.kstest(np.log10(values / 0.5), "uniform").pvalue > 1e-4
    assert stats.kstest((values - 0.5) / 4.5, "uniform").pvalue < 1e-4
