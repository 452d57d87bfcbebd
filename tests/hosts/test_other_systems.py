"""A Mac's and Windows's conditions, imitated."""

import re
import socket
import sys
from types import SimpleNamespace

import psutil
import pytest

from smolviz._hosts.server.app import announcement
from smolviz._hosts.server.open_files import make_room_for
from smolviz._hosts.server.options import ServerOptions
from tests.harness.client import Client
from tests.harness.server import ROOT, Server, fetch

resource = pytest.importorskip("resource")

AWKWARD_SYSTEM = """
import asyncio, mimetypes, resource
resource.setrlimit(resource.RLIMIT_NOFILE, (64, 128))
mimetypes.add_type("text/plain", ".js")

class Proactor(asyncio.SelectorEventLoop):
    def add_reader(self, *_):
        raise NotImplementedError

class Policy(asyncio.DefaultEventLoopPolicy):
    _loop_factory = Proactor

asyncio.set_event_loop_policy(Policy())
from smolviz._cli import main
main(["--no-browser", "--port", "0"])
"""


@pytest.mark.slow
def test_a_server_with_few_files_wrong_types_and_a_proactor_serves_those_who_fit():
    with Server([sys.executable, "-c", AWKWARD_SYSTEM], env={"PYTHONPATH": str(ROOT)}) as server:
        assert "room for 2 visitors, not 40" in server.output
        client = Client(server.link).join("n=100")
        status, page, _ = fetch(server.link)
        assert (status, fetch(server.link)[0]) == (200, 503)
        scripts = re.findall(r'src="/([^"]+\.js)[?"]', page)
        assert {fetch(server.url + script)[2].get_content_type() for script in scripts} == {"text/javascript"}
        client.close()
        assert "Traceback" not in server.output


@pytest.mark.parametrize(
    ("hard", "asked", "fitting"),
    [(resource.RLIM_INFINITY, 40, 40), (resource.RLIM_INFINITY, 1000, 315), (1024, 40, 30), (256, 40, 6)],
)
def test_a_macs_limit_is_raised_as_far_as_it_goes(hard, asked, fitting, monkeypatch):
    limits = [256, hard]

    def set_limits(_, wanted):
        if wanted[0] > 10240:
            raise ValueError("current limit exceeds maximum limit")
        limits[:] = wanted

    monkeypatch.setattr(resource, "getrlimit", lambda _: tuple(limits))
    monkeypatch.setattr(resource, "setrlimit", set_limits)
    assert make_room_for(asked) == fitting
    assert limits[0] > 19 * fitting
    assert limits[1] == hard


def test_no_room_at_all_is_said(monkeypatch):
    monkeypatch.setattr(resource, "getrlimit", lambda _: (64, 64))
    with pytest.raises(OSError, match="only 64 open files"):
        make_room_for(40)


def test_join_links_are_only_for_adapters_that_a_class_can_reach(monkeypatch):
    addresses = {"lo": "127.0.0.1", "wifi": "192.0.2.7", "unplugged": "192.0.2.8", "no lease": "169.254.3.4"}
    found = {name: [SimpleNamespace(family=socket.AF_INET, address=each)] for name, each in addresses.items()}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: found)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: {n: SimpleNamespace(isup=n != "unplugged") for n in found})
    assert re.findall(r"//(.*):", announcement(ServerOptions(host="0.0.0.0").secured(), 8866)) == ["192.0.2.7"]
