"""No link can fill the memory of a class's server."""

import subprocess
import sys
import tracemalloc

import pytest

from tests.harness.server import ROOT

CAP_MB = 200  # beyond what the process has once its kernels are loaded
SOLUTIONS = [
    *["a=7e4", "a=1e5&real=on", "a=1e6", "a=1e6&dim=2", "a=300&dim=2", "a=1e9&c=1e-12", "c=1e100", "c=1e12&t=1e-20"],
    *["c=1e-30&t=1e20&method=local_time", "dim=1&c=2e5", "ka=1e-9&c=1e6", "kd=1e4&ka=1e-6", "kd=1e4&ka=1e100&c=100"],
]
PAIRS = [
    "dt=1e-5&kd=1e4&ka=1e6&dim=1",
    "dt=1e-5&method=full_green&kd=1&compare=naive",
    "r0=1e6&t=1e20&method=local_time",
]
VIEWS = [
    "mode=angle&n=5e7",
    "view=bisection&n=5e7",
    "view=accuracy&n=1",
    "view=kinetics&n=1",
    "view=kinetics&topic=binding&n=1",
]
LINKS = {
    "solution": [f"view=solution&n=1&target={target}&{each}" for each in SOLUTIONS for target in ("sink", "site")],
    "pair": [f"{view}&{each}" for each in PAIRS for view in VIEWS],
}
SCRIPT = """
import resource, sys, psutil
from smolviz._presenter.experiments import all_kernels
from tests.harness.page import Page

for kernel in all_kernels():
    kernel.try_out(kernel)
Page("n=10&mode=angle").settled()
cap = psutil.Process().memory_info().vms + int(sys.argv[1]) * 10**6
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
for link in sys.argv[2:]:
    page = Page(link)
    page.settled() if "n=1&" in link else page.wait(0.3, tick=0.03)
    said = {each["text"] for _, frame in page.frames for each in frame["remarks"]}
    print(link, [text for text in said if "could not" in text])
"""


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces this cap")
@pytest.mark.parametrize("experiment", LINKS)
def test_the_corners_of_every_view_run_under_a_cap(experiment):
    command = [sys.executable, "-c", SCRIPT, str(CAP_MB), *LINKS[experiment]]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=900)
    assert done.stdout.splitlines() == [f"{link} []" for link in LINKS[experiment]], done.stderr


@pytest.mark.parametrize("query", ["a=7e4", "a=1e6", "a=300&dim=2", "dim=1&c=2e4"])
def test_a_film_has_few_ligands_or_is_left_out(open_page, query):
    page = open_page(f"view=solution&n=1&method=local_time&ka=1e-3&{query}")
    film = page.settled()["panels"][0]
    slots = len(page.figures["ligands"]["data"][2]["x"])
    assert slots < 3000
    assert (slots == 0) == ("too many ligands to film" in film["note"]) == (query in ("a=7e4", "a=1e6"))


def test_the_walkers_keep_only_what_is_drawn_of_their_paths(open_page):
    open_page("n=12").settled()
    tracemalloc.start()
    page = open_page("n=12&dt=1e-5")
    page.settled()
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert len(page.latest["walkers"]["walkers"]) == 12
    assert held < 3 * 8 * 100_000  # the positions of one path
