"""The methods for receptors against reference values and each other, with wrong variants that the checks must catch."""

import math
from functools import cache

import numpy as np
import pytest
from scipy.spatial import cKDTree

import smolviz as sv
from smolviz._inputs.receptor_inputs import ReceptorInputs
from smolviz._inputs.receptor_layouts import LAYOUTS
from smolviz._kernels import receptors
from smolviz._kernels.receptors_surface import nearest_squared
from smolviz._kernels.walker import WALKER
from smolviz._simulation.receptor_grid import surface_of
from smolviz._simulation.receptor_walks import WalkEngine
from tests.reference import SIGMAS

METHODS = ("local_time", "bisection", "naive")


def cell_of(count, s, h=math.inf, layout="even"):
    return sv.Receptors(count, s, ka=4 * math.pi * h, layout=layout)


# From an independent Galerkin solution: the cell, its share, and half a unit of that value's last digit.
TABLE = [
    (cell_of(1, 0.1), 0.03538, 5e-6),
    (cell_of(1, 0.5, h=5), 0.12352, 5e-6),
    (cell_of(1, math.sqrt(2)), 0.73937, 5e-6),
    (cell_of(1, 2, h=2), 2 / 3, 0),
    (cell_of(20, 0.1), 0.4888, 5e-5),
    (cell_of(50, 0.1), 0.7583, 5e-5),
    (cell_of(50, 0.1, h=10), 0.4632, 5e-5),
    (cell_of(150, 0.02), 0.5380, 5e-5),
    (cell_of(50, 0.05), 0.5189, 5e-5),
    (cell_of(50, 0.05, layout="cluster"), 0.28, 5e-3),
    (cell_of(15_700, 2e-4), 0.504, 5e-4),
]


def tolerance(share, n):
    return SIGMAS * math.sqrt(share * (1 - share) / n)


@cache
def share_of(cell, n, method="local_time", dt=None):
    return sv.simulate_receptors(cell, n=n, method=method, dt=dt).share


def fates(cell, n):
    return WalkEngine(ReceptorInputs.create(cell, seed=1)).batch(0, n)


def has_mean(values, mean):
    return abs(values.mean() - mean) <= SIGMAS * values.std() / math.sqrt(len(values))


@pytest.mark.parametrize("n", [50_000, pytest.param(10**6, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("cell", "share", "rounding"), TABLE, ids=[str(row[1])[:7] for row in TABLE])
def test_the_step_free_method_matches_the_reference(cell, share, rounding, n):
    assert abs(share_of(cell, n) - share) < tolerance(share, n) + rounding


@pytest.mark.slow
def test_the_reference_check_fails_for_receptors_that_are_one_percent_too_large():
    assert share_of(cell_of(20, 0.101), 10**6) - 0.4888 > tolerance(0.4888, 10**6) + 5e-5


@pytest.mark.slow
def test_the_reference_check_fails_without_the_loss_inside_a_disc(monkeypatch):
    def share_in_plain_python(n=1000):
        walker = np.zeros(1, WALKER).view(np.recarray)[0]
        with np.errstate(over="ignore"):
            points = [receptors.follow(surface_of(cell_of(20, 0.1)), walker) for _ in range(n)]
        return np.isfinite(points).mean()

    assert abs(share_in_plain_python() - 0.4888) < tolerance(0.4888, 1000)
    monkeypatch.setattr(receptors, "loss_inside", lambda y, disc: 0.0)
    assert share_in_plain_python() - 0.4888 > tolerance(0.4888, 1000)


def test_a_very_reactive_receptor_is_as_good_as_one_that_absorbs():
    for h in (1e6, 1e98):
        assert abs(share_of(cell_of(50, 0.1, h), 50_000) - 0.7583) < tolerance(0.7583, 50_000)


def test_a_small_receptor_catches_most_at_its_edge():
    """On a flat disc the flux goes as 1/√(s² − ρ²), so the mean of ρ²/s² is 2/3. An even flux would give 1/2."""
    cell = cell_of(50, 0.004)
    run = sv.simulate_receptors(cell, n=100_000)
    squares = (cKDTree(cell.centres).query(run.points[run.caught])[0] / cell.s) ** 2
    assert has_mean(squares, 2 / 3)
    assert not has_mean(squares, 1 / 2)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(("count", "s"), [(1, 1e-5), (1, 1.9), (2, 0.9), (50, 0.1), (3000, 0.001), (3000, 0.018)])
def test_the_search_never_overlooks_a_receptor(layout, count, s):
    cell, rng = cell_of(count, s, layout=layout), np.random.default_rng(0)
    beside = cell.centres[rng.integers(count, size=200)] + rng.normal(0, s, (200, 3))
    corners = np.array(np.meshgrid(*[[-1.0, 0.0, 1.0]] * 3)).reshape(3, -1).T
    points = np.concatenate([beside, rng.normal(size=(200, 3)), corners[corners.any(axis=1)]])
    points /= np.linalg.norm(points, axis=1)[:, None]
    found = np.sqrt([nearest_squared(surface_of(cell), tuple(point)) for point in points])
    true = cKDTree(cell.centres).query(points)[0]
    assert (found <= true + 1e-12).all()
    assert (found >= np.minimum(true, 1.2 * s) - 1e-12).all()


@pytest.mark.parametrize("h", [0, 3, math.inf])
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("method", METHODS)
def test_every_method_catches_on_receptors_and_nears_the_finely_stepped_walkers(method, layout, h):
    cell, n, dt = cell_of(5, 0.4, h, layout), 5000 if h else 500, 1e-4
    run, share = sv.simulate_receptors(cell, n=n, method=method, dt=dt), walkers_share(cell) if h else 0.0
    bias = 0 if method == "local_time" else share * math.sqrt(2 * dt) / cell.s  # of the order of a step over s
    assert abs(run.share - share) <= math.hypot(tolerance(share, n), tolerance(share, 2500)) + bias
    assert (run.share == 0) == (h == 0)
    assert np.isnan(run.points[~run.caught]).all()
    np.testing.assert_allclose(np.linalg.norm(run.points[run.caught], axis=1), 1)
    assert (cKDTree(cell.centres).query(run.points[run.caught])[0] <= cell.s + 1e-12).all()


@cache
def walkers_share(cell):
    return fates(cell, 2500).caught.mean()


@pytest.mark.parametrize("dt", [1e-3, 1e-4])
def test_on_an_absorbing_sphere_bisection_is_exact_and_naive_sees_a_smaller_one(dt):
    """A walk that is seen only at its steps meets a wall that lies deeper, by −ζ(½)/√(2π) of a step."""
    whole, expected = cell_of(1, 2), 1 - 0.5826 * math.sqrt(2 * dt)
    assert share_of(whole, 200_000, "bisection", dt) == 1
    assert abs(share_of(whole, 200_000, "naive", dt) - expected) < tolerance(expected, 200_000)


@pytest.mark.parametrize(
    ("cell", "share", "dt"),
    [(cell_of(50, 0.1), 0.7583, 1e-3), pytest.param(cell_of(150, 0.02), 0.538, 1e-4, marks=pytest.mark.slow)],
)
def test_bisection_misses_less_than_half_as_much_as_naive_but_still_misses(cell, share, dt):
    n = 20_000
    naive, bisection = (share - share_of(cell, n, method, dt) for method in ("naive", "bisection"))
    assert tolerance(share, n) < bisection < naive / 2


def test_both_stepping_methods_fail_when_a_step_dwarfs_the_receptors():
    naive, bisection = (share_of(cell_of(15_700, 2e-4), 10_000, method, 1e-3) for method in ("naive", "bisection"))
    assert 0 < naive < bisection < 0.504 / 20


@pytest.mark.slow
def test_at_a_fine_step_bisection_is_within_noise_where_naive_is_not():
    naive, bisection = (share_of(cell_of(50, 0.1), 40_000, method, 1e-5) for method in ("naive", "bisection"))
    assert abs(bisection - 0.7583) < tolerance(0.7583, 40_000) < 0.7583 - naive


WALKED = [(cell_of(50, 0.1, h=0), 0.0), *(TABLE[row][:2] for row in (2, 5, 6, 7))]


@pytest.mark.parametrize("n", [2000, pytest.param(40_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("cell", "share"), WALKED, ids=[str(row[1]) for row in WALKED])
def test_finely_stepped_walkers_are_caught_and_touch_as_often_as_they_should(cell, share, n):
    walkers = fates(cell, n)
    assert abs(walkers.caught.mean() - share) <= tolerance(share, n)
    assert has_mean(walkers.touches, 1 + (1 - share) / cell.s)
    assert not has_mean(walkers.touches, 1 + (1 - share) / (2 * cell.s))  # if a touch needed a height of 2s


@pytest.mark.slow
def test_finely_stepped_walkers_on_berg_and_purcells_cell():
    walkers = fates(cell_of(15_700, 2e-4), 1500)
    assert abs(walkers.caught.mean() - 0.504) < tolerance(0.504, 1500)
    assert has_mean(walkers.touches, 1 + 0.496 * 5000)
