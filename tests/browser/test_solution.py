"""The Solution view's film, and the Lab menu."""

from playwright.sync_api import expect

from tests.browser.test_dashboard import serious_violations

PICTURE = "() => document.querySelector('[data-name=ligands] canvas').toDataURL()"


def is_moving(tab):
    before = tab.page.evaluate(PICTURE)
    tab.page.wait_for_timeout(400)
    return tab.page.evaluate(PICTURE) != before


def test_the_ligands_move_until_they_are_held_and_c_has_a_slider_only_here(tab, server):
    tab.open(f"{server.url}?view=solution&method=local_time&n=50").finished()
    expect(tab.page.locator("[data-name=ligands] h2")).to_contain_text("taken")
    assert is_moving(tab)
    tab.click("Hold the film")
    expect(tab.page.locator("[data-name=ligands] h2")).to_contain_text("t = 1:")
    tab.address_has("still=on")
    assert not is_moving(tab)

    tab.click("Site")
    tab.type(c="5 mM")
    expect(tab.page.locator(".sv-field-c .sv-unit")).to_have_text("mM")
    tab.click("Lab")
    tab.page.get_by_role("textbox", name="k_on").fill("1e11 /M/s")
    tab.page.keyboard.press("Enter")
    expect(tab.page.locator(".sv-refusal:visible")).to_contain_text("4πaD")
    for name, text in (("k_on", "1e6 /M/s"), ("K_D", "2 mM")):
        tab.page.get_by_role("textbox", name=name).fill(text)
        tab.page.keyboard.press("Enter")
    expect(tab.tile("k_off")).to_have_text("2000 s⁻¹")
    assert serious_violations(tab) == []
    tab.click("Distribution")
    expect(tab.field("c")).to_be_hidden()
    expect(tab.field("r0")).to_be_visible()
