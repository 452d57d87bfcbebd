"""The Receptors view's numbers as a table, and as code that computes them again."""

from collections.abc import Iterator, Mapping
from typing import Any

from ..._analysis.receptors_counting import counting_error, simulated_scatter
from ..._analysis.receptors_runs import ReceptorRuns
from ..._figures.table import Table
from ..._inputs import METHODS
from ..._inputs.receptor_inputs import ReceptorInputs
from ..._inputs.receptors import CELL_PARAMETERS
from ...theory._receptors import Reference
from . import snippets

_COLUMNS = (
    *("quantity", "method", "count", "t", "samples", "simulated", "standard_error"),
    *("exact", "exact_error", "berg_purcell", "covered"),
)


def opening(inputs: ReceptorInputs) -> str:
    return f"{snippets.IMPORTS}cell = sv.Receptors({snippets.arguments(inputs, CELL_PARAMETERS)})\n"


def table(runs: ReceptorRuns, references: Mapping[int, Reference], inputs: ReceptorInputs, counts: bool) -> Table:
    """`references` is empty if the theory is hidden."""
    rows = [*_rates(runs, references, has_shares="D" not in inputs.unknown_names)]
    if (touches := runs.touches.tally).n:
        rows.append(["touches", None, inputs.cell.count, None, touches.n, *touches.mean])
    run, known = runs.present[0], references.get(inputs.cell.count)
    for each in simulated_scatter(inputs.changed(n=run.total), run.tally) if counts else ():
        exact = counting_error(known.share * inputs.cell.perfect_rate, inputs.c, each.time) if known else None
        measured = (each.time, each.counts, each.relative, each.error)
        rows.append(["error_in_c", inputs.method, inputs.cell.count, *measured, exact])
    return Table(_COLUMNS, [row + [None] * (len(_COLUMNS) - len(row)) for row in rows])


def _rates(runs: ReceptorRuns, references: Mapping[int, Reference], has_shares: bool) -> Iterator[list[Any]]:
    for present, swept in zip(runs.present, runs.swept, strict=True):
        for run in (each for each in (present, *swept) if each.done):
            cell, known = run.inputs.cell, references.get(run.inputs.cell.count)
            kinds = [("share", run.tally.share, 1.0)] * has_shares + [("rate", run.tally.rate, cell.perfect_rate)]
            for name, measured, factor in kinds:
                theory = [factor * each for each in (*known, cell.berg_purcell)] if known else [None] * 3
                yield [name, run.inputs.method, cell.count, None, run.done, *measured, *theory, cell.coverage]


def python(runs: ReceptorRuns, inputs: ReceptorInputs, counts: bool) -> str:
    code = f"from dataclasses import replace\n\n{opening(inputs)}print(sv.theory.receptor_share(cell), cell.coverage)\n"
    code += "shares = {}\n"
    for present, swept in zip(runs.present, runs.swept, strict=True):
        method = present.inputs.method
        how = snippets.arguments(present.inputs, ["method", *["dt"] * METHODS[method].uses_dt])
        name = "run" if present is runs.present[0] else "overlay"
        points = [(run.inputs.cell.count, run.done, run.inputs.seed) for run in swept if run.done]
        code += (
            f"\n{name} = sv.simulate_receptors(cell, n={max(present.done, 1)}, seed={inputs.seed}, {how})\n"
            f"print({name}.share, {name}.rate)\n"
            f"for count, n, seed in {points}:\n"
            "    other = replace(cell, count=count)\n"
            f"    shares[{method!r}, count] = sv.simulate_receptors(other, n=n, seed=seed, {how}).share\n"
            f"    print(count, shares[{method!r}, count], sv.theory.receptor_share(other), other.berg_purcell)\n"
        )
    if counts:
        code += f"\ncaught = run.rate * {inputs.c!r} * {inputs.t!r}  # k·c·t\nprint(caught, 1 / np.sqrt(caught))\n"
    return code
