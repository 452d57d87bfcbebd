EMBEDDED = "n=100&ka=3&only=on&sliders=ka~D"


def labels(tools):
    return [label for tool in tools for label in (tool["label"], *labels(tool.get("items", ())))]


def test_an_embedded_view_stays_in_its_view_with_its_sliders(open_page):
    page = open_page(EMBEDDED)
    page.settled()
    assert (labels(page.chrome["tabs"]), page.latest["sidebar"]["shown"]) == (["Distribution"], ["ka", "D"])
    assert not {"Tour", "Lab"} & set(labels(page.chrome["menus"]))
    assert "Open the whole dashboard" in labels(page.chrome["menus"])
    before = page.state
    for action in (("open-pair", 0), ("view", "kinetics"), ("scene", "bisection")):
        assert page.settled(*action)["view"] == "distribution"
    page.enter(ka="5")
    page.settled("reset-all")
    assert page.state == before


def test_the_lab_menu_sets_only_what_an_embedded_view_shows(open_page):
    page = open_page("n=100&sliders=ka~kd~D")
    page.settled()
    assert {"k_on", "Viscosity"} & set(labels(page.chrome["menus"])) == {"k_on"}


def test_the_chosen_sliders_outlast_a_preset(open_page):
    page = open_page(EMBEDDED)
    page.act("preset", "figure2")
    page.settled("reset")
    assert (labels(page.chrome["tabs"]), page.latest["sidebar"]["shown"]) == (["Distribution"], ["ka", "D"])


def test_a_host_that_cannot_be_embedded_does_not_offer_it(open_page):
    page = open_page(n=10)
    page.settled()
    assert "Embed in a page…" not in labels(page.chrome["menus"])
