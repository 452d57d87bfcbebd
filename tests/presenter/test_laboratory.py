"""Units in the fields, the Lab menu, and the Solution view."""

import csv
import math
import re

import numpy as np
import pytest

from smolviz._presenter.link import to_query
from smolviz._presenter.options import REAL
from tests.harness.page import VIEWS

MOLAR = 0.602214076  # in nm⁻³


@pytest.mark.parametrize(
    ("name", "typed", "value", "shown"),
    [
        *[("t", text, 1e4, ("10", "ms")) for text in ("10 ms", "10ms", "0,01 s", "1e4 us", "1e4 μs")],
        ("t", "1000 s", 1e9, ("1000", "s")),
        ("t", "2 min", 1.2e8, ("120", "s")),
        *[("c", text, 5e-9 * MOLAR, ("5", "nM")) for text in ("5 nM", "5e-9 M", "0.005µM")],
        *[("ka", text, 1 / MOLAR, ("1e6", "M⁻¹s⁻¹")) for text in ("1e6 /M/s", "1e6 M⁻¹s⁻¹", "1e6 1/(M s)", "1 /µM/s")],
        *[("ka", text, 2 / MOLAR, ("2e6", "M⁻¹s⁻¹")) for text in ("2×10⁶ M-1 s-1", "2e6 M^-1*s^-1")],
        ("kd", "6 /min", 1e-7, ("0.1", "s⁻¹")),
        ("D", "1e-6 cm^2/s", 100, ("100", "µm²/s")),
        ("a", "25 Å", 2.5, ("2.5", "nm")),
    ],
)
def test_fields_take_and_show_units(open_page, name, typed, value, shown):
    page = open_page("method=local_time&view=solution")
    page.tell(kind="visible", value=False)
    page.enter(**{name: typed})
    assert page.state.values[name] == pytest.approx(value, rel=1e-12)
    assert (page.control(name)["text"], page.control(name)["unit"], page.state[REAL]) == (*shown, True)


def test_a_bare_number_is_in_the_unit_shown_and_a_wrong_unit_is_refused(open_page):
    page = open_page("method=local_time&real=on&t=1e4&paused=0")
    page.enter(t="20")
    assert page.state.inputs.t == 2e4
    for wrong in ("5 nM", "5 parsecs"):
        page.enter(t=wrong)
        assert "a unit such as µs" in page.control("t")["message"]
    assert page.state.inputs.t == 2e4


def test_the_concentration_slides_through_round_molarities(open_page):
    page = open_page("view=solution&real=on")
    page.tell(kind="visible", value=False)
    seen = set()
    for stop in range(37):
        page.enter(c=stop)
        seen.add((page.control("c")["text"], page.control("c")["unit"]))
    assert {("1", "nM"), ("50", "µM"), ("1", "mM")} < seen


def test_rate_constants_can_be_typed_in_place_of_the_intrinsic_ones(open_page):
    page = open_page("D=100&a=5&view=kinetics&n=10")
    page.act("lab:k_on", "1e9 /M/s")
    page.settled("lab:k_off", "2")
    assert [page.tile(name) for name in ("k_on", "k_off", "K_D")] == ["10⁹ M⁻¹s⁻¹", "2 s⁻¹", "2 nM"]
    page.settled("lab:K_D", "10")
    assert [page.tile(name) for name in ("k_on", "k_off", "K_D")] == ["10⁹ M⁻¹s⁻¹", "10 s⁻¹", "10 nM"]
    before = page.state
    page.settled("lab:k_on", "1e10")
    assert "4πaD = 3.78×10⁹ M⁻¹s⁻¹" in page.chrome["notices"][0]
    assert page.state == before


def test_d_and_a_come_from_two_radii_and_a_solvent(open_page):
    page = open_page(n=10)
    for name, typed in (("radius A", "1"), ("radius B", "40 Å"), ("viscosity", "0.001 Pa·s"), ("temperature", "20 °C")):
        page.act(f"lab:{name}", typed)
    page.settled("lab:spheres")
    each = 1.380649e-23 * 293.15 / (6 * math.pi * 1e-3)
    assert (page.state.inputs.pair.D, page.state.inputs.pair.a) == pytest.approx(
        (each * (1 / 1e-9 + 1 / 4e-9) * 1e12, 5), rel=1e-4
    )
    for name in ("k_on", "k_off", "K_D", "radius A", "viscosity", "temperature"):
        for nonsense in ("", "-5", "<b>", "1 kg"):
            page.settled(f"lab:{name}", nonsense)
            assert page.chrome["notices"], (name, nonsense)


def test_the_presets_bracket_the_range_and_proteins_are_explained(open_page):
    page = open_page(n=10)
    page.settled("preset", "antibody")
    assert [page.tile(name) for name in ("k_on", "k_off", "K_D")] == ["10⁶ M⁻¹s⁻¹", "0.001 s⁻¹", "1 nM"]
    for preset, regime in (
        ("antibody", "Reaction-limited"),
        ("enzyme", "Diffusion-limited"),
        ("proteins", "Reaction-limited"),
    ):
        page.act("preset", preset)
        page.enter(n="10")
        assert page.settled("view", "kinetics")["remarks"][0]["lead"] == regime
    assert (
        "call a rate near 10⁹ diffusion-limited, but this pair reaches only 12% of its limit"
        in page.last["remarks"][0]["text"]
    )


def simulated(page, quantity):
    rows = csv.DictReader(line for line in page.csv().splitlines() if not line.startswith("#"))
    return [float(row["simulated"]) for row in rows if row["quantity"] == quantity]


def test_copied_python_reproduces_a_solution_and_the_binding_topic(open_page):
    page = open_page("view=solution&c=0.2&kd=1&n=200&seed=4")
    page.settled()
    assert simulated(page, "taken") == page.run_python()["sink"].taken.mean(axis=0).tolist()
    page.settled("target", "site")
    occupied = page.run_python()["site"].occupied.mean(axis=0).tolist()
    assert simulated(page, "occupied")[: len(occupied)] == occupied
    page.act("view", "kinetics")
    page.settled("topic", "binding")
    names = page.run_python()
    assert (simulated(page, "still_bound"), simulated(page, "has_bound")) == (names["still_bound"], names["has_bound"])


def test_the_trace_marks_rebindings_and_keeps_time_with_the_film(open_page):
    page = open_page("view=solution&target=site&ka=100&kd=5&c=0.05&t=20&method=local_time&n=100")
    page.settled()
    _, new, again, _ = page.figures["trace"]["data"]
    assert len(again["x"]) > len(new["x"]) > 0
    np.testing.assert_array_equal(*(page.figures[name]["motion"]["shares"] for name in ("trace", "ligands")))
    page.settled("still", True)
    assert "motion" not in page.figures["ligands"]


def test_real_units_redraw_a_figure_whose_data_stay_the_same(open_page):
    page = open_page("view=kinetics&n=10")
    page.settled()
    assert "s)" not in str(page.figures["rate"]["layout"]["xaxis"]["title"])
    page.settled("real", True)
    assert "s)" in str(page.figures["rate"]["layout"]["xaxis"]["title"])


def test_the_largest_seed_has_neighbours_too(open_page):
    assert open_page(f"view=kinetics&n=10&seed={10**18}").settled()["panels"]


def test_the_solution_view_says_what_it_cannot_do(open_page):
    assert "cannot move ligands" in open_page("view=solution&method=full_green&n=10").settled()["remarks"][0]["text"]
    assert "Lower c or t" in open_page("view=solution&c=1e9&t=1000&dt=1").settled()["remarks"][0]["text"]
    assert "no ligand comes into sight" in open_page("view=solution&c=1e-9&n=10").settled()["panels"][0]["note"]


def test_a_site_that_is_watched_too_briefly_names_the_time_that_it_needs(open_page):
    page = open_page("view=solution&target=site&method=local_time&kd=0.01&c=0.001&t=1&n=50")
    pair = page.state.inputs.pair
    assert 1 / (pair.k_on * 0.001 + pair.k_off) == pytest.approx(90, abs=0.5)
    assert "about 90 to relax" in page.settled()["remarks"][0]["text"]
    assert page.verdicts() == ["Too early"]
    page.enter(t="100")
    page.settled()
    assert page.verdicts() == [""]


def lab(page):
    items = next(menu for menu in page.chrome["menus"] if menu["label"] == "Lab")["items"]
    return {each["label"]: each for each in items}


def test_a_refusal_stands_by_its_field_until_it_is_corrected_or_dismissed(open_page):
    def temperature():
        return lab(page)["Temperature"]["value"], lab(page)["Temperature"]["refusal"]

    page = open_page("n=100")
    for action in (("lab:temperature", "37"), ("lab:radius A", "2")):
        page.settled(*action)
        assert temperature() == ("37", page.chrome["notices"][0])
    assert "°C" in page.chrome["notices"][0]
    page.settled("dismiss")
    assert temperature() == ("298.15 K", "")


def test_d_and_a_are_not_set_while_a_field_is_refused(open_page):
    page = open_page("n=10")
    before = page.state
    page.act("lab:temperature", "37")
    page.settled("lab:spheres")
    assert (page.state, page.chrome["notices"][0]) == (before, "D and a are unchanged. Correct the temperature first.")
    page.act("lab:temperature", "25 °C")
    page.settled("lab:spheres")
    assert (page.state.inputs.pair.a, page.chrome["notices"]) == (5, [])


def test_the_radii_and_the_solvent_belong_to_the_state(open_page):
    def fields(page):
        return [lab(page)[name]["value"] for name in ("Radius A", "Radius B", "Viscosity", "Temperature")]

    page = open_page(n=10)
    for name, typed in (("radius A", "1"), ("radius B", "40 Å"), ("viscosity", "2 cP"), ("temperature", "37 °C")):
        page.settled(f"lab:{name}", typed)
    again = open_page(page.last["query"])
    again.settled()
    assert fields(page) == fields(again) == ["1 nm", "4 nm", "2 mPa·s", "310.15 K"]
    page.settled("reset-all")
    assert fields(page) == ["2.5 nm", "2.5 nm", "0.89 mPa·s", "298.15 K"]


def test_setting_d_and_a_keeps_typed_rate_constants_and_otherwise_the_intrinsic_ones(open_page):
    page = open_page("view=kinetics&n=10")
    page.settled("lab:spheres")
    assert page.state.inputs.pair.ka == 10
    assert "Diffusion limit 4πaD = 7.43×10⁹ M⁻¹s⁻¹" in lab(page)
    for action in (("lab:k_on", "1e9 /M/s"), ("lab:k_off", "2"), ("lab:viscosity", "4"), ("lab:spheres",)):
        page.settled(*action)
    assert [page.tile("k_on"), page.tile("k_off"), page.control("D")["text"]] == ["10⁹ M⁻¹s⁻¹", "2 s⁻¹", "43.676"]
    page.act("lab:viscosity", "100")
    before = page.state
    page.settled("lab:spheres")
    assert page.state == before
    assert "your k_on is above these spheres’ limit" in page.chrome["notices"][0]


@pytest.mark.parametrize("then", [None, ("lab:K_D", "1 nM"), ("lab:spheres",)])
def test_typed_rate_constants_are_still_kept_after_a_reload(open_page, then):
    page = open_page("view=kinetics&n=10")
    for action in filter(None, [("lab:k_on", "1e6 /M/s"), ("lab:k_off", "1e-3 /s"), then, ("lab:viscosity", "500")]):
        page.settled(*action)
    page = open_page(to_query(page.state))
    page.settled("lab:spheres")
    assert [page.tile("k_on"), page.tile("k_off"), page.chrome["notices"]] == ["10⁶ M⁻¹s⁻¹", "0.001 s⁻¹", []]
    assert page.control("D")["text"] == "0.34941"


def test_a_k_on_that_was_not_typed_changes_with_a_notice_and_can_be_kept(open_page):
    page = open_page("view=kinetics&n=10&real=on&ka=1.9134&kd=1.1523e-9")
    page.settled("lab:spheres")
    assert page.chrome["notices"] == ["κa and κd are kept, so k_on has changed from 10⁶ M⁻¹s⁻¹ to 1.15×10⁶ M⁻¹s⁻¹."]
    page.press({"cure": page.chrome["cures"][0]})
    assert [page.tile("k_on"), page.tile("k_off"), page.control("a")["text"]] == ["10⁶ M⁻¹s⁻¹", "0.001 s⁻¹", "5"]
    page.settled("lab:spheres")
    assert page.chrome["notices"] == []


def test_a_rate_that_does_not_fit_is_refused_by_its_name_with_a_cure(open_page):
    page = open_page("view=kinetics&n=10")
    for name, typed, shown in (("k_on", "1e8 /M/s", "10⁸ M⁻¹s⁻¹"), ("k_off", "1e11 /s", "10¹¹ s⁻¹")):
        page.settled(f"lab:{name}", typed)
        assert lab(page)[name]["refusal"].startswith(name)
        page.press(lab(page)[name])
        assert (page.tile(name), page.chrome["notices"]) == (shown, [])


def test_start_occupied_on_and_off_keeps_the_start(open_page):
    page = open_page("view=solution&target=site&n=10&a=2&r0=6")
    for on, r0 in ((True, "bound"), (False, 6)):
        page.settled()
        page.settled("occupied", on)
        assert page.state.inputs.pair.r0 == r0


def test_a_trace_draws_nothing_while_it_is_prepared(open_page):
    page = open_page("view=solution&target=site&n=10")
    page.wait(0.02)
    assert next(each for each in page.last["panels"] if each["name"] == "trace")["note"] == "Preparing…"
    assert not any(np.isfinite(each["y"]).any() for each in page.figures["trace"]["data"])
    page.settled()
    assert np.isfinite(page.figures["trace"]["data"][0]["y"]).all()


@pytest.mark.parametrize("view", VIEWS)
def test_exports_in_real_units_say_what_their_numbers_are_in(open_page, view):
    page = open_page(f"view={view}&n=10")
    for real in (False, True):
        page.settled("real", real)
        page.settled("python")
        for export in (page.latest["text"]["text"], page.csv()):
            assert ("engths are nm and times are µs" in export) == real


@pytest.mark.parametrize(("view", "panel"), [("kinetics", "survival"), ("kinetics", "rate"), ("accuracy", "step")])
def test_time_axes_follow_the_size_of_t(open_page, view, panel):
    figures = []
    for query in ("", "real=on"):
        page = open_page(f"view={view}&n=10&t=2e9&dt=2e7&{query}")
        page.settled()
        figures.append(page.figures[panel])
    plain, real = figures
    assert real["layout"]["xaxis"]["title"]["text"].endswith("(s)")
    assert real["layout"]["xaxis"]["range"] == pytest.approx(np.array(plain["layout"]["xaxis"]["range"]) - 6)
    for one, other in zip(plain["data"], real["data"], strict=True):
        assert other["x"] == pytest.approx(np.array(one["x"]) / 1e6)


@pytest.mark.parametrize(("query", "start"), [("r0=bound", "ends bound after"), ("ka=0", "ends at [")])
def test_a_replays_python_says_where_the_pair_ends(open_page, capsys, query, start):
    page = open_page(f"view=bisection&n=10&{query}")
    page.settled()
    page.run_python()
    assert capsys.readouterr().out.startswith(start)


@pytest.mark.parametrize(
    "turn_on", [lambda page: page.act("lab:k_on", "2.5e5 /M/s"), lambda page: page.enter(a="1 nm")]
)
def test_a_number_that_gets_a_unit_later_does_not_get_it_silently(open_page, turn_on):
    page = open_page(n=10)
    page.settled("lab:k_off", "5e-4")
    assert lab(page)["k_off"]["value"] == "0.0005 1/T"
    page.settled("lab:k_on", "2.5e5")
    assert "add its unit" in lab(page)["k_on"]["refusal"]
    turn_on(page)
    page.settled()
    (notice,) = page.chrome["notices"]
    assert re.fullmatch(r"Real units are now on, so .* reads κd = \d{3} s⁻¹\.", notice)


@pytest.mark.parametrize(("celsius", "measured"), [(4, 1.567), (20, 1.002), (37, 0.691), (60, 0.466)])
def test_another_temperature_offers_waters_viscosity_there(open_page, celsius, measured):
    page = open_page(n=10)
    page.act("lab:temperature", f"{celsius} °C")
    page.settled("lab:spheres")
    before = page.state.inputs.pair.D
    page.press({"cure": page.chrome["cures"][0]})
    assert pytest.approx(before * 0.89 / measured, rel=0.015) == page.state.inputs.pair.D
    moved = "κa and κd are kept, so k_on has changed from 6.02×10⁶ M⁻¹s⁻¹ to 6.01×10⁶ M⁻¹s⁻¹."
    assert page.chrome["notices"] == ([moved] if celsius == 4 else [])  # only there does a shown digit change
