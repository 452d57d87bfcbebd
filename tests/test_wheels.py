"""Installing needs no compiler on the systems that students have. The slow test asks the package index."""

import json
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

DEPENDENCIES = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]["dependencies"]
MAC = {"sys_platform": "darwin", "platform_system": "Darwin", "os_name": "posix"}
WINDOWS = {"sys_platform": "win32", "platform_system": "Windows", "os_name": "nt"}
SYSTEMS = {
    "macosx_13_0_x86_64": MAC | {"platform_machine": "x86_64"},
    "macosx_14_0_arm64": MAC | {"platform_machine": "arm64"},
    "win_amd64": WINDOWS | {"platform_machine": "AMD64"},
    "win_arm64": WINDOWS | {"platform_machine": "ARM64"},
}
# With --platform alone, pip would still judge the dependencies' markers by this machine.
PIP_ELSEWHERE = """
import json, sys
from pip._vendor.packaging import markers
there = markers.default_environment() | json.loads(sys.argv[1])
markers.default_environment = lambda: dict(there)
from pip._internal.cli.main import main
sys.exit(main(sys.argv[2:]))
"""


def allows(platform, package, version):
    named = [each for each in map(Requirement, DEPENDENCIES) if each.name == package]
    return all(
        version in each.specifier for each in named if not each.marker or each.marker.evaluate(SYSTEMS[platform])
    )


def resolve(platform, python, folder):
    environment = SYSTEMS[platform] | {"python_version": python, "python_full_version": f"{python}.0"}
    flags = ["--dry-run", "--ignore-installed", "--quiet", "--only-binary=:all:", "--report=-", f"--target={folder}"]
    command = ["install", *flags, f"--platform={platform}", f"--python-version={python}", *DEPENDENCIES]
    return subprocess.run(
        [sys.executable, "-c", PIP_ELSEWHERE, json.dumps(environment), *command], capture_output=True, text=True
    )


def test_only_intel_macs_are_held_to_an_older_numba():
    assert [platform for platform in SYSTEMS if not allows(platform, "numba", "0.63.0")] == ["macosx_13_0_x86_64"]
    assert allows("macosx_13_0_x86_64", "numba", "0.62.1")


def test_the_ipykernels_that_outlive_a_server_or_cannot_send_from_a_thread_are_excluded():
    versions = ["6.29.5", "6.31.0", "7.0.0", "7.0.1", "7.1.0"]
    assert [version for version in versions if allows("win_amd64", "ipykernel", version)] == ["7.1.0"]


@pytest.mark.parametrize("package", ["numba", "plotly", "voila"])
def test_a_package_whose_insides_we_use_is_capped_at_a_minor_release(package):
    (everywhere,) = (each for each in map(Requirement, DEPENDENCIES) if each.name == package and not each.marker)
    assert [len(bound.version.split(".")) for bound in everywhere.specifier if bound.operator == "<"] == [2]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("platform", "python"),
    [("macosx_13_0_x86_64", "3.13"), ("macosx_14_0_arm64", "3.13"), ("win_amd64", "3.13"), ("win_arm64", "3.14")],
)
def test_every_dependency_has_a_wheel(platform, python, tmp_path):
    done = resolve(platform, python, tmp_path)
    assert done.returncode == 0, done.stderr
    chosen = {each["metadata"]["name"].lower() for each in json.loads(done.stdout)["install"]}
    assert {"numba", "llvmlite", "voila", "colorama" if platform.startswith("win") else "appnope"} <= chosen
