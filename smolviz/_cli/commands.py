"""What each command does. The heavy imports are inside them, so that `--help` and errors come at once."""

import math
from argparse import Namespace
from collections.abc import Iterator
from typing import Any

from .._files import write_whole
from .._hosts.server.options import ServerOptions
from .._inputs import Experiment
from .._shipping import shipped
from .._simulation.engine import Batch, Engine
from .._simulation.stream import Stream
from .._simulation.threads import Threads
from .._simulation.warm_up import compiling_in_background
from .output import STANDARD_OUTPUT, naming_failure, say, writing


def serve(arguments: Namespace) -> None:
    options = ServerOptions(
        host=arguments.host,
        port=arguments.port,
        base_url="".join(f"/{part}" for part in arguments.base_url.split("/") if part) + "/",
        token=arguments.token,
        open_browser=not arguments.no_browser,
        max_visitors=arguments.max_visitors,
        preheat=arguments.preheat,
        idle_minutes=arguments.idle_minutes,
    )
    with compiling_in_background(say):
        from .._hosts.server.app import serve  # slow, so the compiler starts first

        serve(options)


def run(arguments: Namespace) -> None:
    """Simulate, and write a CSV with one row for each pair."""
    from .._figures.table import Table, write_csv, write_rows

    experiment = Experiment.from_values({name: value for name, value in vars(arguments).items() if value is not None})
    columns = ["index", "bound", "r", *"xyz"[: experiment.pair.dim], "first_passage_time", "binding_time"]
    with writing(arguments.output) as file, Threads(arguments.threads) as threads:
        write_csv(file, experiment, Table(columns, []))
        pairs: Stream[Batch] = Stream(Engine(experiment), experiment.n, threads, lambda b: write_rows(file, _rows(b)))
        threads.complete(pairs, experiment.method)


def figures(arguments: Namespace) -> None:
    """Reproduce the paper's figures in one offline HTML report."""
    from .._analysis.paper import PAPER_FIGURES
    from .._figures.report import paper_report

    with writing(arguments.output) as file, Threads() as threads:
        measured = {figure: figure.campaign(arguments.n, arguments.seed, threads) for figure in PAPER_FIGURES}
        for figure, campaign in measured.items():
            threads.complete(campaign, figure.name)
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
        try:
            with naming_failure(target):
                write_whole(target, lesson.read_bytes(), overwrite=False)
            print(f"copied {target}")
        except FileExistsError:
            print(f"kept   {target} (it is there already)")


def _rows(batch: Batch) -> Iterator[list[Any]]:
    columns = [batch.r, *batch.positions.T, batch.first_passage_time, batch.binding_time]
    for index, values in enumerate(zip(*(column.tolist() for column in columns), strict=True), batch.first):
        yield [index, int(math.isnan(values[0])), *values]
