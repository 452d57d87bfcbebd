"""Pacing, pausing and stale frames, on a fake clock and without threads."""

import math
import subprocess
import sys
from itertools import pairwise

import pytest

from smolviz._presenter.pacing import PATIENCE, Growth
from smolviz._simulation.engine import Cancelled
from tests.harness.page import Page

ENDLESS = {"n": 10**7, "method": "local_time"}


def pairs_done(page):
    return int(page.tile("pairs done").replace(",", ""))


def test_only_one_frame_is_in_flight_and_the_next_is_of_the_latest_parameters(open_page):
    page = open_page(**ENDLESS)
    page.acknowledges = False
    page.wait(0.1)
    for stop in (5, 10, 13):
        page.enter(ka=stop)
        page.wait(0.1)
    assert [frame["shows"]["ka"] for _, frame in page.frames] == [10]
    page.tell(kind="painted", id=page.last["id"] + 1)  # not the frame in flight
    page.turn()
    assert len(page.frames) == 1
    page.tell(kind="painted", id=page.last["id"])
    page.turn()
    assert page.last["shows"]["ka"] == 1


def test_batches_of_old_parameters_are_never_counted(open_page):
    page = open_page(n=3000)
    page.wait(0.1)
    while not page.executor.waiting:
        page.clock.now += 0.02
        page.turn()
    page.executor.run_queued()  # finished, but not collected
    page.enter(ka="0")
    page.settled()
    assert (page.tile("pairs done"), page.tile("bound")) == ("3,000", "0.00%")


def test_a_change_is_shown_within_milliseconds_and_with_pairs_in_it(open_page):
    page = open_page(**ENDLESS)
    page.wait(0.05)
    page.enter(ka="3")
    changed_at, before = page.clock.now, len(page.frames)
    page.wait(0.02)
    sent_at, frame = page.frames[before]
    assert sent_at - changed_at < 0.01
    assert (frame["shows"]["ka"], frame["tiles"][-1]["value"]) == (3, "1,000")


def test_a_drag_never_starves_the_picture(open_page):
    page = open_page(**ENDLESS)
    for stop in range(1, 40):
        page.enter(ka=stop)
        page.wait(0.003)
    assert len(page.frames) >= 12


def test_the_count_grows_geometrically_at_a_steady_frame_rate(open_page):
    page = open_page(**ENDLESS)
    page.wait(2)
    assert pairs_done(page) == pytest.approx(Growth.FIRST * math.exp(2 / Growth.E_FOLDING_SECONDS), rel=0.05)
    assert {0.0139 < later - earlier < 0.0151 for (earlier, _), (later, _) in pairwise(page.frames)} == {True}


def test_a_host_that_must_rest_gets_fewer_frames_and_fewer_jobs(open_page):
    page = open_page(rest=lambda: 0.5, **ENDLESS)
    page.wait(2)
    assert len(page.frames) == 4
    assert len(page.executor.ran) <= 10
    assert page.frames[0][1]["tiles"][-1]["value"] == "1,000"  # the answer to a change does not wait


@pytest.mark.parametrize("view", ["distribution", "accuracy", "kinetics"])
def test_pausing_cancels_the_jobs_under_way_and_starts_no_more(open_page, view):
    page = open_page(f"view={view}&n=10000000")
    page.wait(0.003)
    page.clock.now += 0.1
    page.turn()
    waiting, page.executor.ran = [job for _, job in page.executor.waiting], []
    page.settled("pause")
    assert waiting
    assert page.executor.ran == waiting
    assert all(isinstance(job.exception(), Cancelled) for job in waiting)


@pytest.mark.parametrize("reason", ["hidden", "not painting"])
def test_a_page_that_nobody_sees_stops_the_work_until_it_is_back(open_page, reason):
    page = open_page(**ENDLESS)
    page.wait(0.1)
    if reason == "hidden":
        page.tell(kind="visible", value=False)
    else:
        page.acknowledges = False
        page.wait(PATIENCE + 0.1)
    page.wait(0.1)
    jobs, frames, before = len(page.executor.ran), len(page.frames), pairs_done(page)
    page.wait(5, tick=0.1)
    assert (len(page.executor.ran), len(page.frames)) == (jobs, frames)
    assert page.presenter.turn() == ([], None)
    page.acknowledges = True
    page.tell(**{"kind": "visible", "value": True} if reason == "hidden" else {"kind": "ping"})
    page.wait(0.1)
    assert pairs_done(page) > before


def test_a_method_that_is_not_ready_says_so_and_holds_up_no_other(open_page):
    page = open_page("n=500&method=naive")
    page.executor.compiling = {"naive"}
    for view in ("bisection", "kinetics", "distribution"):
        page.act("view", view)
        page.wait(0.2)
        assert "The method Plain steps is not ready yet" in page.last["remarks"][0]["text"]
    assert not page.executor.ran
    page.enter(method="bisection")
    page.settled()
    assert (page.tile("pairs done"), page.verdicts()) == ("500", ["Only noise"])
    page.enter(method="naive")
    page.executor.compiling = set()
    page.settled()
    assert (page.tile("pairs done"), page.verdicts()) == ("500", ["Only noise"])


@pytest.mark.parametrize("broken", ["Distances", "cloud_figure"])
@pytest.mark.parametrize(
    "go_on", [lambda page: page.enter(ka="1"), lambda page: page.act("run")], ids=["entry", "tool"]
)
def test_a_fault_is_reported_and_the_page_goes_on(monkeypatch, broken, go_on):
    page = Page(n=100)
    with monkeypatch.context() as patch:
        patch.setattr(f"smolviz._presenter.views.distribution.{broken}", None)
        assert "could not be drawn (TypeError)" in page.settled()["remarks"][0]["text"]
    go_on(page)
    page.settled()
    assert page.tile("pairs done") == "100"


_ALONE = """
import sys, _thread, threading

def refuse(*_):
    raise AssertionError("a thread was started")

sys.modules.update(dict.fromkeys(["ipywidgets", "anywidget", "traitlets", "psutil", "plotly", "voila", "IPython"]))
threading.Thread.start = _thread.start_new_thread = refuse
from tests.harness.page import VIEWS
from tests.harness.page import Page

page = Page(n=200)
for view in VIEWS:
    page.act("view", view)
    page.enter(ka=7)
    assert page.settled()["panels"] and page.csv()
page.settled("view", "bisection")
page.settled("save")
assert page.latest["file"]["name"].endswith(".html")
assert page.settled("scene", "cloud")["panels"]
print(threading.active_count())
"""


def test_a_whole_presenter_runs_without_widgets_psutil_or_threads(checkout):
    done = subprocess.run([sys.executable, "-c", _ALONE], cwd=checkout, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("1\n", "")


def test_a_picture_waits_for_its_chrome_only_if_that_takes_room(open_page):
    page = open_page(**ENDLESS)
    page.wait(0.1)

    def order(**message):
        page.tell(**message)
        page.presenter.turn()
        page.clock.now += 0.01
        messages = page.presenter.turn().messages
        page.tell(kind="painted", id=next(each["id"] for each in messages if each["kind"] == "frame"))
        return [each["kind"] for each in messages]

    assert order(kind="input", name="ka", value=5) == ["frame", "chrome"]
    assert order(kind="act", action="equations", value=True) == ["chrome", "frame"]
