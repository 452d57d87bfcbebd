import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import smolviz as sv
from smolviz._analysis.binning import Angles, Distances


def powers(low, high):
    return st.floats(low, high).map(lambda exponent: 10**exponent)


@pytest.mark.parametrize(
    ("pair", "t", "survival"),
    [
        (sv.Pair(ka=1000), 1, pytest.approx(0.1590688, abs=5e-8)),
        (sv.Pair(), 0.105, pytest.approx(0.8681676, abs=5e-8)),
        (sv.Pair(r0=1), 1e-18, pytest.approx(1, abs=5e-9)),
        (sv.Pair(D=2e-12, a=1e-8, ka=0, r0=1.0001e-8), 4e-9, 1),
        (sv.Pair(ka=math.inf, kd=5, r0="bound"), 1, 0),
        (sv.Pair(ka=math.inf, r0=1), 1, 0),
        (sv.Pair(ka=0, kd=2, r0="bound"), 1, pytest.approx(1 - math.exp(-2), abs=1e-10)),
    ],
)
def test_awkward_but_real_input(pair, t, survival):
    assert sv.theory.survival(pair, t) == survival
    binning = Distances(pair, t)
    assert np.trapezoid(binning.pdf, binning.edges) == pytest.approx(sv.theory.survival(pair, t), abs=2e-3)


@given(
    dim=st.sampled_from([1, 2, 3]),
    ka=st.sampled_from([0, math.inf]) | powers(-6, 12),
    kd=st.just(0) | powers(-6, 8),
    r0=st.sampled_from(["bound", 1]) | powers(0, 2),
    t=powers(-14, 18),
)
def test_mass_is_conserved_everywhere(dim, ka, kd, r0, t):
    pair = sv.Pair(dim=dim, ka=ka, kd=kd, r0=r0)
    binning, survival = Distances(pair, t), sv.theory.survival(pair, t)
    assert np.diff(binning.cdf).min() > -1e-9
    assert sv.theory.radial_cdf(pair, [0.5, 1, math.inf], t) == pytest.approx([0, 0, survival], abs=1e-9)
    assert np.trapezoid(binning.pdf, binning.edges) == pytest.approx(binning.cdf[-1] - binning.cdf[0], abs=5e-3)


@pytest.mark.parametrize("dim", [2, 3])
@pytest.mark.parametrize(("r0", "t"), [(1, 1e-5), (1.01, 1e-3), (1.1, 100), ("bound", 1), (10, 1e-9)])
def test_the_angular_series_converges_at_short_and_long_times(dim, r0, t):
    pair = sv.Pair(dim=dim, kd=2, r0=r0)
    angles = Angles(pair, t)
    shells = np.diff(sv.theory.radial_cdf(pair, angles.shells, t))
    assert angles.by_bin(angles.exact).sum(axis=1) == pytest.approx(shells, abs=3e-5)


def test_shapes_broadcast_and_scalars_stay_scalars():
    pair = sv.Pair()
    grid = sv.theory.joint_pdf(pair, np.array([0.5, 2])[:, None, None], np.array([0.1, 1, 2])[:, None], [1, 2])
    assert grid.shape == (2, 3, 2)
    assert not grid[0].any()
    assert grid[1, 1, 1] == pytest.approx(sv.theory.joint_pdf(pair, 2, 1, 2))
    for function in (sv.theory.radial_pdf, sv.theory.radial_cdf):
        assert function(pair, [[1.5], [2]], [1, 2, 3])[1, 2] == pytest.approx(function(pair, 2, 3))
        assert isinstance(function(pair, 2, 3), float)
        assert function(pair, [], 1).shape == (0,)


def test_time_zero():
    assert sv.theory.survival(sv.Pair(), [0, 1])[0] == 1
    assert sv.theory.survival(sv.Pair(r0="bound", kd=1), 0) == 0
    assert sv.theory.first_passage_cdf(sv.Pair(r0="bound"), 0) == 1
    assert sv.theory.rate_coefficient(sv.Pair(), 0) == pytest.approx(10)


@pytest.mark.parametrize(
    ("name", "call"),
    [
        ("t", lambda: sv.theory.survival(sv.Pair(), -1)),
        ("t", lambda: sv.theory.radial_pdf(sv.Pair(), 2, 0)),
        ("t", lambda: sv.theory.survival(sv.Pair(), "1")),
        ("t", lambda: sv.theory.joint_pdf(sv.Pair(r0=1), 1, 0.1, 1e-12)),
        ("r", lambda: sv.theory.radial_cdf(sv.Pair(), [2, 1j], 1)),
        ("t", lambda: sv.theory.survival(sv.Pair(), [1, -math.inf])),
        ("theta", lambda: sv.theory.joint_pdf(sv.Pair(), 2, 90, 1)),
        ("dim", lambda: sv.theory.joint_pdf(sv.Pair(dim=1), 2, 1, 1)),
        ("pair", lambda: sv.theory.survival(1.0, sv.Pair())),
    ],
)
def test_bad_arguments_are_refused_by_name(name, call):
    with pytest.raises(ValueError, match=f"^{name} must be"):
        call()
