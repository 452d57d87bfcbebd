"""The walkers of the first ten seconds."""

import pytest
from playwright.sync_api import expect

PIXELS = "() => document.querySelector('.sv-walkers canvas').toDataURL()"
BLANK = """() => {
  const { width, height } = document.querySelector(".sv-walkers canvas");
  return Object.assign(document.createElement("canvas"), { width, height }).toDataURL();
}"""


@pytest.mark.slow
def test_two_molecules_are_introduced_then_the_walkers_walk_and_leave(tab, server):
    page = tab.open(f"{server.url}?n=500").page
    layer = page.locator(".sv-walkers")
    for act in ("introduction", "walk"):
        expect(layer).to_have_attribute("data-act", act)
        moved = f"([act, before]) => document.querySelector(`[data-act=${{act}}]`) && ({PIXELS})() !== before"
        page.wait_for_function(moved, arg=[act, page.evaluate(PIXELS)])
    expect(layer).to_be_hidden()
    tab.click("Plot", "Watch the walkers again")
    expect(layer).to_have_attribute("data-act", "walk")
    page.locator(".sv-plot-caption:visible").click()
    assert layer.is_hidden()


def test_under_reduced_motion_their_paths_stand_still(tab, server):
    tab.page.emulate_media(reduced_motion="reduce")
    tab.open(f"{server.url}?n=500").finished()
    expect(tab.page.locator(".sv-walkers")).to_have_attribute("data-act", "still")
    tab.page.wait_for_timeout(500)
    before = tab.page.evaluate(PIXELS)
    tab.page.wait_for_timeout(800)
    assert tab.page.evaluate(PIXELS) == before != tab.page.evaluate(BLANK)
