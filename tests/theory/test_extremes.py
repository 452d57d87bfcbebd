"""Infinite times, NaN, far tails, tiny rates and long arrays."""

import math
import tracemalloc

import numpy as np
import pytest
from scipy import integrate, special

import smolviz as sv
from smolviz import theory

INF, NAN = math.inf, math.nan
OF_TIME = ["survival", "bound_probability", "binding_pdf", "first_passage_pdf", "first_passage_cdf"]
OF_TIME += ["rate_coefficient", "uptake", "exit_probability", "exit_pdf"]
ARGUMENTS = dict.fromkeys(OF_TIME, (1.0,)) | {"joint_pdf": (2.0, 0.5, 1.0)}
ARGUMENTS |= dict.fromkeys(["radial_pdf", "radial_cdf", "concentration_profile"], (2.0, 1.0))
TO_ITS_DIGITS = {"rel": 1e-7, "abs": 0}


@pytest.mark.parametrize("name", ARGUMENTS)
@pytest.mark.parametrize("pair", [sv.Pair(), sv.Pair(2, r0="bound"), sv.Pair(2, kd=1, r0="bound")], ids=repr)
def test_nan_gives_nan_and_leaves_its_neighbours_alone(name, pair):
    function, usual = getattr(theory, name), ARGUMENTS[name]
    for place, value in enumerate(usual):
        before, after = usual[:place], usual[place + 1 :]
        assert math.isnan(function(pair, *before, NAN, *after))
        both = function(pair, *before, np.float32([NAN, value]), *after)
        np.testing.assert_allclose(both, [NAN, function(pair, *usual)], rtol=1e-12)


def test_nan_gives_nan_in_the_other_functions_that_take_a_time():
    spot, cell = sv.FreeDiffusion(origin="spot"), sv.Pair(R=3, wall="absorbing")
    of_spot = {"mean_square_displacement": (), "recovery": (), "still_dark": ()}
    of_spot |= {"displacement_pdf": (0.5,), "displacement_cdf": (0.5,)}
    timeless = {"mean_binding_time", "recovery_half_time", "receptor_share", "receptor_share_error"}
    assert {*ARGUMENTS, *of_spot, *timeless} == set(theory.__all__)
    assert all(math.isnan(getattr(theory, name)(spot, *places, NAN)) for name, places in of_spot.items())
    for name in "survival", "exit_probability", "exit_pdf", "radial_pdf", "radial_cdf":
        assert math.isnan(getattr(theory, name)(cell, *ARGUMENTS[name][:-1], NAN))


def test_a_runs_distances_go_straight_into_the_theory():
    run = sv.simulate(sv.Pair(), n=200)
    assert 0 < run.bound.sum() < run.n
    np.testing.assert_array_equal(np.isnan(theory.radial_pdf(run.pair, run.r, run.t)), run.bound)


@pytest.mark.parametrize("name", sorted(set(ARGUMENTS) - {"uptake"}))
@pytest.mark.parametrize("dim", [1, 2, 3])
def test_an_infinite_time_is_the_limit_of_long_ones(name, dim):
    function, places = getattr(theory, name), ARGUMENTS[name][:-1]
    dim = max(dim, 2) if name == "joint_pdf" else dim
    for ka, kd, r0 in [(10, 0, 1.5), (0, 0, 1.5), (INF, 3, 1.5), (10, 3, 1.5), (10, 3, "bound"), (10, 0, "bound")]:
        pair = sv.Pair(dim, D=0.7, a=1.2, ka=ka, kd=kd, r0=r0)
        limit, late = function(pair, *places, INF), function(pair, *places, 1e59)
        assert isinstance(limit, float)
        assert limit == pytest.approx(late, abs=0.07 if dim == 2 else 1e-9)  # in 2D all goes as 1/ln t


def test_the_ultimate_values():
    pair = sv.Pair()
    assert theory.survival(pair, [0, INF]) == pytest.approx([1, 1 - 10 / (10 + 4 * math.pi) / 1.1], rel=1e-15)
    assert theory.rate_coefficient(pair, INF) == pytest.approx(pair.k_on, rel=1e-15)
    assert list(theory.radial_cdf(pair, [1e9, INF], INF)) == [0, theory.survival(pair, INF)]
    assert (theory.survival(sv.Pair(2), INF), theory.rate_coefficient(sv.Pair(2), INF)) == (0, 0)
    assert (theory.uptake(pair, INF), theory.uptake(sv.Pair(ka=0), INF)) == (INF, 0)
    assert list(theory.concentration_profile(sv.Pair(ka=INF), [0.5, 1, 2, INF], INF)) == [0, 0, 0.5, 1]


def test_far_tails_in_distance_keep_their_digits():
    r, r0, kappa = np.linspace(1, 31, 301), 1.1, 1 + 10 / (4 * math.pi)
    far = r + r0 - 2
    wall = np.exp(-(far**2) / 4) * (1 - kappa * math.sqrt(4 * math.pi) * special.erfcx(kappa + far / 2))
    exact = r / r0 * (np.exp(-((r - r0) ** 2) / 4) + wall) / math.sqrt(4 * math.pi)
    assert theory.radial_pdf(sv.Pair(), r, 1) == pytest.approx(exact, **TO_ITS_DIGITS)
    assert not theory.radial_pdf(sv.Pair(), [40, 1e9, 1e300, INF], 1).any()


def test_both_tails_in_2d_far_from_the_wall_are_those_of_free_diffusion():
    r = np.linspace(70, 130, 61)
    exact = r / 2 * np.exp(-((r - 100) ** 2) / 4) * special.i0e(r * 100 / 2)
    assert theory.radial_pdf(sv.Pair(2, r0=100), r, 1) == pytest.approx(exact, **TO_ITS_DIGITS)


def test_early_tails_in_time_keep_their_digits():
    t, pair = np.geomspace(0.018, 10, 100), sv.Pair(r0=5, ka=INF)
    cdf, pdf = special.erfc(2 / np.sqrt(t)) / 5, 0.8 * np.exp(-4 / t) / np.sqrt(4 * np.pi * t**3)
    for name, exact in [("first_passage_cdf", cdf), ("bound_probability", cdf)]:
        assert getattr(theory, name)(pair, t) == pytest.approx(exact, **TO_ITS_DIGITS)
    for name in ("first_passage_pdf", "binding_pdf"):
        assert getattr(theory, name)(pair, t) == pytest.approx(pdf, **TO_ITS_DIGITS)


@pytest.mark.parametrize("dim", [1, 2, 3])
def test_the_near_tail_of_the_cdf_is_the_integral_of_the_pdf(dim):
    pair, r = sv.Pair(dim, kd=1, r0=5), np.linspace(1, 1.5, 2049)
    mass = integrate.simpson(theory.radial_pdf(pair, r, 0.05), x=r)
    assert 0 < mass < 1e-25
    assert theory.radial_cdf(pair, 1.5, 0.05) == pytest.approx(mass, **TO_ITS_DIGITS)


@pytest.mark.parametrize("dim", [1, 2, 3])
def test_a_tiny_rate_constant_is_the_rate(dim):
    pair = sv.Pair(dim, ka=1e-300)
    assert theory.rate_coefficient(pair, [0, 1e-60, 1e-20, 1, 1e40]) == pytest.approx(1e-300, rel=1e-9, abs=0)
    assert theory.uptake(pair, 1e-7) == pytest.approx(1e-307, rel=1e-9, abs=0)


# From mpmath's inversion of the plain transform, with 60 digits.
@pytest.mark.parametrize(
    ("dim", "ka", "kd", "r0", "t", "exact"),
    [
        (3, 1e-3, 1e3, "bound", 0.02, 2.687386650660e-07),
        (3, 1e-3, 1e3, "bound", 0.5, 2.194587244739e-08),
        (3, 1e-3, 1e3, "bound", 3e14, 4.320194720915e-30),
        (3, 1e-3, 1e3, "bound", 1e17, 7.098804304379e-34),
        (3, 1e-3, 1e3, 1.1, 1e17, 7.098804304379e-34),
        (3, 10, 1, "bound", 1e3, 7.126546783677e-06),
        (3, 10, 1, 50, 1e3, 3.803979464707e-06),
        (3, 10, 1, 50, 1e30, 2.244839026565e-46),
        (3, 1e6, 1e-3, "bound", 1e9, 4.457189406060e-06),
        (3, 1e6, 1e-3, 2, 1e10, 2.286138043452e-08),
        (2, 1e-3, 1e3, "bound", 1e10, 7.957747145113e-18),
        (2, 10, 1, 2, 1e20, 7.957747154595e-21),
        (1, 1e-3, 1e3, "bound", 1e17, 1.784124116153e-15),
        (1, 10, 1, 2, 1e30, 5.641895835478e-15),
    ],
)
def test_a_tiny_chance_of_being_bound_keeps_its_digits(dim, ka, kd, r0, t, exact):
    pair = sv.Pair(dim, ka=ka, kd=kd, r0=r0)
    assert theory.bound_probability(pair, t) == pytest.approx(exact, rel=1e-9, abs=0)
    among_others = theory.bound_probability(pair, [[0, t], [NAN, INF]])
    np.testing.assert_allclose(among_others, [[r0 == "bound", exact], [NAN, 0]], rtol=1e-9)


@pytest.mark.parametrize("dim", [1, 2, 3])
@pytest.mark.parametrize("starts_bound", [False, True])
def test_the_far_tail_is_a_power_law_up_to_the_longest_time(dim, starts_bound):
    D, a = 1e-10, 5e-9
    pair = sv.Pair(dim, D, a, ka=1e-3 * D * a ** (dim - 2), kd=1e3 * D / a**2, r0="bound" if starts_bound else 2 * a)
    t = np.logspace(20, 59, 14) * a**2 / D
    law = (4 * np.pi * D * t) ** (-dim / 2) / pair.K_D * (2 if dim == 1 else 1)  # 1D has only half a line
    assert theory.bound_probability(pair, t) == pytest.approx(law, **TO_ITS_DIGITS)


@pytest.mark.parametrize("name", ARGUMENTS)
@pytest.mark.parametrize("rate", ["ka", "kd"])
@pytest.mark.parametrize("r0", [1.1, "bound"])
def test_the_smallest_rate_acts_as_zero_for_a_finite_time(name, rate, r0):
    tiny, zero = (sv.Pair(**{"kd": 1, rate: value}, r0=r0) for value in (5e-324, 0))
    function = getattr(theory, name)
    assert function(tiny, *ARGUMENTS[name]) == pytest.approx(function(zero, *ARGUMENTS[name]), abs=1e-11)


def test_the_smallest_rate_still_wins_in_the_end_in_any_units():
    assert theory.survival(sv.Pair(D=1e3, kd=5e-324, r0="bound"), [1e50, INF]) == pytest.approx([0, 1], abs=1e-11)
    assert theory.survival(sv.Pair(2, ka=5e-324), [1e50, INF]) == pytest.approx([1, 0], abs=1e-11)


def test_a_long_array_of_times_takes_little_more_than_its_own_memory():
    times = np.linspace(0, 10, 200_000)
    tracemalloc.start()
    try:
        values = theory.survival(sv.Pair(), times)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 40e6
    assert values[::20_000] == pytest.approx(theory.survival(sv.Pair(), times[::20_000]), abs=1e-12)
