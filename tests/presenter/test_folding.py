"""What shows at first, what unfolds, and what a scene keeps to."""

import pytest

from smolviz._inputs import METHODS
from smolviz._presenter.link import to_query
from smolviz._presenter.navigation import scene_state
from tests.harness.page import CATALOGUE, SCENES, VIEWS

FIRST = ["dim", "D", "a", "ka", "kd", "dt"]


def sliders(page):
    sidebar = page.latest["sidebar"]
    return [name for name in sidebar["shown"] if name not in sidebar["folded"]]


def tools(page):
    return [tool["label"] for tool in page.chrome["tools"] if not tool.get("folded")]


def panels(frame):
    return [panel["name"] for panel in frame["panels"]]


def test_more_unfolds_the_rest_and_folds_it_again(open_page):
    (page := open_page()).wait(0.01)
    assert (sliders(page), tools(page), page.latest["sidebar"]["more"]) == (FIRST, ["Pause"], "closed")
    page.act("more")
    page.turn()
    assert sliders(page) == [*FIRST, "r0", "t", "n", "method", "seed"]
    page.act("more")
    page.turn()
    assert sliders(page) == FIRST


@pytest.mark.parametrize(
    ("query", "slider", "tool"),
    [
        ("a=5", None, None),  # r0 and Δt follow from a
        ("r0=2", "r0", None),
        ("r0=bound", "r0", None),
        ("t=2", "t", None),
        ("n=50", "n", None),
        ("seed=3", "seed", None),
        ("method=naive", "method", None),
        ("compare=naive", None, "Overlay"),
        ("pin=ka:1", None, "Pins"),
        ("residuals=on", None, "Residuals"),
        ("mode=angle", None, "Quantity"),
        ("log=on", None, "Log scale"),
        ("lock=1~7~1", None, "Lock axes"),
        ("theory=off", None, "Show theory"),
        ("paused=5", None, "Add pairs"),
    ],
)
def test_a_link_unfolds_what_it_sets_and_nothing_else(open_page, query, slider, tool):
    (page := open_page(query)).wait(0.01)
    assert (sliders(page), tools(page)[1:]) == ([*FIRST, *filter(None, [slider])], [*filter(None, [tool])])


def test_what_has_come_out_stays_until_the_next_link(open_page):
    (page := open_page("t=2&log=on&n=10")).settled()
    page.enter(t="1")
    page.settled("log", False)
    assert (sliders(page)[6:], tools(page)[1:]) == (["t", "n"], ["Log scale"])
    page.tell(kind="open", query="n=10")
    page.settled()
    assert (sliders(page)[6:], tools(page)[1:]) == (["n"], [])


def test_a_value_that_a_button_or_another_slider_moves_comes_out(open_page):
    (page := open_page("n=10")).settled("set", "method=local_time")
    assert "method" in sliders(page)
    (page := open_page("n=10&t=2")).enter(r0="0.5")
    assert "r0" in sliders(page)  # with its refusal


def test_the_verdict_is_a_mark_and_a_hint_is_a_line(open_page):
    frame = open_page("view=solution&target=site&kd=0.01&c=0.001&n=20000").settled()
    assert {each["lead"]: each.get("folded", False) for each in frame["remarks"]} == {
        "Too early": False,
        "Only noise": True,
    }


def test_only_the_pair_opens_with_a_time_step(open_page):
    page = open_page("n=20")
    page.settled()
    for name, view, method in (
        ("sink", "solution", "local_time"),
        ("site", "solution", "local_time"),
        ("pair", "distribution", "bisection"),
    ):
        frame = page.settled("choose", name)
        assert (frame["view"], frame["shows"]["method"]) == (view, method)
        assert [card["name"] for card in page.chrome["chooser"]["cards"] if card["pressed"]] == [name]
        assert ("dt" in sliders(page), "method" in sliders(page)) == (name == "pair", False)
    assert page.state == open_page("n=20").state
    assert open_page("view=solution&n=20").settled()["shows"]["method"] == "bisection"  # links mean what they meant


def test_the_chooser_carries_the_users_values_and_not_a_scenes(open_page):
    (page := open_page("n=20")).enter(a="2", kd="3")
    shows = page.settled("choose", "site")["shows"]
    assert [shows[name] for name in ("a", "kd", "c")] == [2, 3, 0.1]
    page.enter(method="naive")
    assert page.settled("choose", "site")["shows"] == shows | {"method": "naive"}
    page.settled("projector", True)
    page.act("scene", "cloud")
    page.act("choose", "pair")
    assert page.state == open_page("projector=on").state


@pytest.mark.slow
@pytest.mark.parametrize("answer", [False, True])
@pytest.mark.parametrize("name", SCENES)
def test_a_scene_shows_its_own_panels_sliders_and_readouts(open_page, name, answer):
    scene = SCENES[name]
    frame = (page := open_page(f"{to_query(scene_state(CATALOGUE, name, answer))}&n=30")).settled()
    assert not [
        panel["note"] for panel in frame["panels"] if panel.get("note") and "ligands to count" not in panel["note"]
    ]
    assert set(scene.tools) <= set(tools(page))
    assert set(sliders(page)) - {"n"} == set(scene.sliders or FIRST)
    assert page.chrome["sliders"] == ("few" if scene.sliders else "closed")
    if wanted := (answer and scene.answer_panels) or scene.panels:
        assert panels(frame) == wanted
    tiles = {tile["label"]: tile["value"] for tile in frame["tiles"]}
    assert scene.readouts is None or tiles.keys() <= set(scene.readouts)
    assert [label for label, value in tiles.items() if value == "?"] == [
        label for label in tiles if label in scene.hide and not answer
    ]
    assert not answer or set(scene.readouts or ()) == tiles.keys() or scene.readouts is None


def test_more_and_a_link_reach_a_scenes_other_panels(open_page):
    link = f"{to_query(scene_state(CATALOGUE, 'site'))}&n=20"
    assert panels(open_page(f"{link}&panel=curve").settled()) == ["ligands", "trace", "curve"]
    page = open_page(link)
    assert panels(page.settled("more")) == ["ligands", "trace", "occupancy", "curve"]
    assert page.tile("equilibrium") == "?"
    page.act("scene", "cloud")
    page.settled()
    assert page.latest["sidebar"]["more"] == "closed"


def test_an_embedded_scene_has_no_tour_and_hides_no_readout(open_page):
    page = open_page(f"{to_query(scene_state(CATALOGUE, 'bisection'))}&n=20&only=on")
    page.settled()
    assert (page.chrome["scene"], page.chrome["chooser"]) == (None, None)
    assert page.last["tiles"][0]["value"].endswith("%")


def test_a_handle_is_offered_only_for_a_control_that_an_embed_keeps(open_page):
    for chosen, handles in (("a~ka", ["a"]), ("r0", ["r0"]), ("none", [])):
        cloud = open_page(f"n=10&sliders={chosen}").settled()["panels"][1]
        assert [each["name"] for each in cloud["handles"]] == handles


@pytest.mark.parametrize("value", [None, ["a"], ["a", "2"], ["a", -1], ["a", float("nan")], ["dim", 2.5], ["n", 0.5]])
def test_a_drag_of_nonsense_changes_nothing(open_page, value):
    before = (page := open_page("n=10")).state
    assert page.settled("drag", value)["panels"]
    assert page.state == before


@pytest.mark.parametrize("view", VIEWS)
def test_a_method_has_one_name_on_screen(open_page, view):
    def words(value, key=""):
        if isinstance(value, dict):
            return [word for name, each in value.items() for word in words(each, name)]
        if isinstance(value, list | tuple):
            return [word for each in value for word in words(each[1] if key == "options" else each, key)]
        is_shown = key not in ("shows", "query", "action", "method", "view", "kind", "identity", "reason")
        return [value] if isinstance(value, str) and is_shown and value not in METHODS else []

    for method in METHODS:
        page = open_page(f"view={view}&method={method}&n=200&dt=0.5&compare=naive")
        page.settled()
        assert not [
            word
            for word in words(page.latest)
            for key in ("local_time", "naive", "no_rebinding", "full_green")
            if key in word and "=" not in word
        ]
