"""A lecturer's worksheets and the students' answers, as the commands find them on disk."""

import glob
import os
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from .._inputs import ParameterError
from .._presenter.experiments import shipped_catalogue
from .._presenter.tour import Tour
from .._presenter.worksheets.answers import found_in
from .._presenter.worksheets.checking import checked_tour
from .._presenter.worksheets.document import MOST_BYTES, Mistakes, for_students, to_toml, too_large
from .._presenter.worksheets.links import to_fragment
from .._presenter.worksheets.listing import HOMEWORK, TOURS, files_in, name_of, read_file

_MOST_ANSWER_BYTES = 20_000_000  # a course system may put a whole class into one file


def path_of(given: Path) -> Path:
    """One of our own can be given by its name, or by its title."""
    if given.is_file():
        return given
    files = (*files_in(TOURS), *files_in(HOMEWORK))
    ours = {_hyphened(name): path for path in files for name in (name_of(path), read_file(path)["title"])}
    return ours.get(_hyphened(str(given)), given)


def _hyphened(name: str) -> str:
    return "-".join(name.lower().split())


def checked(path: Path) -> Tour:
    try:
        tour = checked_tour(read_file(path), shipped_catalogue().without_tours)
        to_fragment(tour.document)
        if len(to_toml(for_students(tour.document)).encode()) > MOST_BYTES:
            raise too_large()
    except Mistakes as error:
        count = f"{len(error.found)} mistakes" if len(error.found) > 1 else "a mistake"
        raise ParameterError("worksheet", "\n  ".join([f"{path} has {count}:", *map(str, error.found)])) from None
    return tour


def to_be_listed(paths: Sequence[Path]) -> list[str]:
    """Checks the files, and returns the queries of their short links."""
    taken = {tour.name for tour in shipped_catalogue().tours}
    for path in paths:
        checked(path)
        if (name := name_of(path)) in taken:
            raise ParameterError("worksheet", f"another worksheet is listed as {name} already. Rename {path}")
        taken.add(name)
    return [f"worksheet={name_of(path)}" for path in paths]


def require_dispensable(output: Path, worksheet: Path) -> None:
    """The marks must replace neither the key nor anyone's answers."""
    if not output.is_file():
        return
    text = output.read_text(encoding="utf-8", errors="replace")
    are_marks = text.startswith("\ufeffstudent,")  # a free text in them may quote answers
    if output.samefile(worksheet) or (any(found_in(text)) and not are_marks):
        raise ParameterError("output", f"the marks would replace {output}. Give -o another name, such as marks.csv")


def answer_files(paths: Iterable[Path], problems: list[str], skipped: Iterable[Path]) -> Iterator[tuple[str, str]]:
    """Names and texts. A folder stands for all the files under it that are not hidden."""
    seen = {path.resolve() for path in skipped}
    for path in (file for given in paths for file in _files_under(given)):
        if path.resolve() in seen:
            continue
        seen.add(path.resolve())
        name = os.fsencode(path).decode(errors="replace")
        try:
            if path.stat().st_size > _MOST_ANSWER_BYTES:
                problems.append(f"{name}: not marked: a file can have at most {_MOST_ANSWER_BYTES // 10**6} MB")
            else:
                yield name, path.read_text(encoding="utf-8", errors="replace")
        except OSError as error:
            problems.append(f"{name}: not marked: {error.strerror}")


def _files_under(given: Path) -> list[Path]:
    if not given.exists():  # Windows leaves a * to the program
        matches = [path for path in sorted(map(Path, glob.glob(str(given)))) if path.exists()]
        return [file for match in matches for file in _files_under(match)] or [given]
    if not given.is_dir():
        return [given]
    found = (path for path in sorted(given.rglob("*")) if path.is_file())
    return [path for path in found if not any(part.startswith(".") for part in path.relative_to(given).parts)]
