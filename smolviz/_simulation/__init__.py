"""Validate, seed, batch and run the kernels on an executor."""

from .run import Run, simulate
from .trajectory import Trajectory, trace

__all__ = ["Run", "Trajectory", "simulate", "trace"]
