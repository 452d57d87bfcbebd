"""The Distribution view: histograms streaming in over the exact curves."""

from collections.abc import Sequence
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
from ..._pair.ranges import refuse
from ..._simulation.executor import Work
from ..messages import Remark, Tile, Tool
from ..options import REAL, THEORY, Option, count, numbers, one_of, switch
from ..pacing import Growth
from ..state import State
from ..tools import button, group, menu, run_button, select, toggle
from . import snippets
from .base import Context, Picture, View, plot, remark, tile
from .bisection import replaying
from .pins import PINS

_MODES = {"distance": "Distance", "space": "In space", "angle": "Angle"}
_ENOUGH_TO_JUDGE = 100
_THIN_CLOUD, _FULL_CLOUD = 120, 500


def _read_window(key: str, text: str) -> figures.Window:
    left, right, top = numbers(3, 1e200)(key, text)
    if not (left < right and top > 1e-200):
        raise refuse(key, "left~right~top, with left < right and top > 0", text)
    return left, right, top


MODE = Option("mode", "distance", one_of(_MODES))
COMPARE = Option[str | None]("compare", None, one_of(METHODS))
LOG = switch("log")
LOCK = Option[figures.Window | None]("lock", None, _read_window)
PAUSED = Option[int | None]("paused", None, count(0, MAX_PAIRS), lasts_for="run")  # the count at which it is held


class DistributionView(View):
    name, title = "distribution", "Distribution"
    options = (MODE, COMPARE, LOG, LOCK, PAUSED, PINS)
    frame_interval = 0.014

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._live: list[Measurement[Any]] = []  # the run itself, then the one that it is compared with
        self._pinned: list[Measurement[Any]] = []
        self._growth = Growth(context.clock)
        self._no_angle = ""  # why the angle was asked for but is not shown

    @property
    def _tally(self) -> Tally[Any]:
        return self._live[0].tally

    @property
    def _angular(self) -> bool:
        return isinstance(self._tally.binning, Angles)

    def adopt(self, state: State) -> None:
        self._keep_or_start(state, _limit(state))
        self.busy = any(run.done < goal for run, goal in self._goals(state, _limit(state)))

    def advance(self, state: State) -> bool:
        limit = _limit(state)
        paced = self._growth.goal(min(run.done for run in self._live)) if state[PAUSED] is None else limit
        for run, goal in self._goals(state, min(paced, limit)):
            run.advance(goal)
        self.busy = any(run.done < goal for run, goal in self._goals(state, limit))
        return False

    def _goals(self, state: State, live_goal: int) -> list[tuple[Measurement[Any], int]]:
        pinned = zip(self._pinned, state[PINS], strict=False)
        return [(run, live_goal) for run in self._live] + [(run, pin.n) for run, pin in pinned]

    def work(self) -> Sequence[Work]:
        return self._live + self._pinned

    def _keep_or_start(self, state: State, limit: int) -> None:
        """Keep each run that the state still asks for, and start the rest."""
        spare = self._live + self._pinned
        angular, self._no_angle = state[MODE] == "angle", ""
        if angular and state.experiment.pair.dim == 1:
            angular, self._no_angle = False, "A line has no angle, so this is the distance."

        def run_of(experiment: Experiment, most: int, kind: type[Angles | Distances]) -> Measurement[Any]:
            for run in spare:
                if run.experiment.same_pairs(experiment) and run.tally.n <= most and type(run.tally.binning) is kind:
                    spare.remove(run)
                    return run
            return Measurement(experiment, kind(experiment.pair, experiment.t), self.context.executor)

        experiments = [state.experiment]
        if state[COMPARE] not in (None, state.experiment.method):
            experiments.append(state.experiment.changed(method=state[COMPARE]))
        try:
            live = [run_of(each, limit, Angles if angular else Distances) for each in experiments]
        except ParameterError:
            angular, self._no_angle = False, "This run is too short for the angular series, so this is the distance."
            live = [run_of(each, limit, Distances) for each in experiments]
        if live != self._live:
            self._growth = Growth(self.context.clock)
        self._live, self._pinned = live, [] if angular else [run_of(pin, pin.n, Distances) for pin in state[PINS]]
        for run in spare:
            run.halt()

    def picture(self, state: State) -> Picture:
        experiment, tally = state.experiment, self._tally
        options = figures.Options(state[THEORY], state[LOG], state[REAL], state[MODE] == "space", state[LOCK])
        draw = figures.angular_figure if self._angular else figures.radial_figure
        # The cloud is the slowest thing to draw, so a run starts with a thin one. That keeps a dragged slider quick.
        dots = min(tally.n, _THIN_CLOUD if self.busy and tally.n < 2 * KEPT_PAIRS else _FULL_CLOUD)
        subject = "angle" if self._angular else "distance"
        return Picture(
            tiles=self._tiles(state),
            plots=[
                plot(
                    "histogram",
                    f"Histogram of the {subject} over the exact curve, with residuals",
                    lambda: draw(self._layers(), options),
                    clicks="open-bin",
                ),
                plot(
                    "cloud",
                    "End points around the sphere",
                    lambda: cloud_figure(experiment, tally.kept_positions[:dots], state[REAL]),
                    key=(experiment, dots),
                    caption=f"{cloud_caption(experiment.pair.dim, dots)} Click a point or a bin to replay a pair.",
                    clicks="open-pair",
                ),
            ],
            remarks=[remark("", self._no_angle)] * bool(self._no_angle)
            + [self._verdict(run, state) for run in self._live if state[THEORY]],
        )

    def _layers(self) -> list[figures.Layer]:
        return [figures.Layer(run.experiment, run.tally, run in self._pinned) for run in self._live + self._pinned]

    def _tiles(self, state: State) -> list[Tile]:
        tally, stream = self._tally, self._live[0]
        bound = tally.fraction(BOUND)
        speed = self.context.executor.workers * stream.done / stream.cpu_seconds if stream.cpu_seconds else 0
        setup = stream.engine.setup_seconds
        shown_speed = f"{float(f'{speed:.2g}'):,.0f}" if speed >= 10 else text.number(speed, 2)
        error = f"± {standard_error(bound, tally.n):.4f}" if tally.n > 1 else ""
        return [
            tile("pairs done", f"{tally.n:,}", f"of {state.experiment.n:,}"),
            tile("pairs per second", shown_speed, f"set-up {setup:.2f} s" if setup >= 0.005 else "while computing"),
            tile("bound", f"{bound:.4f}" if tally.n else "–", error),
            tile("bound, exact", f"{tally.binning.exact[BOUND]:.4f}" if state[THEORY] else "hidden"),
        ]

    def _verdict(self, run: Measurement[Any], state: State) -> Remark:
        tally, method = run.tally, run.experiment.method
        who = method + f" at {text.setting('dt', run.experiment, state[REAL])}" * METHODS[method].uses_dt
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
        compared = state[COMPARE] or ""
        others = {"": "none"} | {name: name for name in METHODS if name != state.experiment.method}
        axes = [
            toggle("Show theory", "theory", state[THEORY]),
            toggle("Log scale", "log", state[LOG]),
            toggle("Lock axes", "lock", state[LOCK] is not None),
        ]
        pins = [button("Pin", "pin", hint="Keep this curve, to compare", disabled=state[MODE] == "angle")]
        return [
            run_button(self.busy, finished=_limit(state) == state.experiment.n),
            group("Add pairs", [button("+1", "add", 1, hint="+1 pair"), button("+100", "add", 100, hint="+100 pairs")]),
            button("Reset", "reset"),
            group("Quantity", [button(label, "mode", m, pressed=m == state[MODE]) for m, label in _MODES.items()]),
            select("Overlay", "compare", others, compared if compared in others else ""),
            group("Pins", [*pins, button("Unpin", "unpin", disabled=not state[PINS])]),
            menu("Plot", axes),
        ]

    def act(self, action: str, value: Any, state: State) -> None:
        context, done, pins = self.context, min(run.done for run in self._live), state[PINS]
        match action, value:
            case "pause", _:
                self.halt()
                started = zip(pins, self._pinned, strict=False)
                context.choose({PAUSED: done, PINS: tuple(pin.changed(n=max(1, r.done)) for pin, r in started) or pins})
            case "run", _:
                if done >= state.experiment.n:
                    self._keep_or_start(state, 0)
                context.choose({PAUSED: None})
                self.busy = True
            case "add", 1 | 100:
                total = int(min(max(done, 0 if state[PAUSED] is None else _limit(state)) + value, MAX_PAIRS))
                longer = state.experiment.changed(n=max(total, state.experiment.n))
                context.state = replace(state, experiment=longer).choosing({PAUSED: total})
            case "reset", _:
                context.choose({PAUSED: 0})
            case "mode", str(mode) if mode in _MODES:
                context.choose({MODE: mode, LOCK: None})
            case "compare", str(method):
                context.choose({COMPARE: method if method in METHODS else None})
            case "lock", bool(on):
                context.choose({LOCK: self._window(state) if on else None})
            case "pin", _ if len(pins) >= PINS.most:
                context.notices = [f"There can be at most {PINS.most} pins. Unpin one first."]
            case "pin", _:
                others = tuple(pin for pin in pins if not pin.same_pairs(state.experiment))
                context.choose({PINS: (*others, state.experiment.changed(n=max(1, done)))})
            case "unpin", _:
                context.choose({PINS: pins[:-1]})
            case "open-pair", int(index) if 0 <= index < self._tally.n:
                context.state = replaying(state, index)
            case "open-bin", int(number):
                self._open_bin(number, state)

    def _window(self, state: State) -> figures.Window:
        layers = self._layers()
        return (
            figures.angular_window(layers) if self._angular else figures.radial_window(layers, state[MODE] == "space")
        )

    def _open_bin(self, number: int, state: State) -> None:
        examples = self._tally.binning.by_bin(self._tally.examples)
        examples = examples.ravel() if self._angular else examples.min(axis=1)
        if 0 <= number < len(examples) and examples[number] < self._tally.n:
            self.context.state = replaying(state, int(examples[number]))
        else:
            self.context.notices = ["No pair has ended in that bin yet."]

    def _histograms(self, run: Measurement[Any], state: State) -> list[Histogram]:
        return (
            histograms.angular(run.tally) if self._angular else [histograms.radial(run.tally, state[MODE] == "space")]
        )

    def table(self, state: State) -> Table:
        rows: list[list[Any]] = []
        notes: list[tuple[str, object]] = [
            ("mode", "angle" if self._angular else state[MODE].replace("angle", "distance"))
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


def _limit(state: State) -> int:
    paused = state[PAUSED]
    return state.experiment.n if paused is None else min(paused, state.experiment.n)
