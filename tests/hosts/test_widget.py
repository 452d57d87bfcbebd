"""The widget host, on an event loop as in a kernel."""

import asyncio
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import smolviz as sv
from smolviz._hosts.widget import sharing


def on_a_loop(coroutine):
    """In another thread, since Playwright may already have a loop running in this one."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, coroutine).result()


def test_the_widgets_and_the_presenter_follow_each_other():
    async def until(condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline
            await asyncio.sleep(0.01)

    async def use():
        dashboard, frames = sv.Dashboard(n=500), []
        rows = dashboard._controls.rows

        def send(message, _buffers):
            if message["kind"] == "frame":
                frames.append(message)
                dashboard._receive(None, {"kind": "painted", "id": message["id"]}, [])

        dashboard._stage.send = send
        dashboard._receive(None, {"kind": "hello", "query": "dim=2&ka=1"}, [])
        await until(lambda: frames and not frames[-1]["busy"])
        assert (rows["dim"].picker.value, rows["ka"].text.value, rows["ka"].slider.value) == ("2", "1", 13)
        rows["ka"].slider.value, rows["r0"].tick.value, rows["method"].picker.value = 0, True, "naive"
        await until(lambda: frames[-1]["shows"]["method"] == "naive")
        assert (frames[-1]["shows"]["ka"], rows["ka"].text.value, rows["r0"].text.value) == (0, "0", "bound")
        rows["t"].text.value = "<img>"
        await until(lambda: "&lt;img&gt;" in rows["t"].label.value)
        dashboard.close()
        assert rows["t"].text.comm is None

    on_a_loop(use())


def test_a_dashboard_records_the_seed_that_it_drew():
    async def seed_of(given):
        dashboard = sv.Dashboard(n=10, seed=given)
        assert dashboard._controls.rows["seed"].text.value == str(dashboard.seed)
        dashboard.close()
        return dashboard.seed

    assert on_a_loop(seed_of(None)) != on_a_loop(seed_of(None))
    assert on_a_loop(seed_of(np.random.default_rng(1))) == sv.trace(sv.Pair(), seed=np.random.default_rng(1)).seed


def test_a_dashboard_refuses_what_the_screen_cannot_keep_up_with():
    with pytest.raises(ValueError, match="t/dt must be at most 100000"):
        sv.Dashboard(dt=1e-6)


def test_streaming_makes_room_only_on_a_shared_machine_that_is_full(monkeypatch):
    monkeypatch.setattr(sharing, "_LOOK_EVERY", -1)
    monkeypatch.setattr(sharing.psutil, "cpu_percent", lambda: 100)
    alone = sharing.SharedMachine()
    monkeypatch.setenv("SMOLVIZ_SHARED", "1")
    shared = sharing.SharedMachine()
    assert [(alone.rest(), shared.rest()) for _ in range(20)][-1] == (0, 1.5)
    monkeypatch.setattr(sharing.psutil, "cpu_percent", lambda: 40)
    assert [shared.rest() for _ in range(20)][-1] == sharing._SHORTEST_REST
