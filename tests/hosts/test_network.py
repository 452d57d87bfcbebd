"""A lecture hall's Wi-Fi, locked phones and restarts, imitated on loopback."""

import time

import pytest
from playwright.sync_api import expect

from tests.harness.relay import Relay
from tests.harness.server import fetch, free_port, smolviz_server, wait_until

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def server():
    with smolviz_server() as running:
        yield running
        assert "Traceback" not in running.output, running.output


@pytest.fixture
def network(server):
    with Relay(server.url) as relay:
        yield relay


def comes_back(tab, old_kernel, **shown):
    tab.page.wait_for_function(
        "old => window.paints?.length && !document.getElementById('jupyter-config-data').text.includes(old)",
        arg=old_kernel,
    )
    tab.shows(**shown)
    expect(tab.page.locator("#smolviz-lost")).to_have_count(0)


def pairs_done(tab):
    return int(tab.tile("pairs done").inner_text().replace(",", ""))


def test_short_drops_keep_the_kernel_the_run_and_what_was_typed_meanwhile(tab, network):
    kernel = tab.open(f"{network.url}?n=50000000").kernel_id()
    for ka in (3, 4):
        network.cut()
        tab.type(ka=ka)
        tab.page.wait_for_timeout(2500)
        network.mend()
        tab.page.wait_for_function("ka => lastFrame.shows.ka === ka", arg=ka, timeout=9000)  # Jupyter alone takes 10 s
        expect(tab.field("ka")).to_have_value(str(ka))
    before = pairs_done(tab)
    network.cut()
    expect(tab.page.locator("#smolviz-lost")).to_contain_text("Reconnecting")
    network.mend()
    expect(tab.page.locator("#smolviz-lost")).to_have_count(0)
    frames = tab.page.evaluate("lastFrame.id")
    tab.page.wait_for_function("id => lastFrame.id > id + 5", arg=frames)
    assert pairs_done(tab) > before
    assert tab.kernel_id() == kernel


def test_a_control_whose_message_vanished_shows_the_truth_and_works_again(tab, network):
    tab.open(f"{network.url}?n=100").finished()
    network.swallows = True
    tab.type(ka=3)
    tab.page.wait_for_timeout(500)
    network.cut()
    network.mend()
    expect(tab.field("ka")).to_have_value("10")
    tab.type(ka=4)
    tab.shows(ka=4)


def test_a_phone_that_was_locked_for_long_comes_back_to_its_picture(tab, network, server):
    tab.open(f"{network.url}?view=kinetics&n=100").type(ka=3)
    tab.address_has("ka=3")
    kernel = tab.kernel_id()
    tab.set_hidden(True)
    network.cut()
    wait_until(lambda: not server.kernel(kernel), 60, "the kernel to end")
    network.mend()
    tab.set_hidden(False)
    comes_back(tab, kernel, ka=3)
    assert tab.page.evaluate("lastFrame.view") == "kinetics"


def test_a_restart_with_the_same_token_locks_nobody_out_and_a_new_token_keeps_the_picture(tab):
    def start(token):
        return smolviz_server("--port", str(port), "--token", token, "--preheat", "1")

    port = free_port()
    with start("all-term") as server:
        tab.open(f"{server.link}&n=100").type(ka=3)
        tab.address_has("ka=3")
        kernel = tab.kernel_id()
    with start("all-term") as server:
        comes_back(tab, kernel, ka=3)
        assert "error" not in server.output
    with start("next-term") as server:
        expect(tab.page.get_by_role("heading", level=1)).to_have_text("This class needs its join link")
        tab.open(server.link).shows(ka=3, n=100)
        tab.open(server.link).shows(ka=10)  # the picture is kept for one return only


def test_an_idle_page_stays_stopped_and_falls_silent(tab):
    with smolviz_server("--idle-minutes", "0.1", "--preheat", "0") as server:
        tab.open(f"{server.url}?n=100&ka=3")
        expect(tab.page.locator("#smolviz-lost")).to_contain_text("nobody was using it")
        assert fetch(f"{server.url}api/kernels/{tab.kernel_id()}")[2]["Smolviz-Ending"] == "idle"
        tab.page.wait_for_timeout(2000)  # Jupyter's own last try
        requests = []
        tab.page.on("request", lambda request: requests.append(request.url))
        tab.page.wait_for_timeout(6000)
        assert (requests, server.kernels()) == ([], [])
        tab.page.get_by_role("button", name="Reload").click()
        comes_back(tab, "none", ka=3)


def test_a_browser_without_abort_signal_any_gets_its_plots(tab, server):
    tab.page.add_init_script("delete AbortSignal.any")
    tab.open(f"{server.url}?n=10").shows(n=10)


def test_an_older_browser_is_told_so_and_holds_no_kernel(tab):
    with smolviz_server("--preheat", "0") as server:
        tab.page.add_init_script("delete window.DecompressionStream")
        tab.page.goto(server.url, wait_until="commit")
        expect(tab.page.get_by_role("alert")).to_contain_text("Safari 16.4")
        tab.page.wait_for_timeout(1000)
        wait_until(lambda: not server.kernels(), 20, "the kernel to end")


def test_a_page_that_is_being_left_does_not_reload_over_a_slow_next_page(tab, server):
    def answer_late(route):
        time.sleep(6)
        route.fulfill(body="elsewhere")

    tab.open(f"{server.url}?n=10").page.route("**/slow", answer_late)
    assert tab.page.goto(f"{server.url}slow").text() == "elsewhere"
