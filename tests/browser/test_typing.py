"""Typing into the dashboard. An answer from Python may arrive at any moment, and another link stands for it here."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def select(field):
    field.click()
    field.press("ControlOrMeta+a")


def check_half_typed_text_is_kept_and_sent(tab):
    select(tab.field("ka"))
    tab.page.keyboard.type("2")
    tab.go_to("n=100&ka=7")
    tab.page.keyboard.type("5\n")
    tab.shows(ka=25)
    tab.go_to("n=100&ka=3")  # the text has been sent, so the field follows again, though it has the focus
    expect(tab.field("ka")).to_have_value("3")


def check_selected_text_follows_and_stays_selected(tab):
    select(tab.field("ka"))
    tab.go_to("n=100&ka=7")
    expect(tab.field("ka")).to_have_value("7")
    tab.page.keyboard.type("4\n")
    tab.shows(ka=4)


def check_typing_that_is_taken_back_leaves_no_stale_text(tab):
    for key, value in (("Tab", "7"), ("Enter", "8")):
        tab.field("ka").click()
        tab.page.keyboard.type("2")
        tab.go_to(f"n=100&ka={value}")
        tab.page.keyboard.press("Backspace")
        tab.page.keyboard.press(key)
        expect(tab.field("ka")).to_have_value(value)


def check_a_field_in_a_menu_outlasts_a_change_of_the_menu(tab):
    tab.click("Menu")
    select(tab.page.get_by_role("textbox", name="K_D"))
    tab.page.keyboard.type("2")
    for query in ("ka=2&kd=9", "ka=2&kd=9&dim=2"):  # first its value changes, and then the fields around it
        tab.go_to(f"n=100&{query}")
    expect(tab.page.get_by_role("textbox", name="k_on")).to_have_count(0)
    tab.page.keyboard.type("5\n")
    tab.shows(ka=2, kd=50)
    tab.page.keyboard.press("Escape")


CHECKS = [
    check_half_typed_text_is_kept_and_sent,
    check_selected_text_follows_and_stays_selected,
    check_typing_that_is_taken_back_leaves_no_stale_text,
    check_a_field_in_a_menu_outlasts_a_change_of_the_menu,
]


@pytest.mark.parametrize("check", CHECKS)
def test_an_answer_does_not_disturb_typing(tab, server, check):
    check(tab.open(f"{server.url}?n=100"))


def test_the_sidebar_shows_which_control_has_the_keyboard(tab, server):
    tab.open(f"{server.url}?n=100").unfold()
    for control in (tab.field("ka"), tab.page.get_by_label("start bound"), tab.page.get_by_label("Method")):
        control.press("Shift")
        expect(control).to_have_css("outline-style", "solid")
