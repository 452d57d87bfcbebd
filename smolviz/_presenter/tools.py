"""Toolbar items. Using one sends its action and value back to the presenter, and on to the view."""

from collections.abc import Mapping, Sequence
from typing import Any, cast

from .cures import cure_of
from .messages import Button, Field, Tool


def button(label: str, action: str, value: Any = None, **flags: bool | str) -> Tool:
    """The flags are the optional keys of `Button`."""
    return cast(Button, {"type": "button", "label": label, "action": action, "value": value, **flags})


def folded(tool: Tool, unless: object = False) -> Tool:
    """It waits in the toolbar's menu, unless it is in use."""
    return tool | {"folded": not unless}


def toggle(label: str, action: str, on: bool) -> Tool:
    return button(label, action, not on, pressed=on)


def group(label: str, items: Sequence[Tool]) -> Tool:
    return {"type": "group", "label": label, "items": list(items)}


def menu(label: str, items: Sequence[Tool]) -> Tool:
    return {"type": "menu", "label": label, "items": list(items)}


def select(label: str, action: str, options: Mapping[str, str], value: str) -> Tool:
    return {"type": "select", "label": label, "action": action, "options": list(options.items()), "value": value}


def field(label: str, action: str, value: str, refusal: str = "") -> Tool:
    tool: Field = {"type": "field", "label": label, "action": action, "value": value, "refusal": refusal}
    if cure := cure_of(refusal):
        tool["cure"] = cure
    return tool


def heading(label: str) -> Tool:
    return {"type": "heading", "label": label}


def run_button(busy: bool, finished: bool) -> Tool:
    label = "Pause" if busy else "Run again" if finished else "Run"
    return button(label, "pause" if busy else "run", primary=True, wide=True)
