"""Visitors wait in line for processes. One is started only for somebody who is still waiting, or as a spare."""

import asyncio
import contextlib
import logging
import os
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

AT_ONCE = (os.cpu_count() or 1) + 1  # a start has pauses, but more would only make the first visitor wait for the last
_REFILL_DELAY = 4.0  # let the page that took a process load first
_LOOK_SECONDS = 0.5


class Prepared(NamedTuple):
    """A process that holds a dashboard, and the part of the page that shows it."""

    kernel_id: str
    html: str


class Source(Protocol):
    @property
    def spares_wanted(self) -> int: ...
    async def prepare(self, is_awaited: bool) -> Prepared: ...
    async def is_alive(self, kernel_id: str) -> bool: ...
    async def shutdown_kernel(self, kernel_id: str) -> None: ...


@dataclass(eq=False)
class Waiting:
    tell_place: Callable[[int], None]
    place: int = 0
    answer: asyncio.Future[Prepared | None] = field(default_factory=asyncio.Future)  # None if it left, or none started


class ProcessQueue:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._waiting: deque[Waiting] = deque()
        self._spares: deque[Prepared] = deque()
        self._starting: set[asyncio.Task[None]] = set()
        self._refill_at = 0.0
        self._changed = asyncio.Event()
        self._task = asyncio.create_task(self._keep_moving())

    def join(self, tell_place: Callable[[int], None]) -> Waiting:
        self._waiting.append(waiter := Waiting(tell_place))
        self._changed.set()
        return waiter

    def leave(self, waiter: Waiting) -> None:
        if waiter in self._waiting:
            self._waiting.remove(waiter)
            waiter.answer.set_result(None)
            self._changed.set()

    async def close(self) -> None:
        tasks = [self._task, *self._starting]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    async def _keep_moving(self) -> None:
        while True:
            self._changed.clear()
            try:
                await self._hand_out_spares()
            except Exception:  # one process's trouble must not stop the queue
                logging.getLogger("smolviz").exception("Could not hand out a process")
            self._start_what_is_missing()
            for place, waiter in enumerate(self._waiting, 1):
                if place != waiter.place:
                    waiter.place = place
                    waiter.tell_place(place)
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(_LOOK_SECONDS):
                    await self._changed.wait()

    async def _hand_out_spares(self) -> None:
        while self._spares and (self._waiting or len(self._spares) > self._source.spares_wanted):
            spare = self._spares.popleft()
            if await self._source.is_alive(spare.kernel_id) and self._waiting:
                self._answer_first(spare)
            else:
                await self._source.shutdown_kernel(spare.kernel_id)

    def _start_what_is_missing(self) -> None:
        spares = self._source.spares_wanted if time.monotonic() > self._refill_at else 0
        self._starting = {task for task in self._starting if not task.done()}
        while len(self._starting) < min(AT_ONCE, (len(self._waiting) or spares) - len(self._spares)):
            self._starting.add(asyncio.create_task(self._start_one(is_awaited=bool(self._waiting))))

    async def _start_one(self, is_awaited: bool) -> None:
        try:
            self._spares.append(await self._source.prepare(is_awaited))
        except Exception as error:
            logging.getLogger("smolviz").error("A process did not start: %s", error)
            self._refill_at = time.monotonic() + _REFILL_DELAY
            if is_awaited and self._waiting:  # or else processes that cannot start would be tried for ever
                self._answer_first(None)
        self._changed.set()

    def _answer_first(self, prepared: Prepared | None) -> None:
        self._waiting.popleft().answer.set_result(prepared)
        self._refill_at = time.monotonic() + _REFILL_DELAY
