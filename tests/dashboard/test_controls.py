import itertools
import math

import pytest

import smolviz as sv
from smolviz._dashboard.controls import Controls
from smolviz._dashboard.sliders import STOPS
from smolviz._dashboard.state import State, Store
from smolviz._pair import Experiment


@pytest.fixture
def store():
    return Store(State(Experiment.create(sv.Pair())))


@pytest.fixture
def controls(store):
    return Controls(store)


def test_every_corner_of_the_sliders_is_valid(store, controls):
    names = ("D", "a", "ka", "kd", "r0", "t", "dt")
    for order, corner in itertools.product((1, -1), itertools.product((0, -1), repeat=len(names))):
        for name, end in list(zip(names, corner, strict=True))[::order]:
            field = controls.fields[name]
            field.slider.value = end % len(STOPS[name])
            experiment = store.state.experiment
            assert "sv-error" not in field.label.value
            assert field.value(experiment) == STOPS[name][end]
            assert experiment.steps <= 1e5
            assert experiment.pair.kd * experiment.t <= 1e4 * (1 + 1e-12)


def test_the_sliders_reach_the_exact_boundaries():
    assert (STOPS["ka"][0], STOPS["ka"][-1], STOPS["kd"][0]) == (0, math.inf, 0)


def test_a_slider_that_gives_way_says_so(store, controls):
    controls.fields["t"].slider.value = len(STOPS["t"]) - 1
    assert store.state.experiment.dt == 0.1
    assert "Moved to keep t/Δt at most 100000" in controls.fields["dt"].label.value


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        *[("a", "0", "a must be"), ("D", "-1", "D must be"), ("D", "NaN", "D must be"), ("r0", "0.9", "r0/a must be")],
        *[("n", "0", "n must be"), ("n", "1e12", "to 5e7"), ("dt", "1e-12", "in the dashboard, 100000)")],
        *[
            ("kd", "1e12", "in the dashboard, 10000)"),
            ("kd", "2e4", "kd·t must be at most 10000;"),
            ("n", "1,000", "ambiguous"),
            ("t", "<img>", "&lt;img&gt;"),
        ],
    ],
)
def test_a_bad_entry_gets_a_message_and_loses_nothing(store, controls, name, text, message):
    before, field = store.state, controls.fields[name]
    good = field.text.value
    field.text.value = text
    assert message in field.label.value
    assert (store.state, field.text.value) == (before, text)
    field.text.value = good
    assert "sv-message" not in field.label.value


@pytest.mark.parametrize("order", [1, -1])
def test_si_values_can_be_typed_in_either_order(store, controls, order):
    for name, text in [("D", "2e-12"), ("a", "1e-8"), ("ka", "0"), ("r0", "1.0001"), ("t", "4e-9"), ("dt", "4e-9")][
        ::order
    ]:
        controls.fields[name].text.value = text
    if order == -1:  # a step that small is refused until t has followed
        controls.fields["dt"].text.value = "4e-9"
    assert store.state.experiment == Experiment.create(sv.Pair(D=2e-12, a=1e-8, ka=0, r0=1.0001e-8), 4e-9, 4e-9)


def test_start_bound_and_back(store, controls):
    controls.bound.value = True
    assert (store.state.experiment.pair.r0, controls.fields["r0"].text.value) == ("bound", "bound")
    controls.bound.value = False
    assert store.state.experiment.pair.r0 == 1.1


def test_real_units_change_the_fields_and_not_the_run(store, controls):
    before = store.state.experiment
    store.set(real=True)
    assert (store.state.experiment, controls.fields["ka"].text.value) == (before, "6.0221e6")
    assert "M⁻¹s⁻¹" in controls.fields["ka"].label.value
    controls.fields["ka"].text.value, controls.fields["kd"].text.value = "1e9", "1000"
    assert (store.state.experiment.pair.ka, store.state.experiment.pair.kd) == pytest.approx((1660.539, 0.001))


def test_the_step_says_when_it_is_unused(controls):
    controls.method.value = "local_time"
    assert "unused by local_time" in controls.fields["dt"].label.value


def test_a_dashboard_refuses_what_the_screen_cannot_keep_up_with():
    with pytest.raises(ValueError, match="t/dt must be at most 100000"):
        sv.Dashboard(dt=1e-6)
