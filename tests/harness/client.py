"""A visitor without a browser: it speaks the page's protocol, and paints nothing."""

import json
import re
import time
import uuid
from http.cookies import SimpleCookie

from jupyter_server.services.kernels.connection.base import deserialize_msg_from_ws_v1, serialize_msg_to_ws_v1
from websockets.sync.client import connect

from .server import fetch

PROTOCOL = "v1.kernel.websocket.jupyter.org"


class Client:
    def __init__(self, link, cookie=""):
        """With another client's cookie, it is a page of the same browser."""
        status, page, headers = fetch(link, Cookie=cookie)
        assert status == 200, page
        assert "application/vnd.jupyter.widget-view+json" in page, "the page came without its dashboard"
        cookies = SimpleCookie(cookie)
        cookies.load("; ".join(each.partition(";")[0] for each in headers.get_all("Set-Cookie", [])))
        self.cookie = "; ".join(f"{name}={cookie.coded_value}" for name, cookie in cookies.items())
        self.url, self.kernel_id = link.partition("?")[0], re.search(r'"kernelId": "([\w-]+)"', page)[1]
        self.socket = None

    def connect(self, protocols=(PROTOCOL,), **options):
        address = f"ws{self.url[4:]}api/kernels/{self.kernel_id}/channels?session_id={uuid.uuid4().hex}"
        options = {"additional_headers": {"Cookie": self.cookie}, "max_size": None, "open_timeout": 120} | options
        self.socket = connect(
            address, subprotocols=protocols or None, proxy=None, ping_interval=None, **options
        ).__enter__()
        return self

    def join(self, query=""):
        """Connect, find the widgets, and wait for the first frame."""
        self.connect()
        control = uuid.uuid4().hex
        self.send(
            "comm_open", {"comm_id": control, "target_name": "jupyter.widget.control", "data": {}}, version="1.0.0"
        )
        self.send("comm_msg", {"comm_id": control, "data": {"method": "request_states"}})
        states = self.receive(lambda _, content: content.get("data", {}).get("method") == "update_states")
        self.widgets = {name: each["state"] for name, each in states["data"]["states"].items()}
        self.stage = next(name for name, state in self.widgets.items() if "_esm" in state)
        self.tell({"kind": "hello", "query": query})
        self.frame()
        return self

    def send(self, kind, content, channel="shell", **metadata):
        header = {"msg_id": uuid.uuid4().hex, "msg_type": kind, "session": "light", "username": "", "version": "5.3"}
        message = {"header": header, "parent_header": {}, "metadata": metadata, "content": content}
        self.socket.send(serialize_msg_to_ws_v1(message, channel, lambda part: json.dumps(part).encode()))

    def tell(self, content):
        self.send("comm_msg", {"comm_id": self.stage, "data": {"method": "custom", "content": content}})

    def slide(self, name, stop):
        row = next(each for each in self.widgets.values() if f"sv-field-{name}" in each.get("_dom_classes", ()))
        update = {"method": "update", "state": {"value": stop}, "buffer_paths": []}
        self.send("comm_msg", {"comm_id": row["children"][2].removeprefix("IPY_MODEL_"), "data": update})

    def receive(self, wanted, seconds=60):
        deadline = time.monotonic() + seconds
        while True:
            _, parts = deserialize_msg_from_ws_v1(self.socket.recv(timeout=deadline - time.monotonic()))
            content = json.loads(parts[3])
            if wanted(json.loads(parts[0])["msg_type"], content):
                return content

    def frame(self, seconds=60, paint_seconds=0.0, **shows):
        """Acknowledge frames until one has these parameters."""
        deadline = time.monotonic() + seconds
        while True:
            message = self.receive(_is_frame, deadline - time.monotonic())["data"]["content"]
            message["arrived"] = time.monotonic()
            time.sleep(paint_seconds)
            self.tell({"kind": "painted", "id": message["id"]})
            if shows.items() <= message["shows"].items():
                return message

    def close(self):
        self.socket.close()


def _is_frame(_, content):
    return content.get("data", {}).get("content", {}).get("kind") == "frame"
