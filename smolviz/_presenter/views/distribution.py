"""The Distribution view: histograms streaming in over the exact curves."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..._analysis import histograms
from ..._analysis.binning import BOUND, Angles, Distances
from ..._analysis.measurement import Measurement
from ..._analysis.tally import Histogram, Tally, standard_error
from ..._analysis.verdict import gap_limit
from ..._figures import distribution as figures
from ..._figures import text
from ..._figures.cloud import cloud_caption, cloud_figure
from ..._figures.table import Table
from ..._figures.verdicts import verdict_sentence
from ..._inputs import METHODS, Experiment, ParameterError
from ..._inputs.parameters import MAX_PAIRS
from ..._inputs.parsing import to_text
from ..._inputs.ranges import refuse
from ..._simulation.executor import Work
from ..messages import Tile, Tool
from ..options import REAL, THEORY, Option, count, numbers, one_of, switch
from ..pacing import Growth
from ..state import State
from ..tools import button, group, menu, run_button, select, toggle
from . import snippets
from .base import Context, Picture, View, plot, remark, tile
from .bisection import replaying
from .pins import PINS
from .walking import HANDFUL, Walking

_MODES = {"distance": "Distance", "space": "In space", "angle": "Angle"}
_CLOUD_PAIRS = 500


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
    intro = (
        "Two molecules diffuse and may bind when they touch, as in Smoluchowski’s theory: the histogram shows how far "
        "apart they end."
    )
    options = (MODE, COMPARE, LOG, LOCK, PAUSED, PINS)
    frame_interval = 0.014

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._live: list[Measurement[Any]] = []  # the run itself, then the one that it is compared with
        self._pinned: list[Measurement[Any]] = []
        self._growth = Growth(context.clock)
        self._no_angle = ""  # why the angle was asked for but is not shown
        self._walking = Walking(context)
        self._should_walk = False
        self._pins_held_in: State | None = None  # Pause stops the pins too, until anything else is done

    @property
    def _tally(self) -> Tally[Any]:
        return self._live[0].tally

    @property
    def _angular(self) -> bool:
        return isinstance(self._tally.binning, Angles)

    def greet(self) -> None:
        self._should_walk = True

    def adopt(self, state: State) -> None:
        if self._live and not self._live[0].experiment.same_pairs(state.experiment):
            self._walking.cancel()
        self._keep_or_start(state, _limit(state))
        if self._should_walk:
            self._should_walk = False
            self._walking.start(state.experiment, range(min(HANDFUL, _limit(state))))
        self._note_busy(state)

    def advance(self, state: State) -> bool:
        limit = _limit(state)
        paced = self._growth.goal(min(run.done for run in self._live)) if state[PAUSED] is None else limit
        for run, goal in self._goals(state, min(paced, limit)):
            run.advance(goal)
        self._walking.advance(self._angular)
        self._note_busy(state)
        return False

    def _goals(self, state: State, live_goal: int) -> list[tuple[Measurement[Any], int]]:
        pinned = zip(self._pinned, () if state == self._pins_held_in else state[PINS], strict=False)
        return [(run, live_goal) for run in self._live] + [(run, pin.n) for run, pin in pinned]

    def _is_counting(self, state: State) -> bool:
        return any(run.done < goal for run, goal in self._goals(state, _limit(state)))

    def _note_busy(self, state: State) -> None:
        self.busy = self._is_counting(state) or self._walking.busy

    def close(self) -> None:
        self._walking.cancel()
        self.halt()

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
        if (compared := state[COMPARE]) and compared != state.experiment.method:
            experiments.append(state.experiment.with_method(compared))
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
        experiment, tally, layers = state.experiment, self._tally, self._layers(state)
        options = figures.Options(state[THEORY], state[LOG], state[REAL], state[MODE] == "space", state[LOCK])
        draw = figures.angular_figure if self._angular else figures.radial_figure
        dots = min(tally.n, _CLOUD_PAIRS)
        note = figures.why_empty(layers, options)
        verdicts = [remark(*verdict_sentence(run.experiment, run.tally, state[REAL])) for run in self._live]
        return Picture(
            plots=[
                plot(
                    "histogram",
                    "Histogram",
                    f"Histogram of the {'angle' if self._angular else 'distance'} over the exact curve, with residuals",
                    lambda: draw(layers, options),
                    clicks="open-bin",
                    note=note,
                ),
                plot(
                    "cloud",
                    "End points",
                    "End points around the sphere",
                    lambda: cloud_figure(experiment, tally.kept_positions[:dots], state[REAL]),
                    key=(experiment, dots),
                    caption=f"{cloud_caption(experiment.pair.dim, dots)} Click a dot or a bar to replay one.",
                    clicks="open-pair",
                    note="All are bound." if tally.n and tally.counts[BOUND] == tally.n else "",
                ),
            ],
            tiles=self._tiles(state, layers),
            details=self._details(),
            remarks=([remark("", self._no_angle)] if self._no_angle else []) + (verdicts if state[THEORY] else []),
        )

    def parameters(self, state: State) -> str:
        return f"{text.summary(state.experiment, state[REAL])}, {self._tally.n:,} pairs, seed {state.experiment.seed}"

    def _layers(self, state: State) -> list[figures.Layer]:
        """A run that was taken over may have been started for another n than the state now gives it."""
        live = [figures.Layer(run.experiment.changed(n=state.experiment.n), run.tally) for run in self._live]
        pinned = enumerate(zip(state[PINS], self._pinned, strict=False))
        return live + [figures.Layer(pin, run.tally, place) for place, (pin, run) in pinned]

    def _tiles(self, state: State, layers: list[figures.Layer]) -> list[Tile]:
        tally = self._tally
        exact = tile("bound, exact", text.percent(tally.binning.exact[BOUND]) if state[THEORY] else "hidden")
        shares = [text.percent(layer.tally.fraction(BOUND)) if layer.tally.n else "–" for layer in layers]
        done = tile("pairs done", f"{tally.n:,}", f"of {state.experiment.n:,}")
        if len(layers) > 1:
            named = zip(figures.labels_of(layers, state[REAL]), shares, figures.looks_of(layers), strict=True)
            return [
                *(tile(label, share, "bound") | {"colour": look.colour} for label, share, look in named),
                exact,
                done,
            ]
        error = f"± {100 * standard_error(tally.fraction(BOUND), tally.n):.2f}" if tally.n > 1 else ""
        return [tile("bound", shares[0], error), exact, *self._peak(state), done]

    def _peak(self, state: State) -> list[Tile]:
        binning = self._tally.binning
        if self._angular or state[MODE] == "space" or not state[THEORY] or binning.exact[BOUND] > 1 - 1e-6:
            return []
        r = float(binning.edges[binning.pdf.argmax()])
        digits = 2 + max(0, math.ceil(math.log10(r / (binning.edges[-1] - binning.edges[0]))))
        return [tile("likeliest distance", text.quantity("a", r, binning.pair.dim, state[REAL], digits))]

    def _details(self) -> list[Tile]:
        run = self._live[0]
        speed = self.context.executor.workers * run.done / run.cpu_seconds if run.cpu_seconds else 0
        setup = run.engine.setup_seconds
        shown_speed = f"{float(f'{speed:.2g}'):,.0f}" if speed >= 10 else text.number(speed, 2)
        gap = text.told_apart(100 * run.tally.largest_gap(), 100 * gap_limit(max(run.done, 1)))
        return [
            tile("largest gap from exact", f"{gap[0]}%" if run.done else "–", f"chance explains up to {gap[1]}%"),
            tile("pairs per second", shown_speed, f"set-up {setup:.2f} s" if setup >= 0.005 else "while computing"),
            tile("seed", str(run.experiment.seed)),
        ]

    def tools(self, state: State) -> list[Tool]:
        compared = state[COMPARE] or ""
        others = {"": "none"} | {name: each.label for name, each in METHODS.items() if name != state.experiment.method}
        axes = [
            toggle("Show theory", "theory", state[THEORY]),
            toggle("Log scale", "log", state[LOG]),
            toggle("Lock axes", "lock", state[LOCK] is not None),
            button("Watch the walkers again", "walk"),
        ]
        pins = [button("Pin", "pin", hint="Keep this curve, to compare", disabled=state[MODE] == "angle")]
        is_held = _limit(state) < state.experiment.n or state == self._pins_held_in
        return [
            run_button(self._is_counting(state), finished=not is_held),
            group("Add pairs", [button("+1", "add", 1, hint="+1 pair"), button("+100", "add", 100, hint="+100 pairs")]),
            button("Reset", "reset"),
            group("Quantity", [button(label, "mode", m, pressed=m == state[MODE]) for m, label in _MODES.items()]),
            group("Pins", [*pins, button("Unpin", "unpin", disabled=not state[PINS])]),
            select("Overlay", "compare", others, compared if compared in others else ""),
            menu("Plot", axes),
        ]

    def act(self, action: str, value: Any, state: State) -> None:
        context, done, pins = self.context, min(run.done for run in self._live), state[PINS]
        match action, value:
            case "pause", _:
                self.halt()
                context.choose({PAUSED: done})
                self._pins_held_in = context.state
                self._note_busy(context.state)
            case "run", _:
                if done >= state.experiment.n and state != self._pins_held_in:
                    self._keep_or_start(state, 0)
                context.choose({PAUSED: None})
                self._pins_held_in, self.busy = None, True
            case "walk", _:
                self._walking.start(state.experiment, range(min(HANDFUL, max(1, done))))
                self.busy = True
            case "add", int(1 | 100):
                total = int(min(max(done, 0 if state[PAUSED] is None else _limit(state)) + value, MAX_PAIRS))
                longer = state.experiment.changed(n=max(total, state.experiment.n))
                context.state = replace(state, experiment=longer).choosing({PAUSED: total})
                self._walking.start(longer, range(total - value, total)[:HANDFUL])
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
            case "pin", _ if (pin := state.experiment.changed(n=max(1, done))) not in pins:
                context.choose({PINS: (*pins, pin)})
            case "unpin", _:
                context.choose({PINS: pins[:-1]})
            case "open-pair", int(index) if 0 <= index < self._tally.n:
                context.state = replaying(state, index)
            case "open-bin", int(number):
                self._open_bin(number, state)

    def _window(self, state: State) -> figures.Window:
        layers = self._layers(state)
        return (
            figures.angular_window(layers) if self._angular else figures.radial_window(layers, state[MODE] == "space")
        )

    def _open_bin(self, number: int, state: State) -> None:
        binning = self._tally.binning
        examples = binning.by_bin(self._tally.examples)
        examples = examples.ravel() if self._angular else examples.min(axis=1)
        if not 0 <= number < len(examples):
            return
        where = figures.bin_name(binning, number, state[REAL])
        if examples[number] < self._tally.n:
            self.context.state = replaying(state, int(examples[number]))
            self.context.notices = [f"Pair {examples[number]} is the first that ended in the bin {where}."]
        else:
            self.context.notices = [f"No pair has ended in the bin {where} yet."]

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
