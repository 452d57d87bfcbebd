"""Servers on loopback, as child processes."""

import contextlib
import os
import re
import signal
import socket
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.request
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[2]


def wait_until(condition, seconds=30, what="the condition"):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {seconds} s for {what}")
        time.sleep(0.05)
    return result


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def fetch(url, method="GET", **headers):
    """Status, text and headers, whatever the status."""
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        reply = opener.open(urllib.request.Request(url, headers=headers, method=method), timeout=300)
    except urllib.error.HTTPError as error:
        reply = error
    with reply:
        return reply.status, reply.read().decode(errors="replace"), reply.headers


class Server:
    """A command that prints its address when it is ready."""

    def __init__(self, command, ready=r"(http://127\.0\.0\.1:\d+\S*)\n", cwd=None, env=None):
        self._folder = tempfile.TemporaryDirectory()
        self._log = Path(self._folder.name) / "log"
        with self._log.open("w") as log:
            self.process = subprocess.Popen(
                command, stdout=log, stderr=log, cwd=cwd or self._folder.name, env={**os.environ, **(env or {})}
            )
        try:
            wait_until(lambda: re.search(ready, self.output) or self.process.poll() is not None, 300, "the server")
            assert self.process.poll() is None, self.output
        except BaseException:
            self.stop()
            raise
        self.link = re.search(ready, self.output)[1]
        self.url = self.link.partition("?")[0]

    @property
    def output(self):
        return self._log.read_text()

    def kernels(self):
        found = []
        for child in psutil.Process(self.process.pid).children(recursive=True):
            with contextlib.suppress(psutil.Error):
                if re.search(r"kernel-.*\.json", " ".join(child.cmdline())):
                    found.append(child)
        return found

    def kernel(self, kernel_id):
        return next((each for each in self.kernels() if kernel_id in " ".join(each.cmdline())), None)

    def come_to_rest(self):
        """Wait until it and all that it has started use less than a tenth of a core."""

        def is_quiet():
            before = self._cpu_seconds()
            time.sleep(1)
            return abs(self._cpu_seconds() - before) < 0.1

        wait_until(is_quiet, 300, "the server to come to rest")

    def _cpu_seconds(self):
        parent, total = psutil.Process(self.process.pid), 0.0
        for process in (parent, *parent.children(recursive=True)):
            with contextlib.suppress(psutil.NoSuchProcess):
                total += sum(process.cpu_times()[:4])  # its own, and those of its children that have ended
        return total

    def stop(self):
        """Press Ctrl-C, and return the processes that outlived it."""
        if self.process.poll() is not None:
            return []
        children = psutil.Process(self.process.pid).children(recursive=True)
        self.process.send_signal(signal.SIGINT)
        try:
            self.process.wait(20)
        except subprocess.TimeoutExpired:
            children.append(psutil.Process(self.process.pid))
        _, left = psutil.wait_procs(children, timeout=3)
        for each in left:
            each.kill()
        return left

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()


def smolviz_server(*flags, root=ROOT):
    return Server(
        [sys.executable, "-m", "smolviz", "--no-browser", "--port", "0", *flags], env={"PYTHONPATH": str(root)}
    )


def voila_server(notebook):
    flags = ["--no-browser", f"--port={free_port()}", "--Voila.ip=127.0.0.1"]
    return Server([sys.executable, "-m", "voila", str(notebook), *flags], env=own_python())


def own_python():
    """The environment in which Jupyter's default kernel is this Python, with this checkout's smolviz."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return {"PATH": path, "JUPYTER_PREFER_ENV_PATH": "1", "PYTHONPATH": str(ROOT)}
