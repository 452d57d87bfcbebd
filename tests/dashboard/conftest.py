import queue

import numpy as np
import pytest

import smolviz as sv


class Page:
    """Stands in for the browser: it takes a dashboard's messages, and acknowledges its frames."""

    def __init__(self, query="", **arguments):
        self.dashboard = sv.Dashboard(**arguments)
        self.messages = queue.Queue()
        self.fields = self.dashboard._controls.fields
        self.dashboard._stage.send = lambda message, buffers: self.messages.put(_unpacked(message, buffers))
        self.figures, self.last = {}, None
        self.tell(kind="hello", query=query)

    @property
    def state(self):
        return self.dashboard._store.state

    @property
    def chrome(self):
        return self.dashboard._chrome

    def tell(self, **message):
        self.dashboard._receive(None, message, [])

    def act(self, action, value=None):
        self.tell(kind="act", action=action, value=value)

    def next(self, kind="frame", acknowledge=True):
        while True:
            message = self.messages.get(timeout=60)
            if message["kind"] == "frame":
                self.last = message
                self.figures |= {each["name"]: each["figure"] for each in message["panels"] if "figure" in each}
                if acknowledge:
                    self.tell(kind="painted", id=message["id"])
            if message["kind"] == kind:
                return message

    def settled(self, *action):
        """The frame at which the view comes to rest, after an action if one is given."""
        if action:
            self.act(*action)
        streamer = self.dashboard._streamer
        streamer.submit(lambda: self.messages.put({"kind": "caught up"}))
        self.next("caught up")
        while self.next()["busy"] or streamer._advanced is not self.state or streamer._unsent:
            streamer.submit(lambda: None)
        return self.last

    def tile(self, label):
        return next(tile["value"] for tile in self.last["tiles"] if tile["label"] == label)

    def verdicts(self):
        return [remark["lead"] for remark in self.last["remarks"]]

    def csv(self):
        self.act("csv")
        return self.next("file")["content"].decode()

    def run_python(self):
        self.act("python")
        exec(self.next("text")["text"], namespace := {})
        return namespace


def _unpacked(value, buffers):
    if isinstance(value, list):
        return [_unpacked(item, buffers) for item in value]
    if not isinstance(value, dict):
        return value
    if "$floats" in value:
        return np.frombuffer(buffers[0])[slice(*value["$floats"])]
    return (
        buffers[value["$bytes"]]
        if "$bytes" in value
        else {key: _unpacked(item, buffers) for key, item in value.items()}
    )


@pytest.fixture
def open_page(caplog, monkeypatch):
    monkeypatch.setattr("smolviz._dashboard.views.base.Pace._E_FOLDING_SECONDS", 0.02)
    pages = []

    def opener(query="", **arguments):
        pages.append(Page(query, **arguments))
        return pages[-1]

    yield opener
    for page in pages:
        page.dashboard.close()
    assert not caplog.get_records("call")
