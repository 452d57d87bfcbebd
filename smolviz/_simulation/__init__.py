"""Validate, seed, batch and run the kernels on an executor."""

from .receptor_walks import Walk
from .receptors import ReceptorRun, simulate_receptors
from .run import Run, simulate
from .solution import SinkRun, SiteRun, simulate_sink, simulate_site
from .trajectory import Trajectory, trace

__all__ = [
    "ReceptorRun",
    "Run",
    "SinkRun",
    "SiteRun",
    "Trajectory",
    "Walk",
    "simulate",
    "simulate_receptors",
    "simulate_sink",
    "simulate_site",
    "trace",
]
