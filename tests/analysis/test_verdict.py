import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

import smolviz as sv
from smolviz._analysis import histograms
from smolviz._analysis.binning import Angles, Distances
from smolviz._analysis.solution import Counts, judge_sink
from smolviz._analysis.tally import Tally
from smolviz._analysis.verdict import BIAS_FACTOR, judge
from smolviz._inputs.solution_inputs import Mixture
from tests.reference import FALSE_ALARM, radial_distance


def tally_of(kind, pair, **options):
    run = sv.simulate(pair, **options)
    tally = Tally(kind(pair, run.t))
    tally.add(run)
    return tally, run


def findings_of_an_exact_method(binning, sizes, rng):
    tally = Tally(binning)
    for size in sizes:
        tally.counts += rng.multinomial(size, binning.exact / binning.exact.sum())
        tally.n += size
        yield judge(tally)


def test_watching_every_frame_does_not_cry_wolf():
    binning, rng, streams = Distances(sv.Pair(), 1), np.random.default_rng(0), 200
    sizes = np.diff(np.geomspace(100, 5e7, 60).astype(int), prepend=0)
    worst = [max(each.ratio for each in findings_of_an_exact_method(binning, sizes, rng)) for _ in range(streams)]
    most = stats.binom.isf(FALSE_ALARM, streams, 0.01)
    assert sum(ratio > BIAS_FACTOR for ratio in worst) <= most < sum(ratio > 1 for ratio in worst)


@pytest.mark.parametrize("n", [100, 100_000])
@pytest.mark.parametrize("binning", [Distances(sv.Pair(), 1), Distances(sv.Pair(ka=1e-3), 1), Angles(sv.Pair(), 1)])
def test_an_exact_method_passes_99_looks_of_100(binning, n):
    rng, looks = np.random.default_rng(0), 2000
    failed = sum(next(findings_of_an_exact_method(binning, [n], rng)).finding != "noise" for _ in range(looks))
    assert failed <= stats.binom.isf(FALSE_ALARM, looks, 0.01)


@pytest.mark.parametrize(
    ("kind", "pair", "options", "biased"),
    [
        (Distances, sv.Pair(), {"n": 400_000}, True),
        (Distances, sv.Pair(ka=math.inf), {"n": 1000, "method": "naive"}, True),
        (Distances, sv.Pair(ka=0), {"n": 10**6, "method": "naive"}, True),  # only near the wall
        (Distances, sv.Pair(ka=0), {"n": 5000, "dt": 1}, True),
        (Angles, sv.Pair(), {"n": 20_000, "dt": 1, "method": "full_green"}, True),
        (Distances, sv.Pair(), {"n": 200_000, "dt": 1, "method": "full_green"}, False),
        (Distances, sv.Pair(), {"n": 10**6, "method": "local_time"}, False),
        (Angles, sv.Pair(dim=2, kd=0.5), {"n": 10**6, "method": "local_time"}, False),
        (Angles, sv.Pair(r0=1.02, kd=100), {"n": 10**6, "t": 0.003, "method": "local_time"}, False),
        (Distances, sv.Pair(r0="bound"), {"n": 1000}, False),
    ],
)
def test_bias_is_told_from_noise(kind, pair, options, biased):
    tally, _ = tally_of(kind, pair, **options)
    assert judge(tally).finding == ("bias" if biased else "noise")


def sinks_and_their_mean(n):
    mixture = Mixture.of(sv.Pair(D=2, a=0.5, ka=math.inf), "sink", 0.3, np.logspace(-2, 0, 9), "all")
    counts = replace(Counts.empty(mixture), n=n)
    return counts, n * 0.3 * 4 * math.pi * (counts.times + np.sqrt(counts.times / (2 * math.pi)))


@pytest.mark.parametrize("n", [2, 10_000])
def test_exact_sinks_pass_99_looks_of_100(n):
    (counts, mean), looks = sinks_and_their_mean(n), 1000
    totals = np.random.default_rng(0).poisson(np.diff(mean, prepend=0), (looks, len(mean))).cumsum(axis=1)
    failed = sum(judge_sink(replace(counts, totals=each)).finding != "noise" for each in totals)
    assert failed <= stats.binom.isf(FALSE_ALARM, looks, 0.01)


@pytest.mark.parametrize("column", [0, 4, 8])
@pytest.mark.parametrize(("sigmas", "finding"), [(3, "noise"), (-3.6, "unsure"), (5, "bias"), (-5, "bias")])
def test_a_sinks_verdict_names_the_worst_time_and_the_poisson_limit_there(column, sigmas, finding):
    counts, mean = sinks_and_their_mean(10_000)
    totals = np.round(mean + np.sqrt(mean) * np.where(np.arange(9) == column, sigmas, 2)).astype(int)
    verdict = judge_sink(replace(counts, totals=totals))
    assert (verdict.finding, verdict.time) == (finding, counts.times[column])
    assert verdict.deviation == pytest.approx(totals[column] / mean[column] - 1)
    most = stats.poisson.isf(0.01 / 2 / 9, mean[column])
    assert verdict.limit * mean[column] == pytest.approx(most - mean[column], abs=1.5)


@pytest.mark.parametrize("dim", [1, 2, 3])
def test_a_histogram_is_divided_by_all_pairs_and_its_residuals_are_standard(dim):
    tally, run = tally_of(Distances, sv.Pair(dim=dim, kd=3, a=0.5), n=300_000, method="local_time")
    histogram = histograms.radial(tally)
    assert histogram.counts.tolist() == np.histogram(run.r[~run.bound], histogram.edges)[0].tolist()
    assert (histogram.density * histogram.size).sum() == pytest.approx(1 - run.bound.mean(), abs=1e-3)
    z = histogram.residuals[np.isfinite(histogram.residuals)]
    assert FALSE_ALARM < stats.chi2.sf(z @ z, len(z)) < 1 - FALSE_ALARM
    in_space, curve = histograms.radial(tally, True), histograms.radial_curve(tally.binning, True)
    assert in_space.exact / in_space.size == pytest.approx(curve[3::6], rel=0.02, abs=1e-4)
    assert (tally.binning.cells(run)[tally.examples[tally.counts > 0]] == np.flatnonzero(tally.counts)).all()


def test_a_sweep_measures_the_same_error_as_a_run():
    sweep = sv.sweep(sv.Pair(), dts=[0.1, 1], n=50_000, methods=["bisection", "local_time", "full_green"], seed=3)
    errors = {(point.method, point.dt): point.error for point in sweep.points}
    assert len(errors) == 5
    for (method, dt), error in errors.items():
        assert error == pytest.approx(
            radial_distance(sv.simulate(sv.Pair(), dt=dt, n=50_000, method=method, seed=3)), abs=1e-3
        )
    assert errors["bisection", 1] > errors["bisection", 0.1] > sweep.noise_floor
    assert all(point.cpu_seconds > 0 for point in sweep.points)
    assert [point.setup_seconds > 0 for point in sweep.points] == [
        point.method == "full_green" for point in sweep.points
    ]
    assert len(sweep.plot().data) == 6


@pytest.mark.parametrize("bad", [{"dts": []}, {"dts": [0.1, -1]}, {"methods": ["exact"]}, {"n": 0}])
def test_a_bad_sweep_is_refused(bad):
    with pytest.raises(ValueError, match=f"^{next(iter(bad)).rstrip('s')}s? must be"):
        sv.sweep(sv.Pair(), **bad)
