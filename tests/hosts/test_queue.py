"""The queue for kernels: its rules with pretended kernels, and then a real server on loopback."""

import asyncio
import re
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import pytest

from smolviz._hosts.server.queueing import AT_ONCE, Prepared, ProcessQueue
from smolviz._hosts.server.visitors import HOLD_SECONDS
from tests.harness.client import Client
from tests.harness.server import smolviz_server, wait_until


class Kernels:
    """They start when the test says so."""

    def __init__(self, spares_wanted=0):
        self.spares_wanted = spares_wanted
        self.starts, self.hurried, self.ended = [], [], []

    async def prepare(self, is_awaited):
        self.hurried.append(is_awaited)
        self.starts.append(start := asyncio.Future())
        return Prepared(await start, "")

    async def is_alive(self, kernel_id):
        return kernel_id != "dead"

    async def shutdown_kernel(self, kernel_id):
        self.ended.append(kernel_id)


def play(story):
    with ThreadPoolExecutor() as pool:  # Playwright may have left its own event loop on this thread
        pool.submit(asyncio.run, story).result()


async def settled():
    for _ in range(20):
        await asyncio.sleep(0)


def test_visitors_are_served_in_order_and_told_each_step_forward():
    async def story():
        queue = ProcessQueue(kernels := Kernels())
        told = [[] for _ in range(AT_ONCE + 2)]
        tickets = [queue.join(places.append) for places in told]
        await settled()
        assert kernels.hurried == [True] * AT_ONCE
        kernels.starts[1].set_result("quick")
        await settled()
        queue.leave(tickets[1])
        await settled()
        assert (tickets[0].answer.result().kernel_id, tickets[1].answer.result()) == ("quick", None)
        assert told[-1] == [AT_ONCE + 2, AT_ONCE + 1, AT_ONCE]
        assert not tickets[2].answer.done()

    play(story())


def test_a_kernel_that_nobody_waits_for_any_more_is_ended():
    async def story():
        queue = ProcessQueue(kernels := Kernels())
        for _ in range(20):
            ticket = queue.join(lambda _: None)
            await settled()
            queue.leave(ticket)
        kernels.starts[0].set_result("unwanted")
        await settled()
        assert (len(kernels.starts), kernels.ended) == (1, ["unwanted"])

    play(story())


def test_a_dead_spare_is_replaced_and_a_kernel_that_cannot_start_is_not_tried_for_ever():
    async def story():
        queue = ProcessQueue(kernels := Kernels(spares_wanted=1))
        await settled()
        kernels.starts[0].set_result("dead")
        await settled()
        ticket = queue.join(lambda _: None)
        await settled()
        kernels.starts[1].set_exception(RuntimeError("it died"))
        await settled()
        assert (ticket.answer.result(), kernels.hurried, kernels.ended) == (None, [False, True], ["dead"])

    play(story())


def ask_for_page(server):
    connection = socket.create_connection(("127.0.0.1", urlsplit(server.url).port), timeout=60)
    connection.sendall(b"GET / HTTP/1.1\r\nHost: localhost\r\n\r\n")
    return connection


@pytest.mark.slow
def test_a_crowd_sees_its_places_at_once_and_those_who_leave_cost_no_kernel(tab):
    with smolviz_server("--preheat", "0") as server:
        crowd = [ask_for_page(server) for _ in range(30)]
        tab.page.goto(f"{server.url}?n=10", wait_until="commit")
        waiting = tab.page.get_by_role("status").filter(has_text="in the queue")
        assert 20 < int(re.search(r"number (\d+)", waiting.inner_text())[1]) <= 31
        for connection in crowd:
            connection.close()
        tab.shows(n=10)
        assert tab.page.locator("#smolviz-waiting").count() == 0
        assert len(server.kernels()) <= 10 + AT_ONCE  # only those who were served before they left


@pytest.mark.slow
def test_a_page_that_is_left_while_it_loads_gives_its_kernel_back(tab):
    with smolviz_server("--preheat", "0", "--max-visitors", "1") as server:
        tab.page.route("**/voila.js", lambda route: route.fulfill(body="", content_type="text/javascript"))
        tab.page.goto(server.url)
        assert len(server.kernels()) == 1
        tab.page.goto("about:blank")
        wait_until(lambda: not server.kernels(), 20, "the kernel to end")
        time.sleep(HOLD_SECONDS)
        Client(server.link).join("n=10").close()
