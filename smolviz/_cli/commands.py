"""What each command does. The heavy imports are inside them, so that `--help` and errors come at once."""

import math
import os
from argparse import Namespace
from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from .._files import write_whole
from .._hosts.server.options import ServerOptions
from .._inputs import PairInputs
from .._shipping import shipped
from .._simulation.pair_engine import Batch
from .._simulation.rule_engine import engine_for
from .._simulation.stream import Stream
from .._simulation.threads import Threads
from .output import STANDARD_OUTPUT, naming_failure, say, writing


def serve(arguments: Namespace) -> None:
    from .._hosts.background import compiling_in_background

    arguments.base_url = "".join(f"/{part}" for part in arguments.base_url.split("/") if part) + "/"
    options = ServerOptions(**{field.name: getattr(arguments, field.name) for field in fields(ServerOptions)})
    with compiling_in_background(say):
        from .._hosts.server.app import serve  # slow, so the compiler starts first

        serve(options)


def run(arguments: Namespace) -> None:
    """Simulate, and write a CSV with one row for each pair."""
    from .._figures.table import Table, write_csv, write_rows

    inputs = PairInputs.from_values({name: value for name, value in vars(arguments).items() if value is not None})
    columns = ["index", "bound", "r", *"xyz"[: inputs.pair.dim], "first_passage_time", "binding_time"]
    with writing(arguments.output) as file, Threads(arguments.threads) as threads:
        write_csv(file, inputs.values(), Table(columns, []))
        pairs = Stream(engine_for(inputs), inputs.n, threads, lambda b: write_rows(file, _rows(b)))
        threads.complete(pairs, inputs.method)


def figures(arguments: Namespace) -> None:
    """Reproduce the paper's figures in one offline HTML report."""
    from .._figures.report import paper_report
    from .._presenter.experiments.paper import figure_runs

    with writing(arguments.output) as file, Threads() as threads:
        measured = figure_runs(arguments.n, arguments.seed, threads)
        for (name, _), series in measured.items():
            threads.complete(series, name)
        file.write(paper_report(measured, arguments.n, arguments.seed))
    if arguments.output != STANDARD_OUTPUT:
        say(f"Wrote {arguments.output}")


def site(arguments: Namespace) -> None:
    """Write the whole dashboard as a static site, which any file host can serve."""
    from .._hosts.website.build import build_website

    build_website(arguments.folder, say)
    say(f"Wrote {arguments.folder}. Upload it, or try it here and open http://localhost:8000:")
    say(f'    python -m http.server --bind 127.0.0.1 --directory "{arguments.folder}"')


def lessons(arguments: Namespace) -> None:
    """Copy the lesson notebooks into a folder. Files that are there already are kept."""
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for lesson in sorted(shipped("notebooks").glob("*.ipynb")):
        target = arguments.folder / lesson.name
        if os.path.lexists(target):
            print(f"kept   {target} (it is there already)")
            continue
        with naming_failure(target):
            write_whole(target, lesson.read_bytes())
        print(f"copied {target}")


def _rows(batch: Batch) -> Iterator[list[Any]]:
    columns = [batch.r, *batch.positions.T, batch.first_passage_time, batch.binding_time]
    for index, values in enumerate(zip(*(column.tolist() for column in columns), strict=True), batch.first):
        yield [index, int(math.isnan(values[0])), *values]
