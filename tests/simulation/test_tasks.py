"""Work that is cut into short jobs, on a fake clock and without threads."""

from types import SimpleNamespace

import pytest

from smolviz._simulation.task import Tasks
from tests.harness.page import Clock, Executor


class Engine:
    kernels, is_cancelled = (), False

    def cancel(self):
        self.is_cancelled = True


@pytest.fixture
def world():
    clock, executor, results = Clock(), Executor(), []
    tasks = Tasks(executor, clock)

    def start(name, result, milliseconds=0, then=results.append):
        def stages(_):
            for _ in range(milliseconds):
                clock.now += 0.001
                yield
            return result()

        tasks.start(name, engine := Engine(), stages, then)
        return engine

    def rounds(count):
        for _ in range(count):
            executor.run_queued()
            tasks.advance()

    return SimpleNamespace(clock=clock, tasks=tasks, results=results, start=start, rounds=rounds)


def test_a_long_task_gives_way_after_15_ms_and_reports_once(world):
    world.start("search", lambda: "found", milliseconds=100)
    world.rounds(2)
    assert (world.clock.now, world.results) == (pytest.approx(0.015, abs=0.0015), [])
    world.rounds(10)
    assert (world.results, world.tasks.running) == (["found"], {})


def test_a_task_that_is_replaced_or_cancelled_stops_its_engine_and_never_reports(world):
    older = world.start("search", lambda: "older")
    world.rounds(1)
    newer, other = world.start("search", lambda: "newer"), world.start("film", lambda: "film", milliseconds=100)
    world.rounds(2)
    assert [each.is_cancelled for each in (older, newer, other)] == [True, False, False]
    world.tasks.cancel()
    world.rounds(10)
    assert (world.results, other.is_cancelled) == (["newer"], True)


def test_a_result_can_replace_a_task_that_has_finished_too(world):
    world.start("search", lambda: "found", then=lambda _: world.start("replay", lambda: "newer"))
    world.start("replay", lambda: "older")
    world.rounds(4)
    assert world.results == ["newer"]


def test_an_error_is_raised_once_and_ends_only_its_task(world):
    world.start("search", lambda: 1 / 0)
    world.start("film", lambda: "film")
    with pytest.raises(ZeroDivisionError):
        world.rounds(2)
    world.rounds(1)
    assert (world.results, world.tasks.running) == (["film"], {})
