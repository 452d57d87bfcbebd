"""Worksheets on the static site."""

import gzip

import pytest
from playwright.sync_api import expect

from smolviz._presenter.worksheets.document import from_toml
from smolviz._presenter.worksheets.links import to_fragment
from smolviz._presenter.worksheets.listing import HOMEWORK, files_in, read_file
from tests.harness import worksheet_checks as checks
from tests.harness.browser import Tab
from tests.harness.website import file_host, in_worker
from tests.harness.worksheets import opened
from tests.website.conftest import LISTED

pytestmark = pytest.mark.slow


@pytest.fixture
def phone(browser):
    tab = Tab(browser, 390, 720, has_touch=True, is_mobile=True)
    yield tab
    tab.close()
    assert (tab.errors, tab.outside_requests) == ([], [])


@pytest.mark.parametrize("check", checks.CHECKS_AT_A_DESK)
def test_at_a_desk(tab, site, check):
    check(tab, site)


@pytest.mark.parametrize("check", checks.CHECKS_BY_TOUCH)
def test_by_touch(phone, site, check):
    check(phone, site)


def test_homework_is_done_in_a_frame_of_another_origin(running, phone, site, tmp_path):
    running.open(site + to_fragment(from_toml(checks.HOMEWORK))).use("Embed in a page…")
    running.page.get_by_label("Only this view").check()
    code = running.page.get_by_label("Embed code").input_value()
    running.click("Close")
    (tmp_path / "index.html").write_text(f'<!doctype html><meta name="viewport" content="width=device-width">{code}')
    with file_host(tmp_path) as course:
        phone.page.goto(course.url.replace("127.0.0.1", "localhost"))
        frame = phone.page.frame_locator("iframe")
        checks.answer_all(frame, "Ann")
        phone.page.reload()
        expect(frame.get_by_role("button", name="It doubles")).to_have_attribute(
            "aria-pressed", "true", timeout=120_000
        )
        for number in (2, 3, 4):
            frame.get_by_role("button", name="Next scene").tap()
            expect(frame.locator(".sv-scene h2")).to_contain_text(f"{number}/4")
        checks.check_all_is_answered(phone, frame, "Ann")


def test_a_listed_worksheet_has_a_short_link_and_draws_as_python_does(running, site):
    expect(running.open(f"{site}?worksheet=week-5").page.locator(".sv-scene h2")).to_contain_text("Week 5")
    code = """
from smolviz._presenter.experiments import shipped_catalogue
from smolviz._presenter.worksheets import listing, students
tour = shipped_catalogue(listing.files_in(listing.ADDED)).tours[0]
result = [students.drawn_for(f"Zoë {number}", tour).scenes[2].unknown[0].value for number in range(20)]"""
    here = [opened(LISTED, f"Zoë {number}", 3).state.inputs.unknowns[0].value for number in range(20)]
    assert in_worker(running.page, code) == here


def test_the_site_holds_the_questions_of_homework_and_none_of_its_keys(site_folder):
    (archive,) = site_folder.glob("smolviz-*.bin")
    content = gzip.decompress(archive.read_bytes()).decode(errors="replace")
    documents = [from_toml(LISTED), *map(read_file, files_in(HOMEWORK))]
    for scene in (scene for document in documents for scene in document["scene"]):
        assert scene["question"][:8] in content
        assert scene.get("answer", "no explanation here") not in content
        assert f'correct = "{scene.get("correct")}"' not in content
        assert f'number = "{scene.get("number")}"' not in content
