"""The address bar, Back and Forward."""

import pytest
from playwright.sync_api import expect

COUNT_CHANGES = """() => {
  window.changes = [];
  const replace = history.replaceState.bind(history);
  history.replaceState = (...values) => changes.push(performance.now()) && replace(...values);
}"""


@pytest.mark.slow
def test_back_and_forward_undo_and_redo_a_reset_a_view_a_preset_and_a_scene(tab, server):
    page = tab.open(f"{server.url}?n=500").page
    tab.type(ka=3)
    tab.type(ka=4)
    tab.shows(ka=4)
    tab.finished()
    tab.use("Reset")
    tab.address_has("paused=0")
    tab.click("Kinetics")
    tab.address_has("view=kinetics")
    tab.choose("Proteins in solution")
    tab.address_has("real=on")
    tab.choose("3. Why 4πr²p")
    tab.address_has("scene=shells")

    page.go_back()
    tab.shows(D=200)
    expect(page.locator(".sv-scene")).to_be_hidden()
    page.go_back()
    expect(tab.button("Kinetics")).to_have_attribute("aria-pressed", "true")
    expect(tab.field("ka")).to_have_value("4")
    page.go_back()
    expect(tab.tile("pairs done")).to_have_text("0")
    page.go_back()
    expect(tab.tile("pairs done")).to_have_text("500")
    tab.shows(ka=4)
    for _ in range(4):
        page.go_forward()
    expect(page.locator(".sv-scene")).to_contain_text("Why 4πr²p")
    tab.click("Accuracy")
    tab.address_has("view=accuracy")
    page.go_back()
    expect(tab.button("In space")).to_have_attribute("aria-pressed", "true")


def test_a_reload_keeps_what_was_typed_while_a_run_streams(tab, server):
    tab.open(f"{server.url}?n=10000000&dt=0.001")
    tab.type(ka=11)
    tab.address_has("ka=11&")
    assert tab.page.evaluate("lastFrame.busy")
    tab.page.reload(wait_until="commit")
    tab.page.wait_for_selector("[data-painted]")
    tab.shows(ka=11, n=10_000_000)


@pytest.mark.slow
def test_the_address_follows_a_long_drag_at_a_pace_that_safari_allows(tab, server):
    page = tab.open(f"{server.url}?n=10000000").page
    page.evaluate(COUNT_CHANGES)
    tab.handle("ka").hover()
    page.mouse.down()
    for step in range(40):
        page.mouse.move(*tab.slider_point("ka", step / 50))
        page.wait_for_timeout(50)
    times = page.evaluate("changes")
    page.mouse.up()
    assert len(times) >= 4
    assert (times[-1] - times[0]) / (len(times) - 1) > 300
