"""Worksheets for tests, and a student who does one."""

from pathlib import Path

from smolviz._presenter.worksheets.checking import checked_tour
from smolviz._presenter.worksheets.document import from_toml
from smolviz._presenter.worksheets.links import to_fragment
from tests.harness.page import CATALOGUE, Page

SAMPLES = Path(__file__).parents[1] / "worksheets" / "samples"
SAMPLE = SAMPLES / "worksheet1.toml"
TEXT = SAMPLE.read_text(encoding="utf-8")
PRACTICE = TEXT.replace("hand_in = true", "")


def tour_of(text):
    return checked_tour(from_toml(text), CATALOGUE.without_tours)


def one_scene(keys, link="n=100"):
    return f'title = "T"\n[[scene]]\nlink = "{link}"\nquestion = "Q"\n{keys}'


def opened(text, student="", scene=1):
    """A page that has followed the worksheet's link."""
    page = Page(fragment=to_fragment(from_toml(text)))
    page.act("student", student)
    page.act("scene", page.state.tour.scenes[scene - 1].name)
    return page


def handed_in(text, student, answers, saved="2026-01-01T00:00:00.000Z"):
    page = opened(text, student)
    page.act("answers", [{str(number): answer for number, answer in answers.items()}, saved])
    page.turn()
    return page.latest["answers"]["text"]
