"""Each method against the theory, with wrong variants that the same checks must catch."""

import math
from dataclasses import replace

import numpy as np
import pytest

import smolviz as sv
from smolviz._inputs import METHODS
from smolviz._simulation.pair_engine import PairEngine
from tests.reference import (
    JOINT,
    PAPERS_PAIRS,
    RADIAL,
    SIGMAS,
    first_passage_distance,
    mean_cos_theta,
    name_of,
    noise,
    pair_of,
    radial_distance,
)

N = 200_000


def is_accurate(run):
    return radial_distance(run) < 0.007 + noise(run.n)


@pytest.mark.parametrize("pair", PAPERS_PAIRS, ids=str)
def test_bisection_reproduces_the_papers_curves(pair):
    run = sv.simulate(pair, dt=0.01, n=N)
    assert is_accurate(run)
    assert first_passage_distance(run) < 0.002 + noise(N)


@pytest.mark.parametrize(
    ("pair", "wrong"), [(sv.Pair(ka=math.inf), "naive"), (sv.Pair(dim=2, ka=100, kd=5), "no_rebinding")]
)
def test_the_accuracy_check_fails_for_the_negative_controls(pair, wrong):
    assert not is_accurate(sv.simulate(pair, n=50_000, method=wrong))
    assert is_accurate(sv.simulate(pair, n=50_000, method="bisection"))


def test_the_first_passage_check_fails_for_a_shallow_bisection(monkeypatch):
    assert first_passage_distance(sv.simulate(sv.Pair(dim=1), dt=1, n=N)) < noise(N)
    monkeypatch.setattr(PairEngine, "halvings", 8)
    assert first_passage_distance(sv.simulate(sv.Pair(dim=1), dt=1, n=N)) > 0.002 + noise(N)


@pytest.mark.parametrize("ka", [0, 2, 1e4, math.inf])
@pytest.mark.parametrize(("method", "dim"), [("bisection", 1), ("full_green", 1), ("full_green", 3)])
def test_one_step_is_exact_where_it_should_be(method, dim, ka):
    assert radial_distance(sv.simulate(sv.Pair(dim=dim, ka=ka), dt=1, n=2 * N, method=method)) < noise(2 * N)


def test_one_step_of_bisection_is_not_exact_in_3d():
    assert radial_distance(sv.simulate(sv.Pair(ka=0), dt=1, n=N)) == pytest.approx(0.069, abs=0.001 + noise(N))


@pytest.mark.parametrize("case", RADIAL, ids=name_of)
def test_local_time_is_within_noise(case):
    n = 50_000 if case["kd"] * case["t"] > 100 else 2 * N
    run = sv.simulate(pair_of(case), t=case["t"], n=n, method="local_time")
    assert radial_distance(run) < noise(n)
    assert first_passage_distance(run) < noise(n)


def test_local_time_at_four_million_pairs():
    run = sv.simulate(sv.Pair(dim=2, kd=0.5), n=4_000_000, method="local_time")
    assert radial_distance(run) < 0.001
    assert mean_cos_theta(run) == pytest.approx(JOINT[-1]["mean_cos_theta"], abs=0.001)


def test_local_time_knows_the_moment_of_binding():
    run, times = sv.simulate(sv.Pair(), n=N, method="local_time"), np.logspace(-3, 0, 20)
    assert (run.binding_time[:, None] > times).mean(axis=0) == pytest.approx(
        sv.theory.survival(run.pair, times), abs=noise(N)
    )


@pytest.mark.parametrize("case", JOINT, ids=name_of)
@pytest.mark.parametrize(("method", "n"), [("local_time", 4 * N), ("full_green", N // 2)])
def test_the_mean_angle(case, method, n):
    run = sv.simulate(pair_of(case), t=case["t"], n=n, method=method)
    spread = np.nan_to_num(run.positions[:, 0] / run.r).std()
    assert mean_cos_theta(run) == pytest.approx(case["mean_cos_theta"], abs=SIGMAS * spread / math.sqrt(n))


def test_full_greens_angle_is_off_in_one_step_as_its_tests_see_only_distances():
    run = sv.simulate(sv.Pair(), dt=1, n=N, method="full_green")
    assert mean_cos_theta(run) == pytest.approx(0.362, abs=0.001 + SIGMAS * 0.5 / math.sqrt(N))


@pytest.mark.parametrize("dim", [1, 2, 3])
@pytest.mark.parametrize("method", ["bisection", "full_green"])
def test_a_bound_start(dim, method):
    assert is_accurate(sv.simulate(sv.Pair(dim=dim, kd=2, r0="bound"), t=0.305, dt=0.01, n=N // 2, method=method))


@pytest.mark.parametrize("start", [{"ka": 0}, {"ka": 0, "kd": 2, "r0": "bound"}], ids=["free", "bound"])
@pytest.mark.parametrize(
    ("method", "dim"), [("bisection", 1), ("naive", 1), ("no_rebinding", 1), ("full_green", 1), ("full_green", 3)]
)
def test_a_short_last_step_is_as_exact_as_a_whole_one(method, dim, start):
    """These steps have no error at any Δt. So Δt can be most of t, and a wrong length of the last step shows."""
    run = sv.simulate(sv.Pair(dim=dim, D=2, a=0.5, **start), t=0.26, dt=0.2, n=N // 2, method=method)
    assert radial_distance(run) < noise(run.n)
    assert min(radial_distance(replace(run, t=whole)) for whole in (0.2, 0.4)) > 3 * noise(run.n)


@pytest.mark.parametrize("method", ["bisection", "full_green"])
def test_a_short_last_step_binds_only_for_as_long_as_it_lasts(method):
    run = sv.simulate(sv.Pair(dim=1, D=2, a=0.5, ka=2), t=0.26, dt=0.2, n=N // 2, method=method)
    assert radial_distance(run) < noise(run.n)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("dim", [2, 3])
def test_release_is_in_a_random_direction(method, dim):
    run = sv.simulate(sv.Pair(dim=dim, ka=0, kd=100, r0="bound"), t=0.1, n=20_000, method=method)
    directions = run.positions[~run.bound] / run.r[~run.bound, None]
    assert directions.mean(axis=0) == pytest.approx(0, abs=SIGMAS / math.sqrt(dim * len(directions)))
