"""This checkout beside an earlier commit, taking turns in one run: `python -m benchmarks.beside cc7d1c3`."""

import argparse
import contextlib
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import psutil

from tests.harness.browser import Tab, chromium
from tests.harness.server import ROOT, Server, wait_until

from .browser import NOTE_INPUT, frame_rate, slider_delays
from .report import report

_STREAMING_SECONDS = 6
_QUIET_CPU_SHARE = 0.1
_FIGURES = {
    "rate": ("frames a second, while simulating at full speed", "fps", {"at_least": 2}),
    "pairs": ("pairs simulated a second meanwhile", "", {}),
    "slider": ("slider to paint", "ms", {"at_most": 0.6}),
    "launch": ("`smolviz` to first picture, with an empty cache", "s", {"at_most": 0.5}),
}


class Version:
    """One tree's server and tab, and what has been measured on them."""

    def __init__(self, root: Path, browser: object) -> None:
        self._root, self._browser = root, browser
        self._running = contextlib.ExitStack()
        self.measured: dict[str, list[float]] = defaultdict(list)

    def launch(self) -> None:
        self.close()
        cache = self._running.enter_context(tempfile.TemporaryDirectory())
        command = [sys.executable, "-m", "smolviz", "--no-browser", "--port", "0"]
        tab = Tab(self._browser)
        began = time.perf_counter()
        server = Server(command, env={"PYTHONPATH": str(self._root), "NUMBA_CACHE_DIR": cache})
        self._running.enter_context(server)
        self._running.callback(tab.close)
        tab.open(server.url).page.wait_for_function("() => paints.some((paint) => paint.tiles.length > 0)")
        self.measured["launch"].append(time.perf_counter() - began)
        tab.page.evaluate(NOTE_INPUT)
        self._tab = tab
        # What compiles behind the first picture must not slow down the next measurement.
        wait_until(lambda: _cpu_share(server) < _QUIET_CPU_SHARE, 300, "the server to come to rest")

    def use(self) -> None:
        tab = self._tab
        self.measured["slider"] += slider_delays(tab)
        tab.type(ka=10, n="5e7")
        tab.page.wait_for_timeout(2000)
        pairs, began = self._pairs_done(), time.perf_counter()
        self.measured["rate"].append(frame_rate(tab, _STREAMING_SECONDS))
        self.measured["pairs"].append((self._pairs_done() - pairs) / (time.perf_counter() - began))
        tab.type(n="1e5")
        tab.finished()

    def close(self) -> None:
        self._running.close()

    def _pairs_done(self) -> int:
        return int(self._tab.tile("pairs done").inner_text().replace(",", ""))


def _cpu_share(server: Server) -> float:
    """Of one core, over a second, by the server and all that it has started."""

    def seconds_used() -> float:
        parent, total = psutil.Process(server.process.pid), 0.0
        for process in (parent, *parent.children(recursive=True)):
            with contextlib.suppress(psutil.NoSuchProcess):
                total += sum(process.cpu_times()[:4])  # its own, and those of its children that have ended
        return total

    before = seconds_used()
    time.sleep(1)
    return abs(seconds_used() - before)


def _extract(commit: str, folder: str) -> Path:
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    return Path(folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    parser.add_argument("--launches", type=int, default=1, help="cold starts of each version")
    parser.add_argument("--turns", type=int, default=3, help="turns of each version at the slider and at streaming")
    options = parser.parse_args()
    if min(options.launches, options.turns) < 1:
        parser.error("--launches and --turns must be at least 1")
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        theirs, ours = Version(_extract(options.commit, folder), browser), Version(ROOT, browser)
        with contextlib.closing(theirs), contextlib.closing(ours):
            for version in (theirs, ours) * options.launches:
                version.launch()
            for version in (theirs, ours) * options.turns:
                version.use()
    for name, (title, unit, target) in _FIGURES.items():
        before, after = (statistics.median(version.measured[name]) for version in (theirs, ours))
        print(f"{title}, median of {len(ours.measured[name])}")
        report(f"  {options.commit}", before, unit)
        report("  this checkout", after, unit)
        report("  ratio", after / before, "×", **target)


if __name__ == "__main__":
    main()
