"""The marks of a class, as a table."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..._figures.table import Table, as_text
from ..catalogue import Catalogue
from ..tour import Tour
from .answers import Answers, found_in, is_to, wording_of
from .marking import mark
from .students import drawn_for, person


class HandedIn(NamedTuple):
    file: str
    content: Answers


class Graded(NamedTuple):
    table: Table
    students: int
    problems: Sequence[str]  # each names its file


def graded(tour: Tour, files: Iterable[tuple[str, str]], catalogue: Catalogue) -> Graded:
    """The files are given by name and text."""
    by_person: dict[str, list[HandedIn]] = defaultdict(list)
    problems, rows = [], []
    for file, text in files:
        for found in list(found_in(text)) or ["no smolviz answers in it"]:
            if isinstance(found, str):
                problems.append(f"{file}: not marked: {found}")
            elif not is_to(tour, found):
                problems.append(f"{file}: not marked: {found.student!r} answered {_other_worksheet(found, tour)}")
            else:
                by_person[person(found.student)].append(HandedIn(file, found))
    for _, own in sorted(by_person.items()):
        *earlier, latest = sorted(own, key=lambda each: each.content.saved)
        notes = [_duplicate(each, latest) for each in earlier]
        problems += notes
        rows.append(_row(tour, latest, notes, catalogue))
    return Graded(
        Table(["student", "total", "out of", *_columns(tour), "file", "saved", "notes"], rows), len(rows), problems
    )


def _other_worksheet(found: Answers, tour: Tour) -> str:
    if found.title == tour.title:
        return "another version of this worksheet, with another order, or other links, choices, units or unknowns"
    return f"another worksheet, {found.title[:200]!r}"


def _duplicate(earlier: HandedIn, latest: HandedIn) -> str:
    how = "the same answers" if earlier.content.answers == latest.content.answers else "other answers, saved later,"
    return f"{earlier.file}: duplicate: {latest.content.student!r} has {how} in {latest.file}, which is marked"


def _columns(tour: Tour) -> Iterator[str]:
    for number, scene in enumerate(tour.scenes, 1):
        if scene.kind != "caption":
            unit = f" ({scene.scale.unit.label})" if scene.scale and scene.scale.unit.label else ""
            yield from (f"{number} answer{unit}", f"{number} right", f"{number} mark")


def _row(tour: Tour, handed_in: HandedIn, notes: list[str], catalogue: Catalogue) -> list[object]:
    content, cells, marks = handed_in.content, list[object](), []
    if content.wording != wording_of(tour):
        notes = [*notes, "read another wording of the questions"]
    for number, scene in enumerate(drawn_for(content.student, tour).scenes, 1):
        if scene.kind != "caption":
            answer = content.answers.get(str(number), "")
            right, is_right, problem = mark(scene, answer, catalogue)
            cells += [as_text(answer), as_text(right), None if is_right is None else int(is_right)]
            marks += [] if is_right is None else [is_right]
            notes = [*notes, f"scene {number}: {problem}"] if problem else notes
    about = (handed_in.file, content.saved, " | ".join(notes))
    return [as_text(content.student), sum(marks), len(marks), *cells, *map(as_text, about)]
