"""Full disks, protected files, odd names and SIGTERM."""

import errno
import os
import signal
import subprocess
import sys

import pytest

import smolviz as sv
from smolviz._cli import main
from smolviz._files import write_whole
from tests.harness.server import ROOT, wait_until

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses limits, modes and signals")
COMMAND = [sys.executable, "-m", "smolviz"]
ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT), "PYTHONDONTWRITEBYTECODE": "1"}


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def refusal(capsys, *arguments):
    with pytest.raises(SystemExit, match="1"):
        main(arguments)
    return capsys.readouterr().err


def on_a_full_disk(code):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))"
    return subprocess.run([sys.executable, "-c", f"{limit}\n{code}"], env=ENVIRONMENT, capture_output=True, text=True)


@pytest.mark.parametrize("arguments", [["lessons", "."], ["run", "--n", "100", "-o", "pairs.csv"]])
def test_a_full_disk_leaves_no_half_file(arguments):
    done = on_a_full_disk(f"from smolviz._cli import main; main({arguments})")
    assert (done.returncode, done.stderr.count("\n")) == (1, 1), done.stderr
    assert done.stderr.startswith("smolviz: cannot write")
    assert os.listdir() == []


def test_an_animation_that_does_not_fit_leaves_the_older_one(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "pair.html").write_text("older")
    animation = sv.trace(sv.Pair()).plot()
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"No space.*pair\.html"):
        animation.write_html("pair.html")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["older"]


@pytest.mark.parametrize(
    "command",
    [
        [*COMMAND, "run", "--ka", "0", "--dt", "1e-8", "-o", "pairs.csv"],
        [
            sys.executable,
            "-c",
            "import time, smolviz._files as files\nwith files.writing_whole('pairs.csv'): time.sleep(99)",
        ],
    ],
    ids=["command", "script"],
)
def test_sigterm_leaves_the_older_file_and_no_draft(command, tmp_path):
    (tmp_path / "pairs.csv").write_text("older")
    with subprocess.Popen(command, env=ENVIRONMENT) as process:
        try:
            wait_until(lambda: list(tmp_path.glob(".*.part")))
            process.terminate()
            assert process.wait(10) == -signal.SIGTERM
        finally:
            process.kill()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["older"]


def test_a_file_keeps_its_mode_and_its_protection(tmp_path, capsys):
    (file := tmp_path / "pairs.csv").write_text("older")
    (tmp_path / "link").symlink_to(file)
    file.chmod(0o444)
    assert "cannot write pairs.csv: Permission denied" in refusal(capsys, "run", "--n", "3", "-o", "pairs.csv")
    assert file.read_text() == "older"
    file.chmod(0o640)
    assert main(["run", "--n", "3", "-o", "link"]) == 0
    assert (file.stat().st_mode & 0o777, file.read_text()[:9]) == (0o640, "# smolviz")


def test_a_dash_is_standard_output_and_a_slash_is_a_folder(capsys):
    assert main(["run", "--n", "3", "-o", "-"]) == 0
    assert capsys.readouterr().out.startswith("# smolviz=")
    assert "cannot write newdir/: Is a directory" in refusal(capsys, "run", "--n", "3", "-o", "newdir/")
    assert os.listdir() == []


def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo("pipe")
    with open(os.open("pipe", os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_whole("pipe", b"whole")
        assert (reader.read(), (tmp_path / "pipe").is_fifo()) == (b"whole", True)


def test_a_draft_is_whole_when_it_is_synced(monkeypatch):
    sizes = []
    monkeypatch.setattr(os, "fsync", lambda descriptor: sizes.append(os.fstat(descriptor).st_size))
    write_whole("file", b"whole")
    assert sizes == [5]


def test_the_longest_name_can_be_written(tmp_path):
    write_whole("x" * 255, b"whole")
    assert (tmp_path / ("x" * 255)).read_bytes() == b"whole"


def test_a_writable_file_in_a_closed_folder_is_filled_in_place(tmp_path, monkeypatch):
    (file := tmp_path / "handed-in").write_text("older and longer")
    before = file.stat().st_ino
    monkeypatch.setattr(os, "access", lambda path, _: not os.path.isdir(path))
    write_whole(file, b"newer")
    assert (file.read_text(), file.stat().st_ino) == ("newer", before)


def test_lessons_reach_a_disk_without_links(monkeypatch):
    def refuse(*_):
        raise OSError(errno.EPERM, "Operation not permitted")

    monkeypatch.setattr(os, "link", refuse)
    assert main(["lessons", "."]) == 0
    assert sorted(os.listdir()) == sorted(path.name for path in (ROOT / "notebooks").glob("*.ipynb"))


def test_a_console_that_lacks_a_letter_gets_an_escape():
    done = subprocess.run(
        [*COMMAND, "lessons", "名"], env=ENVIRONMENT | {"PYTHONIOENCODING": "cp1252"}, capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert done.stdout.count(rb"copied \u540d/") == len(os.listdir("名")) > 0
