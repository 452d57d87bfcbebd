"""Simulation beside theory: histograms with errors, distances, verdicts and sweeps."""
