"""A lecturer and a student at the page. Each check runs on both hosts."""

import io
import random
import re
import string

import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from smolviz._presenter.worksheets.answers import found_in
from smolviz._presenter.worksheets.document import from_toml
from smolviz._presenter.worksheets.links import to_fragment
from tests.harness.worksheets import TEXT, one_scene, tour_of

HOMEWORK = (
    TEXT.replace("n=5000", "n=50").replace("method=local_time", "method=local_time&n=50").replace("&kd=1", "&kd=1&n=50")
)
REFUSE_STORAGE = """for (const name of ["localStorage", "sessionStorage"])
  Object.defineProperty(window, name, { get() { throw new DOMException("refused", "SecurityError"); } });"""


def labelled(tab, name):
    return tab.page.get_by_label(name, exact=True)


def reload(tab):
    tab.page.reload(wait_until="commit")
    tab.page.wait_for_selector("[data-painted]")


def scenes_listed(tab):
    return tab.page.locator(".sv-scene-list button")


def open_file(tab, content):
    labelled(tab, "Worksheet file").set_input_files({"name": "w.toml", "mimeType": "text/plain", "buffer": content})


def check_a_lecturer_writes_saves_and_shares(tab, url):
    tab.open(f"{url}?n=100&ka=3").use("Add as a scene")
    expect(labelled(tab, "Question")).to_be_focused()
    tab.page.keyboard.type("Is k_on 10^9?")
    labelled(tab, "Choice 2 is right").check()
    for name, text in (("Choice 1", "Yes"), ("Choice 2", "No"), ("Title of the worksheet", "Mine")):
        labelled(tab, name).fill(text)
    tab.page.get_by_label("Homework").check()
    tab.click("Close")
    tab.type(kd=2)
    tab.shows(kd=2)
    tab.use("Add as a scene")
    expect(scenes_listed(tab)).to_have_count(2)
    tab.click("Share…")
    expect(tab.page.get_by_role("alert").filter(has_text="Scene 2: question is missing")).to_be_visible()
    labelled(tab, "Question").fill("Measure it.")
    labelled(tab, "It asks for").select_option("measure")
    expect(tab.page.get_by_role("checkbox", name="κd, the dissociation rate")).to_be_checked()
    labelled(tab, "kd to").fill("4")
    expect(tab.page.get_by_text("between 0.2 1/L³ and 1.333 1/L³")).to_be_visible()
    reload(tab)

    tab.click("Move up")
    scenes_listed(tab).last.click()
    tab.click("Delete")
    expect(scenes_listed(tab)).to_have_text(["1. Measure it."])
    tab.click("Undo")
    saved = tab.download("Save file")
    first, second = tour_of(saved.decode()).scenes
    assert (first.measure, first.unknown[0][:3], second.correct) == ("K_D", ("kd", 0.6, 4), "No")
    labelled(tab, "Start anew").select_option("rates")
    expect(scenes_listed(tab)).to_have_count(8)
    open_file(tab, saved.replace(b"measure =", b"mesure ="))
    expect(tab.page.locator(".sv-editor-status")).to_contain_text("Scene 1: 'mesure' is not a key of a scene")
    expect(scenes_listed(tab)).to_have_count(8)
    open_file(tab, b"\xef\xbb\xbf" + saved.replace(b"\n", b"\r\n"))
    expect(scenes_listed(tab)).to_have_count(2)
    assert tab.download("Save file") == saved

    tab.click("Share…")
    fragment = to_fragment(from_toml(saved.decode()))
    expect(labelled(tab, "Link for the students")).to_have_value(url + fragment)
    labelled(tab, "Address of the site").fill("example.org/class/?ka=1")
    tab.page.keyboard.press("Enter")
    expect(labelled(tab, "Link for the students")).to_have_value(f"https://example.org/class/{fragment}")
    shown = Image.open(io.BytesIO(tab.page.screenshot()))
    assert zxingcpp.read_barcode(shown).text == f"https://example.org/class/{fragment}"
    tab.page.keyboard.press("Escape")
    scenes_listed(tab).last.click()
    tab.click("Preview")
    expect(tab.page.locator(".sv-scene h2")).to_have_text("Mine 2/2")
    expect(tab.page.locator(".sv-scene p")).to_have_text("Is k_on 10^9?")
    tab.address_has(".2")
    reload(tab)
    tab.click("Edit")
    expect(tab.page.locator(".sv-scene")).to_be_hidden()
    expect(labelled(tab, "Choice 2 is right")).to_be_checked()


def check_no_second_tab_and_no_new_start_loses_a_draft(tab, url):
    tab.open(f"{url}?n=10").use("Add as a scene")
    labelled(tab, "Question").fill("First")
    labelled(tab, "It asks for").select_option("written")  # a choice without choices would be marked as not ready
    other = tab.context.new_page()
    other.goto(f"{url}?n=10")
    for name in ("Menu", "Add as a scene"):
        other.get_by_role("button", name=name).click()
    other.get_by_label("Question", exact=True).fill("Second")
    other.get_by_label("It asks for", exact=True).select_option("written")
    expect(scenes_listed(tab)).to_have_text(["1. First", "2. Second"])
    other.goto("about:blank")
    labelled(tab, "Start anew").select_option(label="An empty worksheet")
    labelled(tab, "Title of the worksheet").fill("Another")
    reload(tab)
    labelled(tab, "Start anew").select_option(label="The draft that was replaced last")
    expect(scenes_listed(tab)).to_have_text(["1. First", "2. Second"])


def answer_all(place, name):
    """By touch. The place is a page or a frame."""

    def tap(label):
        place.get_by_role("button", name=label, exact=True).tap()

    place.get_by_label("Your name or number").fill(name, timeout=120_000)
    tap("Start")
    tap("It stays")
    tap("It doubles")
    for number, answer in ((2, "1.5 /nM/s"), (3, "0,2"), (4, "<b>It returns</b>")):
        tap("Next scene")
        expect(place.locator(".sv-scene h2")).to_contain_text(f"{number}/4")
        expect(place.get_by_label("Your answer", exact=True)).to_have_value("")
        place.get_by_label("Your answer", exact=True).fill(answer)


def check_all_is_answered(tab, place, name):
    expect(place.get_by_label("Your answer", exact=True)).to_have_value("<b>It returns</b>", timeout=120_000)
    place.get_by_role("button", name="Hand in").tap()
    expect(place.locator(".sv-answers li > span")).to_have_text(
        ["It doubles", "1.5e9 /M/s", "0.2 1/L³", "<b>It returns</b>"]
    )
    place.get_by_role("button", name="Copy as text").tap()
    text = place.get_by_label("Answers as text").input_value()
    with tab.page.expect_download() as download:
        place.get_by_role("button", name="Save the file").tap()
    assert download.value.path().read_text(encoding="utf-8") == text
    (found,) = found_in(text)
    assert (found.student, found.worksheet, found.answers["3"]) == (name, tour_of(HOMEWORK).identity, "0,2")


def check_a_student_does_homework(phone, url):
    link = url + to_fragment(from_toml(HOMEWORK))
    answer_all(phone.open(link).page, "Zoë, 王")
    phone.address_has(".4")
    reload(phone)
    check_all_is_answered(phone, phone.page, "Zoë, 王")
    for name, first in (("Ann", "not answered"), ("ZOË,  王", "It doubles")):
        labelled(phone, "Name or number").fill(name)
        phone.button("Change").tap()
        expect(phone.page.locator(".sv-answers li > span").first).to_have_text(first)
    phone.page.goto("about:blank")  # as a closed tab does, this leaves only the storage
    phone.open(link)
    expect(phone.button("It doubles")).to_have_attribute("aria-pressed", "true")


def check_answers_outlast_a_reload_without_storage(phone, url):
    phone.context.add_init_script(REFUSE_STORAGE)
    answer_all(phone.open(url + to_fragment(from_toml(HOMEWORK))).page, "Ann")
    expect(phone.page.locator(".sv-scene")).to_contain_text("only while the tab is open")
    phone.address_has(".4")
    reload(phone)
    check_all_is_answered(phone, phone.page, "Ann")


def check_the_largest_worksheet_of_a_stranger_opens_and_stays_text(tab, url):
    attack = "<img src=//example.org/x onerror=alert(1)><script>alert(1)</script>"
    rng = random.Random(0)
    noise = ("".join(rng.choices(string.ascii_letters, k=1900)) for _ in range(99))
    text = one_scene(f'title = "{attack}"\nchoices = ["{attack}", "b"]\ncorrect = "b"\nanswer = "{attack}"')
    text = text.replace('"T"', f'"{attack}"').replace('"Q"', f'"*{attack}*"')
    text += "".join(f'\n[[scene]]\nlink = "n=100"\nquestion = "{each}"' for each in noise)
    fragment = to_fragment(from_toml(text))
    assert len(fragment) > 150_000
    card = tab.open(url + fragment).page.locator(".sv-scene")
    expect(card.locator("p i")).to_have_text(attack)
    tab.click(attack, "Experiments")
    expect(tab.page.locator(".smolviz :is(img, script)")).to_have_count(0)
    tab.click("Close")
    tab.use("Worksheet editor…")
    open_file(tab, text.encode())
    expect(scenes_listed(tab)).to_have_count(100)
    tab.click("Share…")
    expect(tab.page.get_by_text("too long for a QR code")).to_be_visible()
    expect(tab.page.locator(".smolviz :is(img:visible, script)")).to_have_count(0)
    for _ in range(2):
        tab.page.keyboard.press("Escape")
    tab.click("Next scene")
    tab.address_has(".2")
    assert tab.page.url.endswith(fragment)
    assert tab.picture_share() > 0.3
    tab.click("End tour")
    tab.page.wait_for_function("() => !location.hash")
    tab.page.go_back()
    expect(card.locator("h2")).to_have_text(re.compile("2/100"))


CHECKS_AT_A_DESK = [
    check_a_lecturer_writes_saves_and_shares,
    check_no_second_tab_and_no_new_start_loses_a_draft,
    check_the_largest_worksheet_of_a_stranger_opens_and_stays_text,
]
CHECKS_BY_TOUCH = [check_a_student_does_homework, check_answers_outlast_a_reload_without_storage]
