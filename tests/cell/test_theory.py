"""The theory of a pair inside a wall, against tabled values, closed forms and a spectral solution."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import quad

import smolviz as sv
from smolviz import theory
from smolviz._inputs.pair import UNIT_SPHERE_AREA
from tests.cell.spectral import Spectral

WALLS = ("reflecting", "absorbing")
EXACT = 1e-8
TABLED = {  # bound at t = 5, from r0 = 2 inside R = 3: each wall with kd = 0 and 0.5
    1: (0.943281, 0.868647, 0.476182, 0.417009),
    2: (0.641943, 0.396775, 0.234677, 0.106085),
    3: (0.289815, 0.137701, 0.086617, 0.022533),
}
REACTIONS = [{"ka": 0}, {"ka": 10}, {"ka": 1e4}, {"ka": math.inf}, {"kd": 0.5}, {"kd": 3, "r0": "bound"}]
every_cell = pytest.mark.parametrize(("dim", "wall"), list(itertools.product((1, 2, 3), WALLS)))


@pytest.mark.parametrize("dim", TABLED)
def test_the_tabled_bound_probabilities(dim):
    pairs = [sv.Pair(dim=dim, kd=kd, r0=2, R=3, wall=wall) for wall in WALLS for kd in (0, 0.5)]
    assert [theory.bound_probability(pair, 5) for pair in pairs] == pytest.approx(TABLED[dim], abs=5.1e-7)


@pytest.mark.slow
@every_cell
def test_the_radial_law_matches_a_spectral_solution(dim, wall):
    for reaction, (R, r0) in itertools.product(REACTIONS, [(1.05, 1.01), (3, 2), (12, 11.5)]):
        pair = sv.Pair(**{"dim": dim, "r0": r0, "R": R, "wall": wall} | reaction)
        spectral, r = Spectral(pair), np.linspace(1, R, 9)
        for t in (R - 1) ** 2 * np.array([0.01, 0.3, 20]):
            assert np.abs(theory.radial_pdf(pair, r, t) - spectral.density(r, t)).max() * (R - 1) < EXACT, (pair, t)
            assert theory.survival(pair, t) == pytest.approx(spectral.total(t), abs=EXACT)
            assert theory.radial_cdf(pair, R, t) == pytest.approx(spectral.total(t), abs=EXACT)
            if pair.kd:
                assert theory.bound_probability(pair, t) == pytest.approx(spectral.bound(t), abs=EXACT)


@every_cell
def test_each_density_integrates_to_its_probability(dim, wall):
    pair = sv.Pair(dim=dim, D=0.7, a=2, r0=3, R=5, wall=wall)
    nodes, weights = np.polynomial.legendre.leggauss(150)
    for r in 2.5, 3, 4:
        inner = (r - 2) / 2 * weights @ theory.radial_pdf(pair, 2 + (r - 2) / 2 * (1 + nodes), 1.5)
        assert theory.radial_cdf(pair, r, 1.5) == pytest.approx(inner, abs=EXACT)
    for pdf, cdf in [
        (theory.binding_pdf, theory.bound_probability),
        (theory.first_passage_pdf, theory.first_passage_cdf),
        (theory.exit_pdf, theory.exit_probability),
    ]:
        assert 2 * weights @ pdf(pair, 2 + 2 * nodes) == pytest.approx(cdf(pair, 4), abs=EXACT)


@pytest.mark.parametrize(("dim", "ka", "R"), list(itertools.product((1, 2, 3), (0.3, math.inf), (2.02, 9, 2e6))))
def test_the_mean_search_inside_a_reflecting_wall(dim, ka, R):
    a, D, r0 = 2, 0.7, (R + 2) / 2
    search = {
        1: (r0 - a) * (2 * R - r0 - a) / (2 * D),
        2: R**2 * math.log(r0 / a) / (2 * D) - (r0**2 - a**2) / (4 * D),
        3: R**3 * (1 / a - 1 / r0) / (3 * D) - (r0**2 - a**2) / (6 * D),
    }[dim]
    volume = UNIT_SPHERE_AREA[dim] * (R**dim - a**dim) / dim
    assert theory.mean_binding_time(sv.Pair(dim, D, a, ka, 0.2, r0, R)) == pytest.approx(
        search + volume / ka, rel=1e-10
    )


@every_cell
def test_the_mean_is_that_of_the_law_of_those_that_bind(dim, wall):
    pair = sv.Pair(dim=dim, r0=2, R=4, wall=wall)
    x, weights = np.polynomial.legendre.leggauss(200)
    t = np.exp(7 * x)
    moments = [7 * weights @ (t ** (1 + power) * theory.binding_pdf(pair, t)) for power in (0, 1)]
    assert theory.mean_binding_time(pair) == pytest.approx(moments[1] / moments[0], rel=EXACT)


def test_the_mean_has_a_limit_for_a_target_that_hardly_binds():
    means = [theory.mean_binding_time(sv.Pair(ka=ka, r0=2, R=4, wall="absorbing")) for ka in (1e-12, 1e-170, 5e-324)]
    assert means == pytest.approx([19 / 12] * 3, rel=1e-10)


def test_the_mean_where_there_is_none():
    never = [sv.Pair(), sv.Pair(dim=1), sv.Pair(ka=0, R=3), sv.Pair(r0=3, R=3, wall="absorbing")]
    assert [theory.mean_binding_time(pair) for pair in never] == [math.inf] * 4
    assert theory.mean_binding_time(sv.Pair(r0="bound", R=3)) == 0


@every_cell
def test_who_gets_there_first_and_the_equilibrium(dim, wall):
    pair, area = sv.Pair(dim=dim, D=0.7, r0=2, R=4, wall=wall), UNIT_SPHERE_AREA[dim]
    if wall == "absorbing":
        from_start, from_contact = (quad(lambda r: 1 / (area * r ** (dim - 1) * 0.7), r, 4)[0] for r in (2, 1))
        binds = from_start / (from_contact + 1 / pair.ka)
        assert theory.exit_probability(pair, math.inf) == pytest.approx(1 - binds, abs=1e-12)
    else:
        pair, volume = replace(pair, kd=0.5), area * (4**dim - 1) / dim
        binds = 20 / (20 + volume)
    assert theory.bound_probability(pair, math.inf) == pytest.approx(binds, abs=1e-12)


@every_cell
def test_the_longest_times_reach_the_limits(dim, wall):
    for reaction, R in itertools.product(REACTIONS, (1.01, 4, 1e6)):
        pair, r = sv.Pair(**{"dim": dim, "r0": 1.005, "R": R, "wall": wall} | reaction), (1 + R) / 2
        for law in theory.bound_probability, theory.exit_probability, theory.first_passage_cdf, theory.survival:
            assert law(pair, [1e30, 1e60]) == pytest.approx(law(pair, math.inf), abs=EXACT), (law, pair)
        for law in theory.radial_pdf, theory.radial_cdf:
            assert law(pair, r, [1e30, 1e60]) == pytest.approx(law(pair, r, math.inf), abs=EXACT), (law, pair)


@every_cell
def test_a_wall_that_is_out_of_reach_changes_nothing(dim, wall):
    for reaction, t in itertools.product(REACTIONS, (1e-12, 1e-3, 100)):
        free = sv.Pair(**{"dim": dim} | reaction)
        walled, r = replace(free, R=1e6, wall=wall), 1.1 + math.sqrt(t) * np.array([0, 1, 9])
        assert theory.radial_pdf(walled, r, t) == pytest.approx(theory.radial_pdf(free, r, t), rel=1e-7, abs=1e-10)
        assert theory.survival(walled, t) == pytest.approx(theory.survival(free, t), abs=1e-10)


def test_beyond_the_wall_and_on_it():
    pair = sv.Pair(r0=3, R=3)
    assert theory.radial_pdf(pair, [0.5, 3.01, math.inf], 1).tolist() == [0, 0, 0]
    assert theory.radial_cdf(pair, [3, 7, math.inf], 1) == pytest.approx(theory.survival(pair, 1), abs=1e-11)
    gone = replace(pair, wall="absorbing")
    assert theory.exit_probability(gone, [0, 1, math.inf]).tolist() == [1, 1, 1]
    assert (theory.survival(gone, 1), theory.radial_pdf(gone, 2.5, 1)) == pytest.approx((0, 0), abs=1e-12)
    with pytest.warns(UserWarning, match="no effect, since R is inf"):
        assert theory.exit_probability(sv.Pair(wall="absorbing"), 1) == 0


@pytest.mark.parametrize(
    "call",
    [
        lambda pair: theory.joint_pdf(pair, 2, 1, 1),
        lambda pair: theory.rate_coefficient(pair, 1),
        lambda pair: theory.uptake(pair, 1),
        lambda pair: theory.concentration_profile(pair, 2, 1),
        lambda pair: sv.simulate_sink(pair, c=1, times=[1]),
        lambda pair: sv.simulate_site(pair, c=1, times=[1]),
        lambda pair: sv.simulate(pair, n=100).plot(angular=True),
        lambda pair: sv.simulate(pair, method="full_green"),
        lambda pair: sv.trace(pair, method="no_rebinding"),
        lambda pair: sv.sweep(pair, methods=["full_green"]),
    ],
)
def test_what_does_not_support_a_wall_says_so(call):
    with pytest.raises(ValueError, match="wall"):
        call(sv.Pair(R=3))
