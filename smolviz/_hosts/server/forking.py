"""Visitors' processes are forked from one parent that has done the imports, which take most of the time to start.

Only Linux does this. Windows has no fork, and the system libraries of a Mac may crash in a copy.
"""

import asyncio
import contextlib
import json
import signal
import subprocess
from typing import Any

import psutil
from jupyter_client.provisioning.local_provisioner import LocalProvisioner


class ForkParent:
    """The process that is copied (`process_main.copy_on_request`). Its copies end with it, and it with the server."""

    def __init__(self, command: list[str], environment: dict[str, str]) -> None:
        self._command, self._environment = command, environment
        self._process = self._start()
        self._asking = asyncio.Lock()

    async def copy(self, connection_file: str) -> int:
        """Fork a process, and return its id."""
        async with self._asking:
            if self._process.poll() is not None:
                self.close()
                self._process = self._start()
            return await asyncio.to_thread(self._ask, connection_file)

    def close(self) -> None:
        with contextlib.suppress(OSError), self._process:
            self._process.kill()

    def _start(self) -> subprocess.Popen[str]:
        pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        return subprocess.Popen(self._command, env=self._environment, start_new_session=True, text=True, **pipes)

    def _ask(self, connection_file: str) -> int:
        process: Any = self._process
        print(json.dumps(connection_file), file=process.stdin, flush=True)
        if not (answer := process.stdout.readline()):
            raise RuntimeError("the parent of the visitors' processes has ended")
        return int(answer)


class CopyProvisioner(LocalProvisioner):
    fork_parent: ForkParent

    async def launch_kernel(self, cmd: list[str], **_: Any) -> Any:
        provisioner: Any = self
        provisioner.process = _Copy(await self.fork_parent.copy(provisioner.parent.connection_file))
        return self.connection_info


class _Copy:
    """As much of a Popen as Jupyter uses, for a process that is not our own child."""

    stdin = stdout = stderr = None

    def __init__(self, pid: int) -> None:
        self._process = psutil.Process(pid)  # which notices when an id is used again

    def poll(self) -> int | None:
        return None if self._process.is_running() else 0

    wait = poll  # Jupyter calls it only once the process has ended

    def send_signal(self, number: signal.Signals) -> None:
        with contextlib.suppress(psutil.NoSuchProcess):
            self._process.send_signal(number)
