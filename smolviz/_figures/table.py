"""CSV files, each headed by the version and the parameters that made it."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple, TextIO

from .._inputs.parsing import to_text
from .._version import __version__


class Table(NamedTuple):
    columns: Sequence[str]
    rows: Iterable[Sequence[Any]]
    notes: Sequence[tuple[str, object]] = ()

    def without_exact(self) -> "Table":
        """With its columns of exact values left empty."""
        kept = [not name.startswith("exact") for name in self.columns]
        return self._replace(
            rows=([x if keep else None for x, keep in zip(row, kept, strict=True)] for row in self.rows)
        )


def write_csv(file: TextIO, values: Mapping[str, Any], table: Table) -> None:
    """Only checked numbers and our own names are written, so no cell can be a spreadsheet formula."""
    for name, value in [("smolviz", __version__), *values.items(), *table.notes]:
        file.write(f"# {name}={to_text(value)}\n")
    write_rows(file, [table.columns])
    write_rows(file, table.rows)


def write_rows(file: TextIO, rows: Iterable[Sequence[Any]]) -> None:
    csv.writer(file, lineterminator="\n").writerows(rows)


def as_text(cell: str) -> str:
    """A user's words, behind an apostrophe if a spreadsheet would run them, or drop digits of them."""
    is_formula = cell.lstrip().startswith(("=", "+", "-", "@")) and not re.fullmatch(r"[+-][\d.]+(e[+-]?\d+)?", cell)
    return "'" * bool(is_formula or re.fullmatch(r"0\d+|\d{16,}", cell)) + cell


def csv_text(values: Mapping[str, Any], table: Table) -> str:
    write_csv(file := io.StringIO(), values, table)
    return file.getvalue()
