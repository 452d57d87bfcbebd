"""One panel as a picture for a slide."""

from xml.etree import ElementTree

import pytest

# The height on the slide of each text's type, and whether it lies within the slide.
TEXTS = """(svg) => {
  const holder = Object.assign(document.createElement("div"), { innerHTML: svg });
  document.body.append(holder);
  const slide = holder.firstElementChild.getBoundingClientRect();
  const texts = [...holder.querySelectorAll("text")].filter((text) => text.textContent).map((text) => {
    const [box, { a, b }] = [text.getBoundingClientRect(), text.getScreenCTM()];
    const isInside = box.left >= slide.left && box.right <= slide.right && box.bottom <= slide.bottom;
    return [text.textContent, parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b), isInside];
  });
  holder.remove();
  return texts;
}"""


@pytest.mark.parametrize(
    ("query", "title", "heading"),
    [
        ("pin=ka:30~n:500", "Histogram", "Histogram of the distance"),
        ("", "Walkers", "Walkers and their end points"),
        ("view=kinetics", "Meeting", "Meeting from r0"),
        ("view=accuracy", "Against cost", "Error against CPU time"),
    ],
)
@pytest.mark.slow
def test_a_phone_saves_a_full_slide_also_of_a_panel_that_is_out_of_sight(phone, server, query, title, heading):
    phone.open(f"{server.url}?n=500&ka=7&{query}").finished()
    phone.reach("Picture for a slide…").tap()
    phone.page.locator("dialog select").select_option(label=title)
    svg = phone.download("Save as SVG").decode()
    root = ElementTree.fromstring(svg)
    assert (root.get("width"), root.get("height")) == ("1280", "720")
    assert svg.count('class="main-svg"') == 1
    words, sizes, are_inside = zip(*phone.page.evaluate(TEXTS, svg), strict=True)
    assert words[0].startswith(heading)
    assert "κa = 7" in phone.page.evaluate("lastFrame.parameters")
    assert phone.page.evaluate("lastFrame.parameters") in " ".join(words)
    assert min(sizes) >= 20
    assert all(are_inside)


def test_each_panel_of_the_player_is_a_slide(tab, server):
    tab.open(f"{server.url}?view=bisection&n=500&ka=7").player()
    tab.click("Menu", "Picture for a slide…")
    slides = set()
    for title in (titles := tab.page.locator("dialog option").all_text_contents()):
        tab.page.locator("dialog select").select_option(label=title)
        slides.add(svg := tab.download("Save as SVG"))
        assert "κa = 7" in "".join(ElementTree.fromstring(svg).itertext())
    assert len(slides) == len(titles) > 2
