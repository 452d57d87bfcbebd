"""The theory of free diffusion, against published values and against quadrature."""

import math

import numpy as np
import pytest
from scipy import integrate, special, stats

import smolviz as sv
from smolviz.theory import _bessel, _without_scipy

DIMS = (1, 2, 3)
# The share of a ball that a copy of it still covers, when it is shifted by s diameters.
OVERLAP = {
    1: lambda s: 1 - s,
    2: lambda s: 2 / math.pi * (math.acos(s) - s * math.sqrt(1 - s * s)),
    3: lambda s: 1 - 1.5 * s + 0.5 * s**3,
}


def spot(dim, **values):
    return sv.FreeDiffusion(dim, origin="spot", **values)


def dark_by_quadrature(dim, u):
    """The overlap, averaged over the length of a Gaussian step. In units of σ = √(2Dt), the diameter is u√2."""
    diameter, norm = u * math.sqrt(2), 2 ** (dim / 2 - 1) * math.gamma(dim / 2)

    def weighted(r):
        return OVERLAP[dim](r / diameter) * r ** (dim - 1) * math.exp(-r * r / 2) / norm

    return integrate.quad(weighted, 0, min(diameter, 12), epsabs=0, epsrel=1e-12)[0]


@pytest.mark.parametrize(("dim", "dark"), [(1, 0.69218), (2, 0.43660), (3, 0.25294)])
def test_the_reference_values_hold_in_any_units(dim, dark):
    assert sv.theory.still_dark(spot(dim), 0.3) == pytest.approx(dark, abs=5e-6)
    assert sv.theory.recovery(spot(dim, D=1e-11, w=1e-6), 0.03) == pytest.approx(1 - dark, abs=5e-6)


@pytest.mark.parametrize("dim", DIMS)
def test_the_recovery_is_that_of_quadrature_on_both_sides_of_the_series(dim):
    u = np.array([1e-20, 1e-6, 1e-3, 0.1, 0.7, 0.999999, 1, 1.3, 2, 5, 12.6, 12.7, 100, 1e4])
    expected = np.array([dark_by_quadrature(dim, each) for each in u])
    np.testing.assert_allclose(sv.theory.still_dark(spot(dim), u**-2), expected, rtol=1e-10)
    np.testing.assert_allclose(sv.theory.recovery(spot(dim), u**-2), 1 - expected, rtol=1e-9)


def test_2d_is_the_same_without_scipy(monkeypatch):
    monkeypatch.setattr(_bessel, "_special", lambda: _without_scipy)
    x = np.geomspace(0.5, 1e6, 60)
    expected = special.ive(0, x) + special.ive(1, x)
    np.testing.assert_allclose(sv.theory.recovery(spot(2), 0.5 / x), expected, rtol=1e-10)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("dim", DIMS)
def test_the_extremes_keep_their_digits(dim):
    assert sv.theory.recovery(spot(dim, D=1e-30, w=1e30), 1e-60) * 1e75 == pytest.approx(dim / math.sqrt(math.pi))
    last = sv.theory.still_dark(spot(dim, D=1e30, w=1e-30), 1e60)
    assert last / 0.5e-75**dim == pytest.approx(1 / math.gamma(dim / 2 + 1))
    np.testing.assert_array_equal(sv.theory.recovery(spot(dim), [0, -0.0, math.inf, math.nan]), [0, 0, 1, math.nan])


@pytest.mark.parametrize("dim", DIMS)
def test_half_has_recovered_at_the_half_time(dim):
    time = sv.theory.recovery_half_time(spot(dim, D=3, w=2))
    assert dark_by_quadrature(dim, 2 / math.sqrt(3 * time)) == pytest.approx(0.5, abs=1e-11)


@pytest.mark.filterwarnings("error")
def test_the_gaussian_has_the_variance_2dt_along_each_axis():
    free, x, t = sv.FreeDiffusion(3, D=2.5), np.linspace(-30, 9, 14)[:, None], np.array([0.2, 3])
    law = stats.norm(0, np.sqrt(5 * t))
    np.testing.assert_allclose(sv.theory.displacement_pdf(free, x, t), law.pdf(x), rtol=1e-11)
    np.testing.assert_allclose(sv.theory.displacement_cdf(free, x, t), law.cdf(x), rtol=1e-11)
    np.testing.assert_allclose(sv.theory.mean_square_displacement(free, t), 3 * law.var())
    assert sv.theory.displacement_cdf(free, [-math.inf, 1, math.inf], math.inf).tolist() == [0, 0.5, 1]
    assert sv.theory.displacement_pdf(free, 1e300, 1e-60) == 0
    assert isinstance(sv.theory.displacement_pdf(free, 0, 1), float)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sv.theory.recovery(sv.FreeDiffusion(), 1), "origin must be 'spot'"),
        (lambda: sv.theory.recovery(spot(2), [1, -1]), "t must be 0, or from 1e-60 to 1e60"),
        (lambda: sv.theory.displacement_pdf(spot(2), 0, 0), "t must be from 1e-60"),
        (lambda: sv.theory.displacement_cdf(spot(2), "1", 1), "x must be a number"),
        (lambda: sv.theory.mean_square_displacement(sv.Pair(), 1), "free must be a smolviz.FreeDiffusion"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
