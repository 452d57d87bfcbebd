"""The kernels' lives: started ahead of need, counted, and ended when nobody uses them."""

import asyncio
import contextlib
import os
import sys
import time
from collections import deque
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager

from .options import ServerOptions

RECONNECT_SECONDS = 10.0  # a page whose connection dropped has this long to come back
FIRST_CONNECT_SECONDS = 90.0
_REFILL_DELAY = 4.0  # let the page that took a kernel load first


class OwnKernelSpec(KernelSpecManager):
    """Always this very Python. A stale kernelspec of the user's would otherwise win."""

    def find_kernel_specs(self) -> dict[str, str]:
        return {"python3": ""}

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        path = [os.path.abspath(folder) for folder in sys.path]
        start = f"import sys; sys.path = {path!r}; from {__package__}.kernel_main import main; main()"
        argv = [sys.executable, "-c", start, "{connection_file}"]
        return KernelSpec(argv=argv, display_name="smolviz", language="python")


@dataclass
class Visit:
    """A place at the server, held from the request for the page until its kernel ends."""

    kernel_id: str | None = None
    connections: int = 0
    expires: float = float("inf")  # unless a connection is open


class ClassKernels(AsyncMappingKernelManager):
    """Voila's own preheating has no notion of a visitor, and hands out a spare kernel even if it has died."""

    options: ServerOptions

    def open_for(self, options: ServerOptions) -> None:
        self.options = options
        self.visits: list[Visit] = []
        self._spares: deque[asyncio.Task[str]] = deque()
        self._starting = asyncio.Semaphore(max(2, os.cpu_count() or 1))
        self._last_taken = 0.0
        self._caretaker = asyncio.create_task(self._look_after_kernels())

    def admit(self) -> Visit | None:
        if len(self.visits) >= self.options.max_visitors:
            return None
        self.visits.append(visit := Visit())
        return visit

    def visit_of(self, kernel_id: str) -> Visit | None:
        return next((visit for visit in self.visits if visit.kernel_id == kernel_id), None)

    async def take_kernel(self, visit: Visit) -> str:
        self._last_taken = time.monotonic()
        while visit.kernel_id is None:
            was_spare = bool(self._spares)
            kernel_id = await (self._spares.popleft() if was_spare else self._launch())
            if not was_spare or await self._is_alive(kernel_id):
                visit.kernel_id = kernel_id
            else:
                await self.shutdown_kernel(kernel_id)
        self._kernel(visit.kernel_id).last_activity = datetime.now(UTC)  # waiting as a spare is not idling
        return visit.kernel_id

    async def shutdown_kernel(self, kernel_id: str, now: bool = True, restart: bool = False) -> None:  # type: ignore[override]
        """There is nothing to save, so a kernel is ended at once, even in the middle of a pair."""
        self.visits = [visit for visit in self.visits if visit.kernel_id != kernel_id]
        if kernel_id in self and not self._kernel(kernel_id).shutting_down:
            await super().shutdown_kernel(kernel_id, now=True)

    async def close(self) -> None:
        for task in (self._caretaker, *self._spares):
            task.cancel()
        await asyncio.gather(*self._spares, return_exceptions=True)
        await asyncio.gather(*map(self.shutdown_kernel, self.list_kernel_ids()), return_exceptions=True)

    async def _launch(self) -> str:
        sharing = {"SMOLVIZ_THREADS": "1", "SMOLVIZ_SHARED": "1"} if self.options.for_class else {}
        environment = {**sharing, **os.environ, "OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "2"}
        environment["JUPYTER_WIDGETS_ECHO"] = "0"  # a kernel has one page, which knows what it has just sent
        async with self._starting:  # when a class arrives at once, the first need not wait for the last
            kernel_id = await self.start_kernel(kernel_name="python3", env=environment)
            client = self._kernel(kernel_id).client()
            client.start_channels(hb=False)
            try:
                with contextlib.suppress(RuntimeError):  # it died; whoever takes it finds that out
                    await client.wait_for_ready(timeout=300)
            finally:
                client.stop_channels()
        return kernel_id

    def _kernel(self, kernel_id: str) -> Any:
        """Jupyter's annotations describe the blocking manager, not the asynchronous one that this is."""
        return self.get_kernel(kernel_id)

    async def _is_alive(self, kernel_id: str) -> bool:
        return kernel_id in self and await self._kernel(kernel_id).is_alive()

    async def _look_after_kernels(self) -> None:
        while True:
            for visit in list(self.visits):
                try:
                    if visit.kernel_id is not None and await self._is_over(visit, visit.kernel_id):
                        await self.shutdown_kernel(visit.kernel_id)
                except Exception:  # one kernel's trouble must not end the care of the others
                    self.log.exception("Could not end a kernel")
            room = self.options.max_visitors - len(self.visits)
            if (
                len(self._spares) < min(self.options.spare_kernels, room)
                and time.monotonic() > self._last_taken + _REFILL_DELAY
            ):
                self._spares.append(asyncio.create_task(self._launch()))
            await asyncio.sleep(0.5)

    async def _is_over(self, visit: Visit, kernel_id: str) -> bool:
        if not await self._is_alive(kernel_id):
            return True
        if visit.connections == 0:
            return time.monotonic() > visit.expires
        idle = datetime.now(UTC) - self._kernel(kernel_id).last_activity
        return idle.total_seconds() > 60 * self.options.idle_minutes
