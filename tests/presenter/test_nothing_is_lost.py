"""Work survives other work, and controls do what they can."""

import pytest

from smolviz._presenter.options import PANEL
from smolviz._presenter.views.bisection import ENCOUNTER, PAIR
from smolviz._presenter.views.distribution import PAUSED
from smolviz._presenter.views.pins import PINS


def colours(page):
    return {each["label"]: each["colour"] for each in page.last["tiles"] if "colour" in each}


def test_a_pause_holds_a_pin_that_is_being_rebuilt_and_does_not_shrink_it(open_page):
    page = open_page("ka=3&pin=ka:10")
    page.wait(0.002)
    page.settled("pause")
    assert [pin.n for pin in page.state[PINS]] == [100_000]
    assert "run1=" in (held := page.csv())
    assert "n:100000" not in held
    page.settled("run")
    assert page.csv().count("n:100000") == 2


def test_pins_that_differ_only_in_n_or_seed_are_kept_named_and_keep_their_colours(open_page):
    page = open_page("n=300")
    for entries in ({}, {"n": "5000"}, {"seed": "1"}):
        page.enter(**entries)
        page.settled()
        page.settled("pin")
        page.settled("pin")
    assert [(pin.n, pin.seed) for pin in page.state[PINS]] == [(300, 0), (5000, 0), (5000, 1)]
    page.settled("compare", "naive")
    before = colours(page)
    assert len(before) == len(set(before.values())) == 5
    page.settled("compare", "")
    assert list(colours(page))[1:] == ["seed 0, n = 300", "seed 0, n = 5,000", "seed 1, n = 5,000, pinned"]
    assert list(colours(page).values())[1:] == list(before.values())[2:]


@pytest.mark.parametrize(
    ("action", "undone"),
    [
        *[(("scene", "shells"), True), (("preset", "figure2"), True), (("view", "bisection"), True)],
        *[(("reset-all",), True), (("reset",), True), (("open-pair", 3), True), (("log", True), False)],
    ],
)
def test_back_has_a_place_to_return_to(open_page, action, undone):
    page = open_page("n=100&ka=3", n=10)
    page.settled()
    before, chrome, query = page.state, page.chrome, page.last["query"]
    page.act(*action)
    page.wait(0.02)
    assert page.chrome["visit"] == chrome["visit"] + undone
    page.tell(kind="open", query=query)
    page.settled()
    assert (page.state, page.chrome["visit"]) == (before, chrome["visit"] + undone)


@pytest.mark.parametrize(
    ("name", "value", "left"),
    [
        *[("c", "0.5", (7, 4, 2)), ("target", "site", (7, 4, 2)), ("D", "1", (7, 4, 2))],
        *[("n", "20", (None, 4, 2)), ("D", "2", (None, None, None)), ("seed", "1", (None, None, None))],
    ],
)
def test_the_pairs_pause_and_replay_last_until_one_of_its_own_parameters_changes(open_page, name, value, left):
    page = open_page("view=solution&n=10&paused=7&pair=4&encounter=2")
    if name == "target":
        page.act(name, value)
    else:
        page.enter(**{name: value})
    assert str(page.state.values[name]).removesuffix(".0") == value
    assert (page.state[PAUSED], page.state[PAIR], page.state[ENCOUNTER]) == left


def test_a_method_that_the_solution_cannot_run_is_kept_through_other_changes(open_page):
    page = open_page("view=solution&n=10&method=full_green")
    page.enter(ka="3")
    assert (page.state.inputs.method, page.control("method")["value"]) == ("local_time", "full_green")


def test_back_to_an_address_without_a_query_returns_to_the_start(open_page):
    page = open_page(n=10)
    start = page.state
    page.enter(ka="3")
    page.tell(kind="open", query="")
    assert page.state == start


def test_a_chosen_panel_keeps_the_notices_and_ends_with_its_view(open_page):
    page = open_page("n=10&D=-1")
    assert (page.settled("panel", "cloud")["focus"], len(page.chrome["notices"])) == ("cloud", 1)
    page.act("view", "kinetics")
    assert page.state[PANEL] == ""


def test_local_time_is_not_held_to_the_step_that_it_does_not_use(open_page):
    page = open_page("method=local_time&n=20&methods=local_time")
    page.enter(t="2000")
    assert (page.state.inputs.t, page.state.inputs.dt, page.control("t")["message"]) == (2000, 0.01, "")
    page.settled("compare", "naive")
    assert "Δt = 0.02" in " ".join(colours(page))
    for view in ("accuracy", "bisection", "kinetics"):
        assert page.settled("view", view)["panels"]
    page.enter(method="bisection")
    assert (page.state.inputs.dt, page.state.inputs.method) == (0.02, "bisection")
    assert "Moved to keep" in page.control("dt")["message"]


def test_a_count_can_be_typed_as_its_tile_writes_it(open_page):
    page = open_page(n=10)
    page.enter(n="100,000")
    assert page.state.inputs.n == 100_000


def test_messages_name_parameters_as_their_labels_do_and_quote_what_was_typed(open_page):
    page = open_page(n=10)
    page.enter(dt="1e-9", ka="dt")
    assert page.control("dt")["message"].endswith("t/Δt must be at most 100000.")
    assert page.control("ka")["message"] == "κa must be a number that is 0 or more, or ∞; got 'dt'."


def test_a_notice_goes_when_it_stops_being_true(open_page):
    page = open_page("view=bisection&n=10")
    page.settled("find", "rebinding")
    assert "cannot show a rebinding" in page.chrome["notices"][0]
    page.enter(kd="5")
    page.settled()
    assert page.chrome["notices"] == []


def test_a_failed_search_gives_advice_that_can_be_followed(open_page):
    page = open_page("view=bisection&n=10&r0=1&dt=1")
    page.settled("find", "hidden")
    assert page.chrome["notices"][0].endswith("Try a smaller Δt, or a larger t.")
    assert page.last["panels"]


def test_find_me_has_a_release(open_page):
    page = open_page("view=bisection&n=10&kd=5")
    page.settled("find", "release")
    frames = page.figures["player"]["chapters"][0]["frames"]
    assert (frames[-1]["kind"], frames[-1]["gauge"]["verdict"]) == ("rebinding", "stays free")


@pytest.mark.parametrize("mode", ["distance", "angle"])
def test_a_click_on_a_bin_names_it(open_page, mode):
    page = open_page(f"n=300&mode={mode}")
    page.settled()
    page.settled("open-bin", 47)
    assert page.chrome["notices"][0].startswith("No pair has ended in the bin ")
    page.settled("open-bin", 5)
    assert page.chrome["notices"][0].startswith(f"Pair {page.state[PAIR]} is the first that ended in the bin 1")
    assert ("θ" in page.chrome["notices"][0]) == (mode == "angle")
