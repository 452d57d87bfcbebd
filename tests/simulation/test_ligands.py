"""Every way to bring ligands in tells the same story, from the first step on; and the default way is quick."""

import math
import time

import numpy as np
import pytest

import smolviz as sv
from tests.reference import SIGMAS

DT, N = 0.01, 20_000
TIMES = [0.01, 0.02, 0.025, 0.04]  # the third lies between two steps
ANTIBODY = sv.Pair.from_rates(k_on=1e5 / 6.02214076e26, k_off=1e-4, D=1e-10, a=5e-9)  # in SI; K_D is 1 nM
NANOMOLAR = 6.02214076e17
every_target = pytest.mark.parametrize("target", ["site", "sink"])


def outcomes(target, pair, **options):
    """For each target and time: whether a site is occupied, or how many ligands a sink has taken."""
    run = getattr(sv, f"simulate_{target}")(pair, **{"c": 1, "times": TIMES, "dt": DT, "n": N} | options)
    return run.occupied if target == "site" else run.taken


def law(target, uptake):
    """The mean and the variance of those outcomes, if nothing is released."""
    return (-np.expm1(-uptake), -np.expm1(-uptake) * np.exp(-uptake)) if target == "site" else (uptake, uptake)


@every_target
@pytest.mark.parametrize("dim", [1, 3])
@pytest.mark.parametrize(
    ("method", "ligands"),
    [
        *[(method, ligands) for method in ("local_time", "bisection") for ligands in ("all", "touching", "binding")],
        ("naive", "binding"),  # with nothing released, this takes no step
    ],
)
def test_the_first_steps_follow_the_exact_curve(target, dim, method, ligands):
    pair = sv.Pair(dim=dim, ka=10)
    mean, variance = law(target, sv.theory.uptake(pair, TIMES))
    own_bias = 0.025 * mean * (method == "bisection" and dim == 3 and ligands != "binding")  # from its flat wall
    seen = outcomes(target, pair, method=method, ligands=ligands).mean(axis=0)
    np.testing.assert_array_less(np.abs(seen - mean), SIGMAS * np.sqrt(variance / N) + own_bias)


def test_that_exact_curve_is_far_from_zero_after_one_step():
    assert law("site", sv.theory.uptake(sv.Pair(ka=10), TIMES[:2]))[0] == pytest.approx([0.090, 0.169], abs=5e-4)


@every_target
@pytest.mark.parametrize("ligands", ["all", "touching"])
def test_the_first_plain_step_binds_at_the_intrinsic_rate(target, ligands):
    """In 1D, c·√(DΔt/π) ligands end that step inside, and each binds with the probability κa·√(πΔt/D)."""
    mean, variance = law(target, 30 * 4 * DT)
    seen = outcomes(target, sv.Pair(dim=1, ka=4), c=30, times=[DT], method="naive", ligands=ligands).mean()
    assert seen == pytest.approx(mean, abs=SIGMAS * math.sqrt(variance / N))


@pytest.mark.parametrize(("target", "kd"), [("site", 0), ("site", 30), ("sink", 0)])
@pytest.mark.parametrize("dim", [1, 2, 3])
@pytest.mark.parametrize("method", ["bisection", "naive"])
def test_ligands_that_arrive_at_contact_step_as_all_ligands_do(target, kd, dim, method):
    every, touching = (
        outcomes(target, sv.Pair(dim=dim, ka=10, kd=kd), method=method, ligands=ligands, seed=seed)
        for seed, ligands in enumerate(("all", "touching"))
    )
    error = np.sqrt((every.var(axis=0) + touching.var(axis=0)) / N)
    np.testing.assert_array_less(np.abs(every.mean(axis=0) - touching.mean(axis=0)), SIGMAS * error)


@pytest.mark.parametrize("ligands", ["all", "touching"])
def test_a_binding_at_the_end_of_a_step_is_seen_however_that_time_rounds(ligands):
    pair, dt = sv.Pair(dim=1, ka=1), 0.1
    assert 3 * dt > 0.3
    mean, variance = law("site", sv.theory.uptake(pair, 0.3))
    seen = outcomes("site", pair, times=[0.3, 0.7], dt=dt, method="bisection", ligands=ligands)[:, 0].mean()
    assert seen == pytest.approx(mean, abs=SIGMAS * math.sqrt(variance / N))


def test_an_antibody_at_its_k_d_is_half_occupied_without_a_wait():
    options = {"c": NANOMOLAR, "times": [5e4]}
    assert sv.simulate_site(ANTIBODY, n=1, **options).ligands == "binding"  # this also loads the kernel
    began = time.process_time()
    site = sv.simulate_site(ANTIBODY, **options)
    assert time.process_time() - began < 1
    assert site.occupied.mean() == pytest.approx(0.5, abs=SIGMAS * 0.5 / math.sqrt(site.n))


@pytest.mark.parametrize(
    ("target", "pair", "options", "chosen"),
    [
        ("site", sv.Pair(kd=1), {"c": 0.1, "times": [10]}, "touching"),
        ("site", sv.Pair(ka=0.1, kd=0.01), {"c": 0.1, "times": [500]}, "touching"),  # "binding" would gain little time
        ("site", sv.Pair(ka=0.1, kd=0.01), {"c": 0.1, "times": [5000]}, "binding"),
        ("site", sv.Pair(ka=100, kd=5), {"c": 1, "times": [200]}, "touching"),  # nearly all that touch also bind
        ("site", sv.Pair(ka=1), {"c": 10, "times": [1000]}, "touching"),  # it ends at the first binding
        ("site", sv.Pair(ka=1, r0="bound"), {"c": 10, "times": [1000]}, "touching"),
        ("site", sv.Pair(ka=1e-4), {"c": 10, "times": [1000]}, "binding"),  # here that comes late
        ("site", sv.Pair(ka=0.1, kd=0.01), {"c": 0.1, "times": [5000], "method": "naive", "dt": 5}, "touching"),
        ("site", ANTIBODY, {"c": NANOMOLAR, "times": [5e4], "method": "bisection", "dt": 1e-3}, "binding"),
        ("sink", sv.Pair(), {"c": 0.1, "times": [100]}, "all"),
        ("sink", sv.Pair(), {"c": 1e-3, "times": [2e4]}, "touching"),
        ("sink", sv.Pair(), {"c": 1e-3, "times": [2e4], "method": "naive", "dt": 5}, "touching"),
        ("sink", ANTIBODY, {"c": NANOMOLAR, "times": [5e4]}, "binding"),
    ],
)
def test_the_default_ligands_are_quick_and_do_not_depend_on_n(target, pair, options, chosen):
    simulate, name = getattr(sv, f"simulate_{target}"), "bindings" if target == "site" else "taken"
    one, more, told = (simulate(pair, **options, **own) for own in ({"n": 1}, {"n": 4}, {"n": 4, "ligands": chosen}))
    assert one.ligands == more.ligands == told.ligands == chosen
    np.testing.assert_array_equal(getattr(more, name), getattr(told, name))
    np.testing.assert_array_equal(getattr(more, name)[:1], getattr(one, name))


def test_ligands_that_are_asked_for_are_taken_or_refused():
    assert sv.simulate_site(ANTIBODY, c=NANOMOLAR, times=[5e3], n=1, ligands="touching").ligands == "touching"
    with pytest.raises(ValueError, match="c must leave at most"):
        sv.simulate_sink(ANTIBODY, c=NANOMOLAR, times=[5e4], n=1, ligands="all")


@every_target
@pytest.mark.parametrize("ligands", [None, "all", "binding"])
@pytest.mark.parametrize("method", ["local_time", "bisection", "naive"])
def test_the_smallest_numbers_act_as_zero(target, method, ligands):
    def seen(c=1, **rates):
        return outcomes(target, sv.Pair(**rates), c=c, n=50, method=method, ligands=ligands)

    for tiny in (5e-324, 1e-310):
        np.testing.assert_array_equal(seen(kd=tiny), seen(kd=0))
        assert not seen(c=tiny, kd=1).any()
        assert not seen(ka=tiny, kd=1).any()


@pytest.mark.parametrize("c", [0, 5e-324, 1e-310])
def test_a_sink_among_next_to_no_ligands_has_no_profile_and_still_plots(c):
    sink = sv.simulate_sink(sv.Pair(), c=c, times=[0.1, 1], n=20)
    assert np.isnan(sink.profile).all()
    assert sink.plot().data
