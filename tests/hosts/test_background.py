"""When the compiler's process starts, and what it compiles. Nothing is compiled here."""

import os
import subprocess
import sys
from types import SimpleNamespace

import pytest

from smolviz._hosts import background
from smolviz._kernels import cache
from smolviz._presenter.experiments import all_kernels
from smolviz._simulation import warm_up


@pytest.fixture(autouse=True)
def _with_locks_of_its_own(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(warm_up, "cache_folder", cache.cache_folder.__wrapped__)


@pytest.fixture
def start(monkeypatch):
    """Returns what was announced, and the exit code of each child. A child only sleeps."""

    def popen(command, real=subprocess.Popen, **options):
        children.append(real([sys.executable, "-c", "import time; time.sleep(10)"], **options))
        return children[-1]

    def start(missing):
        monkeypatch.setattr(background, "is_compiled", lambda kernel: kernel not in missing)
        with background.compiling_in_background(said.append):
            assert all(child.poll() is None for child in children)
        return said, [child.returncode for child in children]

    said, children = [], []
    monkeypatch.setattr(background, "subprocess", SimpleNamespace(Popen=popen, DEVNULL=subprocess.DEVNULL))
    return start


def test_one_missing_kernel_starts_a_child_that_is_ended_with_the_block(start):
    said, (code,) = start(missing=all_kernels()[-1:])
    assert said == [background.MESSAGE]
    assert code not in (None, 0)


def test_nothing_is_started_or_said_if_all_is_compiled_or_another_is_at_it(start):
    assert start(missing=[]) == ([], [])
    with warm_up.file_lock(background._BACKGROUND, seconds=0):
        assert start(missing=all_kernels()) == ([], [])


def test_no_child_compiles_what_cannot_be_kept(start, monkeypatch):
    monkeypatch.setattr(background, "cache_folder", lambda: None)
    assert start(missing=all_kernels()) == ([background.MESSAGE], [])


def test_the_child_compiles_every_kernel_in_order_and_gives_way_after_the_first(monkeypatch):
    done = []
    monkeypatch.setattr(background, "_end_with", lambda parent: None)
    monkeypatch.setattr(background, "compile_kernel", done.append)
    monkeypatch.setattr(os, "nice", lambda by: done.append(by > 0), raising=False)
    background._child(os.getpid())
    first, *others = all_kernels()
    assert done == [first, True, *others]
