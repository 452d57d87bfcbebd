"""One receptor on a sphere of radius 1: its patterns of flux, and how they act on those of another receptor.

The flux density f obeys ∫ G f dA + f/h = 1 on the receptors. G is the fall in concentration that a point sink on the
reflecting sphere causes elsewhere on it. A receptor is cut into rings, which crowd toward its edge, where f is largest.
Its patterns are its responses to the concentrations ρ^(m+2n)·cos(mφ) and ρ^(m+2n)·sin(mφ), up to a degree m + 2n.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .._arrays import Floats, Integers

RINGS = 64
_AROUND = 32  # Gauss points for the integral along a ring


class Patterns(NamedTuple):
    """They are scaled so that a receptor's effect on itself is the identity. Only the first carries a net flux."""

    angle: float  # from the receptor's centre to its edge
    degree: int
    orders: Integers  # m for a cosine, and −m for a sine. The sine follows its cosine
    fluxes: Floats  # through each ring, shape (patterns, rings)

    @property
    def net_flux(self) -> float:
        return float(self.fluxes[0].sum())


def green(chord: Floats) -> Floats:
    """The sum of (2l + 1)·P_l/(4π(l + 1))."""
    return (1 / chord - 0.5 * np.log1p(2 / chord)) / (2 * np.pi)


def lone_share(s: float, resistance: float, rings: int = RINGS) -> float:
    """The rate over 4πaD of a single receptor. Its resistance is 1/h."""
    return float(np.linalg.solve(_on_itself(s, resistance, 0, rings), np.ones(rings)).sum()) / (4 * np.pi)


def patterns(s: float, resistance: float, degree: int, rings: int = RINGS) -> Patterns:
    radii, orders, fluxes = _places(rings), [], []
    for m in range(degree + 1):
        concentrations = radii[:, None] ** np.arange(m, degree + 1, 2)
        responses = np.linalg.solve(_on_itself(s, resistance, m, rings), concentrations)
        overlaps = concentrations.T @ responses * (0.5 if m else 1.0)  # cos² is a half on average
        for flux in np.linalg.solve(np.linalg.cholesky(overlaps), responses.T):
            orders += [m, -m] if m else [0]
            fluxes += [flux] * (2 if m else 1)
    return Patterns(_angle(s), degree, np.array(orders), np.array(fluxes))


def on_another(patterns: Patterns, separations: Floats) -> Floats:
    """How each pattern acts on each of a receptor at these angles, shape (angles, patterns, patterns).

    Each of the two measures its φ from the direction toward the other.
    """
    places, fluxes = _as_points(patterns)
    blocks = []
    for angle in separations:
        cos, sin = np.cos(angle), np.sin(angle)
        opposite = places @ np.array([[-cos, 0, sin], [0, -1, 0], [sin, 0, cos]])
        blocks.append(fluxes @ green(chords(places, opposite)) @ fluxes.T)
    return np.array(blocks)


def chords(these: Floats, those: Floats) -> Floats:
    """From differences, which keep their digits where a dot product would not."""
    return np.sqrt(sum(np.subtract.outer(these[:, axis], those[:, axis]) ** 2 for axis in range(3)))


def _angle(s: float) -> float:
    return 2 * float(np.arcsin(min(s / 2, 1.0)))


def _places(rings: int) -> Floats:
    """The upper half of Chebyshev's points."""
    return np.sin((np.arange(rings) + 0.5) * np.pi / (2 * rings))


def _widths(rings: int) -> Floats:
    return np.sqrt(1 - _places(rings) ** 2) * np.pi / (2 * rings)


def _on_itself(s: float, resistance: float, m: int, rings: int) -> Floats:
    edges = _angle(s) * np.sin(np.arange(rings + 1) * np.pi / (2 * rings))
    areas = 4 * np.pi * np.sin((edges[1:] + edges[:-1]) / 2) * np.sin(np.diff(edges) / 2)
    longitudes, weighted = _between_rings(s, rings)
    return (weighted * np.cos(m * longitudes) if m else weighted).sum(axis=2) + np.diag(resistance / areas)


@lru_cache(maxsize=1)
def _between_rings(s: float, rings: int) -> tuple[Floats, Floats]:
    """The longitudes and the terms of the sum that averages G along one ring, as seen from another."""
    polar = _angle(s) * _places(rings)
    # A strip acts on itself like a thin ring at 1/(2π) of its width. That makes the sum over a logarithm exact.
    apart = np.abs(polar[:, None] - polar) + np.diag(_angle(s) * _widths(rings) / (2 * np.pi))
    nearest, girth = 2 * np.sin(apart / 2)[..., None], np.sqrt(np.outer(np.sin(polar), np.sin(polar)))[..., None]
    # G has a peak of this width in longitude, which a sinh spreads over the Gauss points.
    peak, (nodes, weights) = nearest / girth, np.polynomial.legendre.leggauss(_AROUND)
    half = np.arcsinh(np.pi / peak) / 2
    longitudes = peak * np.sinh(half * (nodes + 1))
    steps = np.hypot(peak, longitudes) * half * weights / np.pi
    return longitudes, steps * green(np.hypot(nearest, 2 * girth * np.sin(longitudes / 2)))


def _as_points(patterns: Patterns) -> tuple[Floats, Floats]:
    """A few point sinks round the north pole that act from afar like each pattern: their places and their fluxes."""
    circles, spokes = 3 + patterns.degree // 2, 8 + 3 * patterns.degree
    # With the quarter, the points of two receptors that touch interlock, and none come too close.
    radii, longitudes = _places(circles), (np.arange(spokes) + 0.25) * 2 * np.pi / spokes
    # Each ring's flux is shared out as a polynomial across the whole diameter would interpolate it.
    few, many = (
        np.polynomial.chebyshev.chebvander(x, 2 * circles - 1)
        for x in (np.r_[radii, -radii], _places(patterns.fluxes.shape[1]))
    )
    shares = patterns.fluxes @ np.linalg.solve(few.T, many.T).T
    orders = patterns.orders[:, None]
    of_circles = shares[:, :circles] + (-1.0) ** orders * shares[:, circles:]
    of_spokes = np.where(orders < 0, np.sin(-orders * longitudes), np.cos(orders * longitudes)) / spokes
    polar, round_about = np.meshgrid(patterns.angle * radii, longitudes, indexing="ij")
    places = np.stack([np.sin(polar) * np.cos(round_about), np.sin(polar) * np.sin(round_about), np.cos(polar)], axis=2)
    return places.reshape(-1, 3), (of_circles[:, :, None] * of_spokes[:, None]).reshape(len(orders), -1)
