import os
import shutil
import subprocess

import pytest

from tests.harness.browser import Tab
from tests.harness.installing import install
from tests.harness.website import file_host
from tests.harness.worksheets import TEXT

LISTED = TEXT.replace("within = 0.15", 'answer = "Half of the sites are taken there."')
SUB_PATH = "courses/physics 101/smolviz/"


@pytest.fixture(scope="session")
def site_folder(tmp_path_factory):
    """Built by the command of an installed wheel."""
    if built := os.environ.get("SMOLVIZ_TEST_SITE"):  # to try the tests themselves without a minute's wait
        return shutil.copytree(built, tmp_path_factory.mktemp("www") / SUB_PATH)
    if not shutil.which("npm"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("building the site needs npm")
    prefix, _ = install(tmp_path_factory.mktemp("wheel"))
    folder = tmp_path_factory.mktemp("www") / SUB_PATH
    (worksheet := prefix / "Week 5.toml").write_text(LISTED, encoding="utf-8")
    command = [prefix / "bin" / "smolviz", "site", folder, "--worksheet", worksheet]
    subprocess.run(command, check=True, cwd=prefix, env=os.environ | {"PYTHONPATH": ""})
    return folder


@pytest.fixture(scope="session")
def site(site_folder):
    with file_host(site_folder.parents[2]) as host:
        yield host.url + SUB_PATH.replace(" ", "%20")


@pytest.fixture(scope="module")
def running(browser, site):
    """One tab for a whole file, since Python takes seconds to start."""
    tab = Tab(browser)
    complaints = []
    tab.page.on("console", lambda message: complaints.append(message.text) if "Traceback" in message.text else None)
    yield tab.open(f"{site}?n=1000")
    assert (tab.errors, tab.outside_requests, complaints, tab.context.cookies()) == ([], [], [], [])
    tab.close()
