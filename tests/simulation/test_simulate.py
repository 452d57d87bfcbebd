import importlib
import math
import os
import signal
import subprocess
import sys
import threading
import time

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import smolviz as sv
from smolviz._inputs import METHODS, PairInputs
from smolviz._kernels.walker import WALKER, Outcomes
from smolviz._simulation import stream
from smolviz._simulation.engine import Cancelled
from smolviz._simulation.pair_engine import PairEngine, empty_outcomes
from tests.harness.page import Executor
from tests.reference import SIGMAS

OUTCOMES = ("positions", "r", "bound", "first_passage_time", "binding_time", "bindings")
every_method = pytest.mark.parametrize("method", METHODS)


@every_method
@pytest.mark.parametrize("dim", [1, 2, 3])
def test_a_pair_depends_on_its_seed_and_index_alone(method, dim, monkeypatch):
    pair, options = sv.Pair(dim=dim, D=2.5, a=0.3, ka=3, kd=7), {"t": 0.205, "dt": 0.01, "method": method, "seed": 5}
    whole = sv.simulate(pair, n=3000, threads=3, **options)
    monkeypatch.setattr(stream, "_LARGEST_BATCH", 7)
    part = sv.simulate(pair, n=200, threads=1, **options)
    for name in OUTCOMES:
        np.testing.assert_array_equal(getattr(part, name), getattr(whole, name)[:200])
    for index in range(0, 3000, 40):
        path = sv.trace(pair, index=index, **options)
        np.testing.assert_array_equal(path.end_position, whole.positions[index])
        assert path.bound == whole.bound[index]
        assert path.times[-1] == 0.205
    other = sv.simulate(pair, n=200, **options | {"seed": 6})
    assert not np.isin(other.r, whole.r).any()


@given(
    dim=st.sampled_from([1, 2, 3]),
    a=st.sampled_from([1e-8, 0.3, 1, 7e3]),
    reactivity=st.sampled_from([0, 0.5, 1e9, math.inf]),
    releases=st.sampled_from([0, 30]),
    start=st.sampled_from(["bound", 1, 1 + 1e-12, 1.1, 3]),
    time=st.sampled_from([1e-18, 1e-6, 1, 1e4, 1e18]),
    steps=st.sampled_from([0.2, 1, 7.5]),
    method=st.sampled_from(list(METHODS)),
)
def test_no_free_pair_is_ever_inside(dim, a, reactivity, releases, start, time, steps, method):
    pair = sv.Pair(dim, a * a, a, reactivity * a**dim, releases / time, start if start == "bound" else start * a)
    run = sv.simulate(pair, t=time, dt=time / steps, n=500, method=method)
    free = run.positions[~run.bound]
    assert (run.r[~run.bound] >= a).all()
    assert ((free[:, 0] if dim == 1 else np.linalg.norm(free, axis=1)) >= a).all()
    assert np.isfinite(free).all()
    assert np.isnan(run.positions[run.bound]).all()
    assert (run.first_passage_time <= run.binding_time).all()
    assert (run.binding_time[run.bound] <= time).all()
    assert not (np.linalg.norm(run.trace(0).positions, axis=1) < a).any()


@every_method
@pytest.mark.parametrize("r0", [1, "bound"])
def test_an_absorbing_sphere_keeps_a_pair_that_starts_on_it(method, r0):
    run = sv.simulate(sv.Pair(ka=math.inf, kd=50, r0=r0), n=100, method=method)
    assert run.bound.all()
    assert not run.first_passage_time.any()
    assert not run.binding_time.any()


@pytest.mark.parametrize("method", ["bisection", "full_green", "local_time"])
@pytest.mark.parametrize(
    ("pair", "t", "dt"),
    [
        (sv.Pair(ka=1000), 1, 0.01),
        (sv.Pair(), 0.105, 0.01),
        (sv.Pair(r0=1), 1e-18, 1e-18),
        (sv.Pair(D=2e-12, a=1e-8, ka=0, r0=1.0001e-8), 4e-9, 4e-9),
    ],
)
def test_awkward_but_real_input(method, pair, t, dt):
    run, exact = sv.simulate(pair, t=t, dt=dt, n=20_000, method=method), sv.theory.survival(pair, t)
    error = math.sqrt(exact * (1 - exact) / run.n)
    assert 1 - run.bound.mean() == pytest.approx(exact, abs=SIGMAS * error + 0.007 * (exact < 0.999) + 1e-8)
    assert np.isfinite(run.plot().data[-1].y).all()


def test_the_last_step_is_shorter_and_a_long_step_is_cut_to_t():
    assert sv.trace(sv.Pair(), t=0.105, dt=0.01).times[-3:] == pytest.approx([0.09, 0.1, 0.105])
    assert sv.trace(sv.Pair(), t=1, dt=5).times.tolist() == [0, 1]
    np.testing.assert_array_equal(sv.simulate(sv.Pair(), dt=5, n=99).r, sv.simulate(sv.Pair(), dt=1, n=99).r)
    spread = sv.simulate(sv.Pair(r0=100), t=0.105, dt=0.01, n=100_000).positions.var(axis=0).mean()
    assert spread == pytest.approx(2 * 0.105, rel=SIGMAS * math.sqrt(2 / 300_000))


def test_an_index_or_a_trace_out_of_range_is_refused():
    with pytest.raises(ValueError, match="index must be a whole number from 0 to 9;"):
        sv.simulate(sv.Pair(), n=10).trace(10)
    with pytest.raises(ValueError, match="too long to trace: the limit is 4e6"):
        sv.trace(sv.Pair(), dt=1e-7)


@every_method
def test_a_kernel_stops_in_the_middle_of_a_pair(method):
    """There is one pair, which would take years, so a check between pairs is never reached."""
    engine = PairEngine(PairInputs.create(sv.Pair(dim=1, kd=1), 1, 0.01, 1, method, 0))
    engine.batch(0, 1)
    endless = engine.model._replace(t=1e40, steps=10**17, h=1e30)
    walker = np.zeros(1, WALKER).view(np.recarray)[0]
    run = importlib.import_module(f"smolviz._kernels.{method}").run
    thread = threading.Thread(target=run, args=(endless, walker, None, Outcomes(*empty_outcomes(1, 1))), daemon=True)
    thread.start()
    thread.join(0.2)
    assert thread.is_alive()
    walker.cancelled = 1
    thread.join(20)
    assert not thread.is_alive()


def test_cancelling_an_engine_reaches_its_running_kernel():
    """Uncancelled, this batch would take days."""
    engine = PairEngine(PairInputs.create(sv.Pair(dim=2, ka=1e9, kd=1e3), 1e4, 1e-4, 1, "bisection", 0))
    threading.Timer(0.5, engine.cancel).start()
    with pytest.raises(Cancelled):
        engine.batch(0, 100_000)


def test_a_halted_stream_reruns_what_it_abandoned():
    executor, seen = Executor(), []
    pairs = stream.Stream(
        PairEngine(PairInputs.create(sv.Pair())), 20_000, executor, lambda batch: seen.append(batch.r)
    )
    while pairs.done < pairs.total:
        pairs.advance()
        executor.run_queued()
        pairs.advance()
        pairs.halt()
    assert any(isinstance(job.exception(), Cancelled) for job in executor.ran)
    np.testing.assert_array_equal(np.concatenate(seen), sv.simulate(sv.Pair(), n=20_000).r)


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_a_long_run_shows_progress_and_stops_on_ctrl_c(checkout, monkeypatch):
    monkeypatch.delenv("TQDM_DISABLE", raising=False)
    script = "import smolviz as sv; sv.simulate(sv.Pair(ka=0), dt=1e-8, n=10**6)"  # weeks of work
    import termios

    screen, terminal = os.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    command = [sys.executable, "-c", script]
    with open(screen, "rb") as shown, subprocess.Popen(command, cwd=checkout, stderr=terminal) as child:
        os.close(terminal)
        try:
            assert b"bisection:   0%" in shown.read(20)
            time.sleep(0.2)
            child.send_signal(signal.SIGINT)
            assert any(b"KeyboardInterrupt" in line for line in shown)
            assert child.wait(30) == -signal.SIGINT
        finally:
            child.kill()
