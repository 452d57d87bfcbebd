"""How long `smolviz grade` takes for a class, with Python's start."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from smolviz._presenter.experiments import shipped_catalogue
from smolviz._presenter.worksheets.answers import to_text
from smolviz._presenter.worksheets.students import drawn_for

from .report import report

STUDENTS = 300


def main() -> None:
    for tour in (each for each in shipped_catalogue().tours if each.hand_in):
        answers = {str(number): "1.5" for number in range(1, len(tour.scenes) + 1)}
        with tempfile.TemporaryDirectory() as folder:
            for student in map(str, range(STUDENTS)):
                text = to_text(drawn_for(student, tour), answers, "2026-01-01T00:00:00Z")
                Path(folder, f"{student}.txt").write_text(text, encoding="utf-8")
            started = time.perf_counter()
            subprocess.run(
                [sys.executable, "-m", "smolviz", "grade", tour.name, folder], check=True, capture_output=True
            )
            report(f"marking {STUDENTS} students' {tour.name}", time.perf_counter() - started, "s", at_most=10)


if __name__ == "__main__":
    main()
