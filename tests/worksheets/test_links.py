"""A worksheet in a link, and what a student sees of it."""

import base64
import json
import zlib

import numpy as np
import pytest
import zxingcpp

from smolviz._presenter.worksheets.document import from_toml
from smolviz._presenter.worksheets.links import qr_code, to_fragment
from smolviz._presenter.worksheets.marking import mark
from tests.harness.page import CATALOGUE, Page
from tests.harness.worksheets import PRACTICE, SAMPLES, TEXT, one_scene, opened, tour_of

FRAGMENT = to_fragment(from_toml(TEXT))


def fragment_of(data):
    return "#worksheet1=" + base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")


def card(page):
    page.wait(0.3, tick=0.05)
    return page.chrome["scene"]


def test_a_stored_link_opens_whole_and_draws_the_same_unknown():
    page = Page(fragment=(SAMPLES / "link1.txt").read_text().strip())
    page.act("student", "Zoë, 王")
    tour = page.state.tour
    assert (tour.title, tour.identity) == ("Week 5: sinks and sites", "be20d744bde1380e")
    assert [scene.kind for scene in tour.scenes] == ["choice", "number", "measure", "written"]
    assert tour.scenes[2].unknown == (("kd", 0.5, 5, 1.419),)


def test_the_address_keeps_the_worksheet_for_as_long_as_one_of_its_scenes_is_open():
    page = opened(TEXT, "Ann", scene=2)
    card(page)
    assert page.latest["fragment"]["text"] == FRAGMENT
    assert Page(page.last["query"], fragment=FRAGMENT).state == page.state
    assert "the part from the # on was cut off" in Page(page.last["query"]).presenter._context.notices[0]
    page.act("scene", "cloud")
    card(page)
    assert page.latest["fragment"]["text"] == ""
    assert page.chrome["chooser"]["homework"][0]["label"] == "Week 5: sinks and sites"


def test_the_link_of_homework_holds_no_key_and_no_link_can_reveal_one():
    text = TEXT.replace('correct = "It doubles"', 'correct = "It doubles"\nanswer = "SECRET"\nreveal = "a=777"')
    assert to_fragment(from_toml(text)) == FRAGMENT
    for changed in (TEXT.replace('correct = "It doubles"', 'correct = "It stays"'), TEXT.replace("1.5e9", "3e7")):
        assert to_fragment(from_toml(changed)) == FRAGMENT
    page = opened(TEXT, "Ann", scene=3)
    asked = card(page)
    page.act("answer")
    page.act("reply", "0.1")
    page.tell(kind="open", query=f"{page.last['query']}&answer=on&reply=1", fragment=FRAGMENT)
    assert card(page) == asked


@pytest.mark.parametrize(
    ("fragment", "words"),
    [
        (FRAGMENT[:-9], "was cut short"),
        (FRAGMENT[:99] + FRAGMENT[100:], "is damaged"),
        (FRAGMENT.replace("worksheet1", "worksheet2"), "a newer smolviz"),
        (fragment_of(b" " * 50_000_000), "at most 200 kB"),
        (fragment_of(b"[" * 100_000), "is damaged"),
        (fragment_of(b"[]"), "not a worksheet"),
        (fragment_of(json.dumps({"title": "T", "scene": [{}] * 101}).encode()), "at most 100 scenes"),
    ],
    ids=lambda each: each[-16:],
)
def test_a_bad_link_says_why_and_leaves_a_working_page(fragment, words):
    page = Page(fragment=fragment)
    assert card(page) is None
    assert words in page.chrome["notices"][0]
    assert page.last["panels"]


def test_a_short_link_opens_the_first_scene_as_it_asks():
    page = Page("worksheet=Binding&projector=on")
    assert (card(page)["title"], page.chrome["projector"]) == ("Binding 1/5: A site fills up", True)
    assert page.state.values["kd"] == 1


@pytest.mark.slow
def test_homework_that_hides_the_theory_keeps_it_hidden():
    for text, may_show in ((TEXT, False), (PRACTICE, True)):
        page = opened(text, "Ann", scene=2)
        page.act("theory", True)
        card(page)
        assert page.state.shows_exact == may_show == ("Show theory" in str(page.chrome["tools"]))
        assert page.csv().splitlines()[-1].endswith(",") != may_show


def test_a_measurement_asks_for_its_unit_when_the_screen_has_others():
    page = opened(TEXT, "Ann", scene=3)
    assert card(page)["form"]["tolerance"] == "within 15%"
    page.act("real", True)
    assert (card(page)["form"]["unit"], "type yours" in card(page)["form"]["tolerance"]) == ("1/L³", True)


def test_an_embedded_worksheet_keeps_its_cards_and_moves_between_their_views():
    page = Page("only=on", fragment=to_fragment(from_toml(PRACTICE)))
    page.act("scene", page.state.tour.scenes[3].name)
    page.act("view", "accuracy")
    assert (card(page)["form"]["scene"], page.state.view) == (4, "kinetics")


def test_a_qr_code_reads_back_up_to_its_last_byte():
    for link in ("https://example.org/" + FRAGMENT, "x" * 2953):
        squares = np.pad([[int(each) for each in row] for row in qr_code(link)], 4)
        assert zxingcpp.read_barcode((255 - 255 * np.kron(squares, np.ones((3, 3)))).astype(np.uint8)).text == link
    assert qr_code("x" * 2954) == []


@pytest.mark.parametrize(
    ("key", "right", "wrong"),
    [
        ('"7.6e9 /M/s"', ["7.6e9", "7,4×10^9 M⁻¹s⁻¹", "7.6 /nM/s", "7.6e9 L/mol/s", "7.98e9"], ["8e9", "7.6e9 /s", ""]),
        ('"5 nM"', ["5", "0.005 uM", "5e-9 mol/L"], ["5 nm", "5 µM"]),
        ('"2 µm²/s"', ["2e-8 cm^2/s", "2e-12 m2/s"], ["2 µm/s"]),
        ('"3 µm^3"', ["3 fL", "3"], ["3 µm"]),
        ('"4 nm^2 s"', ["4000 nm² ms"], ["4 nm²"]),
        ('"25 °C"', ["298.15 K", "26"], ["30"]),
        ('"-2.3 kT"', ["−2.3", "-2.3 kT"], ["2.3", "-2.3 kJ"]),
        ('"3 cells/mm²"', ["3", "3 cells/mm^2"], ["3 cells"]),
        ("0.27", ["0.27", "27%", "27 %", "0.27 L^3/T"], ["27", "0.27 nM"]),
        ('"27%"', ["27", "27%"], ["0.27"]),
        ("0", ["0", "-0.0"], ["1e-30"]),
    ],
)
def test_a_number_is_taken_in_any_unit_of_its_kind(key, right, wrong):
    (scene,) = tour_of(one_scene(f"number = {key}")).scenes
    assert [each for each in (*right, *wrong) if mark(scene, each, CATALOGUE).is_right] == right
    homework = opened("hand_in = true\n" + one_scene(f"number = {key}"), "Ann")
    assert homework.state.scene.scale == scene.scale


def test_practice_says_at_once_whether_a_number_is_right_and_a_reload_keeps_that():
    page = opened(PRACTICE, scene=2)
    page.act("reply", "1.5e9 nm")
    assert (card(page)["lead"], "a unit such as M⁻¹s⁻¹" in page.chrome["notices"][0]) == ("", True)
    page.act("reply", "3e9")
    assert card(page)["lead"] == "✗ It is 1.5e9 /M/s. "
    page.act("reply", "1.52 /nM/s")
    assert card(page)["lead"].startswith("✓")
    assert card(Page(page.last["query"], fragment=page.latest["fragment"]["text"]))["lead"].startswith("✓")


def test_a_caption_asks_nothing_and_a_choice_without_an_explanation_still_names_its_answer():
    assert card(opened(one_scene("")))["choices"] == []
    page = opened(PRACTICE)
    page.act("answer", 0)
    assert card(page)["lead"] == "✗ The answer is “It doubles”. "
