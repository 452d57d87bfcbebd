"""Free diffusion in the browser: its films, its handle, and the room that its pictures take."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_dashboard import serious_violations

pytestmark = pytest.mark.slow

PICTURE = "document.querySelector('[data-name=walkers] .sv-traces').toDataURL()"


def test_the_drop_spreads_until_it_is_held_and_the_spot_can_be_dragged(tab, server):
    tab.open(f"{server.url}?n=500")
    tab.choose("A drop")
    tab.shows(origin="drop", dim=2)
    tab.finished()
    tab.page.wait_for_function(f"before => {PICTURE} !== before", arg=tab.page.evaluate(PICTURE))
    tab.use("Hold the film")
    tab.page.wait_for_function("() => !figures.walkers.motion")
    expect(tab.page.locator("[data-name=walkers] h2")).to_have_text("The drop at t = 1")
    assert tab.is_painted("walkers", tab.places("walkers", tab.page.evaluate("figures.walkers.data.length - 1"))) == [
        True
    ]
    assert len(tab.controls()) <= 25

    tab.use("Bleached spot")
    tab.page.locator("[data-name=walkers] .sv-handle").press("ArrowRight")
    tab.page.wait_for_function("() => lastFrame.shows.w > 1 && !lastFrame.busy")
    assert serious_violations(tab) == []
    for size, display, share in (((1280, 720), "", 0.6), ((1024, 768), "&projector=on", 0.5), ((390, 720), "", 0.5)):
        tab.go_to(f"view=walk&origin=spot&real=on&still=on&n=500&t=0.01{display}")
        tab.resize(*size)
        assert (tab.layout_faults(), tab.picture_share() >= share) == ([], True)
