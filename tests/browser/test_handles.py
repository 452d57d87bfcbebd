"""Dragging the start and the rim in the picture."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_dashboard import serious_violations
from tests.browser.test_phone import centre

SHOWN = "() => lastFrame.shows"


def grip(tab, shape):
    (node := tab.page.locator(f".sv-handle.sv-{shape}")).focus()  # this also skips the introduction
    tab.settle()
    return node


def pixels_per_length(tab, panel="cloud"):
    return tab.page.evaluate(f"document.querySelector('[data-name={panel}] .js-plotly-plot')._fullLayout.xaxis._m")


def check_the_start_and_the_rim_follow_the_mouse(tab):
    mouse, (x, y), scale = tab.page.mouse, centre(grip(tab, "point")), pixels_per_length(tab)
    mouse.move(x, y)
    mouse.down()
    mouse.move(x + 2 * scale, y + 20, steps=5)
    tab.page.wait_for_function("() => Math.abs(lastFrame.shows.r0 - 3.1) < 0.03")
    tab.settle()
    assert centre(tab.page.locator(".sv-point")) == pytest.approx((x + 2 * scale, y), abs=3)  # the picture holds still
    mouse.move(x - 3 * scale, y, steps=5)
    mouse.up()
    tab.shows(r0=1, a=1)  # not inside the sphere
    tab.finished()

    (x, y), scale = centre(grip(tab, "rim")), pixels_per_length(tab)
    mouse.move(x, y)
    mouse.down()
    mouse.move(x - scale / 2**0.5, y - scale / 2**0.5, steps=5)
    mouse.up()
    tab.page.wait_for_function("() => Math.abs(lastFrame.shows.a - 2) < 0.03")
    expect(tab.field("a")).to_have_value(f"{tab.page.evaluate(SHOWN)['a']:g}")
    assert tab.page.evaluate("lastFrame.view") == "distribution"  # no pair was opened by the click


def test_the_start_and_the_rim_follow_the_mouse(tab, server):
    check_the_start_and_the_rim_follow_the_mouse(tab.open(f"{server.url}?n=100"))


@pytest.mark.slow
@pytest.mark.parametrize("query", ["", "dim=1", "dim=2&r0=bound&kd=1", "t=1e-4&dt=1e-6&r0=1.01", "t=1000&dt=1"])
def test_the_arrow_keys_do_the_same(tab, server, query):
    tab.open(f"{server.url}?n=100&{query}").finished()
    for shape, name, key, sign in (("point", "r0", "ArrowRight", 1), ("rim", "a", "ArrowLeft", -1)):
        node = grip(tab, shape)
        before = float(node.get_attribute("aria-valuenow"))
        node.press(key)
        tab.page.wait_for_function(f"() => {sign} * (lastFrame.shows.{name} - {before}) > 0")
        tab.finished()
    assert serious_violations(tab) == []


@pytest.mark.slow
def test_a_finger_drags_the_rim_of_a_sink(phone, server):
    phone.open(f"{server.url}?view=solution&method=local_time&n=20").finished()
    x, y = centre(grip(phone, "rim"))
    list(phone.swipe((x, y), (x - 30, y - 30)))
    phone.page.wait_for_function("() => lastFrame.shows.a > 1.5")
