"""The recorded decisions obey the algorithm."""

import dataclasses
import math
from functools import cache
from itertools import groupby, pairwise

import numpy as np
import pytest
from scipy import stats

import smolviz as sv
from smolviz import events as ev
from tests.reference import FALSE_ALARM, SIGMAS

D, A = 2.0, 0.5
every_case = pytest.mark.parametrize(("dim", "dt"), [(dim, dt) for dim in (1, 2, 3) for dt in (0.00125, 0.125)])


@cache
def run_and_paths(dim, dt):
    run = sv.simulate(sv.Pair(dim=dim, D=D, a=A, ka=10, kd=30), t=0.25, dt=dt, n=60 if dt < 0.1 else 200, seed=1)
    return run, [run.trace(index) for index in range(run.n)]


def of_kind(kind, events):
    return [event for event in events if isinstance(event, kind)]


def all_events(dim, dt):
    return [event for path in run_and_paths(dim, dt)[1] for event in path.events]


def bisections(dim, dt):
    steps = [list(step) for path in run_and_paths(dim, dt)[1] for _, step in groupby(path.events, lambda e: e.step)]
    found = [step for step in steps if of_kind(ev.Contact, step)]
    assert len(found) > 100
    return found


def r_of(point):
    return point[0] if len(point) == 1 else math.hypot(*point)


@every_case
def test_brackets_nest_and_halve_down_to_a_point_on_the_sphere(dim, dt):
    for step in bisections(dim, dt):
        proposal, (contact,) = step[0], of_kind(ev.Contact, step)
        brackets = [
            (proposal.time, proposal.time + proposal.duration),
            *(c.bracket for c in of_kind(ev.HalfChoice, step)),
        ]
        assert len(brackets) - 1 == (12 if dt < 0.1 else 18)
        for (start, end), inner in pairwise(brackets):
            middle = (start + end) / 2
            assert min(math.dist(inner, half) for half in ((start, middle), (middle, end))) < 1e-14
        assert brackets[-1][1] - brackets[-1][0] < 4e-6 * A * A / D
        assert brackets[-1][0] < contact.time < brackets[-1][1]
        assert r_of(contact.point) == pytest.approx(A, rel=1e-14)
        *rejected, accepted = moves = of_kind(ev.ContactMove, step)
        assert all(r_of(move.end) < A and not move.accepted for move in rejected)
        assert r_of(accepted.end) >= A
        assert all(move.start == contact.point for move in moves)
        assert accepted.duration == pytest.approx(brackets[0][1] - contact.time, abs=1e-14)


@every_case
def test_each_bracket_takes_its_ends_from_the_verdict_before(dim, dt):
    for step in bisections(dim, dt):
        start, end, midpoint = step[0].start, step[0].end, None
        for event in step:
            match event:
                case ev.Mirror():
                    assert event.point == end
                    assert r_of(event.image) == pytest.approx(
                        max(2 * A - r_of(end), 0 if dim > 1 else -math.inf), abs=1e-12
                    )
                    end = event.image
                case ev.Midpoint():
                    assert (event.start, event.end) == (start, end)
                    assert r_of(end) <= A <= r_of(start) + 1e-15
                    midpoint = event.point
                case ev.HalfChoice():
                    start, end = (start, midpoint) if event.first_half else (midpoint, end)


def p_enc(start, end, duration):
    r0, r = r_of(start), r_of(end)
    if min(r, r0) <= A:
        return 1
    flat, centre = math.exp(-(r - A) * (r0 - A) / (D * duration)), math.exp(-r * r0 / (D * duration))
    return (flat - centre) / (1 - centre) if len(start) == 3 else flat


@every_case
def test_each_test_has_its_probability_and_a_uniform_xi(dim, dt):
    events, verdicts = all_events(dim, dt), {}
    names = {ev.EncounterTest, ev.HalfChoice, ev.ReactionTest, ev.DissociationTest}
    for before, event in pairwise(events):
        if type(event) in names:
            verdicts.setdefault(type(event), []).append(event.xi)
        if isinstance(event, ev.EncounterTest):
            assert event.probability == pytest.approx(p_enc(before.start, before.end, before.duration), abs=1e-9)
        if isinstance(event, ev.HalfChoice):
            assert event.probability == pytest.approx(p_enc(before.start, before.point, event.width), abs=1e-9)
        if isinstance(event, ev.Dissociation):
            assert 1 - math.exp(-30 * (event.time - before.time)) == pytest.approx(before.xi)
    assert verdicts.keys() == names
    assert all(stats.kstest(xi, "uniform").pvalue > FALSE_ALARM for xi in verdicts.values())


def what_followed(test, later, ends_bound):
    """The verdict as the kernel's next actions show it, whatever flag it wrote."""
    match test:
        case ev.EncounterTest():
            return bool(of_kind(ev.Contact, later))
        case ev.HalfChoice():
            return of_kind(ev.Contact, later)[0].time < test.time
        case ev.DissociationTest():
            return bool(of_kind(ev.Dissociation, later))
    return ends_bound


@every_case
def test_the_kernel_acts_on_xi_against_the_probability(dim, dt):
    flags = {
        ev.EncounterTest: "encountered",
        ev.HalfChoice: "first_half",
        ev.ReactionTest: "reacted",
        ev.DissociationTest: "dissociated",
    }
    seen = set()
    for path in run_and_paths(dim, dt)[1]:
        for number, step in ((number, list(step)) for number, step in groupby(path.events, lambda e: e.step)):
            for i, test in enumerate(step):
                if type(test) in flags:
                    acted = what_followed(test, step[i + 1 :], bool(np.isnan(path.positions[number + 1, 0])))
                    assert acted == (test.xi < test.probability) == getattr(test, flags[type(test)])
                    seen.add((type(test), acted))
    assert len(seen) == 2 * len(flags)


@every_case
def test_midpoints_have_the_bridges_law(dim, dt):
    draws = of_kind(ev.Midpoint, all_events(dim, dt))
    assert [m.sigma for m in draws] == pytest.approx([math.sqrt(D * m.duration / 2) for m in draws])
    z = np.ravel([(np.array(m.point) - np.add(m.start, m.end) / 2) / math.sqrt(D * m.duration / 2) for m in draws])
    assert stats.kstest(z, "norm").pvalue > FALSE_ALARM
    assert z.var() == pytest.approx(1, abs=SIGMAS * math.sqrt(2 / z.size))
    assert stats.kstest(z * math.sqrt(2), "norm").pvalue < FALSE_ALARM  # the plausible wrong variance


@every_case
def test_the_first_contact_is_the_runs_first_passage_time(dim, dt):
    run, paths = run_and_paths(dim, dt)
    firsts = [next((event.time for event in of_kind(ev.Contact, path.events)), math.inf) for path in paths]
    assert firsts == run.first_passage_time.tolist()


@pytest.mark.parametrize(
    ("method", "kinds"),
    [
        ("naive", {ev.Bounce}),
        ("full_green", {ev.GreenMove}),
        ("local_time", {ev.PlaneJump, ev.WallMove}),
        ("no_rebinding", {ev.Contact}),
    ],
)
def test_the_other_methods_record_their_own_moves(method, kinds):
    events = [e for i in range(20) for e in sv.trace(sv.Pair(ka=20, kd=20), method=method, index=i).events]
    assert kinds | {ev.Dissociation} <= set(map(type, events))
    assert any(e.rebinding for e in of_kind(ev.ReactionTest, events)) == (method == "full_green")
    with pytest.raises(dataclasses.FrozenInstanceError):
        events[0].time = 0
