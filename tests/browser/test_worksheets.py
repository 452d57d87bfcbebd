"""Worksheets in the Voila app."""

import pytest
from playwright.sync_api import expect

from smolviz._presenter.worksheets.document import from_toml
from smolviz._presenter.worksheets.links import to_fragment
from tests.browser.test_dashboard import serious_violations
from tests.harness import worksheet_checks as checks
from tests.harness.server import smolviz_server
from tests.harness.worksheets import SAMPLE

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("check", checks.CHECKS_AT_A_DESK)
def test_at_a_desk(tab, server, check):
    check(tab, server.url)


@pytest.mark.parametrize("check", checks.CHECKS_BY_TOUCH)
def test_by_touch(phone, server, check):
    check(phone, server.url)


def test_a_served_worksheet_is_listed_under_the_short_link_that_is_printed(tab):
    with smolviz_server("--worksheet", str(SAMPLE), "--token", "a-class-token") as server:
        link = f"{server.url}?token=a-class-token&worksheet=worksheet1"
        assert link in server.output
        expect(tab.open(link).page.locator(".sv-scene h2")).to_have_text("Week 5: sinks and sites 1/4")
        tab.choose("Rates homework")
        tab.choose("Week 5")
        tab.address_has("scene=worksheet1.1")


def test_the_card_and_the_dialogs_suit_a_screen_reader(tab, server):
    tab.open(server.url + to_fragment(from_toml(checks.HOMEWORK)))
    assert serious_violations(tab) == []
    for opener, content in (("Your answers…", ".sv-answers"), ("Add as a scene", ".sv-form fieldset")):
        tab.use(opener)
        tab.page.wait_for_selector(content)
        assert serious_violations(tab) == []
        tab.click("Close")
