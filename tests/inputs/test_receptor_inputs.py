"""A cell's layouts, what fits on it, and the inputs of its experiment."""

import math
import re

import numpy as np
import pytest
from scipy.spatial import cKDTree

import smolviz as sv
from smolviz._inputs import PARAMETERS, ParameterError, receptor_layouts
from smolviz._inputs.base import SCREEN_LIMITS, Unknown
from smolviz._inputs.ranges import rounded
from smolviz._inputs.receptor_inputs import ReceptorInputs
from smolviz._inputs.receptor_layouts import LAYOUTS, largest_radius
from tests.reference import noise


def room_between(cell):
    """The angle between the closest two centres, over the angle at which two receptors touch."""
    chord = cKDTree(cell.centres).query(cell.centres, 2)[0][:, 1].min()
    return math.asin(min(chord / 2, 1)) / (2 * math.asin(cell.s / cell.a / 2))


def test_berg_and_purcells_own_cell():
    cell = sv.Receptors(count=15_700, s=1, a=5000, D=2)
    assert cell.coverage == pytest.approx(1.57e-4)
    assert cell.berg_purcell == pytest.approx(0.4999, abs=5e-5)
    assert cell.perfect_rate == pytest.approx(4 * math.pi * 10_000)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("count", [2, 3, 4, 5, 9, 50, 3000])
def test_the_largest_receptors_do_not_overlap(layout, count):
    cell = sv.Receptors(count, 3 * largest_radius(count, layout), a=3, layout=layout)
    assert cell.centres.shape == (count, 3)
    np.testing.assert_allclose(np.linalg.norm(cell.centres, axis=1), 1)
    assert room_between(cell) >= 1 - 1e-9
    assert layout == "random" or room_between(cell) <= 1 + 1e-9
    with pytest.raises(ValueError, match="read-only"):
        cell.centres[0] = 0


def test_the_even_layout_is_the_fibonacci_spiral_and_a_cluster_is_its_beginning():
    i = np.arange(400)
    x, y, z = sv.Receptors(400, 0.05).centres.T
    np.testing.assert_allclose(z, 1 - (2 * i + 1) / 400, atol=1e-15)
    np.testing.assert_allclose((x + 1j * y) / np.hypot(x, y), np.exp(1j * i * math.pi * (3 - math.sqrt(5))), atol=1e-9)
    for s, total in ((0.05, 400), (0.1, 239)):
        assert (sv.Receptors(50, s, layout="cluster").centres == sv.Receptors(total, s).centres[:50]).all()


def test_a_random_layout_is_uniform_and_follows_from_its_seed(monkeypatch):
    def centres(count, seed=0):
        return sv.Receptors(count, 0.015, layout="random", seed=seed).centres

    many = centres(4000)
    for coordinate in many.T:  # on a sphere, each coordinate is uniform
        assert np.abs((np.sort(coordinate) + 1) / 2 - np.linspace(0, 1, 4000)).max() < noise(4000)
    assert not np.isin(centres(100, seed=1), many).any()
    monkeypatch.setattr(receptor_layouts, "_AT_ONCE", 300)
    assert (centres(3000) == many[:3000]).all()


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(("count", "s", "a"), [(500, 0.1, 1), (2, 1.9, 1), (10**6, 3e-8, 5e-6), (77, 900, 5000 / 3)])
def test_a_refusal_names_the_largest_count_and_radius_that_fit(layout, count, s, a):
    with pytest.raises(ParameterError, match=f"do not fit .* {layout} layout") as refusal:
        sv.Receptors(count, s, a, layout=layout)
    most, widest = map(float, re.findall(r"at most (\S+) for", str(refusal.value)))
    assert sv.Receptors(most, s, a, layout=layout).count == most
    assert sv.Receptors(count, widest, a, layout=layout).s == widest
    for too_much in ((most + 1, s), (count, 1.002 * widest)):
        with pytest.raises(ParameterError, match="do not fit"):
            sv.Receptors(*too_much, a, layout=layout)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_one_receptor_may_cover_the_cell(layout):
    cell = sv.Receptors(1, 0.6, a=0.3, layout=layout)
    assert (cell.coverage, cell.centres.shape) == (1, (1, 3))


@pytest.mark.parametrize(
    ("name", "value", "allowed"),
    [
        *(("count", value, "a whole number from 1 to 1e6") for value in (0, 2.5, 10**6 + 1, "many", True)),
        *(("s", value, "a number from") for value in (0, -1, math.nan, math.inf)),
        *(("s", value, "from 1e-5 a to 0.2197 a") for value in (9e-6, 2.1)),
        ("a", 0, "a number from"),
        ("D", math.inf, "a number from"),
        ("ka", -1, "a number from 0"),
        ("layout", "ring", "one of even, random, cluster"),
        ("seed", -1, "a whole number from 0"),
    ],
)
def test_a_bad_value_is_refused_with_its_name_and_range(name, value, allowed):
    with pytest.raises(ParameterError, match=f"^{name} must be {allowed}"):
        sv.Receptors(**{name: value})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"cell": sv.Pair()}, "cell must be a smolviz.Receptors"),
        ({"method": "full_green"}, "method must be one of bisection, naive, local_time"),
        ({"method": "naive", "dt": 1e-17}, "dt must be from 1e-16 to 1 "),
        ({"method": "bisection", "dt": 2}, "dt must be from 1e-16 to 1 "),
        ({"n": 0}, "n must be a whole number from 1"),
        ({"threads": 0}, "threads must be a whole number from 1"),
    ],
)
def test_a_bad_run_is_refused(options, message):
    with pytest.raises(ParameterError, match=message):
        sv.simulate_receptors(**{"cell": sv.Receptors()} | options)


def test_shared_parameters_have_one_record():
    assert all(ReceptorInputs.parameters[name] is PARAMETERS[name] for name in ("D", "a", "ka", "c", "t", "dt", "n"))


def test_the_counting_time_and_the_concentration_have_no_say_in_a_run():
    inputs = ReceptorInputs.create(sv.Receptors(layout="random"), method="naive", dt=1e-4)
    for changes in ({"t": 1e9}, {"t": 1e-9}, {"c": 7}, {"n": 5}):
        other = inputs.changed(**changes)
        other.require_within(SCREEN_LIMITS)
        assert inputs.same_samples(other)
        assert (other.step, other.screen_dt) == (1e-4, 1e-4)
    for changes in ({"dt": 1e-3}, {"seed": 1}, {"count": 51}, {"ka": 3}, {"method": "bisection"}, {"layout": "even"}):
        assert not inputs.same_samples(inputs.changed(**changes))
    assert inputs.changed(seed=5).cell == inputs.cell
    assert inputs.making_room("t", 1e9) == {}


def test_an_unknown_is_hidden_and_still_decides_the_samples():
    inputs = ReceptorInputs.create(sv.Receptors())
    one, other = (inputs.hiding([Unknown("ka", 1, 100, value)]) for value in (7, 8))
    assert (one.cell.ka, one.actual.cell.ka) == (100, 7)
    assert not one.same_samples(other)


@pytest.mark.parametrize("method", ["local_time", "naive"])
@pytest.mark.parametrize("cell", [sv.Receptors(), sv.Receptors(1, 2), sv.Receptors(10**5, 1, 5000, layout="random")])
def test_every_slider_of_the_cell_reaches_all_its_stops(cell, method):
    inputs = ReceptorInputs.create(cell, method=method)
    tried = {name: inputs.parameters[name].stops for name in ("count", "s", "a", "D")}
    for name, values in (tried | {"layout": LAYOUTS, "method": inputs.methods()}).items():
        for value in values:
            moved = {other: rounded(new) for other, (new, _) in inputs.making_room(name, value).items()}
            changed = inputs.changed(**{name: value}, **moved)
            changed.require_within(SCREEN_LIMITS)
            assert changed.values()[name] == value


def test_a_step_that_does_not_fit_is_refused_rather_than_changing_the_cell():
    inputs = ReceptorInputs.create(sv.Receptors(), method="naive")
    assert inputs.making_room("dt", 5) == inputs.making_room("dt", 1e-11) == {}
    with pytest.raises(ParameterError, match="dt must be from 1e-10 to 1 "):
        inputs.changed(dt=1e-11).require_within(SCREEN_LIMITS)


@pytest.mark.parametrize(
    ("values", "mended"),
    [({"count": 5000}, {"count": 239}), ({"a": 1e6}, {"s": 1e5}), ({"method": "naive", "dt": 50.0}, {"dt": 0.01})],
)
def test_a_value_that_does_not_fit_has_one_that_does(values, mended):
    with pytest.raises(ParameterError) as refusal:
        ReceptorInputs.from_values(values)
    assert {refusal.value.name: ReceptorInputs.fitting(refusal.value.name, values)} == mended
    assert ReceptorInputs.from_values(values | mended).values().items() >= mended.items()
