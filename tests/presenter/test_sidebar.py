import itertools
import math

import pytest

import smolviz as sv
from smolviz._inputs import PARAMETERS, PairInputs
from smolviz._presenter.sidebar import Controls
from smolviz._presenter.state import State
from tests.harness.page import CATALOGUE, Page


@pytest.fixture
def page(open_page):
    opened = open_page()
    opened.tell(kind="visible", value=False)  # the sidebar answers all the same, and nothing is simulated
    opened.turn()
    return opened


def test_every_corner_of_the_sliders_is_valid():
    names = ("D", "a", "ka", "kd", "r0", "t", "dt")
    controls, state = Controls(), State(CATALOGUE, PairInputs.create(sv.Pair()), "distribution")
    for order, corner in itertools.product((1, -1), itertools.product((0, -1), repeat=len(names))):
        for name, end in list(zip(names, corner, strict=True))[::order]:
            stops = PARAMETERS[name].stops
            state = controls.apply(state, name, end % len(stops))
            slider = next(each for each in controls.describe(state)["controls"] if each["name"] == name)
            assert not slider["refused"]
            assert float(slider["text"].replace("∞", "inf")) == stops[end]
            assert state.inputs.steps <= 1e5
            assert state.inputs.pair.kd * state.inputs.t <= 1e4 * (1 + 1e-12)


def test_the_sliders_reach_the_exact_boundaries():
    assert (PARAMETERS["ka"].stops[0], PARAMETERS["ka"].stops[-1], PARAMETERS["kd"].stops[0]) == (0, math.inf, 0)


def test_a_slider_that_gives_way_says_so(page):
    page.enter(t=page.control("t")["stops"] - 1)
    assert page.state.inputs.dt == 0.1
    assert "Moved to keep t/Δt at most 100000" in page.control("dt")["message"]
    page.enter(dt=0)
    assert page.state.inputs.t == pytest.approx(1e5 * PARAMETERS["dt"].stops[0])
    assert "Moved to keep t/Δt at most 100000" in page.control("t")["message"]


def test_a_typed_value_puts_the_handle_at_the_nearest_stop(page):
    for factor in (0.98, 1.02):
        page.enter(D=f"{factor * PARAMETERS['D'].stops[7]:.6f}")
        assert page.control("D")["stop"] == 7


def test_a_refused_entry_does_not_outlast_its_parameters(page):
    page.enter(D="-1")
    page.act("preset", "figure2")
    page.turn()
    assert [page.control("D")[key] for key in ("text", "message", "refused")] == ["1", "", False]


def test_the_solution_has_a_concentration_and_no_start(page):
    before = set(page.latest["sidebar"]["shown"])
    page.act("view", "solution")
    page.turn()
    assert set(page.latest["sidebar"]["shown"]) == before - {"r0"} | {"c"}


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        *[("a", "0", "a must be"), ("D", "-1", "D must be"), ("D", "NaN", "D must be"), ("r0", "0.9", "r0/a must be")],
        *[("n", "0", "n must be"), ("n", "1e12", "to 5e7"), ("dt", "1e-12", "t/Δt must be at most 100000.")],
        *[("kd", "1e12", "κd·t must be at most 10000."), ("kd", "2e4", "κd·t must be at most 10000.")],
        ("t", "1,000", "ambiguous"),
    ],
)
def test_a_bad_entry_gets_a_message_and_loses_nothing(page, name, text, message):
    before, good = page.state, page.control(name)["text"]
    page.enter(**{name: text})
    assert message in page.control(name)["message"]
    assert (page.state, page.control(name)["text"]) == (before, text)
    page.enter(**{name: good})
    assert not page.control(name)["message"]


@pytest.mark.parametrize("order", [1, -1])
def test_si_values_can_be_typed_in_either_order(page, order):
    entries = [("D", "2e-12"), ("a", "1e-8"), ("ka", "0"), ("r0", "1.0001"), ("t", "4e-9"), ("dt", "4e-9")]
    page.enter(**dict(entries[::order]))
    if order == -1:  # a step that small is refused until t has followed
        page.enter(dt="4e-9")
    assert page.state.inputs == PairInputs.create(sv.Pair(D=2e-12, a=1e-8, ka=0, r0=1.0001e-8), 4e-9, 4e-9)


@pytest.mark.parametrize("ratio", [1.1, 25])
def test_start_bound_and_back(page, ratio):
    page.enter(r0=str(ratio))
    page.enter(r0=True)
    assert (page.state.inputs.pair.r0, page.control("r0")["text"]) == ("bound", "bound")
    page.enter(r0=False)
    assert page.state.inputs.pair.r0 == ratio


def test_real_units_change_the_fields_and_not_the_run(page):
    before = page.state.inputs
    page.act("real", True)
    page.turn()
    assert (page.state.inputs, page.control("ka")["text"]) == (before, "6.0221e6")
    assert page.control("ka")["unit"] == "M⁻¹s⁻¹"
    page.enter(ka="1e9", kd="1000")
    assert (page.state.inputs.pair.ka, page.state.inputs.pair.kd) == pytest.approx((1660.539, 0.001))


def test_the_step_says_when_it_is_unused(page):
    page.enter(method="local_time")
    assert page.control("dt")["meaning"] == "unused by Step-free"


def test_nonsense_for_the_sidebar_changes_nothing(page):
    before = page.state
    for name, value in itertools.product(("ka", "dim", "threads", "x"), (-1, 999, True, None, 1.5, [])):
        page.enter(**{name: value})
    assert page.state == before


def test_every_input_is_answered_and_counted_and_a_link_is_not():
    page = Page("n=10")
    page.enter(ka="3", c="1", a="0")  # taken, not of this experiment, and refused
    assert page.latest["sidebar"]["inputs_heard"] == 3
    page.enter(c="2")
    assert page.latest.pop("sidebar")["inputs_heard"] == 4
    page.tell(kind="open", query="n=20")
    page.turn()
    assert page.latest["sidebar"]["inputs_heard"] == 4
