"""The smallest numbers that a parameter takes draw as any others do."""

import pytest

from tests.harness.page import VIEWS, Page

RATES = ["kd=5e-324", "ka=5e-324", "ka=1e-308&kd=1", "ka=5e-324&kd=5e-324"]
CONCENTRATIONS = ["c=5e-324", "c=5e-324&kd=1", "c=0&kd=5e-324"]
SOLUTIONS = ["solution&target=sink", "solution&target=site&panel=curve"]


@pytest.mark.parametrize(
    ("view", "values"),
    [(view, each) for view in (*VIEWS, "kinetics&topic=binding", SOLUTIONS[1]) for each in RATES]
    + [(view, each) for view in SOLUTIONS for each in CONCENTRATIONS],
)
def test_every_view_draws_with_the_smallest_numbers(view, values, caplog):
    page = Page(f"view={view}&n=100&t=0.1&{values}")
    assert page.settled()["panels"]
    assert page.csv()
    assert not caplog.records
    assert not any("nan" in tile["value"] for tile in page.last["tiles"])
