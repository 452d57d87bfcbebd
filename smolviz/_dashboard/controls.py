"""The sidebar: a slider and a field for each parameter, the dimension switch and the method."""

import html
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import ipywidgets as widgets

from .._pair import METHODS, PARAMETERS, Experiment, ParameterError
from .._pair.pair import MAX_START_RATIO, start_at
from .._pair.parameters import Number
from .._pair.parsing import parse_as, to_text
from .._pair.units import unit_of
from .sliders import STOPS, making_room, nearest_stop
from .state import State, Store

_SYMBOLS = {"ka": "κ<sub>a</sub>", "kd": "κ<sub>d</sub>", "r0": "r<sub>0</sub>/a", "dt": "Δt", "seed": ""}
_START_RATIO = Number("r0/a", "start", 1, MAX_START_RATIO, also=("bound",))


class Field:
    """One parameter's row. The slider moves through an index of stops, so that 0 and ∞ can be among them."""

    def __init__(self, name: str, layout: widgets.Layout) -> None:
        self.name = name
        self.parameter: Any = _START_RATIO if name == "r0" else PARAMETERS[name]
        self.label = widgets.HTML(layout=layout)
        self.text = widgets.Text(continuous_update=False, layout=layout)
        self.slider = widgets.IntSlider(max=len(STOPS[name]) - 1, readout=False, layout=layout)
        self.box = widgets.Box([self.label, self.text, self.slider], layout=layout)
        self.box.add_class("sv-field").add_class(f"sv-field-{name}")

    def value(self, experiment: Experiment) -> Any:
        value = experiment.values()[self.name]
        return float(f"{value / experiment.pair.a:.13g}") if self.name == "r0" and value != "bound" else value

    def unit(self, state: State) -> tuple[str, float]:
        return ("", 1.0) if self.name == "r0" else unit_of(self.name, state.experiment.pair.dim, state.real)

    def read(self, text: str, state: State) -> Any:
        _, factor = self.unit(state)
        if factor == 1:
            return parse_as(self.parameter, text)
        return parse_as(replace(self.parameter, high=self.parameter.high * factor), text) / factor

    def show(self, state: State) -> None:
        value, (_, factor) = self.value(state.experiment), self.unit(state)
        if isinstance(value, float):
            mantissa, _, exponent = f"{value * factor:.{10 if factor == 1 else 5}g}".partition("e")
            self.text.value = f"{mantissa}e{int(exponent)}" if exponent else mantissa.replace("inf", "∞")
        else:
            self.text.value = to_text(value)
        if value != "bound":
            self.slider.value = nearest_stop(self.name, value)

    def describe(self, state: State, message: str = "", is_error: bool = False) -> None:
        method = state.experiment.method
        unused = self.name == "dt" and not METHODS[method].uses_dt
        meaning = f"unused by {method}" if unused else self.parameter.meaning
        (self.box.add_class if unused else self.box.remove_class)("sv-idle")
        spoken = f"{self.parameter.name}, {meaning}"
        self.label.value = (
            f'<span class="sv-meaning{" sv-unused" * unused}" data-label="{spoken}">'
            f"<b>{_SYMBOLS.get(self.name, self.name)}</b> {meaning}</span>"
            f'<span class="sv-unit">{self.unit(state)[0]}</span>'
        ) + (
            f'<span class="sv-message{" sv-error" * is_error}" role="alert">{html.escape(message)}</span>'
            * bool(message)
        )


class Controls:
    def __init__(self, store: Store) -> None:
        self._store = store
        self._showing = False
        self._shown: tuple[Experiment, bool] | None = None
        layout = widgets.Layout()  # shared, since each widget costs the page a round of set-up
        self.fields = {name: Field(name, layout) for name in STOPS}
        self.dim = widgets.ToggleButtons(options=[(f"{dim}D", dim) for dim in (1, 2, 3)], layout=layout)
        # A widget's own description would make the page load MathJax, so CSS writes these two labels.
        self.method = widgets.Dropdown(options=list(METHODS), layout=layout)
        self.bound = widgets.Checkbox(indent=False, layout=layout)
        self._summary = widgets.HTML(layout=layout)
        self.fields["r0"].box.children += (self.bound,)
        brand = widgets.HTML("<h1>smol<span>viz</span></h1>", layout=layout)
        top = widgets.Box([brand, self.dim], layout=layout).add_class("sv-top")
        method = widgets.Box([self.method, self._summary], layout=layout).add_class("sv-method")
        rows = [field.box for field in self.fields.values()]
        self.box = widgets.Box([top, *rows[:5], method, *rows[5:]], layout=layout).add_class("sv-sidebar")

        self._observe(self.dim, lambda dim: self._apply("dim", dim))
        self._observe(self.method, lambda method: self._apply("method", method))
        self._observe(self.bound, self._toggle_bound)
        for field in self.fields.values():
            self._observe(field.slider, partial(self._slide, field))
            self._observe(field.text, partial(self._type, field))
        store.listeners.append(self._follow)
        self._follow(store.state)

    def refresh(self) -> None:
        """Show the state in every control, clearing any message and any refused text."""
        with self._store.lock:
            state = self._store.state
            self._shown, self._showing = (state.experiment, state.real), True
            try:
                for field in self.fields.values():
                    field.show(state)
                    field.describe(state)
                self.dim.value, self.method.value = state.experiment.pair.dim, state.experiment.method
                self.bound.value = state.experiment.pair.r0 == "bound"
                self._summary.value = METHODS[state.experiment.method].summary
            finally:
                self._showing = False

    def _follow(self, state: State) -> None:
        if (state.experiment, state.real) != self._shown:
            self.refresh()

    def _observe(self, widget: Any, react: Callable[[Any], None]) -> None:
        def changed(change: Any) -> None:
            with self._store.lock:
                if not self._showing:
                    react(change.new)

        widget.observe(changed, "value")

    def _slide(self, field: Field, stop: int) -> None:
        value = STOPS[field.name][stop]
        self._apply(field.name, value, making_room(self._store.state.experiment, field.name, value))

    def _type(self, field: Field, text: str) -> None:
        try:
            self._apply(field.name, field.read(text, self._store.state))
        except ParameterError as error:
            field.describe(self._store.state, f"{error}.", is_error=True)

    def _toggle_bound(self, bound: bool) -> None:
        self._apply("r0", "bound" if bound else STOPS["r0"][self.fields["r0"].slider.value])

    def _apply(self, name: str, value: Any, moved: dict[str, tuple[float, str]] | None = None) -> None:
        store, before, moved = self._store, self._store.state, moved or {}
        if name == "r0" and value != "bound":
            value = start_at(value, store.state.experiment.pair.a)
        changes = {name: value} | {other: new for other, (new, _) in moved.items()}
        try:
            store.change(lambda state: state.running(state.experiment.changed(**changes)))
        except ParameterError as error:
            self.fields[name if name in self.fields else "dt"].describe(store.state, f"{error}.", is_error=True)
            return
        if store.state is before:  # the value in force, typed again, may replace a refused one
            self.refresh()
        for other, (_, reason) in moved.items():
            self.fields[other].describe(store.state, reason)
