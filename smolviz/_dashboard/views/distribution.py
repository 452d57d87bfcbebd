"""The Distribution view: histograms streaming in over the exact curves."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..._analysis import histograms
from ..._analysis.binning import BOUND, Angles, Distances
from ..._analysis.measurement import Measurement
from ..._analysis.tally import KEPT_PAIRS, Histogram, Tally, noise_floor, standard_error
from ..._analysis.verdict import verdict
from ..._figures import distribution as figures
from ..._figures import text
from ..._figures.cloud import cloud_caption, cloud_figure
from ..._figures.table import Table
from ..._pair import METHODS, Experiment, ParameterError
from ..._pair.parameters import MAX_PAIRS
from ..._pair.parsing import to_text
from ..state import MAX_PINS, State, same_pairs
from . import snippets
from .base import Frame, Host, Pace, View, panel, remark, run_tool, screen_threads, tile
from .tools import Tool, button, group, menu, select, switch

_MODES = {"distance": "Distance", "space": "In space", "angle": "Angle"}
_ENOUGH_TO_JUDGE = 100
_THIN_CLOUD, _FULL_CLOUD = 120, 500


class DistributionView(View):
    name, title = "distribution", "Distribution"

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self._live: list[Measurement[Any]] = []  # the run itself, then the one that it is compared with
        self._pinned: list[Measurement[Any]] = []
        self._pace = Pace()
        self._no_angle = ""  # why the angle was asked for but is not shown

    @property
    def _tally(self) -> Tally[Any]:
        return self._live[0].tally

    @property
    def _angular(self) -> bool:
        return isinstance(self._tally.binning, Angles)

    def advance(self, state: State, seconds: float) -> None:
        limit = state.experiment.n if state.paused is None else state.paused
        self._adopt(state, limit)
        goal = self._pace.goal(min(run.tally.n for run in self._live)) if state.paused is None else limit
        work = [(run, min(goal, limit)) for run in self._live]
        work += [(run, pin.n) for run, pin in zip(self._pinned, state.pins, strict=False)]
        waiting = [(run, up_to) for run, up_to in work if run.tally.n < up_to]
        for run, up_to in waiting:
            run.advance(seconds / len(waiting), up_to)
        self.busy = any(run.tally.n < limit for run in self._live) or any(run.tally.n < n for run, n in work)

    def _adopt(self, state: State, limit: int) -> None:
        """Keep each run that the state still asks for, and start the rest."""
        spare = self._live + self._pinned
        angular, self._no_angle = state.mode == "angle", ""
        if angular and state.experiment.pair.dim == 1:
            angular, self._no_angle = False, "A line has no angle, so this is the distance."

        def run_of(experiment: Experiment, most: int, kind: type[Angles | Distances]) -> Measurement[Any]:
            for run in spare:
                if same_pairs(run.experiment, experiment) and run.tally.n <= most and type(run.tally.binning) is kind:
                    spare.remove(run)
                    return run
            return Measurement(experiment, kind(experiment.pair, experiment.t), screen_threads())

        experiments = [state.experiment]
        if state.compare not in (None, state.experiment.method):
            experiments.append(state.experiment.changed(method=state.compare))
        try:
            live = [run_of(each, limit, Angles if angular else Distances) for each in experiments]
        except ParameterError:
            angular, self._no_angle = False, "This run is too short for the angular series, so this is the distance."
            live = [run_of(each, limit, Distances) for each in experiments]
        if live != self._live:
            self._pace = Pace()
        self._live, self._pinned = live, [] if angular else [run_of(pin, pin.n, Distances) for pin in state.pins]
        for run in spare:
            run.stream.close()

    def frame(self, state: State) -> Frame:
        experiment, tally = state.experiment, self._tally
        options = figures.Options(state.theory, state.log, state.real, state.mode == "space", state.lock)
        draw = figures.angular_figure if self._angular else figures.radial_figure
        # The cloud is the slowest thing to draw, so a run starts with a thin one. That keeps a dragged slider quick.
        dots = min(tally.n, _THIN_CLOUD if self.busy and tally.n < 2 * KEPT_PAIRS else _FULL_CLOUD)
        subject = "angle" if self._angular else "distance"
        return {
            "tiles": self._tiles(state),
            "panels": [
                panel(
                    "histogram",
                    f"Histogram of the {subject} over the exact curve, with residuals",
                    lambda: draw(self._layers(), options),
                    clicks="open-bin",
                ),
                panel(
                    "cloud",
                    "End points around the sphere",
                    lambda: cloud_figure(experiment, tally.kept_positions[:dots], state.real),
                    key=(experiment, dots),
                    caption=f"{cloud_caption(experiment.pair.dim, dots)} Click a point or a bin to replay a pair.",
                    clicks="open-pair",
                ),
            ],
            "remarks": [remark("", self._no_angle)] * bool(self._no_angle)
            + [self._verdict(run, state) for run in self._live if state.theory],
        }

    def _layers(self) -> list[figures.Layer]:
        return [figures.Layer(run.experiment, run.tally, run in self._pinned) for run in self._live + self._pinned]

    def _tiles(self, state: State) -> list[dict[str, str]]:
        tally, stream = self._tally, self._live[0].stream
        bound = tally.fraction(BOUND)
        speed = stream.threads * stream.done / stream.cpu_seconds if stream.cpu_seconds else 0
        setup = stream.engine.setup_seconds
        shown_speed = f"{float(f'{speed:.2g}'):,.0f}" if speed >= 10 else text.number(speed, 2)
        error = f"± {standard_error(bound, tally.n):.4f}" if tally.n > 1 else ""
        return [
            tile("pairs done", f"{tally.n:,}", f"of {state.experiment.n:,}"),
            tile("pairs per second", shown_speed, f"set-up {setup:.2f} s" if setup >= 0.005 else "while computing"),
            tile("bound", f"{bound:.4f}" if tally.n else "–", error),
            tile("bound, exact", f"{tally.binning.exact[BOUND]:.4f}" if state.theory else "hidden"),
        ]

    def _verdict(self, run: Measurement[Any], state: State) -> dict[str, str]:
        tally, method = run.tally, run.experiment.method
        who = method + f" at {text.setting('dt', run.experiment, state.real)}" * METHODS[method].uses_dt
        if tally.n < _ENOUGH_TO_JUDGE:
            return remark("Too few", f"{who} needs {_ENOUGH_TO_JUDGE} pairs before noise and bias can be told apart.")
        gap = f"largest gap {text.number(tally.largest_gap(), 2)}, noise floor {text.number(noise_floor(tally.n), 2)}"
        found = verdict(tally.counts, tally.binning.exact)
        if found == "bias":
            return remark("Bias", f"{who} is off by more than chance can explain ({gap}).", "bad")
        if found == "unsure":
            return remark("Unsure", f"{who} may be off; more pairs will tell ({gap}).")
        return remark("Noise", f"{who} is so far within what chance explains ({gap}).", "good")

    def tools(self, state: State) -> list[Tool]:
        others = {"": "none"} | {name: name for name in METHODS if name != state.experiment.method}
        axes = [
            switch("Show theory", "theory", state.theory),
            switch("Log scale", "log", state.log),
            switch("Lock axes", "lock", state.lock is not None),
        ]
        pins = [button("Pin", "pin", hint="Keep this curve, to compare", disabled=state.mode == "angle")]
        return [
            run_tool(self.busy, finished=state.paused in (None, state.experiment.n)),
            group("Add pairs", [button("+1", "add", 1, hint="+1 pair"), button("+100", "add", 100, hint="+100 pairs")]),
            button("Reset", "reset"),
            group("Quantity", [button(label, "mode", m, pressed=m == state.mode) for m, label in _MODES.items()]),
            select("Overlay", "compare", others, state.compare if state.compare in others else ""),
            group("Pins", [*pins, button("Unpin", "unpin", disabled=not state.pins)]),
            menu("Plot", axes),
        ]

    def act(self, action: str, value: Any, state: State) -> None:
        store, done = self.host.store, min(run.tally.n for run in self._live)
        match action, value:
            case "pause", _:
                self.halt()
                started = zip(state.pins, self._pinned, strict=False)
                pins = tuple(pin.changed(n=max(1, run.tally.n)) for pin, run in started) or state.pins
                store.set(paused=done, pins=pins)
            case "run", _:
                if done >= state.experiment.n:
                    self._adopt(state, 0)
                store.set(paused=None)
                self.busy = True
            case "add", 1 | 100:
                total = int(min(max(done, state.paused or 0) + value, MAX_PAIRS))
                store.set(paused=total, experiment=state.experiment.changed(n=max(total, state.experiment.n)))
            case "reset", _:
                store.set(paused=0)
            case "mode", str(mode) if mode in _MODES:
                store.set(mode=mode, lock=None)
            case "compare", str(method):
                store.set(compare=method if method in METHODS else None)
            case "lock", bool(on):
                store.set(lock=self._window(state) if on else None)
            case "pin", _ if len(state.pins) >= MAX_PINS:
                self.host.notify(f"There can be at most {MAX_PINS} pins. Unpin one first.")
            case "pin", _:
                others = tuple(pin for pin in state.pins if not same_pairs(pin, state.experiment))
                store.set(pins=(*others, state.experiment.changed(n=max(1, done))))
            case "unpin", _:
                store.set(pins=state.pins[:-1])
            case "open-pair", int(index) if 0 <= index < self._tally.n:
                self._open(index)
            case "open-bin", int(number):
                self._open_bin(number)

    def _window(self, state: State) -> figures.Window:
        layers = self._layers()
        return figures.angular_window(layers) if self._angular else figures.radial_window(layers, state.mode == "space")

    def _open_bin(self, number: int) -> None:
        examples = self._tally.binning.by_bin(self._tally.examples)
        examples = examples.ravel() if self._angular else examples.min(axis=1)
        if 0 <= number < len(examples) and examples[number] < self._tally.n:
            self._open(int(examples[number]))
        else:
            self.host.notify("No pair has ended in that bin yet.")

    def _open(self, index: int) -> None:
        self.host.store.change(lambda state: replace(state, view="bisection", pair=index, encounter=None, step=None))

    def _histograms(self, run: Measurement[Any], state: State) -> list[Histogram]:
        return histograms.angular(run.tally) if self._angular else [histograms.radial(run.tally, state.mode == "space")]

    def table(self, state: State) -> Table:
        rows: list[list[Any]] = []
        notes: list[tuple[str, object]] = [
            ("mode", "angle" if self._angular else state.mode.replace("angle", "distance"))
        ]
        for number, run in enumerate(self._live + self._pinned):
            values = run.experiment.values() | {"n": run.tally.n, "bound": int(run.tally.counts[BOUND])}
            notes.append((f"run{number}", " ".join(f"{name}:{to_text(value)}" for name, value in values.items())))
            for shell, each in enumerate(self._histograms(run, state)):
                columns = [
                    each.edges[:-1],
                    each.edges[1:],
                    each.counts,
                    each.density,
                    each.error,
                    each.exact / each.size,
                ]
                shell_edges = run.tally.binning.shells[shell : shell + 2].tolist() if self._angular else []
                rows += [[number, *shell_edges, *row] for row in zip(*(c.tolist() for c in columns), strict=True)]
        edges = ["r_from", "r_to", *["theta_from", "theta_to"] * self._angular]
        return Table(["run", *edges, "count", "density", "standard_error", "exact_density"], rows, notes)

    def python(self, state: State) -> str:
        code = snippets.IMPORTS + "counts = []\n"
        for run in reversed(self._live + self._pinned):  # the run itself comes last, and is plotted
            experiment, edges = run.experiment.changed(n=max(1, run.tally.n)), run.tally.binning.edges
            bins = f"np.linspace({float(edges[0])!r}, {float(edges[-1])!r}, {run.tally.binning.BINS + 1})"
            code += f"\npair = {snippets.pair_code(experiment)}\n"
            code += f"run = sv.simulate(pair, {snippets.arguments(experiment)})\n"
            code += 'print("bound:", run.bound.mean(), "exact:", 1 - sv.theory.survival(pair, run.t))\n'
            if self._angular:
                code += "r, x = run.r[~run.bound], run.positions[~run.bound, 0]\n"
                shells = np.asarray(run.tally.binning.shells).tolist()
                code += f"counts.insert(0, np.histogram2d(r, np.arccos(x / r), [{shells}, {bins}])[0])\n"
            else:
                code += f"counts.insert(0, np.histogram(run.r[~run.bound], {bins})[0])\n"
        return code + f"run.plot({'angular=True' * self._angular})\n"

    def halt(self) -> None:
        for run in self._live + self._pinned:
            run.stream.halt()

    def close(self) -> None:
        for run in self._live + self._pinned:
            run.stream.close()
