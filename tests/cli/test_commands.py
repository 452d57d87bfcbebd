import csv
import re

import numpy as np
import pytest

import smolviz as sv
from smolviz._cli import main
from tests.reference import PAPERS_PAIRS, radial_distance


def test_run_writes_the_pairs_of_simulate(tmp_path):
    flags = ["--dim", "2D", "--kd", "0,5", "--ka", "1E1", "--n", " 5e2", "--method", "Local_Time", "--seed", "7"]
    assert main(["run", *flags, "-o", str(tmp_path / "pairs.csv")]) == 0
    lines = (tmp_path / "pairs.csv").read_text().splitlines()
    assert {f"# smolviz={sv.__version__}", "# kd=0.5", "# seed=7", "# r0=1.1"} <= set(lines)
    header, *rows = csv.reader(line for line in lines if line[0] != "#")
    assert header == ["index", "bound", "r", "x", "y", "first_passage_time", "binding_time"]
    run = sv.simulate(sv.Pair(dim=2, kd=0.5), n=500, method="local_time", seed=7)
    expected = np.column_stack(
        [np.arange(500), run.bound, run.r, run.positions, run.first_passage_time, run.binding_time]
    )
    np.testing.assert_array_equal(np.array(rows, dtype=float), expected)


def test_figures_reports_the_papers_runs_with_the_given_n_and_seed(tmp_path):
    assert main(["figures", "--n", "400", "--seed", "3", "-o", str(tmp_path / "report.html")]) == 0
    sections = re.findall(r"<section><h2>.*?</section>", (tmp_path / "report.html").read_text("utf-8"), re.DOTALL)
    papers = [
        [(pair, "bisection") for pair in PAPERS_PAIRS[:4]],
        [(sv.Pair(ka=0), "bisection")],
        [(pair, "bisection") for pair in PAPERS_PAIRS[4:]],
        [(sv.Pair(dim=2, kd=0.5), method) for method in ("bisection", "no_rebinding")],
    ]
    for section, runs in zip(sections, papers, strict=True):
        rows = re.findall(r"<tr><td>(.*?)</td><td>(.*?)</td><td>(.*?)</td><td>(.*?)</td>", section)
        for (label, bound, exact, gap), (pair, method) in zip(rows, runs, strict=True):
            run = sv.simulate(pair, t=1, dt=0.01, n=400, method=method, seed=3)
            assert f"κa = {pair.ka:g}, κd = {pair.kd:g}" in label
            assert float(bound) == pytest.approx(run.bound.mean(), abs=1e-4)
            assert float(exact) == pytest.approx(1 - sv.theory.survival(pair, 1), abs=1e-4)
            if runs is not papers[1]:  # its gap is that of the angles
                assert float(gap) == pytest.approx(radial_distance(run), abs=0.01)
    assert [bool(re.search(r"θ|\\u03b8", section)) for section in sections] == [False, True, False, False]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "--a", "0"], "a must be above 0"),
        (["run", "--t", "1,000"], "ambiguous"),
        (["run", "--r0", "0.5"], "r0 must be from a = 1"),
        (["run", "--dt", "1e-12"], "t/dt must be at most 1e8"),
        (["run", "-o", "missing/pairs.csv"], "cannot write missing/pairs.csv"),
        (["figures", "-o", "."], "directory"),
        (["lessons", "pairs.csv"], "pairs.csv"),
        (["--port", "70000"], "port must be a whole number from 0 to 65535"),
        (["--token", "short"], "token must be 8 to 200"),
    ],
)
def test_bad_flags_are_named_and_lose_nothing(arguments, message, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pairs.csv").write_text("earlier results")
    with pytest.raises(SystemExit) as stop:
        main(arguments + ["-o", "pairs.csv"] * (arguments[0] == "run" and "-o" not in arguments))
    assert stop.value.code in (1, 2)
    assert message in capsys.readouterr().err
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("pairs.csv", "earlier results")]


def test_an_interrupted_run_keeps_the_older_file(tmp_path, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr("smolviz._simulation.stream.Stream.advance", interrupt)
    (tmp_path / "pairs.csv").write_text("earlier results")
    assert main(["run", "-o", str(tmp_path / "pairs.csv")]) == 130
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier results"]


@pytest.mark.parametrize(
    ("arguments", "words"), [(["--version"], sv.__version__), (["--help"], "--no-browser"), (["run", "--help"], "--ka")]
)
def test_help_and_version(arguments, words, capsys):
    with pytest.raises(SystemExit, match="0"):
        main(arguments)
    assert words in capsys.readouterr().out


def test_lessons_never_overwrite_a_students_work(tmp_path):
    main(["lessons", str(tmp_path / "course")])
    worked, deleted, *others = sorted((tmp_path / "course").iterdir())
    assert len(others) == 7
    worked.write_text("my answers")
    deleted.unlink()
    main(["lessons", str(tmp_path / "course")])
    assert worked.read_text() == "my answers"
    assert deleted.exists()
