"""The JavaScript and CSS that pages are built from."""

import importlib.util
import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

WEB = Path(__file__).parent / "web"
PLAYER_MODULES = [
    WEB / f"{name}.js"
    for name in ("dom", "svg", "camera", "space_panel", "time_panels", "side_panels", "picture", "transport", "player")
]


def bundle(modules: Iterable[Path]) -> str:
    """Join ES modules into one, since neither a widget nor a single HTML file can import its neighbours."""
    sources = (module.read_text(encoding="utf-8") for module in modules)
    return "\n".join(re.sub(r"^import [^;]*;\n|^export (?!default)", "", source, flags=re.M) for source in sources)


def plotly_js() -> Path:
    """The copy that ships with plotly, found without importing it."""
    spec = importlib.util.find_spec("plotly")
    assert spec is not None
    return Path(str(spec.origin)).parent / "package_data" / "plotly.min.js"


def script_json(value: Any) -> str:
    """JSON that cannot end the <script> element that holds it."""
    return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":")).replace("<", "\\u003c")
