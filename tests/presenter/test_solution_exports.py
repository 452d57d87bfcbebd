"""The Solution view's CSV, Python and caption, held against the API, closed forms and the screen."""

import csv
import math

import numpy as np
import pytest
from scipy import integrate, special

import smolviz as sv

COLUMNS = "quantity,method,n,c,t,r_from,r_to,simulated,standard_error,exact"
SINK = "view=solution&D=2&a=0.5&ka=inf&c=0.3&t=0.5&dt=0.02&n=150&seed=4"
SITE = "view=solution&target=site&dim=2&D=2&a=0.5&ka=8&c=0.3&t=0.5&dt=0.02&n=150&seed=4"


def opened(open_page, query):
    page = open_page(query)
    page.settled()
    return page


def rows_of(page):
    """With numbers for the cells that hold one, and None for the empty ones."""
    rows = csv.DictReader(line for line in page.csv().splitlines() if line[0] != "#")
    words = ("quantity", "method")
    return [{key: cell if key in words else float(cell) if cell else None for key, cell in r.items()} for r in rows]


def row(quantity, run, t, simulated, error, exact=None, shell=(None, None)):
    numbers = [None if x is None else pytest.approx(x) for x in (run.n, run.c, t, *shell, simulated, error, exact)]
    return dict(zip(COLUMNS.split(","), [quantity, run.method, *numbers], strict=True))


def site_rows(site, exact=lambda c, t: None):
    shares = zip(site.times, site.occupied.mean(axis=0), strict=True)
    return [row("occupied", site, t, p, math.sqrt(p * (1 - p) / site.n), exact(site.c, t)) for t, p in shares]


def trace(page, panel, name):
    return next(each for each in page.figures[panel]["data"] if each["name"] == name)


@pytest.mark.parametrize(
    ("query", "physics", "target"),
    [
        (SINK, "dim=3 D=2 a=0.5 ka=inf kd=0 r0=0.55", "sink"),
        (f"{SITE}&kd=3&r0=bound", "dim=2 D=2 a=0.5 ka=8 kd=3 r0=bound", "site"),
    ],
)
def test_a_file_starts_with_the_version_and_every_parameter(open_page, query, physics, target):
    page = opened(open_page, f"{query}&n=2")
    page.settled("csv")
    file = page.latest["file"]
    values = f"smolviz={sv.__version__} {physics} t=0.5 dt=0.02 n=2 method=bisection seed=4 target={target} c=0.3"
    head = [*(f"# {value}" for value in values.split()), COLUMNS]
    assert (file["name"], file["content"].decode().splitlines()[: len(head)]) == ("smolviz-solution.csv", head)


def test_a_sinks_rows_are_its_counts_beside_smoluchowskis_formulas(open_page, capsys):
    page, pair, n, c = opened(open_page, SINK), sv.Pair(D=2, a=0.5, ka=math.inf), 150, 0.3
    rows = rows_of(page)
    times = [each["t"] for each in rows if each["quantity"] == "taken"]
    sink = sv.simulate_sink(pair, c=c, times=times, n=n, method="bisection", dt=0.02, seed=4)

    def undepleted(r, t):
        return 4 * math.pi * r**2 * (1 - 0.5 / r * special.erfc((r - 0.5) / math.sqrt(8 * t)))

    expected, earlier = [], (0, 0, 0)
    for t, taken, profile in zip(times, sink.taken.mean(axis=0), sink.profile, strict=True):
        uptake = 4 * math.pi * (t + math.sqrt(t / (2 * math.pi)))
        expected.append(row("taken", sink, t, taken, math.sqrt(taken / n), c * uptake))
        length, counted, exact_count = np.subtract((t, taken, uptake), earlier)
        flux, error = counted / c / length, math.sqrt(counted / n) / c / length
        expected.append(row("flux", sink, t, flux, error, exact_count / length))
        earlier = t, taken, uptake
        for inner, outer, share in zip(sink.edges, sink.edges[1:], profile, strict=False):
            volume = 4 / 3 * math.pi * (outer**3 - inner**3)
            full, exact = n * c * volume, integrate.quad(undepleted, inner, outer, (t,))[0] / volume
            expected.append(
                row("profile", sink, t, share, math.sqrt(max(share * full, 1)) / full, exact, (inner, outer))
            )
    assert (times[-1], len(times)) == (0.5, len(trace(page, "flux", "counted")["y"]))
    assert rows == expected
    assert [page.tile("taken by t"), page.tile("taken, exact")] == [f"{taken:.3g}", f"{c * uptake:.3g}"]
    fluxes = [each for each in rows if each["quantity"] == "flux"]
    assert [each["simulated"] for each in fluxes] == trace(page, "flux", "counted")["y"].tolist()
    assert [page.tile("rate near t"), page.tile("rate, exact")] == [
        f"{fluxes[-1][key]:.3g}" for key in ("simulated", "exact")
    ]

    copied = page.run_python()["sink"]
    np.testing.assert_array_equal(copied.taken, sink.taken)
    np.testing.assert_array_equal(copied.profile, sink.profile)
    assert capsys.readouterr().out == f"{sink.taken.mean(axis=0)}\n"


@pytest.mark.parametrize(
    ("query", "exact"),
    [
        ("kd=3", None),
        ("kd=3&r0=bound", None),
        ("kd=0", lambda c, t: 1 - math.exp(-c * sv.theory.uptake(sv.Pair(dim=2, D=2, a=0.5, ka=8), t))),
        ("kd=3&r0=bound&ka=0", lambda c, t: math.exp(-3 * t)),
    ],
    ids=["reversible", "occupied at first", "never lets go", "never binds"],
)
def test_a_sites_rows_are_its_run_then_any_reference_then_the_binding_curve(open_page, capsys, query, exact):
    page = opened(open_page, f"{SITE}&{query}")
    rows, copied = rows_of(page), page.run_python()["site"]
    assert capsys.readouterr().out == f"{copied.occupied.mean(axis=0)}\n"
    times, curve = trace(page, "occupancy", "Bisection")["x"], trace(page, "curve", "at t = 0.5")

    def simulate(c, times, method, seed):
        run = {"n": 150, "dt": 0.02, "ligands": copied._mixture.ligands}
        return sv.simulate_site(page.state.inputs.pair, c=c, times=times, method=method, seed=seed, **run)

    own = simulate(0.3, times, "bisection", 4)
    reference = [] if exact else [simulate(0.3, times, "local_time", 5)]
    points = [simulate(c, [0.5], "bisection", seed) for seed, c in enumerate(curve["x"], 6)]
    assert (times[-1], len(points)) == (0.5, 7)
    assert rows == [each for site in (own, *reference, *points) for each in site_rows(site, *[exact] * bool(exact))]
    assert [each["simulated"] for each in rows[-7:]] == curve["y"].tolist()
    assert page.tile("occupied at t") == f"{own.occupied[:, -1].mean():.1%}"
    np.testing.assert_array_equal(copied.occupied, own.occupied)


@pytest.mark.parametrize(("query", "ligands"), [("t=1000&n=2", "touching"), ("t=1e4&ka=0.001&n=300", "binding")])
def test_a_sink_that_follows_only_some_ligands_says_which_and_has_no_profile(open_page, query, ligands):
    page = opened(open_page, f"view=solution&method=local_time&c=1&{query}")
    rows, sink = rows_of(page), page.run_python()["sink"]
    assert sink._mixture.ligands == ligands
    assert [each["quantity"] for each in rows] == ["taken", "flux"] * len(sink.times)
    assert [each["simulated"] for each in rows[::2]] == sink.taken.mean(axis=0).tolist()


def test_a_paused_run_exports_the_targets_that_are_done(open_page):
    page = open_page(f"{SINK}&n=2000")
    page.wait(0.01)
    page.settled("pause")
    done, rows, sink = int(page.tile("sinks done")), rows_of(page), page.run_python()["sink"]
    assert 0 < done < 2000
    assert {each["n"] for each in rows} == {done} == {sink.n}
    assert [each["simulated"] for each in rows if each["quantity"] == "taken"] == sink.taken.mean(axis=0).tolist()


def test_a_run_that_is_refused_exports_no_rows(open_page):
    assert rows_of(opened(open_page, "view=solution&c=1e9&t=1000&dt=1")) == []


@pytest.mark.parametrize(
    ("query", "caption"),
    [
        (f"{SINK}&kd=3", "A sink at c = 0.3, 3D, D = 2, a = 0.5, κa = ∞, t = 0.5, Bisection, Δt = 0.02"),
        (
            f"{SITE}&kd=3&method=local_time",
            "A site at c = 0.3, 2D, D = 2, a = 0.5, κa = 8, κd = 3, t = 0.5, Step-free",
        ),
        (
            f"{SINK}&c=0.00602214076&real=on&method=full_green",
            "A sink at c = 10 mM, 3D, D = 2 µm²/s, a = 0.5 nm, κa = ∞ M⁻¹s⁻¹, t = 500 ns, Step-free",
        ),
    ],
    ids=["sink", "site", "real units and a method that stands in"],
)
def test_an_exported_panels_caption_names_what_decides_the_run(open_page, query, caption):
    assert open_page(f"{query}&n=2").settled()["parameters"] == caption
