"""The paper's figures, simulated afresh, as one HTML page that needs no network."""

import html
from collections.abc import Mapping, Sequence
from typing import Any

from .._analysis.binning import BOUND, Angles
from .._analysis.measurement import Measurement
from .._analysis.verdict import gap_limit, judge
from .._version import __version__
from . import distribution, text
from .notebook import plotly_figure
from .scripts import plotly_js, web_text


def paper_report(measured: Mapping[tuple[str, str], Any], n: int, seed: int) -> str:
    sections = "\n".join(_section(*figure, series.runs) for figure, series in measured.items())
    return web_text("report.html").format(
        plotly=plotly_js().read_text(encoding="utf-8"),
        version=__version__,
        n=f"{n:,}",
        seed=seed,
        noise=text.number(gap_limit(n), 2),
        sections=sections,
    )


def _section(name: str, title: str, runs: Sequence[Measurement[Any]]) -> str:
    layers = [
        distribution.Layer(run.inputs, run.tally, None if run.inputs.pair == runs[0].inputs.pair else i - 1)
        for i, run in enumerate(runs)
    ]
    draw = distribution.angular_figure if isinstance(runs[0].tally.binning, Angles) else distribution.radial_figure
    plot = plotly_figure(draw(layers, distribution.Options()), "").to_html(
        full_html=False,
        include_plotlyjs=False,
        div_id=name,
        config={"showSendToCloud": False, "displaylogo": False},
    )
    heads = ("run", "bound", "bound, exact", "largest gap", "deviation")
    rows = "".join(_row("td", *_summary(run)) for run in runs)
    return f"<section><h2>{html.escape(title)}</h2>{plot}<table>{_row('th', *heads)}{rows}</table></section>"


def _summary(run: Measurement[Any]) -> tuple[str, ...]:
    tally, verdict = run.tally, judge(run.tally)
    return (
        text.summary(run.inputs),
        f"{tally.fraction(BOUND):.4f}",
        f"{tally.binning.exact[BOUND]:.4f}",
        f"{tally.largest_gap():.4f}",
        f"{verdict.finding}: {verdict.where} {verdict.deviation:+.4f}, chance up to {verdict.limit:.4f}",
    )


def _row(tag: str, *cells: str) -> str:
    return "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in cells) + "</tr>"
