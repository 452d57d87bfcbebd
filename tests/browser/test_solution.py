"""The Solution view's film, and the Lab menu."""

import pytest
from playwright.sync_api import expect

from tests.browser.test_dashboard import serious_violations

PICTURE = "() => document.querySelector('[data-name=ligands] .sv-traces').toDataURL()"


def is_moving(tab):
    before = tab.page.evaluate(PICTURE)
    tab.page.wait_for_timeout(400)
    return tab.page.evaluate(PICTURE) != before


def test_the_ligands_move_until_they_are_held_and_c_has_a_slider_only_here(tab, server):
    tab.open(f"{server.url}?view=solution&method=local_time&n=50").finished()
    expect(tab.page.locator("[data-name=ligands] h2")).to_contain_text("taken")
    assert is_moving(tab)
    tab.use("Hold the film")
    expect(tab.page.locator("[data-name=ligands] h2")).to_contain_text("t = 1:")
    tab.address_has("still=on")
    assert not is_moving(tab)

    tab.use("Site")
    tab.type(c="5 mM")
    expect(tab.page.locator(".sv-field-c .sv-unit")).to_have_text("mM")
    tab.click("Menu")
    tab.page.get_by_role("textbox", name="k_on").fill("1e11 /M/s")
    tab.page.keyboard.press("Enter")
    expect(tab.page.locator(".sv-refusal:visible")).to_contain_text("4πaD")
    for name, text in (("k_on", "1e6 /M/s"), ("K_D", "2 mM")):
        tab.page.get_by_role("textbox", name=name).fill(text)
        tab.page.keyboard.press("Enter")
    expect(tab.tile("k_off")).to_have_text("2000 s⁻¹")
    assert serious_violations(tab) == []
    tab.page.keyboard.press("Escape")
    tab.choose("One pair")
    tab.unfold()
    expect(tab.field("c")).to_be_hidden()
    expect(tab.field("r0")).to_be_visible()


@pytest.mark.slow
def test_bench_values_lead_to_a_half_filled_site_by_clicks_alone(tab, server):
    tab.open(f"{server.url}?view=solution&target=site&n=4000")
    tab.click("Menu")
    for name, typed in (("k_on", "1e6 /M/s"), ("k_off", "1e-3 /s")):
        tab.page.get_by_role("textbox", name=name).fill(typed)
        tab.page.get_by_role("textbox", name=name).press("Enter")
    tab.page.keyboard.press("Escape")
    tab.type(c="1 nM")
    tab.page.locator(".sv-remarks").get_by_role("button", name="Watch for 2500 s").click()
    tab.shows(t=2.5e9)
    tab.finished()
    assert abs(float(tab.tile("occupied at t").inner_text()[:-1]) - 50) < 4 * 50 / 4000**0.5
    tab.type(t="1e12 s")
    tab.page.locator(".sv-field-t .sv-cure").click()
    tab.shows(t=1e18)


@pytest.mark.slow
def test_a_click_that_ends_a_correction_is_not_lost(tab, server):
    tab.open(f"{server.url}?n=100")
    tab.click("Menu")
    temperature, button = tab.page.get_by_role("textbox", name="Temperature"), tab.button("Set D and a from these")
    temperature.fill("37")
    temperature.press("Enter")
    expect(tab.page.locator(".sv-refusal:visible")).to_contain_text("°C")
    temperature.fill("37 °C")
    button.hover()
    tab.page.mouse.down()
    tab.address_has("temperature=310.15")  # the answer has come, while the button is held
    tab.page.mouse.up()
    tab.shows(a=5)


@pytest.mark.slow
def test_a_cure_in_a_plot_is_no_click_on_the_plot(tab, server):
    tab.open(f"{server.url}?n=100&a=10&lock=1~7~0.35")
    tab.click("Unlock them")
    expect(tab.page.locator(".sv-plot-note:visible")).to_have_count(0)
    assert tab.page.evaluate("lastFrame.view") == "distribution"
    expect(tab.page.locator(".sv-notice:visible")).to_have_count(0)
