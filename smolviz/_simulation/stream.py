"""Batches of pairs, computed on worker threads and handed over in order."""

import os
import time
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Self

from .._pair import Experiment, check
from .._pair.parsing import parse
from .engine import Arrays, Batch, Engine

_BATCH_SECONDS = 0.015
_FIRST_BATCH, _LARGEST_BATCH = 16, 32_768


def available_cores() -> int:
    """The cores that this process may use, unless SMOLVIZ_THREADS says otherwise."""
    if setting := os.environ.get("SMOLVIZ_THREADS"):
        return parse("threads", setting)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Stream:
    """The pairs 0, 1, … of an experiment. Batches are sized by time, which never changes a pair."""

    def __init__(self, experiment: Experiment, threads: int | None = None) -> None:
        self.threads: int = available_cores() if threads is None else check("threads", threads)
        self.engine = Engine(experiment)
        self.done = 0
        self.cpu_seconds = 0.0
        self._asked = 0
        self._pending: deque[Future[Batch]] = deque()
        self._pool = ThreadPoolExecutor(self.threads, thread_name_prefix="smolviz")

    def batches(self, total: int, seconds: float, into: Arrays | None = None) -> Iterator[Batch]:
        """Yield the next batches until `total` pairs are done or the time is up. A slow batch carries on meanwhile."""
        if self._asked > total:
            self.halt()
        deadline = time.perf_counter() + seconds
        while self.done < total and (left := deadline - time.perf_counter()) > 0:
            self._keep_workers_busy(total, into)
            if not wait([self._pending[0]], timeout=left).done:
                return
            batch = self._pending.popleft().result()
            self.done += len(batch)
            self.cpu_seconds += batch.cpu_seconds
            yield batch

    def halt(self) -> None:
        """Abandon the pairs under way. They are rerun by index later: dropping slow pairs would bias the result."""
        if self._pending:
            self.engine.cancel()
            self.engine = Engine(self.engine.experiment)
            self._pending.clear()
            self._asked = self.done

    def close(self) -> None:
        self.engine.cancel()
        self._pool.shutdown(wait=False, cancel_futures=True)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _keep_workers_busy(self, total: int, into: Arrays | None) -> None:
        affordable = _BATCH_SECONDS * self.done / self.cpu_seconds if self.cpu_seconds else _LARGEST_BATCH
        size = max(1, int(min(affordable, max(_FIRST_BATCH, 8 * self.done), _LARGEST_BATCH)))
        while self._asked < total and len(self._pending) < 2 * self.threads:
            count = min(size, total - self._asked)
            self._pending.append(self._pool.submit(self.engine.batch, self._asked, count, into))
            self._asked += count
