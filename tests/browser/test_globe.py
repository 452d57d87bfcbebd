"""The picture of a cell with receptors."""

import re

import pytest
from playwright.sync_api import expect

import smolviz as sv
from tests.harness.browser import Tab

pytestmark = pytest.mark.slow

SMALL = "view=receptors&ka=inf&method=local_time&count=5&s=0.4&n=200"
PIXELS = "(layer) => document.querySelectorAll('.sv-globe canvas')[layer].toDataURL()"
CELL, WALKER = 0, 1
# The share of a layer's painted pixels that have about this colour.
COLOURED = """([layer, colour]) => {
  const canvas = document.querySelectorAll(".sv-globe canvas")[layer];
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  let [found, painted] = [0, 0];
  for (let i = 0; i < data.length; i += 4) {
    painted += data[i + 3] > 200;
    found += data[i + 3] > 200 && colour.every((part, k) => Math.abs(data[i + k] - part) < 80);
  }
  return found / painted;
}"""


def changes(tab, layer, action):
    before = tab.page.evaluate(PIXELS, layer)
    action()
    tab.page.wait_for_function(f"([layer, before]) => ({PIXELS})(layer) !== before", arg=[layer, before])


def ending(tab, walker):
    walk = tab.page.evaluate("(i) => [figures.globe.walks[i].caught, figures.globe.walks[i].touches.at(-1)]", walker)
    return f"{'Caught' if walk[0] else 'Lost for good'}, after {walk[1]} touch{'es' * (walk[1] > 1)}"


def test_walkers_follow_one_another_until_they_are_held_and_the_cell_can_be_turned_and_saved(tab, server):
    page = tab.open(f"{server.url}?{SMALL}").page
    globe, area = page.locator(".sv-globe"), page.get_by_role("img", name="A cell with receptors, N = 5")
    expect(globe).to_have_attribute("data-walker", re.compile(r"\d"))
    # The first walker takes long, so this skips to a quick one, and waits for the next to come by itself.
    touches = page.evaluate("figures.globe.walks.map(({ marks }) => marks.length)")
    quickest = touches.index(min(touches[:-1]))
    skip = "(times) => Array.from({ length: times }, () => document.querySelector('.sv-globe > button').click())"
    page.evaluate(skip, quickest)
    page.wait_for_function("(i) => Number(document.querySelector('.sv-globe').dataset.walker) > i", arg=quickest)
    tab.use("Hold the walker")
    page.wait_for_function("() => figures.globe.still")
    walker = (int(globe.get_attribute("data-walker")) + 1) % 8
    tab.click("Next walker")
    expect(globe.locator("h2")).to_have_text(ending(tab, walker))
    held = page.evaluate(PIXELS, WALKER)
    page.wait_for_timeout(400)
    assert page.evaluate(PIXELS, WALKER) == held
    changes(tab, CELL, lambda: area.press("ArrowLeft"))
    changes(tab, CELL, lambda: area.drag_to(area, target_position={"x": 100, "y": 200}))
    tab.use("Picture for a slide…")
    svg = tab.download("Save as SVG").decode()
    assert ending(tab, walker) in svg
    assert "N = 5, s = 0.4" in svg
    assert len(svg.partition("data:image/png;base64,")[2]) > 20_000


def test_a_finger_turns_it_and_receptors_have_their_true_size_unless_it_says_otherwise(browser, server):
    tab = Tab(browser, 390, 720, has_touch=True, is_mobile=True, reduced_motion="reduce")
    page = tab.open(f"{server.url}?{SMALL}&count=200&s=0.06").page
    expect(page.locator(".sv-globe")).to_have_attribute("data-fate", "caught")
    assert page.evaluate(COLOURED, [CELL, [0, 122, 89]]) == pytest.approx(sv.Receptors(200, 0.06).coverage, rel=0.15)
    assert page.evaluate(COLOURED, [WALKER, [213, 94, 0]]) > 0
    expect(page.locator(".sv-globe .sv-plot-caption")).not_to_contain_text("too wide")
    changes(tab, CELL, lambda: list(tab.swipe((150, 250), (220, 330))))
    assert page.evaluate("scrollY") == 0
    tab.type(s=0.001)
    expect(page.locator(".sv-globe .sv-plot-caption")).to_contain_text("times too wide")
    assert (tab.layout_faults(), tab.picture_share() > 0.5) == ([], True)
    tab.close()
    assert tab.errors == []
