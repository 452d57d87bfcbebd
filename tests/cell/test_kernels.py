"""The three methods inside a wall, against the theory and a spectral solution."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest

import smolviz as sv
from smolviz import events, theory
from smolviz._inputs.cell_inputs import CellInputs
from tests.cell.spectral import Spectral
from tests.reference import SIGMAS, first_passage_distance, mean_cos_theta, noise

WALLS, METHODS = ("reflecting", "absorbing"), CellInputs.methods()
CELLS = list(itertools.product((1, 2, 3), WALLS))
every_cell = pytest.mark.parametrize(("dim", "wall"), CELLS)


def error(run, pair=None):
    """The largest gap in the law of the end, in the order: bound, each distance, left."""
    pair = pair or run.pair
    r, times = np.linspace(pair.a, pair.R, 200), run.t * np.geomspace(1e-3, 1, 60)
    within = run.bound.mean() + np.searchsorted(np.sort(run.r), r) / run.n
    gaps = within - theory.bound_probability(pair, run.t) - theory.radial_cdf(pair, r, run.t)
    left = np.searchsorted(np.sort(run.exit_time), times, "right") / run.n - theory.exit_probability(pair, times)
    return max(np.abs(gaps).max(), np.abs(left).max())


def assert_step_free_is_exact(pair, t, n):
    run = sv.simulate(pair, t=t, n=n, method="local_time", seed=5)
    assert max(error(run), first_passage_distance(run)) < noise(n), pair
    if pair.dim > 1:
        assert mean_cos_theta(run) == pytest.approx(Spectral(pair, mode=1).total(t), abs=SIGMAS * math.sqrt(0.5 / n))


@every_cell
def test_the_step_free_method_is_within_noise(dim, wall):
    assert_step_free_is_exact(sv.Pair(dim=dim, kd=0.5, r0=2.4, R=3, wall=wall), 0.7, 60_000)


@pytest.mark.slow
@every_cell
def test_the_step_free_method_is_within_noise_at_four_million_pairs(dim, wall):
    assert_step_free_is_exact(sv.Pair(dim=dim, kd=0.5, r0=2, R=3, wall=wall), 1.5, 4_000_000)


@pytest.mark.slow
@every_cell
def test_the_step_free_method_in_thin_and_wide_cells(dim, wall):
    assert_step_free_is_exact(sv.Pair(dim=dim, ka=300, r0=1.01, R=1.02, wall=wall), 2e-4, 300_000)
    assert_step_free_is_exact(sv.Pair(dim=dim, ka=math.inf, r0=250, R=300, wall=wall), 2e4, 300_000)


def test_the_check_fails_for_a_wall_of_another_size_or_kind():
    run = sv.simulate(sv.Pair(r0=2.4, R=3), t=0.7, n=60_000, method="local_time")
    assert error(run) < noise(run.n)
    assert min(error(run, replace(run.pair, R=3.02)), error(run, replace(run.pair, wall="absorbing"))) > noise(run.n)


@every_cell
def test_bisection_is_close_and_plain_steps_miss_exits(dim, wall):
    pair, n = sv.Pair(dim=dim, kd=0.5, r0=2.4, R=3, wall=wall), 40_000
    errors = {method: error(sv.simulate(pair, t=0.7, n=n, method=method)) for method in ("bisection", "naive")}
    assert errors["bisection"] < 0.003 + noise(n)
    assert errors["naive"] > 0.03 + noise(n) if wall == "absorbing" else errors["naive"] < 0.01 + noise(n)


@pytest.mark.slow
@pytest.mark.parametrize("wall", WALLS)
def test_plain_steps_converge(wall):
    pair = sv.Pair(r0=2.4, R=3, wall=wall)
    assert error(sv.simulate(pair, t=0.3, dt=2e-5, n=50_000, method="naive")) < 0.004 + noise(50_000)


def assert_searches_are_exact(pair, n, method="local_time", bias=0.0):
    run = sv.simulate(pair, t=math.inf, n=n, method=method)
    assert (run.bound ^ run.exited).all()
    assert np.isnan(run.r).all()
    times = run.binding_time[run.bound]
    spread = SIGMAS * times.std() / math.sqrt(len(times))
    assert times.mean() == pytest.approx(theory.mean_binding_time(pair), abs=spread + bias * times.mean())
    assert run.exited.mean() == pytest.approx(theory.exit_probability(pair, math.inf), abs=noise(n) + bias)
    grid = np.quantile(times, np.linspace(0.01, 0.99, 50))
    assert (
        np.abs(np.searchsorted(np.sort(times), grid) / n - theory.bound_probability(pair, grid)).max() < noise(n) + bias
    )


@every_cell
def test_a_search_runs_to_its_end(dim, wall):
    pair = sv.Pair(dim=dim, D=0.5, a=2, ka=30, r0=4, R=7, wall=wall)
    assert_searches_are_exact(pair, 10_000)
    assert_searches_are_exact(pair, 2000, "bisection", bias=0.01)


@pytest.mark.slow
@pytest.mark.parametrize(("dim", "R", "n"), [(2, 10, 1_500_000), (3, 10, 500_000), (2, 1e4, 100_000), (3, 200, 10_000)])
def test_long_searches_gather_no_bias(dim, R, n):
    assert_searches_are_exact(sv.Pair(dim=dim, ka=math.inf, r0=R, R=R), n)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("t", [0.5, math.inf])
def test_every_pair_is_in_one_state_and_replays_alike(method, t):
    for (dim, wall), ka, r0 in itertools.product(CELLS, (5, math.inf), (1, 1.4, 2, "bound")):
        pair = sv.Pair(dim=dim, ka=ka, kd=2.0 * math.isfinite(t), r0=r0, R=2, wall=wall)
        run = sv.simulate(pair, t=t, n=60, method=method, threads=1)
        free = ~(run.bound | run.exited)
        assert ((run.r[free] >= 1) & (run.r[free] <= 2)).all()
        assert np.isnan(run.r[~free]).all()
        assert (run.exit_time[run.exited] <= t).all()
        assert run.exited.all() if (r0, wall) == (2, "absorbing") else wall == "absorbing" or not run.exited.any()
        path = run.trace(59)
        assert (path.bound, path.exited) == (run.bound[59], run.exited[59])
        np.testing.assert_array_equal(path.end_position, run.positions[59])
        assert not path.exited or path.times[-1] == run.exit_time[59]


def test_a_pair_depends_on_its_index_alone():
    for method in METHODS:
        few, many = (
            sv.simulate(sv.Pair(r0=2, R=3, wall="absorbing"), n=n, method=method, threads=threads)
            for n, threads in ((50, 1), (5000, 2))
        )
        np.testing.assert_array_equal(few.exit_time, many.exit_time[:50])


def test_the_bisection_closes_in_on_the_wall():
    path = sv.trace(sv.Pair(a=2, r0=5.8, R=6, wall="absorbing"), t=math.inf)
    *_, last_choice, contact, leaving = (each for each in path.events if not isinstance(each, events.Mirror))
    assert any(isinstance(each, events.OuterWallTest) and each.encountered for each in path.events)
    assert (type(contact), type(leaving)) == (events.Contact, events.Exit)
    assert math.hypot(*leaving.point) == pytest.approx(6)
    assert last_choice.bracket[0] < leaving.time < last_choice.bracket[1]
    assert "leaves through the wall" in path.plot().to_html()


def test_a_long_step_is_cut_to_fit_the_cell():
    pair = sv.Pair(r0=2, R=4)
    assert len(sv.trace(pair, t=1, dt=1).times) == 1 + 8  # of (R − a)²/72
    assert sv.simulate(pair, dt=1, n=1).dt == 0.125
    sweep = sv.sweep(pair, n=200, methods=["naive"], dts=[1, 0.5, 0.1])
    assert [point.dt for point in sweep.points] == [0.125, 0.1]
    assert max(point.dt for point in sv.sweep(pair, n=200, methods=["naive"]).points) == 0.1


def test_compare_takes_nan_for_a_pair_that_has_left():
    pair = sv.Pair(r0=2, R=3, wall="absorbing")
    right, wrong = (sv.simulate(pair, n=30_000, method=method).r for method in ("local_time", "naive"))
    assert [sv.compare(pair, r).verdict for r in (right, wrong)] == ["noise", "bias"]
    assert "beyond the wall" in sv.compare(pair, 1.1 * right).reason


@pytest.mark.parametrize(
    ("pair", "run", "words"),
    [
        ({"R": 1}, {}, "R must be from 1.01 a = 1.01 to 1e6 a, or inf"),
        ({"R": 2e6}, {}, "R must be from"),
        ({"R": math.nan}, {}, "R must be a number"),
        ({"R": 2, "r0": 3}, {}, "r0 must be from a = 1 to R = 2"),
        ({"R": 2, "wall": "sticky"}, {}, "wall must be one of reflecting, absorbing"),
        ({}, {"t": math.inf}, "or inf for a pair inside a wall"),
        ({"R": 2, "kd": 1}, {"t": math.inf}, "kd must be 0 for t = inf"),
        ({"R": 2, "ka": 0}, {"t": math.inf}, "ka must be above 0"),
        ({"R": 1e6, "ka": 1e-3}, {"t": math.inf, "method": "local_time"}, "Raise ka, or lower R"),
        ({"R": 1e3}, {"t": math.inf}, "Raise dt, or choose local_time"),
        ({"R": 2}, {"t": 1e7, "method": "local_time"}, r"D·t/\(R − a\)² must be at most 1e6"),
    ],
)
def test_bad_input_is_refused_by_name(pair, run, words):
    with pytest.raises(ValueError, match=words):
        sv.simulate(sv.Pair(**pair), **run)


def test_a_pair_without_a_wall_reads_as_it_did():
    assert repr(sv.Pair()) == "Pair(dim=3, D=1.0, a=1.0, ka=10.0, kd=0.0, r0=1.1)"
    run = sv.simulate(sv.Pair(), n=100)
    assert not run.exited.any()
    assert np.isinf(run.exit_time).all()
