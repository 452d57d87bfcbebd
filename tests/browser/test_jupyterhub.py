"""The shipped configuration in a real JupyterHub on loopback."""

import json
import os
import shutil
import sys
import time

import pytest
from playwright.sync_api import expect

from smolviz._kernels.cache import cache_root
from tests.browser.test_other_hosts import follows_a_field
from tests.harness.browser import Tab
from tests.harness.server import ROOT, Server, fetch, free_port, own_python

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform == "win32", reason="JupyterHub needs POSIX")]

WATCHER_TOKEN = "only-for-this-test"


def start_hub(folder, changes=""):
    environment = own_python()
    needed = ("jupyterhub", "jupyter-standaloneproxy", "configurable-http-proxy")
    if missing := [name for name in needed if not shutil.which(name, path=environment["PATH"])]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"the JupyterHub test needs {', '.join(missing)}")
    public, hub, api = (f"http://127.0.0.1:{free_port()}" for _ in range(3))
    for_users = {"NUMBA_CACHE_DIR": str(cache_root()), "PATH": environment["PATH"], "PYTHONPATH": str(ROOT)}
    settings = {
        "JupyterHub.bind_url": public,
        "JupyterHub.hub_bind_url": hub,
        "ConfigurableHTTPProxy.api_url": api,
        "JupyterHub.authenticator_class": "dummy",
        "Authenticator.allow_all": True,
        "JupyterHub.spawner_class": "simple",
        "SimpleLocalProcessSpawner.home_dir_template": str(folder / "{username}"),
        "JupyterHub.last_activity_interval": 1,
        "JupyterHub.services": [{"name": "watcher", "api_token": WATCHER_TOKEN}],
        "JupyterHub.load_roles": [
            {"name": "watcher", "services": ["watcher"], "scopes": ["read:users", "read:servers"]}
        ],
    }
    (folder / "config.py").write_text(
        (ROOT / "docs" / "jupyterhub_config.py").read_text()
        + "".join(f"c.{name} = {value!r}\n" for name, value in settings.items())
        + f"c.Spawner.environment.update({for_users!r})\n{changes}\n"
    )
    command = [sys.executable, "-m", "jupyterhub", "-f", "config.py"]
    return Server(command, r"now running.* (http\S+)\s", folder, environment)


def log_in(tab, hub, user):
    tab.page.goto(f"{hub.url}/hub/user-redirect/?dim=3&n=700")
    tab.page.get_by_label("Username").fill(user)
    tab.page.get_by_label("Username").press("Enter")


def test_two_users_reach_the_app_under_their_own_prefixes(browser, tmp_path):
    with start_hub(tmp_path) as hub:
        tabs = {user: Tab(browser) for user in ("student1", "student2")}
        for user, tab in tabs.items():
            log_in(tab, hub, user)
        for user, tab in tabs.items():
            expect(tab.page.locator("[data-painted]")).to_be_visible(timeout=120_000)
            assert tab.page.url.startswith(f"{hub.url}/user/{user}/?")
            tab.shows(n=700)
        follows_a_field(tabs["student1"])
        expect(tabs["student2"].tile("bound, exact")).to_have_text("27.05%")
        assert tabs["student2"].page.goto(f"{hub.url}/user/student1/").status in (403, 404)
        assert "smolviz" not in fetch(f"{hub.url}/user/student1/")[1]
        for tab in tabs.values():
            assert tab.outside_requests == []
            tab.close()


def test_the_hub_sees_use_and_then_sees_a_forgotten_tab_go_idle(browser, tmp_path):
    def last_activity():
        _, user, _ = fetch(f"{hub.url}/hub/api/users/student", Authorization=f"token {WATCHER_TOKEN}")
        return json.loads(user)["servers"][""]["last_activity"]

    with start_hub(tmp_path, "c.Spawner.args.append('--idle-minutes=0.25')") as hub:
        log_in(tab := Tab(browser), hub, "student")
        expect(tab.page.locator("[data-painted]")).to_be_visible(timeout=120_000)
        in_use = last_activity()
        expect(tab.page.locator("#smolviz-lost")).to_contain_text("nobody was using it", timeout=90_000)
        time.sleep(4)
        forgotten = last_activity()
        time.sleep(40)  # longer than the websocket's pings are apart
        assert in_use < forgotten == last_activity()
        assert "Starting standaloneproxy" in hub.output
        assert "Sending Activity Notification" not in hub.output  # the proxy's own, every five minutes
        tab.close()
