"""The cache mends itself or is bypassed, and the compiler's process ends with its parent."""

import errno
import os
import shutil
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from smolviz._kernels import cache
from smolviz._kernels.compiling import entry
from smolviz._simulation import warm_up
from smolviz._simulation.executor import Kernel
from tests.harness.server import wait_until


def double(x):
    return 2 * x


@pytest.fixture
def start(tmp_path, monkeypatch):
    """Does what a new process would with a tiny kernel. Returns whether it seemed ready, and whether it compiled."""
    monkeypatch.setattr(cache, "cache_folder", lambda: tmp_path)

    def start():
        compiled = entry(double)
        monkeypatch.setattr(warm_up, "_compiled", set())
        kernel = Kernel("test_cache", "plain", lambda _: compiled(1))
        seemed_ready = warm_up.is_compiled(kernel)
        warm_up.compile_kernel(kernel)
        assert compiled(21) == 42
        return seemed_ready, bool(compiled.stats.cache_misses)

    return start


def flip_a_byte(path):
    content = bytearray(path.read_bytes())
    content[len(content) // 2] ^= 1
    path.write_bytes(content)


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: os.truncate(path, 100),
        lambda path: os.truncate(path, 0),
        flip_a_byte,
        os.remove,
        lambda path: shutil.rmtree(path.parent),
    ],
    ids=["cut", "emptied", "flipped", "removed", "cleared"],
)
def test_damaged_machine_code_is_not_ready_and_mends_itself(damage, start, tmp_path):
    assert [start(), start()] == [(False, True), (True, False)]
    damage(*tmp_path.glob("*.nbc"))
    assert [start(), start()] == [(False, True), (True, False)]


def test_a_damaged_marker_costs_no_compiling(start, tmp_path):
    start()
    os.truncate(*tmp_path.glob("*.done"), 0)
    assert [start(), start()] == [(False, False), (True, False)]


def test_a_full_disk_is_bypassed_and_its_marker_vouches_for_nothing(start, tmp_path, monkeypatch):
    def only_small_files(path, content, write=Path.write_bytes):
        write(path, content[:500])
        if len(content) > 500:
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as full:
        full.setattr(Path, "write_bytes", only_small_files)
        assert [start(), start()] == [(False, True), (False, True)]
    assert [start(), start()] == [(False, True), (True, False)]


def test_another_processor_has_another_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    folders = [cache.cache_folder.__wrapped__(), cache.cache_folder.__wrapped__()]
    monkeypatch.setattr("llvmlite.binding.get_host_cpu_name", lambda: "another")
    folders.append(cache.cache_folder.__wrapped__())
    monkeypatch.setenv("NUMBA_CPU_NAME", "generic")
    folders.append(cache.cache_folder.__wrapped__())
    assert len(set(folders)) == 3


@pytest.mark.parametrize("ending", ["terminate", "kill"])
def test_the_compiler_ends_with_its_parent(ending, checkout, tmp_path):
    script = (
        "from smolviz._hosts.background import compiling_in_background\n"
        "with compiling_in_background(len): print(flush=True); input()"
    )
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], cwd=checkout, env=environment, **pipes) as parent:
        parent.stdout.readline()
        (compiler,) = psutil.Process(parent.pid).children()
        wait_until(lambda: list(tmp_path.glob("*/bisection.lock")))
        getattr(parent, ending)()

    def has_ended():
        try:
            return compiler.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    assert wait_until(has_ended, 5)
