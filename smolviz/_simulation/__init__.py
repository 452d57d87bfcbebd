"""Validate, seed, batch and run the kernels on an executor."""

from .run import Run, simulate
from .solution import SinkRun, SiteRun, simulate_sink, simulate_site
from .trajectory import Trajectory, trace

__all__ = ["Run", "SinkRun", "SiteRun", "Trajectory", "simulate", "simulate_sink", "simulate_site", "trace"]
