"""Each method's distance from theory at sample sizes too large for the tests. It takes a few minutes."""

import math

import smolviz as sv
from smolviz._inputs import METHODS
from tests.reference import (
    JOINT,
    PAPERS_PAIRS,
    RADIAL,
    first_passage_distance,
    mean_cos_theta,
    name_of,
    pair_of,
    radial_distance,
)

from .report import report

CASES = {
    "3D, κa = 0": sv.Pair(ka=0),
    "3D, κa = 10": sv.Pair(),
    "3D, κa = ∞": sv.Pair(ka=math.inf),
    "2D, κa = 10, κd = 0.5": sv.Pair(dim=2, kd=0.5),
    "2D, κa = 100, κd = 5": sv.Pair(dim=2, ka=100, kd=5),
    "1D, κa = 2": sv.Pair(dim=1, ka=2),
}


def local_time_on_every_case() -> None:
    worst: dict[str, tuple[float, str]] = {}
    for case in RADIAL + JOINT:
        run = sv.simulate(pair_of(case), t=case["t"], n=4_000_000, method="local_time")
        errors = {"distance": radial_distance(run), "first passage": first_passage_distance(run)}
        if "mean_cos_theta" in case:
            errors["mean cos θ"] = abs(mean_cos_theta(run) - case["mean_cos_theta"])
        for name, error in errors.items():
            worst[name] = max(worst.get(name, (0, "")), (error, name_of(case)))
    for name, (error, case) in worst.items():
        report(f"local_time, worst {name}: {case}", error, at_most=0.001)


def the_papers_curves() -> None:
    runs = (sv.simulate(pair, n=1_000_000) for pair in PAPERS_PAIRS)
    radial, passages = zip(*((radial_distance(run), first_passage_distance(run)) for run in runs), strict=True)
    report("bisection, worst of the paper's curves (noise floor 0.0014)", max(radial), at_most=0.007 + 0.0014)
    report("  worst first-passage times", max(passages), at_most=0.002 + 0.0014)
    for method in ("bisection", "full_green"):
        report(
            f"{method}, 3D, Δt = 1: mean cos θ (exact 0.3965)",
            mean_cos_theta(sv.simulate(sv.Pair(), dt=1, n=10**6, method=method)),
        )


def table() -> None:
    print("\nKolmogorov–Smirnov distance at Δt = 1 / 0.1 / 0.01, 10⁶ pairs\n\n| case |", " | ".join(METHODS), "|")
    for name, pair in CASES.items():
        cells = [
            " / ".join(
                f"{radial_distance(sv.simulate(pair, dt=dt, n=1_000_000, method=method.name)):.3f}"
                for dt in ((1, 0.1, 0.01) if method.uses_dt else (1,))
            )
            for method in METHODS.values()
        ]
        print(f"| {name} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    local_time_on_every_case()
    the_papers_curves()
    table()
