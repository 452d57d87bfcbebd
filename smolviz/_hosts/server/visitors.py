"""Each visitor has a Python process, which Jupyter calls a kernel. Here they are started, counted and ended."""

import asyncio
import contextlib
import os
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any, Literal, NamedTuple

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from tornado.websocket import WebSocketClosedError, WebSocketHandler

from ..._processes import python_command
from .forking import CopyProvisioner, ForkParent
from .options import ServerOptions
from .process_main import SKIP_EXTRAS, copy_on_request, main
from .queueing import Prepared, ProcessQueue
from .rendering import PageRenderer

RECONNECT_SECONDS = 25.0  # a page that stays away for longer loads again, and gets a new process
FIRST_CONNECT_SECONDS = 90.0
HOLD_SECONDS = 10.0  # a page that is left may be reloading, so its place is held for its browser
LONG_HOLD_SECONDS = 30.0  # after a failure, the visitor must first find the network or press Reload
OLD_PAGE_SECONDS = 5.0  # how long a new page waits for its browser's old page to leave
_LOOK_SECONDS = 0.1
_ENDINGS_KEPT = 1000

# Why a page has no process: nobody used it, it crashed, the page or the server was away, or a newer page has its place.
Ending = Literal["idle", "died", "away", "moved"]
_HOLD_AFTER: dict[Ending | None, float] = {
    None: HOLD_SECONDS,  # the page itself said that it was leaving
    "moved": HOLD_SECONDS,
    "died": LONG_HOLD_SECONDS,
    "away": LONG_HOLD_SECONDS,
    "idle": 0.0,
}


class OwnKernelSpec(KernelSpecManager):
    """Always this very Python. A stale kernelspec of the user's would otherwise win."""

    def find_kernel_specs(self) -> dict[str, str]:
        return {"python3": ""}

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        return KernelSpec(argv=[*python_command(main), "{connection_file}"], display_name="smolviz", language="python")


def _environment(options: ServerOptions) -> dict[str, str]:
    sharing = {"SMOLVIZ_THREADS": "1", "SMOLVIZ_SHARED": "1"} if options.for_class else {}
    no_echo = {"JUPYTER_WIDGETS_ECHO": "0"}  # a process has one page, which knows what it has just sent
    return {**sharing, **os.environ, "OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2", **no_echo}


@dataclass(eq=False)
class Visit:
    """A place at the server, held from the request for the page until its process ends."""

    browser: str
    kernel_id: str | None = None
    connections: set[WebSocketHandler] = field(default_factory=set)
    expires: float = float("inf")  # unless a connection is open
    answered_at: float = float("-inf")  # when a connection last answered a ping

    def ping(self) -> None:
        for connection in self.connections:
            with contextlib.suppress(WebSocketClosedError):
                connection.ping()


class Hold(NamedTuple):
    """A place without a visit, which only this browser may take."""

    browser: str
    expires: float


class VisitorProcesses(AsyncMappingKernelManager):
    """Voila's own preheating has no notion of a visitor, and hands out a spare process even if it has died."""

    options: ServerOptions

    def open_for(self, options: ServerOptions, renderer: PageRenderer) -> None:
        self.options = options
        self.visits: list[Visit] = []
        self._holds: list[Hold] = []
        self.queue = ProcessQueue(self)
        self._renderer = renderer
        is_forking = options.for_class and sys.platform == "linux"
        self._fork_parent = ForkParent(python_command(copy_on_request), _environment(options)) if is_forking else None
        self._endings: dict[str, Ending] = {}
        self._ending_task = asyncio.create_task(self._end_unused())

    @property
    def spares_wanted(self) -> int:
        return min(self.options.spare_processes, self.options.max_visitors - len(self.visits))

    def admit(self, browser: str) -> Visit | None:
        self._holds = [hold for hold in self._holds if hold.expires > time.monotonic()]
        if own := next((hold for hold in self._holds if hold.browser == browser), None):
            self._holds.remove(own)
        if len(self.visits) + len(self._holds) >= self.options.max_visitors:
            return None
        self.visits.append(visit := Visit(browser))
        return visit

    async def admit_after_old_page(self, browser: str, is_abandoned: Callable[[], bool]) -> Visit | None:
        """A reload and a second tab send the same request. Only what the old page does next tells them apart."""
        old_visits, began = self.visits_from(browser), time.monotonic()
        while not is_abandoned():
            if visit := self.admit(browser):
                return visit
            if time.monotonic() > began + OLD_PAGE_SECONDS:
                # A page that was left without a network, or before it had loaded, could not say so.
                for old in old_visits:
                    if old in self.visits and old.kernel_id is not None and old.answered_at < began:
                        await self._end(old.kernel_id, "moved")
                        return None if is_abandoned() else self.admit(browser)
                break
            for old in old_visits:
                old.ping()
            await asyncio.sleep(_LOOK_SECONDS)
        return None

    def release(self, visit: Visit, hold_seconds: float) -> None:
        self.visits.remove(visit)
        self._holds.append(Hold(visit.browser, time.monotonic() + hold_seconds))

    def visits_from(self, browser: str) -> list[Visit]:
        return [visit for visit in self.visits if visit.browser == browser]

    def assign(self, visit: Visit, kernel_id: str) -> None:
        visit.kernel_id, visit.expires = kernel_id, time.monotonic() + FIRST_CONNECT_SECONDS
        self._kernel(kernel_id).last_activity = datetime.now(UTC)  # waiting as a spare is not idling

    def visit_of(self, kernel_id: str) -> Visit | None:
        return next((visit for visit in self.visits if visit.kernel_id == kernel_id), None)

    def ending_of(self, kernel_id: str) -> Ending:
        return self._endings.get(kernel_id, "away")

    async def prepare(self, is_awaited: bool) -> Prepared:
        environment, flags = _environment(self.options), [SKIP_EXTRAS] if is_awaited else []
        kernel_id = await self.start_kernel(kernel_name="python3", env=environment, extra_arguments=flags)
        try:
            return Prepared(kernel_id, await self._renderer.rest(kernel_id, self._kernel(kernel_id)))
        except Exception:
            await self.shutdown_kernel(kernel_id)
            raise

    def pre_start_kernel(self, kernel_name: str | None, kwargs: Any) -> Any:
        kernel, name, kernel_id = super().pre_start_kernel(kernel_name, kwargs)
        if self._fork_parent is not None:
            provisioner = CopyProvisioner(kernel_id=kernel_id, kernel_spec=kernel.kernel_spec, parent=kernel)
            kernel.provisioner, provisioner.fork_parent = provisioner, self._fork_parent
        return kernel, name, kernel_id

    async def is_alive(self, kernel_id: str) -> bool:
        return kernel_id in self and await self._kernel(kernel_id).is_alive()

    async def shutdown_kernel(self, kernel_id: str, now: bool = True, restart: bool = False) -> None:  # type: ignore[override]
        """There is nothing to save, so a process is ended at once, even in the middle of a run."""
        if visit := self.visit_of(kernel_id):
            self.release(visit, _HOLD_AFTER[self._endings.get(kernel_id)])
            for connection in list(visit.connections):  # its pings would pass for use with a JupyterHub
                connection.close()
        if kernel_id in self and not self._kernel(kernel_id).shutting_down:
            await super().shutdown_kernel(kernel_id, now=True)

    async def close(self) -> None:
        self._ending_task.cancel()
        await self.queue.close()
        await asyncio.gather(*map(self.shutdown_kernel, self.list_kernel_ids()), return_exceptions=True)
        if self._fork_parent is not None:
            self._fork_parent.close()

    def _kernel(self, kernel_id: str) -> Any:
        """Jupyter's annotations describe the blocking manager, not the asynchronous one that this is."""
        return self.get_kernel(kernel_id)

    async def _end_unused(self) -> None:
        while True:
            for visit in list(self.visits):
                try:
                    if visit.kernel_id is not None and visit in self.visits:
                        await self._end_if_over(visit, visit.kernel_id)
                except Exception:  # one process's trouble must not end the care of the others
                    self.log.exception("Could not end a process")
            await asyncio.sleep(0.5)

    async def _end_if_over(self, visit: Visit, kernel_id: str) -> None:
        if ending := await self._ending(visit, kernel_id):
            await self._end(kernel_id, ending)

    async def _end(self, kernel_id: str, ending: Ending) -> None:
        self._endings = dict([*self._endings.items(), (kernel_id, ending)][-_ENDINGS_KEPT:])
        await self.shutdown_kernel(kernel_id)

    async def _ending(self, visit: Visit, kernel_id: str) -> Ending | None:
        if not await self.is_alive(kernel_id):
            return "died"
        if not visit.connections:
            return "away" if time.monotonic() > visit.expires else None
        idle = datetime.now(UTC) - self._kernel(kernel_id).last_activity
        return "idle" if idle.total_seconds() > 60 * self.options.idle_minutes else None
