"""Toolbar items, as data. Using one sends its action and value back to `Dashboard._act`, and on to the view."""

from collections.abc import Mapping, Sequence
from typing import Any

Tool = dict[str, Any]


def button(label: str, action: str, value: Any = None, **flags: Any) -> Tool:
    """The flags are pressed, disabled, primary and quiet; and hint, a tooltip."""
    return {"type": "button", "label": label, "action": action, "value": value, **flags}


def switch(label: str, action: str, on: bool, **flags: Any) -> Tool:
    return button(label, action, not on, pressed=on, **flags)


def group(label: str, items: Sequence[Tool]) -> Tool:
    return {"type": "group", "label": label, "items": list(items)}


def menu(label: str, items: Sequence[Tool]) -> Tool:
    return {"type": "menu", "label": label, "items": list(items)}


def select(label: str, action: str, options: Mapping[str, str], value: str) -> Tool:
    return {"type": "select", "label": label, "action": action, "options": list(options.items()), "value": value}


def field(label: str, action: str, value: str) -> Tool:
    return {"type": "field", "label": label, "action": action, "value": value}


def heading(label: str) -> Tool:
    return {"type": "heading", "label": label}
