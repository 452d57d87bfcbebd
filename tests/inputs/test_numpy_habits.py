"""What people who use NumPy pass without thinking."""

import numpy as np
import pint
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


@pytest.mark.parametrize(
    ("name", "call"),
    [
        *[(name, lambda q, name=name: sv.Pair(**{name: q(2.0)})) for name in ("D", "a", "ka", "kd", "r0")],
        ("k_on", lambda q: sv.Pair.from_rates(k_on=q(2.0))),
        ("t", lambda q: sv.theory.survival(sv.Pair(), q(2.0))),
        ("t", lambda q: sv.theory.uptake(sv.Pair(), q(np.ones(3)))),
        ("t", lambda q: sv.theory.bound_probability(sv.Pair(r0="bound"), [[1.0], [q(2.0)]])),
        ("r", lambda q: sv.theory.radial_pdf(sv.Pair(), (q(2.0), q(3.0)), 1)),
        ("theta", lambda q: sv.theory.joint_pdf(sv.Pair(), 2, q(2.0), 1)),
        ("t", lambda q: sv.simulate(sv.Pair(), t=q(2.0))),
        ("dt", lambda q: sv.trace(sv.Pair(), dt=q(2.0))),
        ("r", lambda q: sv.compare(sv.Pair(), q(np.full(200, 2.0)))),
        ("c", lambda q: sv.simulate_site(sv.Pair(), c=q(2.0), times=[1])),
        ("times", lambda q: sv.simulate_sink(sv.Pair(), c=1, times=q(np.array([1.0, 2.0])))),
        ("dt", lambda q: sv.sweep(sv.Pair(), dts=q(np.array([1.0, 2.0])))),
    ],
)
@pytest.mark.parametrize("unit", ["ms", "degree"])  # pint turns the second into a float without complaint
def test_a_quantity_with_a_unit_is_refused_with_what_to_pass(name, call, unit):
    with pytest.raises(ValueError, match=rf"^{name} must be a plain number, without a unit.*m_as"):
        call(lambda value: pint.Quantity(value, unit))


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
