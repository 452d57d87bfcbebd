"""The runs behind the paper's figures."""

from dataclasses import dataclass
from typing import Any

from .._inputs import Experiment, Pair
from .._simulation.executor import Executor
from .binning import Angles, Distances
from .measurement import Campaign, Measurement


@dataclass(frozen=True)
class PaperFigure:
    name: str
    title: str
    runs: tuple[Experiment, ...]
    angular: bool = False

    def campaign(self, n: int, seed: int, executor: Executor) -> Campaign:
        kind = Angles if self.angular else Distances
        measurements: list[Measurement[Any]] = [
            Measurement(run.changed(n=n, seed=seed), kind(run.pair, run.t), executor) for run in self.runs
        ]
        return Campaign(measurements)


def _run(method: str = "bisection", dim: int = 3, ka: float = 10, kd: float = 0) -> Experiment:
    return Experiment.create(Pair(dim=dim, ka=ka, kd=kd), method=method)


PAPER_FIGURES = (
    PaperFigure(
        "figure1",
        "Prüstel and Meier-Schellersheim’s figure 1: four κa in 3D",
        tuple(_run(ka=ka) for ka in (0, 1, 10, 100)),
    ),
    PaperFigure("figure2", "Their figure 2: the angle in 3D", (_run(ka=0),), angular=True),
    PaperFigure(
        "figure3a", "Their figure 3, left: four κd in 2D", tuple(_run(dim=2, kd=kd) for kd in (0.01, 0.1, 0.5, 1))
    ),
    PaperFigure(
        "figure3b",
        "Their figure 3, right: with and without rebinding",
        tuple(_run(method, dim=2, kd=0.5) for method in ("bisection", "no_rebinding")),
    ),
)
