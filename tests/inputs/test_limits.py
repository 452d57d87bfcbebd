import dataclasses
import math
import pickle

import numpy as np
import pytest

import smolviz as sv
from smolviz._inputs import PairInputs


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("a", 0), ("D", -1), ("r0", 0.9), ("r0", 1e7), ("dim", 4), ("dim", 2.5), ("dim", True), ("ka", -1)],
        *[("kd", math.inf), ("D", "1"), ("D", None), ("a", 1j), ("r0", "free"), ("a", np.ones(2)), ("D", 10**400)],
        *[(name, math.nan) for name in ("dim", "D", "a", "ka", "kd", "r0")],
    ],
)
def test_a_bad_pair_is_refused_by_name(name, value):
    with pytest.raises(ValueError, match=f"^{name} must be .*; got "):
        sv.Pair(**{name: value})


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *[("n", 0), ("n", 1.5), ("method", "exact"), ("t", 0), ("t", math.inf), ("dt", -1), ("dt", math.nan)],
        *[("seed", -1), ("threads", 0), ("t", 1e-25), ("method", ["naive"])],
    ],
)
def test_a_bad_run_is_refused_by_name(name, value):
    with pytest.raises(ValueError, match=f"^{name} must be .*; got "):
        sv.simulate(sv.Pair(), **{name: value})


@pytest.mark.parametrize(
    ("pair", "arguments", "message"),
    [
        (sv.Pair(), {"dt": 1e-12}, "t/dt must be at most 1e8"),
        (sv.Pair(kd=1e12), {}, "kd·t must be at most 1e7"),
        (sv.Pair(), {"n": 1e12}, "n must be a whole number from 1 to 5e7"),
        ({"dim": 3}, {}, "pair must be a smolviz.Pair"),
    ],
)
def test_too_much_work_is_refused_with_its_limit(pair, arguments, message):
    with pytest.raises(ValueError, match=message):
        sv.simulate(pair, **arguments)


def test_errors_cross_processes():
    with pytest.raises(ValueError, match="a must") as caught:
        sv.Pair(a=0)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_defaults_scale_with_the_pair():
    pair = sv.Pair(a=2, D=np.float32(8))
    assert (pair.r0, PairInputs.create(pair).dt) == (2.2, 0.005)
    assert dataclasses.replace(pair, ka=math.inf).ka == math.inf
    with pytest.raises(dataclasses.FrozenInstanceError):
        pair.a = 3


@pytest.mark.parametrize(
    ("t", "dt", "steps"), [(0.3, 0.1, 3), (0.105, 0.01, 11), (1, 5, 1), (0.07, 0.01, 7), (1, 1e-5, 10**5)]
)
def test_the_number_of_steps(t, dt, steps):
    assert PairInputs.create(sv.Pair(), t, dt).steps == steps


def test_a_new_radius_keeps_the_ratio_of_the_start():
    assert PairInputs.create(sv.Pair()).changed(a=3).pair.r0 == 3.3
    assert PairInputs.create(sv.Pair(r0=1)).changed(a=1 / 3).pair.r0 == 1 / 3
