import io
import sys
import threading
import time
from functools import partial
from types import SimpleNamespace

import IPython.display
import pytest
import tqdm

import smolviz as sv
from smolviz._simulation import progress, threads
from smolviz._simulation.clock import finest_cpu_clock


def test_a_cpu_clock_is_used_only_if_it_can_time_a_batch(monkeypatch):
    monkeypatch.setattr(time, "thread_time", lambda: time.perf_counter())
    assert finest_cpu_clock() is time.thread_time
    monkeypatch.setattr(time, "thread_time", lambda: time.perf_counter() // 0.0156 * 0.0156)
    assert finest_cpu_clock() is time.perf_counter
    monkeypatch.delattr(time, "thread_time")
    assert finest_cpu_clock() is time.perf_counter


@pytest.fixture
def long_run(monkeypatch):
    """Returns what it wrote to a standard error that is no terminal."""

    def run():
        monkeypatch.setattr(progress, "_QUIET_SECONDS", 0.01)
        monkeypatch.setattr(sys, "stderr", io.StringIO())
        with progress.progress_bar(2, "bisection") as bar:
            time.sleep(0.15)
            bar.update(1)
        return sys.stderr.getvalue()

    return run


def test_a_log_gets_no_bar(long_run):
    assert long_run() == ""


def test_a_notebook_gets_one_display_that_ends_empty(long_run, monkeypatch):
    shown = []

    def display(content, **_):
        assert not shown
        shown.append(content)
        return SimpleNamespace(update=lambda content, **_: shown.append(content))

    monkeypatch.setattr(IPython, "get_ipython", lambda: SimpleNamespace(kernel=None))
    monkeypatch.setattr(IPython.display, "display", display)
    monkeypatch.setattr("tqdm.tqdm", partial(tqdm.tqdm, disable=False))  # whatever TQDM_DISABLE says
    assert long_run() == ""
    assert shown[0]["text/plain"].startswith("bisection:  50%")
    assert shown[-1] == {}


def test_the_bar_says_when_it_waits_for_the_compiler(monkeypatch):
    compiled, shown = threading.Event(), io.StringIO()
    monkeypatch.setattr(threads, "is_compiled", lambda _: False)
    monkeypatch.setattr(threads, "compile_kernel", lambda _: compiled.wait(10))
    monkeypatch.setattr(threads, "progress_bar", lambda total, _: Bar(total=total, file=shown, disable=False))

    class Bar(tqdm.tqdm):
        def update(self, count):
            self.refresh()
            compiled.set()

    assert len(sv.simulate(sv.Pair(), n=10).r) == 10
    lines = shown.getvalue().strip().split("\r")
    assert ("compiling" in lines[1], "compiling" in lines[-1]) == (True, False)
