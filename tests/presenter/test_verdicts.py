"""A verdict speaks only when the data can bear it, and small probabilities are judged against their own size."""

import re

import pytest

import smolviz as sv
from smolviz._analysis.solution import Counts
from smolviz._figures.text import percent
from smolviz._figures.verdicts import solution_sentence
from smolviz._inputs.solution_inputs import Mixture


@pytest.mark.parametrize("method", ["bisection", "local_time"])
@pytest.mark.parametrize("target", ["sink", "site"])
@pytest.mark.parametrize(
    ("query", "leads"), [("ka=0", {"No verdict"}), ("c=0", {"No verdict"}), ("c=1e-10", {"Too few", "Too early"})]
)
def test_a_solution_in_which_next_to_nothing_happens_gets_no_verdict(open_page, query, leads, target, method):
    page = open_page(f"view=solution&n=200&{query}&target={target}&method={method}")
    (remark,) = page.settled()["remarks"]
    assert remark["lead"] in leads
    assert not any(
        each["tone"] == "good" or "%" in each["text"] for _, frame in page.frames for each in frame["remarks"]
    )


def test_a_sink_gives_no_rate_from_a_few_ligands(open_page):
    page = open_page("view=solution&n=200&c=1e-4")
    page.settled()
    assert (page.tile("rate near t"), page.tile("rate, exact")) == ("–", "6.94")


def test_a_sinks_verdict_comes_from_a_time_with_enough_ligands(open_page):
    (remark,) = open_page("view=solution&method=local_time&c=0.002&n=2000").settled()["remarks"]
    assert remark["lead"] == "Only noise"
    assert float(re.search(r"up to ([\d.]+)%", remark["text"])[1]) < 125  # the limit for ten expected ligands


def test_a_small_bound_fraction_that_is_far_off_is_a_bias(open_page):
    page = open_page("ka=inf&r0=5&dt=0.1&compare=naive")
    own, naive = page.settled()["remarks"]
    assert (own["lead"], naive["lead"]) == ("Only noise", "Bias")
    pair = sv.Pair(ka=float("inf"), r0=5)
    lost = 1 - sv.simulate(pair, dt=0.1, method="naive").bound.mean() / sv.theory.bound_probability(pair, 1)
    assert f"The error is {100 * lost:.0f}% of this small probability." in naive["text"]
    assert "cure" not in naive  # the overlay is there to be compared


def test_a_rare_binding_keeps_its_digits_and_is_not_vouched_for(open_page):
    page = open_page("ka=inf&r0=6.7&n=2000&method=naive&dt=0.5")
    (remark,) = page.settled()["remarks"]
    assert page.tile("bound, exact") == "0.00083%"  # erfc(5.7/2)/6.7
    assert "too rare to be judged" in remark["text"]
    assert "too rare" not in open_page("ka=0&n=2000").settled()["remarks"][0]["text"]


@pytest.mark.parametrize(("query", "lead"), [("r0=bound", "No verdict"), ("dim=1&ka=inf&r0=1.0001", "Too few")])
def test_a_histogram_without_free_pairs_gets_no_verdict(open_page, query, lead):
    assert [each["lead"] for each in open_page(f"n=2000&{query}").settled()["remarks"]] == [lead]


@pytest.mark.parametrize(
    ("share", "decimals", "shown"),
    [
        *[(0, 2, "0.00%"), (8e-6, 2, "0.0008%"), (3.14e-4, 2, "0.031%"), (2e-12, 2, "2×10⁻¹⁰%"), (0.2766, 2, "27.66%")],
        *[
            (1 - 8e-6, 2, "99.9992%"),
            (1 - 1e-14, 2, "100.00%"),
            (1, 1, "100.0%"),
            (0.003, 1, "0.3%"),
            (0.77, 0, "77%"),
        ],
        *[(0.004, 0, "0.4%"), (0.996, 0, "99.6%")],
    ],
)
def test_a_rare_outcome_never_reads_as_an_impossible_one(share, decimals, shown):
    assert percent(share, decimals) == shown


def test_accuracy_recommends_nothing_from_a_few_pairs(open_page):
    page = open_page("view=accuracy&n=10&methods=naive~local_time")
    (remark,) = page.settled()["remarks"]
    assert (page.last["tiles"][0]["value"], remark["lead"]) == ("–", "Too few")
    page.press(remark)
    assert page.last["tiles"][0]["value"] == "Step-free"


def test_a_step_that_is_longer_than_t_is_named_as_it_is_taken(open_page):
    page = open_page("dt=5&n=2000")
    frame = page.settled()
    assert all("Δt = 1" in words for words in (frame["remarks"][0]["text"], frame["parameters"]))
    assert (page.control("dt")["text"], page.control("dt")["meaning"]) == ("5", "time step, cut to t")


@pytest.mark.parametrize(
    ("can_grow", "advice"), [(True, "More sinks will tell."), (False, "That may be chance, or a bias.")]
)
def test_more_targets_are_advised_only_where_they_can_be_had(can_grow, advice):
    counts = Counts.empty(Mixture.of(sv.Pair(), "sink", 1, [1], "all"))
    expected = 100 * sv.theory.uptake(sv.Pair(), 1)
    counts.n, counts.totals[0] = 100, expected + 3 * expected**0.5
    lead, words, _ = solution_sentence(counts, None, False, can_grow)
    assert (lead, advice in words) == ("Unsure", True)
