"""smolviz with each dependency at the lowest version that pyproject.toml allows, through its command line alone."""

import contextlib
import ctypes
import os
import shutil
import subprocess
import sys
import tomllib
import venv

import psutil
import pytest
from packaging.requirements import Requirement

from tests.harness.server import ROOT, Server
from tests.harness.website import file_host

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
OLDEST_PYTHON = PROJECT["requires-python"].removeprefix(">=")
PR_SET_CHILD_SUBREAPER = 36


def lowest_pins():
    wanted = map(Requirement, [*PROJECT["dependencies"], *PROJECT["optional-dependencies"]["site"]])
    here = [each for each in wanted if not each.marker or each.marker.evaluate()]
    pins = {each.name: bound.version for each in here for bound in each.specifier if bound.operator == ">="}
    assert pins.keys() == {each.name for each in here}, "every dependency needs a lowest version"
    return [f"{name}=={version}" for name, version in pins.items()]


def install(folder, pins):
    venv.create(folder)
    pip = [sys.executable, "-m", "pip", "--python", folder / "bin" / "python"]
    flags = ["--quiet", "--no-compile", "--only-binary=:all:"]
    subprocess.run([*pip, "install", *flags, f"{ROOT}[site]", *pins], check=True)
    return folder / "bin" / "smolviz"


def check_histogram(tab, url):
    """The canvas has ink where plotly's axes say that the bars are, and none above the tallest."""
    tab.open(f"{url}?n=20000")
    tab.finished()
    tab.settle()
    assert tab.tile("bound").inner_text() == "27.66%"
    bars = tab.page.evaluate("figures.histogram.data.findIndex((trace) => trace.type === 'bar')")
    x, top = min(tab.places("histogram", bars), key=lambda place: place[1])
    assert tab.is_painted("histogram", [[x, top + 20], [x, top - 20]]) == [True, False]
    tab.page.goto("about:blank")


def check_dashboard(smolviz, tab):
    with Server([smolviz, "--no-browser", "--port", "0"]) as server:
        check_histogram(tab, server.link)
        assert "Traceback" not in server.output


@contextlib.contextmanager
def adopting_orphans():
    """As systemd does on a Linux desktop. An orphan there cannot tell what it is from having process 1 as parent."""
    prctl = ctypes.CDLL(None).prctl
    assert prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) == 0
    try:
        yield
    finally:
        prctl(PR_SET_CHILD_SUBREAPER, 0, 0, 0, 0)


def check_killed_class(smolviz, tab):
    command = [smolviz, "--no-browser", "--port", "0", "--token", "lowest-versions", "--preheat", "0"]
    with adopting_orphans(), Server(command) as server:
        kernel = server.kernel(tab.open(f"{server.link}&n=100").kernel_id())
        assert kernel.ppid() != server.process.pid, "the Jupyter kernel was not forked"
        started = [kernel.parent(), *server.kernels()]
        server.process.kill()
        _, left = psutil.wait_procs(started, timeout=30)
        for process in left:
            process.kill()
        assert not left, "these outlived a killed server"
    tab.page.goto("about:blank")


def check_web_site(smolviz, tab, folder):
    subprocess.run([smolviz, "site", folder], check=True, cwd=folder.parent)
    with file_host(folder) as host:
        check_histogram(tab, host.url)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks its Jupyter kernels")
def test_the_dashboard_a_class_and_the_web_site_work_at_the_lowest_versions(tab, tmp_path, monkeypatch):
    """One test, so that the install happens once however the tests are shared out."""
    if not (sys.version.startswith(f"{OLDEST_PYTHON}.") and shutil.which("npm")):
        lack = f"this needs npm, and Python {OLDEST_PYTHON}, for which the lowest versions have wheels"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(lack)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))  # so that the lowest pip does the download, too
    smolviz = install(tmp_path / "environment", lowest_pins())
    check_dashboard(smolviz, tab)
    check_killed_class(smolviz, tab)
    check_web_site(smolviz, tab, tmp_path / "public")
