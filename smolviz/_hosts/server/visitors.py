"""Each visitor has a Python process, which Jupyter calls a kernel. Here they are started, counted and ended."""

import asyncio
import os
import sys
import time
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any, Literal

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from tornado.websocket import WebSocketHandler

from ..._processes import python_command
from .forking import CopyProvisioner, ForkParent
from .options import ServerOptions
from .process_main import SKIP_EXTRAS, copy_on_request, main
from .queueing import Prepared, ProcessQueue
from .rendering import PageRenderer

RECONNECT_SECONDS = 25.0  # a page that stays away for longer loads again, and gets a new process
FIRST_CONNECT_SECONDS = 90.0
_ENDINGS_KEPT = 1000

# Why a page has no process: nobody used it, it crashed, or the page or the server was away.
Ending = Literal["idle", "died", "away"]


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

    kernel_id: str | None = None
    connections: set[WebSocketHandler] = field(default_factory=set)
    expires: float = float("inf")  # unless a connection is open


class VisitorProcesses(AsyncMappingKernelManager):
    """Voila's own preheating has no notion of a visitor, and hands out a spare process even if it has died."""

    options: ServerOptions

    def open_for(self, options: ServerOptions, renderer: PageRenderer) -> None:
        self.options = options
        self.visits: list[Visit] = []
        self.queue = ProcessQueue(self)
        self._renderer = renderer
        is_forking = options.for_class and sys.platform == "linux"
        self._fork_parent = ForkParent(python_command(copy_on_request), _environment(options)) if is_forking else None
        self._endings: dict[str, Ending] = {}
        self._ending_task = asyncio.create_task(self._end_unused())

    @property
    def spares_wanted(self) -> int:
        return min(self.options.spare_processes, self.options.max_visitors - len(self.visits))

    def admit(self) -> Visit | None:
        if len(self.visits) >= self.options.max_visitors:
            return None
        self.visits.append(visit := Visit())
        return visit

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
            self.visits.remove(visit)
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
            self._endings = dict([*self._endings.items(), (kernel_id, ending)][-_ENDINGS_KEPT:])
            await self.shutdown_kernel(kernel_id)

    async def _ending(self, visit: Visit, kernel_id: str) -> Ending | None:
        if not await self.is_alive(kernel_id):
            return "died"
        if not visit.connections:
            return "away" if time.monotonic() > visit.expires else None
        idle = datetime.now(UTC) - self._kernel(kernel_id).last_activity
        return "idle" if idle.total_seconds() > 60 * self.options.idle_minutes else None
