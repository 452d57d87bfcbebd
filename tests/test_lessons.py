"""The notebooks run, solutions included, and the checkers explain the usual mistakes."""

import re
from pathlib import Path

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient

from smolviz.lessons import check_encounter, check_midpoint
from tests.harness.server import own_python

LESSONS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))


@pytest.mark.slow
@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_runs_with_its_solutions(path, checkout, monkeypatch):
    for name, value in own_python().items():
        monkeypatch.setenv(name, value)
    notebook, cells, solutions = nbformat.read(path, 4), [], 0
    assert "**Goals**" in notebook.cells[0].source
    for cell in notebook.cells:
        assert not cell.get("outputs")
        cells.append(cell)
        if cell.source.startswith("<details>"):
            cells.append(nbformat.v4.new_code_cell(re.search(r"```python\n(.*?)```", cell.source, re.S)[1]))
            solutions += "assert " in cells[-1].source
    notebook.cells = cells
    client = NotebookClient(notebook, timeout=180, resources={"metadata": {"path": str(checkout)}})
    # Standing in for an Output widget, nbclient writes to the kernel in mid-cell, and the run can then hang.
    client.widget_registry = {}
    client.execute()
    assert solutions == 3 + path.name.startswith("6_")
    # An error inside `interact` does not stop the notebook; it is only shown.
    assert [out for cell in cells for out in cell.get("outputs", ()) if out.output_type == "error"] == []
    assert any(
        {"application/vnd.plotly.v1+json", "text/html"} & set(out.get("data", ()))
        for c in cells
        for out in c.get("outputs", ())
    )


def bridge(spread):
    return lambda start, end, duration, D, rng: rng.normal((start + end) / 2, spread(D, duration))


@pytest.mark.parametrize(
    ("midpoint", "words"),
    [
        (bridge(lambda D, t: np.sqrt(D * t / 2)), "✓"),
        (bridge(lambda D, t: np.sqrt(D * t)), "free half step"),
        (bridge(lambda D, t: np.sqrt(2 * D * t)), "whole free step"),
        (bridge(lambda D, t: np.sqrt(D * t / 4)), "half too small"),
        (bridge(lambda D, t: D * t / 2), "square root"),
        (bridge(lambda D, t: np.sqrt(t / 2)), "D is missing"),
        (bridge(lambda D, t: 0), "same point"),
        (lambda start, end, t, D, rng: rng.normal((end - start) / 2, 0.3), "centre on"),
        (lambda start, end, t, D, rng: (start + end) / 2 + 0.3 * rng.normal(), "move together"),
        (
            lambda start, end, t, D, rng: (start + end) / 2 + rng.uniform(-1, 1, len(start)) * np.sqrt(1.5 * D * t),
            "not Gaussian",
        ),
        (lambda start, end, t, D, rng: ((start + end) / 2, np.sqrt(D * t / 2)), "shape of start"),
        (lambda *arguments: tuple(bridge(lambda D, t: np.sqrt(D * t / 2))(*arguments)), "✓"),
        (lambda *_: 1.0, "shape of start"),
        (lambda *_: ..., "nothing yet"),
        (lambda start: start, "raised TypeError"),
    ],
)
def test_the_midpoint_checker(midpoint, words):
    feedback = check_midpoint(midpoint)
    assert words in repr(feedback)
    assert bool(feedback) == (words == "✓")


def drawn_with(probability):
    return lambda r0, r, a, D, dt, rng: r <= a or rng.random() < probability((r - a) * (r0 - a) / dt, D)


@pytest.mark.parametrize(
    ("encountered", "words"),
    [
        (drawn_with(lambda x, D: np.exp(-x / D)), "✓"),
        (drawn_with(lambda x, D: 0), "naive"),
        (drawn_with(lambda x, D: np.exp(x / D)), "sign"),
        (drawn_with(lambda x, D: 1 - np.exp(-x / D)), "not touching"),
        (drawn_with(lambda x, D: np.exp(-x / (2 * D))), "not 2·D·dt"),
        (drawn_with(lambda x, D: np.exp(-x / (4 * D))), "4 cancels"),
        (drawn_with(lambda x, D: np.exp(-x)), "D is missing"),
        (lambda r0, r, a, D, dt, rng: rng.random() < np.exp(-abs(r - a) * (r0 - a) / (D * dt)), "ends inside"),
        (lambda r0, r, a, D, dt, rng: r <= a or rng.random() < np.exp(-((r - a) ** 2) / (D * dt)), "square r − a"),
        (lambda r0, r, a, D, dt, rng: r <= a or rng.random() < np.exp(-r * r0 / (D * dt)), "gaps to a"),
        (lambda *_: 0.3, "True or False"),
    ],
)
def test_the_encounter_checker(encountered, words):
    feedback = check_encounter(encountered)
    assert words in repr(feedback)
    assert bool(feedback) == (words == "✓")
