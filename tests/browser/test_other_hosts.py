"""The dashboard away from its own server: plain Voila, JupyterLab, JupyterHub, an installed package, the report."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from smolviz._cli import main
from tests.harness.browser import Tab
from tests.harness.installing import install
from tests.harness.server import Server, fetch, free_port, own_python, voila_server, wait_until

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="uses POSIX paths and signals")


def follows_a_field(tab):
    tab.type(ka=1)
    expect(tab.tile("bound, exact")).to_have_text("3.69%")
    tab.shows(ka=1)
    tab.click("Reset", "+100")
    tab.page.wait_for_function("() => !lastFrame.busy && lastFrame.tiles.at(-1).value === '100'")
    tops = tab.places("histogram", 0)
    assert len(tops) == 48
    # Just above the axis, and beside the error bar, a column is painted if its bin has a pair in it.
    axis = max(y for _, y in tops)
    assert sum(y < axis for _, y in tops) > 15
    assert all(tab.is_painted("histogram", [(x + 3, axis - 3) for x, y in tops if y < axis]))


def test_plain_voila_works_offline_and_frees_its_kernel(tab, checkout):
    with voila_server(checkout / "app" / "smolviz.ipynb") as server:
        follows_a_field(tab.open(server.url))
        tab.page.goto("about:blank")
        wait_until(lambda: not server.kernels(), what="the kernel to end")


def test_jupyterlab(tab, tmp_path):
    cells = ["import smolviz as sv\nsv.Dashboard(n=3000)", "sv.simulate(sv.Pair(), n=100).plot()"]
    spec = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    nbformat.write(
        nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)), metadata=spec),
        tmp_path / "my.ipynb",
    )
    flags = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        f"--port={free_port()}",
        "--IdentityProvider.token=secret",
    ]
    flags += [
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    settings = {name: str(tmp_path / name) for name in ("JUPYTERLAB_WORKSPACES_DIR", "JUPYTERLAB_SETTINGS_DIR")}
    with Server(
        [sys.executable, "-m", "jupyterlab", *flags],
        r"(http://127\.0\.0\.1:\d+/)lab",
        tmp_path,
        own_python() | settings,
    ) as lab:
        tab.page.goto(f"{lab.url}doc/tree/my.ipynb?token=secret")
        tab.page.wait_for_selector('.jp-Notebook-ExecutionIndicator[data-status="idle"]')
        tab.page.locator(".jp-Cell .cm-content").first.click()
        for _ in cells:
            tab.page.keyboard.press("Shift+Enter")
        tab.page.wait_for_selector("[data-painted]")
        tab.type(ka=1)
        expect(tab.tile("bound, exact")).to_have_text("3.69%")
        expect(tab.tile("pairs per second")).to_be_hidden()
        assert tab.page.locator(".smolviz").bounding_box()["height"] == 700
        tab.click("Bisection")
        tab.player()
        tab.page.keyboard.press("ArrowRight")
        expect(tab.page.locator(".sv-player")).to_have_attribute("data-kind", "proposal")
        assert "dim=" not in tab.page.url
        tab.page.locator(".jp-WindowedPanel-outer").evaluate("(panel) => panel.scrollBy(0, 900)")
        expect(tab.page.locator(".jp-RenderedPlotly .bars .point")).to_have_count(48)
        tab.errors.clear()  # JupyterLab's own
        tab.page.goto("about:blank")


def test_two_users_of_jupyterhub_reach_the_app_under_their_own_prefixes(browser, checkout, tmp_path):
    environment = own_python()
    missing = [
        name
        for name in ("jupyterhub", "jupyter-standaloneproxy", "configurable-http-proxy")
        if not shutil.which(name, path=environment["PATH"])
    ]
    if missing:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"the JupyterHub test needs {', '.join(missing)}")
    from smolviz._kernels.cache import cache_folder

    public, hub, api = (f"http://127.0.0.1:{free_port()}" for _ in range(3))
    for_users = {
        "NUMBA_CACHE_DIR": str(cache_folder().parent),
        "PATH": environment["PATH"],
        "PYTHONPATH": str(checkout),
    }
    settings = {
        "JupyterHub.bind_url": public,
        "JupyterHub.hub_bind_url": hub,
        "ConfigurableHTTPProxy.api_url": api,
        "JupyterHub.authenticator_class": "dummy",
        "Authenticator.allow_all": True,
        "JupyterHub.spawner_class": "simple",
        "SimpleLocalProcessSpawner.home_dir_template": str(tmp_path / "{username}"),
    }
    (tmp_path / "config.py").write_text(
        (checkout / "docs" / "jupyterhub_config.py").read_text()
        + "".join(f"c.{name} = {value!r}\n" for name, value in settings.items())
        + f"c.Spawner.environment.update({for_users!r})\n"
    )
    with Server(
        [sys.executable, "-m", "jupyterhub", "-f", "config.py"], r"now running.* (http\S+)", tmp_path, environment
    ):
        tabs = {user: Tab(browser) for user in ("student1", "student2")}
        for user, tab in tabs.items():
            tab.page.goto(f"{public}/hub/user-redirect/?dim=3&n=700")
            tab.page.get_by_label("Username").fill(user)
            tab.page.get_by_label("Username").press("Enter")
        for user, tab in tabs.items():
            expect(tab.page.locator("[data-painted]")).to_be_visible(timeout=120_000)
            assert tab.page.url.startswith(f"{public}/user/{user}/?")
            tab.shows(n=700)
        follows_a_field(tabs["student1"])
        expect(tabs["student2"].tile("bound, exact")).to_have_text("27.05%")
        assert tabs["student2"].page.goto(f"{public}/user/student1/").status in (403, 404)
        assert "smolviz" not in fetch(f"{public}/user/student1/")[1]
        for tab in tabs.values():
            assert tab.outside_requests == []
            tab.close()


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_package_serves_the_app(tab, checkout, tmp_path, source):
    """The package goes into a new environment, which borrows only the dependencies from this one."""
    if source == "git" and not ((checkout / ".git").exists() and shutil.which("git")):
        pytest.skip("installing from a git URL needs git and a clone")
    prefix, packages = install(tmp_path, source)
    for name in ("voila", "nbconvert", "labextensions"):
        shutil.copytree(
            Path(sys.prefix, "share", "jupyter", name), prefix / "share" / "jupyter" / name, dirs_exist_ok=True
        )

    command, environment = prefix / "bin" / "smolviz", {"PYTHONPATH": "", "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
    if source == "git" or not os.environ.get("CI"):  # compiling afresh takes most of a minute, so only CI does it, once
        environment |= {"NUMBA_DISABLE_JIT": "1", "PYTHONWARNINGS": "ignore"}
    with Server([command, "--no-browser", "--port", "0"], env=environment) as server:
        assert server.output.startswith("Compiling the simulation kernels.")
        follows_a_field(tab.open(f"{server.url}?n=200"))
        assert str(packages) in " ".join(server.kernels()[0].cmdline())
    subprocess.run([command, "lessons", "course"], check=True, cwd=tmp_path, env=os.environ | environment)
    assert len(list((tmp_path / "course").iterdir())) == 7
    assert (packages / "smolviz" / "_shipped" / "app" / "smolviz.ipynb").exists()


def test_the_report_shows_all_the_papers_figures_offline(tab, tmp_path):
    assert main(["figures", "--n", "5000", "-o", str(tmp_path / "report.html")]) == 0
    tab.page.goto((tmp_path / "report.html").as_uri())
    expect(tab.page.locator(".js-plotly-plot .subplot.xy2")).to_have_count(4)
    expect(tab.page.locator("td:first-child")).to_have_count(11)
    expect(tab.page.locator("#figure3b .legend")).to_contain_text("No rebinding")
