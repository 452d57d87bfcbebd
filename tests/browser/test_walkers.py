"""The walkers that feed the histogram."""

import numpy as np
import pytest
from playwright.sync_api import expect

import smolviz as sv

PIXELS = "() => document.querySelector('.sv-trails').toDataURL()"
BLANK = """() => {
  const { width, height } = document.querySelector(".sv-trails");
  return Object.assign(document.createElement("canvas"), { width, height }).toDataURL();
}"""
# The distance at which a drop lies on the histogram's axis, once one does.
LANDED = """() => {
  const axes = document.querySelector("[data-name=histogram] .nsewdrag").getBoundingClientRect();
  const [low, high] = figures.histogram.layout.xaxis.range;
  const boxes = [...document.querySelectorAll(".sv-walkers i")].map((drop) => drop.getBoundingClientRect());
  const box = boxes.find(({ bottom }) => Math.abs(bottom - axes.bottom) < 0.6);
  return box && low + ((high - low) * (box.left + box.width / 2 - axes.left)) / axes.width;
}"""


def is_moving(tab):
    before = tab.page.evaluate(PIXELS)
    tab.page.wait_for_timeout(800)
    assert before != tab.page.evaluate(BLANK)
    return tab.page.evaluate(PIXELS) != before


@pytest.mark.slow
def test_two_molecules_are_introduced_and_then_walkers_keep_coming_until_they_are_held(tab, server):
    page = tab.open(f"{server.url}?n=500").page
    layer = page.locator(".sv-walkers")
    for act in ("introduction", "walk"):
        expect(layer).to_have_attribute("data-act", act)
        moved = f"([act, before]) => document.querySelector(`[data-act=${{act}}]`) && ({PIXELS})() !== before"
        page.wait_for_function(moved, arg=[act, page.evaluate(PIXELS)])
    tab.type(ka=3)
    tab.shows(ka=3)
    landed = page.wait_for_function(LANDED).json_value()
    assert np.nanmin(np.abs(sv.simulate(sv.Pair(ka=3), n=12).r - landed)) < 0.02
    tab.use("Hold the walkers")
    expect(layer).to_have_attribute("data-act", "still")
    assert not is_moving(tab)
    expect(layer.locator("i:visible")).to_have_count(0)
    tab.use("Watch the walkers again")
    expect(layer).to_have_attribute("data-act", "introduction")
    tab.page.locator(".sv-rim").focus()
    expect(layer).to_have_attribute("data-act", "walk")
    assert is_moving(tab)


def test_under_reduced_motion_their_paths_stand_still(tab, server):
    tab.page.emulate_media(reduced_motion="reduce")
    tab.open(f"{server.url}?n=500").finished()
    expect(tab.page.locator(".sv-walkers")).to_have_attribute("data-act", "still")
    tab.page.wait_for_timeout(500)
    assert not is_moving(tab)
