"""Renders the presenter's sidebar with ipywidgets."""

import html
import json
import re
from collections.abc import Callable, Iterator
from typing import Any

import ipywidgets as widgets

from ..._presenter.messages import Button, Control, Input, Picker, Sidebar, Slider

# The stage listens for its click, as it does for a cure's. Its markup never changes, so it keeps the focus.
_MORE = """<button type="button" aria-label="More sliders" data-cure='["more"]'>More</button>"""
_FITS_ANY_FIELD = 4  # characters


class SliderRow:
    def __init__(self, slider: Slider, layout: widgets.Layout) -> None:
        self.label = widgets.HTML(layout=layout)
        self.text = widgets.Text(continuous_update=False, layout=layout)
        self.slider = widgets.IntSlider(max=slider["stops"] - 1, readout=False, layout=layout)
        # A widget's own description would make the page load MathJax, so CSS writes this one's label.
        self.tick = widgets.Checkbox(indent=False, layout=layout) if "tick" in slider else None
        self.text.add_class("sv-entry")
        self.slider.add_class("sv-slider")
        self.inputs = [self.text, self.slider, *([self.tick] if self.tick else [])]
        self.box = widgets.Box([self.label, *self.inputs], layout=layout)
        self.box.add_class("sv-field").add_class(f"sv-field-{slider['name']}")
        if self.tick:
            self.tick.add_class("sv-tick")
            self.box.add_class("sv-has-tick")

    def show(self, slider: Slider) -> None:
        self.text.value, self.slider.value = slider["text"], slider["stop"]
        if self.tick:
            self.tick.value = slider["tick"][1]
        _set_class(self.box, "sv-idle", slider["idle"])
        meaning, tone = slider["meaning"], "sv-error" if slider["refused"] else ""
        spoken = ", ".join(filter(None, (re.sub("<.*?>", "", slider["symbol"]), meaning)))
        cure = _cure_button(slider["cure"]) if "cure" in slider else ""
        message = f'<span class="sv-message {tone}" role="alert">{html.escape(slider["message"])}{cure}</span>'
        tick = f' data-tick="{slider["tick"][0]}"' if self.tick else ""
        # Each new label is one more message ahead of the frame, so a short value leaves it alone.
        too_long = slider["text"] if len(slider["text"]) > _FITS_ANY_FIELD else ""
        self.label.value = (
            f'<span class="sv-meaning {"sv-unused" if slider["idle"] else ""}" '
            f'data-label="{spoken}"{tick}><b>{slider["symbol"]}</b> {meaning}</span>'
            f'<span class="sv-sizer">{html.escape(too_long)}</span>'
            f'<span class="sv-unit">{slider["unit"]}</span>{message if slider["message"] else ""}'
        )


class PickerRow:
    def __init__(self, picker: Picker, layout: widgets.Layout) -> None:
        options = [(label, value) for value, label in picker["options"]]
        if picker["type"] == "buttons":
            self.picker = widgets.ToggleButtons(options=options, layout=layout)
            self.box = widgets.Box([self.picker], layout=layout).add_class("sv-top")
        else:
            self.picker = widgets.Dropdown(options=options, layout=layout)
            self.summary = widgets.HTML(layout=layout).add_class("sv-summary")
            self.box = widgets.Box([self.picker, self.summary], layout=layout).add_class("sv-method")
        self.inputs = [self.picker]

    def show(self, picker: Picker) -> None:
        self.picker.value = picker["value"]
        if picker["summary"]:
            self.summary.value = picker["summary"]


class Controls:
    def __init__(self, sidebar: Sidebar, send: Callable[[Input], None]) -> None:
        self._send = send
        self._showing = False
        # Each widget costs the page a round of set-up. So they share a layout, and a row is built when first wanted.
        self._layout = widgets.Layout()
        self.rows: dict[str, Any] = {}
        self._more = widgets.HTML(_MORE, layout=self._layout).add_class("sv-fold")
        self.box = widgets.Box(layout=self._layout).add_class("sv-sidebar")
        self.show(sidebar)

    def show(self, sidebar: Sidebar) -> None:
        self._showing = True
        try:
            wanted = [each for each in sidebar["controls"] if each["name"] in (*self.rows, *sidebar["shown"])]
            for control in wanted:
                name = control["name"]
                row: Any = self.rows.get(name) or self._add(control)
                row.show(control)
                _set_class(row.box, "sv-omitted", name not in sidebar["shown"] or name in sidebar["folded"])
            self.box.children = [*(self.rows[each["name"]].box for each in wanted), self._more]
            _set_class(self._more, "sv-omitted", sidebar["more"] == "none")
            _set_class(self._more, "sv-unfolded", sidebar["more"] == "open")
        finally:
            self._showing = False

    def close(self) -> None:
        for widget in (*_descendants(self.box), self.box):
            widget.close()

    def _add(self, control: Control) -> SliderRow | PickerRow:
        name = control["name"]
        row = SliderRow(control, self._layout) if control["type"] == "slider" else PickerRow(control, self._layout)
        for widget in row.inputs:
            widget.observe(lambda change: self._changed(name, change.new), "value")
        self.rows[name] = row
        return row

    def _changed(self, name: str, value: int | str) -> None:
        if not self._showing:
            self._send({"kind": "input", "name": name, "value": value})


def _cure_button(cure: Button) -> str:
    """The stage listens for its click, as it does for those of `app/web/stage/cure.ts`."""
    act = html.escape(json.dumps([cure["action"], cure["value"]]))
    return f' <button type="button" class="sv-cure" data-cure="{act}">{html.escape(cure["label"])}</button>'


def _set_class(widget: Any, name: str, wanted: bool) -> None:
    (widget.add_class if wanted else widget.remove_class)(name)  # neither sends anything unless it changes something


def _descendants(box: Any) -> Iterator[Any]:
    for child in getattr(box, "children", ()):
        yield child
        yield from _descendants(child)
