"""Free walkers follow their exact laws, and depend only on their index."""

import math

import numpy as np
import pytest
from scipy import stats

import smolviz as sv
from smolviz._simulation.engine import Cancelled
from smolviz._simulation.free_engine import FreeEngine
from tests.reference import FALSE_ALARM, SIGMAS, noise

DIMS, N, TIMES = (1, 2, 3), 20_000, np.array([0.1, 0.3, 2])


def gap(values, law):
    return np.abs(law.cdf(np.sort(values)) - np.arange(1, len(values) + 1) / len(values)).max()


@pytest.mark.parametrize("dim", DIMS)
def test_the_steps_are_independent_gaussians_of_variance_2dt(dim):
    run = sv.simulate_free(sv.FreeDiffusion(dim, D=3), times=TIMES, n=N)
    steps = np.diff(run.positions, axis=1, prepend=0) / np.sqrt(3 * np.diff(TIMES, prepend=0))[:, None]
    assert gap(steps.ravel(), stats.norm(0, math.sqrt(2))) < noise(steps.size) < gap(steps.ravel(), stats.norm(0, 1))
    correlations = np.corrcoef(steps.reshape(N, -1).T)[np.triu_indices(3 * dim, 1)]
    assert np.abs(correlations).max() < stats.norm.isf(FALSE_ALARM / 2 / len(correlations)) / math.sqrt(N)
    assert run.mean_square_displacement[-1] == pytest.approx(2 * dim * 3 * 2, rel=SIGMAS * math.sqrt(2 / dim / N))


@pytest.mark.parametrize("dim", DIMS)
def test_a_spot_starts_even_and_recovers_as_the_theory_says(dim):
    spot = sv.FreeDiffusion(dim, D=4e-12, origin="spot", w=2e-6)
    run = sv.simulate_free(spot, times=[0, 0.3], n=N)
    assert gap((np.linalg.norm(run.starts, axis=1) / spot.w) ** dim, stats.uniform) < noise(N)
    right, with_half_of_d = sv.theory.recovery(spot, [0.3, 0.15])
    assert abs(run.recovery[1] - right) < SIGMAS * 0.5 / math.sqrt(N) < abs(run.recovery[1] - with_half_of_d)
    assert run.recovery[0] == 0


def test_a_walker_depends_on_its_index_alone():
    spot = sv.FreeDiffusion(origin="spot")
    run = sv.simulate_free(spot, times=TIMES, n=12_000, seed=5, threads=2)
    alone = FreeEngine(spot, TIMES, 5).batch(11_990, 10)
    np.testing.assert_array_equal(run.positions[-10:], alone.starts[:, None] + alone.displacements)
    assert not np.isin(sv.simulate_free(spot, times=TIMES, n=10, seed=6).starts, run.starts).any()


def test_a_walk_that_is_tiny_beside_its_spot_keeps_its_digits():
    run = sv.simulate_free(sv.FreeDiffusion(2, 1e-30, "spot", 1e30), times=1e-30, n=N)
    assert run.mean_square_displacement[0] * 1e60 == pytest.approx(4, rel=SIGMAS / math.sqrt(N))


def test_a_cancelled_engine_gives_nothing():
    (engine := FreeEngine(sv.FreeDiffusion(), TIMES, 0)).cancel()
    with pytest.raises(Cancelled):
        engine.batch(0, 1)


@pytest.mark.slow
@pytest.mark.parametrize("times", [1, [0, 1], np.linspace(0, 2, 9)])
def test_a_plot_shows_the_runs_own_numbers(times):
    drop, spot = (sv.simulate_free(sv.FreeDiffusion(origin=each), times=times, n=200) for each in ("drop", "spot"))
    for run, expected in ((drop, drop.mean_square_displacement), (spot, 100 * spot.recovery)):
        np.testing.assert_allclose(next(each.y for each in run.plot().data if each.name == "measured"), expected)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sv.FreeDiffusion(dim=4), "dim must be one of 1, 2, 3"),
        (lambda: sv.FreeDiffusion(D=0), "D must be a number from 1e-30 to 1e30"),
        (lambda: sv.FreeDiffusion(origin="blob"), "origin must be one of drop, spot"),
        (lambda: sv.FreeDiffusion(w=math.nan), "w must be a number from 1e-30 to 1e30"),
        (lambda: sv.simulate_free(sv.Pair(), times=1), "free must be a smolviz.FreeDiffusion"),
        (lambda: sv.simulate_free(sv.FreeDiffusion(), times=[2, 1]), "times must be 1 to 1000 rising times"),
        (lambda: sv.simulate_free(sv.FreeDiffusion(), times=1, n=0), "n must be a whole number from 1"),
        (lambda: sv.simulate_free(sv.FreeDiffusion(), times=TIMES, n=5e7), "must be at most 3e8; got 4.5e8. Lower n"),
        (lambda: sv.simulate_free(sv.FreeDiffusion(), times=1, n=1).recovery, "origin must be 'spot'"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
