"""Visitors wait in line for kernels. One is started only for somebody who is still waiting, or as a spare."""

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
_REFILL_DELAY = 4.0  # let the page that took a kernel load first
_LOOK_SECONDS = 0.5


class Prepared(NamedTuple):
    """A kernel that holds a dashboard, and the part of the page that shows it."""

    kernel_id: str
    html: str


class Source(Protocol):
    @property
    def spares_wanted(self) -> int: ...
    async def prepare(self, in_a_hurry: bool) -> Prepared: ...
    async def is_alive(self, kernel_id: str) -> bool: ...
    async def shutdown_kernel(self, kernel_id: str) -> None: ...


@dataclass(eq=False)
class Ticket:
    tell_place: Callable[[int], None]
    place: int = 0
    answer: asyncio.Future[Prepared | None] = field(default_factory=asyncio.Future)  # None if it left, or none started


class KernelQueue:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._waiting: deque[Ticket] = deque()
        self._spares: deque[Prepared] = deque()
        self._starting: set[asyncio.Task[None]] = set()
        self._refill_at = 0.0
        self._changed = asyncio.Event()
        self._usher = asyncio.create_task(self._keep_moving())

    def join(self, tell_place: Callable[[int], None]) -> Ticket:
        self._waiting.append(ticket := Ticket(tell_place))
        self._changed.set()
        return ticket

    def leave(self, ticket: Ticket) -> None:
        if ticket in self._waiting:
            self._waiting.remove(ticket)
            ticket.answer.set_result(None)
            self._changed.set()

    async def close(self) -> None:
        tasks = [self._usher, *self._starting]
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    async def _keep_moving(self) -> None:
        while True:
            self._changed.clear()
            try:
                await self._hand_out_spares()
            except Exception:  # one kernel's trouble must not stop the queue
                logging.getLogger("smolviz").exception("Could not hand out a kernel")
            self._start_what_is_missing()
            for place, ticket in enumerate(self._waiting, 1):
                if place != ticket.place:
                    ticket.place = place
                    ticket.tell_place(place)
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
            self._starting.add(asyncio.create_task(self._start_one(in_a_hurry=bool(self._waiting))))

    async def _start_one(self, in_a_hurry: bool) -> None:
        try:
            self._spares.append(await self._source.prepare(in_a_hurry))
        except Exception as error:
            logging.getLogger("smolviz").error("A kernel did not start: %s", error)
            self._refill_at = time.monotonic() + _REFILL_DELAY
            if in_a_hurry and self._waiting:  # or else kernels that cannot start would be tried for ever
                self._answer_first(None)
        self._changed.set()

    def _answer_first(self, prepared: Prepared | None) -> None:
        self._waiting.popleft().answer.set_result(prepared)
        self._refill_at = time.monotonic() + _REFILL_DELAY
