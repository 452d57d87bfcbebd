"""The theory against tabulated values, and against the paper's three printed formulas."""

import math

import numpy as np
import pytest
from scipy import special

import smolviz as sv
from tests.reference import JOINT, RADIAL, name_of, pair_of

EXACT = {"abs": 1e-8}


def gauss(low, high, panels=200):
    nodes, weights = np.polynomial.legendre.leggauss(12)
    edges = np.linspace(low, high, panels + 1)
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + nodes)).ravel(), (half * weights).ravel()


@pytest.mark.parametrize("case", RADIAL, ids=name_of)
def test_radial_values(case):
    pair, t = pair_of(case), case["t"]
    assert sv.theory.survival(pair, t) == pytest.approx(case["survival"], **EXACT)
    assert sv.theory.radial_pdf(pair, case["r"], t) == pytest.approx(case["radial_pdf"], **EXACT)
    for end in case["r"][1:]:
        r, weights = gauss(pair.a, end, 10)
        assert sv.theory.radial_cdf(pair, end, t) == pytest.approx(weights @ sv.theory.radial_pdf(pair, r, t), **EXACT)


@pytest.mark.parametrize("case", JOINT, ids=name_of)
def test_angular_values(case):
    pair, t = pair_of(case), case["t"]
    assert sv.theory.joint_pdf(pair, *np.transpose(case["r_theta"]), t) == pytest.approx(case["joint_pdf"], **EXACT)
    (r, r_weights), (theta, theta_weights) = gauss(1, 1.1 + 11 * math.sqrt(t), 8), gauss(0, math.pi, 8)
    joint = sv.theory.joint_pdf(pair, r[:, None], theta, t)
    assert r_weights @ joint @ (theta_weights * np.cos(theta)) == pytest.approx(case["mean_cos_theta"], **EXACT)
    assert joint @ theta_weights == pytest.approx(sv.theory.radial_pdf(pair, r, t), **EXACT)


D, A, R0, T = 1.7, 0.8, 1.0, 0.6
R = np.array([0.8, 0.95, 1.4, 2.5, 4.0])


@pytest.mark.parametrize("ka", [0, 1, 10, 100])
def test_the_papers_radial_formula_in_3d(ka):
    kappa, far = (ka + 4 * np.pi * A * D) / (4 * np.pi * A**2 * D), R + R0 - 2 * A
    wall = np.exp(kappa**2 * D * T + far * kappa) * special.erfc(kappa * np.sqrt(D * T) + far / (2 * np.sqrt(D * T)))
    bracket = np.exp(-((R - R0) ** 2) / (4 * D * T)) + np.exp(-(far**2) / (4 * D * T))
    p = (bracket - kappa * np.sqrt(4 * np.pi * D * T) * wall) / (8 * np.pi * R * R0 * np.sqrt(np.pi * D * T))
    assert sv.theory.radial_pdf(sv.Pair(3, D, A, ka, 0, R0), R, T) == pytest.approx(4 * np.pi * R**2 * p, **EXACT)


@pytest.mark.parametrize("kd", [0.1, 0.5, 5])
def test_the_papers_reversible_formula_in_2d(kd):
    ka, (root, weights) = 10, gauss(0, 3, 400)
    x = root**2  # eases the logarithm at 0

    def coefficient(zero, one):
        return (x**2 - kd / D) * one(x * A) + ka / (2 * np.pi * A * D) * x * zero(x * A)

    alpha, beta = coefficient(special.j0, special.j1), coefficient(special.y0, special.y1)

    def mode(r):
        return (special.j0(r * x) * beta - special.y0(r * x) * alpha) / np.hypot(alpha, beta)

    p = (np.exp(-D * T * x**2) * mode(R[:, None]) * mode(R0) * x) @ (2 * root * weights) / (2 * np.pi)
    assert sv.theory.radial_pdf(sv.Pair(2, D, A, ka, kd, R0), R, T) == pytest.approx(2 * np.pi * R * p, **EXACT)


@pytest.mark.parametrize("ka", [0, 10])
def test_the_papers_full_formula_in_3d(ka):
    theta, (x, weights), h = np.array([0.2, 1.0, 0.5, 2.8, 1.5]), gauss(0, 7, 20), ka / (4 * np.pi * A * D)
    p = 0
    for n in range(22):
        nu = n + 0.5
        of_j = (2 * h + 1) * special.jv(nu, A * x) - 2 * A * x * special.jvp(nu, A * x)
        of_y = (2 * h + 1) * special.yv(nu, A * x) - 2 * A * x * special.yvp(nu, A * x)
        there, here = (
            (special.jv(nu, r * x) * of_y - special.yv(nu, r * x) * of_j) / np.hypot(of_j, of_y)
            for r in (R[:, None], R0)
        )
        integral = (np.exp(-D * T * x**2) * there * here * x) @ weights
        p += (2 * n + 1) * special.eval_legendre(n, np.cos(theta)) * integral / (4 * np.pi * np.sqrt(R * R0))
    ours = sv.theory.joint_pdf(sv.Pair(3, D, A, ka, 0, R0), R, theta, T)
    assert ours == pytest.approx(2 * np.pi * R**2 * np.sin(theta) * p, **EXACT)


@pytest.mark.parametrize("dim", [1, 3])
def test_first_passage_in_closed_form(dim):
    pair, t, share = sv.Pair(dim, D, A, 3, 2, R0), np.logspace(-3, 3, 9), (A / R0) ** ((dim - 1) / 2)
    z = (R0 - A) / np.sqrt(4 * D * t)
    assert sv.theory.first_passage_cdf(pair, t) == pytest.approx(share * special.erfc(z), **EXACT)
    assert sv.theory.first_passage_pdf(pair, t) == pytest.approx(
        share * z * np.exp(-z * z) / (np.sqrt(np.pi) * t), **EXACT
    )


def test_the_rate_coefficient_of_collins_and_kimball():
    t, ka, diffusion = np.logspace(-4, 4, 9), 10, 4 * np.pi * A * D
    transient = special.erfcx((1 + ka / diffusion) * np.sqrt(D * t) / A)
    expected = ka * diffusion / (ka + diffusion) * (1 + ka / diffusion * transient)
    assert sv.theory.rate_coefficient(sv.Pair(3, D, A, ka, 5, R0), t) == pytest.approx(expected, **EXACT)
    absorbing = sv.theory.rate_coefficient(sv.Pair(3, D, A, math.inf), t)
    assert absorbing == pytest.approx(diffusion * (1 + A / np.sqrt(np.pi * D * t)), rel=1e-9)


@pytest.mark.parametrize("dim", [1, 2, 3])
def test_the_rate_coefficient_is_ka_times_survival_from_contact(dim):
    pair, t = sv.Pair(dim, D, A, 4, 0, A), np.logspace(-3, 2, 6)
    assert sv.theory.rate_coefficient(pair, t) == pytest.approx(4 * sv.theory.survival(pair, t), **EXACT)
