"""What people who use NumPy pass without thinking."""

import numpy as np
import pytest

import smolviz as sv
from smolviz._inputs import PairInputs

SOLUTION = {"c": 0.1, "times": [0.5], "n": 30}
CALLS = {
    "simulate": (lambda seed: sv.simulate(sv.Pair(), n=20, seed=seed), lambda run: run.r),
    "trace": (lambda seed: sv.trace(sv.Pair(), seed=seed), lambda path: path.positions),
    "sweep": (lambda seed: sv.sweep(sv.Pair(), dts=1, n=200, seed=seed), lambda done: [p.error for p in done.points]),
    "site": (lambda seed: sv.simulate_site(sv.Pair(), **SOLUTION, seed=seed), lambda run: run.occupied),
    "sink": (lambda seed: sv.simulate_sink(sv.Pair(), **SOLUTION, seed=seed), lambda run: run.taken),
}


@pytest.mark.parametrize("kind", [np.float16, np.float32, np.longdouble, np.int8, np.uint64, np.array])
def test_numpy_scalars_are_plain_numbers(kind):
    pair = sv.Pair(*map(kind, (2, 1, 1, 3, 1, 2)))
    assert repr(pair) == repr(sv.Pair(2, 1, 1, 3, 1, 2))
    assert PairInputs.create(pair, kind(2), kind(1), kind(9), np.array("naive"), kind(4)) == PairInputs.create(
        pair, 2, 1, 9, "naive", 4
    )
    assert [point.dt for point in sv.sweep(pair, dts=kind(1), methods="naive", n=100).points] == [1]


@pytest.mark.parametrize("value", [np.True_, np.array(True), np.array([3.0]), np.array(1j), np.float32("nan")])
def test_other_numpy_values_are_still_refused(value):
    with pytest.raises(ValueError, match=r"^ka must be"):
        sv.Pair(ka=value)


@pytest.mark.parametrize("name", CALLS)
def test_a_drawn_seed_is_recorded_and_repeats_the_result(name):
    call, outcome = CALLS[name]
    generator = np.random.default_rng(1)
    results = [call(seed) for seed in (None, None, generator, generator)]
    assert len({result.seed for result in results}) == 4
    assert call(np.random.default_rng(1)).seed == results[2].seed
    for result in results[::2]:
        assert type(result.seed) is int
        np.testing.assert_array_equal(outcome(call(result.seed)), outcome(result))


@pytest.mark.parametrize(("a", "r0"), [(1e30, 1e32), (1e30, 1e36), (1e-7, 0.1), (1e-30, 1e-24)])
def test_the_whole_documented_range_of_r0_is_taken(a, r0):
    assert sv.Pair(a=a, r0=r0).r0 == r0
    with pytest.raises(ValueError, match=r"^r0 must be"):
        sv.Pair(a=a, r0=1.000001e6 * a)


def test_the_default_step_is_never_too_long_to_be_taken():
    assert PairInputs.create(sv.Pair(a=1e20), t=1e25).steps == 1


def test_a_narrow_float_at_contact_is_at_contact():
    pair = sv.Pair(a=0.7)
    assert float(np.float32(0.7)) < 0.7
    for function in (sv.theory.radial_pdf, sv.theory.concentration_profile):
        at_contact, inside = function(pair, np.float32([0.7, 0.699]), 1)
        assert (at_contact, inside) == (function(pair, 0.7, 1), 0)
    for touching in (sv.Pair(a=np.float32(0.1), r0=0.1), sv.Pair(a=0.7, r0=np.float32(0.7))):
        assert touching.r0 == touching.a
