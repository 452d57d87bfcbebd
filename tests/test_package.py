"""The public API, and the direction of imports."""

import ast
import inspect
import re
import subprocess
import sys

import pytest

import smolviz as sv

# What each layer may import at the top of a file.
MAY_IMPORT = {
    "_pair": set(),
    "theory": {"_pair"},
    "_kernels": set(),
    "_simulation": {"_pair", "_kernels"},
    "_analysis": {"_pair", "theory", "_simulation"},
    "_figures": {"_pair", "theory", "_simulation", "_analysis"},
    "_dashboard": {"_pair", "theory", "_simulation", "_analysis", "_figures"},
    "_server": {"_figures"},
    "_cli": {"_pair", "_simulation", "_server"},
}


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_flow_one_way(layer, checkout):
    for source in (checkout / "smolviz" / layer).rglob("*.py"):
        depth = len(source.relative_to(checkout / "smolviz").parts)
        imports = [
            node
            for node in ast.parse(source.read_text()).body
            if isinstance(node, ast.ImportFrom) and node.level == depth
        ]
        used = {
            name.split(".")[0]
            for node in imports
            for name in ([node.module] if node.module else [a.name for a in node.names])
        }
        exception = {"theory"} if source.name == "green_tables.py" else set()
        assert used & MAY_IMPORT.keys() <= MAY_IMPORT[layer] | exception, source


def test_importing_loads_no_widget_or_plot_library(checkout):
    heavy = {"plotly", "ipywidgets", "anywidget", "voila", "IPython", "numba"}
    script = f"import sys, smolviz; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=checkout, text=True) == "set()\n"


@pytest.mark.parametrize(
    ("function", "keywords"),
    [
        ("simulate", {"t": 1.0, "dt": None, "n": 100_000, "method": "bisection", "seed": 0, "threads": None}),
        ("trace", {"t": 1.0, "dt": None, "method": "bisection", "seed": 0, "index": 0}),
        ("Dashboard", {"t": 1.0, "dt": None, "n": 100_000, "method": "bisection", "seed": 0}),
        (
            "sweep",
            {
                "t": 1.0,
                "dts": None,
                "n": 100_000,
                "methods": ("bisection", "naive", "local_time"),
                "seed": 0,
                "threads": None,
            },
        ),
    ],
)
def test_the_promised_signatures(function, keywords):
    target = getattr(sv, function)
    parameters = inspect.signature(target.__init__ if inspect.isclass(target) else target).parameters.values()
    assert {each.name: each.default for each in parameters if each.kind is each.KEYWORD_ONLY} == keywords


def test_the_manuals_examples_run(checkout, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    namespace = {}
    for page in ("README.md", "docs/api.md"):
        blocks = re.findall(r"```python\n(.*?)```", (checkout / page).read_text(), re.S)
        assert blocks
        exec("\n".join(blocks), namespace)
    assert namespace["run"].n > 0
