"""This checkout, installed as a user would, into a new environment that borrows only the dependencies."""

import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

from .server import ROOT


def install(folder, source="wheel"):
    """From a wheel or a git URL. Returns the environment's folder, and that of its packages."""
    pip = [sys.executable, "-m", "pip", "--quiet"]
    only_ours = ["--no-deps", "--no-build-isolation", "--no-index"]
    if source == "wheel":
        subprocess.run([*pip, "wheel", *only_ours, "-w", folder, ROOT], check=True)
    venv.create(prefix := folder / "environment")
    packages = Path(sysconfig.get_path("purelib", vars={"base": prefix}))
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    requirement = next(folder.glob("*.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}"
    command = [prefix / "bin" / "python", *pip[1:], "install", "--ignore-installed", *only_ours, requirement]
    subprocess.run(command, check=True, cwd=folder)
    return prefix, packages
