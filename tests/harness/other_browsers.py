"""Firefox and WebKit as the system ships them, which Playwright cannot drive. Each takes scripts and keys."""

import base64
import contextlib
import json
import shutil
import tempfile
import urllib.request
from itertools import count
from pathlib import Path

from websockets.sync.client import connect

from .server import Server, free_port, wait_until

FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")
WEBKIT = shutil.which("WebKitWebDriver") if shutil.which("xvfb-run") else None
ARROW_RIGHT = "\ue014"
# A proxy that does not exist keeps Firefox's own services off the network. Loopback never goes through a proxy.
_OFFLINE = {"network.proxy.type": 1, "network.proxy.socks": "127.0.0.1", "network.proxy.socks_port": 9}


def _key_actions(key):
    return [{"type": "key", "id": "keys", "actions": [{"type": way, "value": key} for way in ("keyDown", "keyUp")]}]


class Firefox:
    """Through WebDriver BiDi, which Firefox speaks without a driver."""

    def __init__(self, socket):
        self._socket, self._ids = socket, count()
        self._call("session.new", capabilities={})
        self._context = self._call("browsingContext.create", type="tab")["context"]

    def _call(self, method, **params):
        self._socket.send(json.dumps({"id": (number := next(self._ids)), "method": method, "params": params}))
        while (reply := json.loads(self._socket.recv(timeout=120))).get("id") != number:
            pass
        assert reply["type"] == "success", reply
        return reply["result"]

    def open(self, url):
        self._call("browsingContext.navigate", context=self._context, url=url, wait="complete")

    def evaluate(self, expression):
        script = f"JSON.stringify(({expression}) ?? null)"
        done = self._call("script.evaluate", expression=script, target={"context": self._context}, awaitPromise=False)
        return json.loads(done["result"]["value"])

    def press(self, key):
        self._call("input.performActions", context=self._context, actions=_key_actions(key))

    def screenshot(self):
        return base64.b64decode(self._call("browsingContext.captureScreenshot", context=self._context)["data"])


class WebKit:
    """Through classic WebDriver."""

    def __init__(self, address):
        self._address = f"{address}/session"
        self._address += "/" + self._call("", capabilities={})["sessionId"]

    def _call(self, path, method="POST", **body):
        request = urllib.request.Request(self._address + path, json.dumps(body).encode(), method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=120) as reply:
            return json.load(reply)["value"]

    def open(self, url):
        self._call("/window/rect", width=1280, height=800)
        self._call("/url", url=url)

    def evaluate(self, expression):
        return self._call("/execute/sync", script=f"return ({expression}) ?? null", args=[])

    def press(self, key):
        self._call("/actions", actions=_key_actions(key))

    def screenshot(self):
        return base64.b64decode(self._call("/screenshot", "GET"))


@contextlib.contextmanager
def firefox():
    with tempfile.TemporaryDirectory() as profile:
        settings = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in _OFFLINE.items())
        Path(profile, "user.js").write_text("".join(settings))
        command = [FIREFOX, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
        with (
            Server(command, r"listening on (ws://\S+)\n", env={"HOME": profile}) as running,
            connect(f"{running.url}/session", proxy=None, max_size=None) as socket,
        ):
            yield Firefox(socket)


@contextlib.contextmanager
def webkit():
    port = free_port()
    command = ["xvfb-run", "-a", "sh", "-c", f"echo ready; exec {WEBKIT} --host=127.0.0.1 --port={port}"]
    with Server(command, "(ready)"):

        def connected():
            with contextlib.suppress(OSError):
                return WebKit(f"http://127.0.0.1:{port}")

        browser = wait_until(connected, what="WebKit")
        yield browser
        browser._call("", "DELETE")
