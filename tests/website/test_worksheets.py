"""Worksheets on the static site."""

import gzip

import pytest
from playwright.sync_api import expect

from smolviz._presenter.worksheets.document import from_toml
from smolviz._presenter.worksheets.links import to_fragment
from smolviz._presenter.worksheets.listing import HOMEWORK, files_in, read_file
from tests.harness import worksheet_checks as checks
from tests.harness.browser import CHROMIUM, FLAGS, Tab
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


@pytest.fixture(scope="module")
def course(running, site, tmp_path_factory):
    """A page of another origin, with the embed code of a homework."""
    running.open(site + to_fragment(from_toml(checks.HOMEWORK))).use("Embed in a page…")
    running.page.get_by_label("Only this view").check()
    code = running.page.get_by_label("Embed code").input_value()
    running.click("Close")
    folder = tmp_path_factory.mktemp("course")
    (folder / "index.html").write_text(f'<!doctype html><meta name="viewport" content="width=device-width">{code}')
    with file_host(folder) as host:
        yield host.url.replace("127.0.0.1", "localhost")


def test_homework_in_a_frame_outlasts_a_reload_of_the_page_around_it(browser, course):
    # Playwright turns off the storage that Chromium gives to such a frame. The last of these flags wins.
    as_shipped = browser.browser_type.launch(executable_path=CHROMIUM, args=[*FLAGS, "--disable-features=Translate"])
    try:
        phone = Tab(as_shipped, 390, 720, has_touch=True, is_mobile=True)
        phone.page.goto(course)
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
    finally:
        as_shipped.close()


def test_a_frame_without_storage_says_so_at_once_and_still_hands_in(phone, course):
    phone.context.add_init_script(checks.REFUSE_STORAGE)
    phone.page.goto(course)
    frame = phone.page.frame_locator("iframe")
    expect(frame.get_by_text("a reload would lose your answers")).to_be_visible(timeout=120_000)
    checks.answer_all(frame, "Ann")
    checks.check_all_is_answered(phone, frame, "Ann")
    frame.get_by_role("button", name="Close").tap()
    with phone.context.expect_page() as opened_tab:
        frame.get_by_role("button", name="Start in a new tab").tap()
    opened_tab.value.wait_for_url("**/*#worksheet1=*", wait_until="commit")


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
