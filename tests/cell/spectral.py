"""An independent solution of the diffusion equation between a sphere and a wall: no Bessel function, no transform.

It uses Legendre elements in space, and the eigenvectors of that system in time. a = D = 1.
"""

import math

import numpy as np
from numpy.polynomial import legendre
from scipy.linalg import eigh, null_space

from smolviz._inputs.pair import Reduced

_DEGREE = 70


class Spectral:
    """`mode` 1 gives the density weighted with cos θ. A released pair has no direction, so that mode has no source."""

    def __init__(self, pair, mode=0):
        self.pair = pair = Reduced.of(pair)
        x, weights = legendre.leggauss(_DEGREE + 20)
        half = (pair.R - 1) / 2
        self.r = r = 1 + half * (1 + x)
        self.weights = weights * half * r ** (pair.dim - 1)
        values = self._basis(r)
        slopes = legendre.legval(x, legendre.legder(np.eye(_DEGREE + 1))).T / half
        mass = values.T * self.weights @ values
        stiffness = slopes.T * self.weights @ slopes + mode * (pair.dim - 1) * values.T * (self.weights / r**2) @ values
        contact, wall = self._basis(1.0)[0], self._basis(pair.R)[0]
        held = [contact] * (pair.h == math.inf) + [wall] * pair.wall_absorbs
        self.keep = keep = null_space(held) if held else np.eye(_DEGREE + 1)
        mass, stiffness, contact = keep.T @ mass @ keep, keep.T @ stiffness @ keep, contact @ keep
        start = self._basis(pair.r0)[0] @ keep
        self.has_bound_state = pair.kd > 0 and mode == 0
        if self.has_bound_state:  # one more unknown: the concentration at contact that would balance what is bound
            mass, stiffness, contact = np.pad(mass, (0, 1)), np.pad(stiffness, (0, 1)), np.append(contact, -1)
            mass[-1, -1] = pair.h / pair.kd
            start = np.append(start * (not pair.starts_bound), pair.starts_bound)
        if pair.h < math.inf:
            stiffness = stiffness + pair.h * np.outer(contact, contact)
        # Inverted and shifted, so that the slow modes keep their digits beside the very fast ones.
        inverse, vectors = eigh(mass, stiffness + mass)
        self.rates, self.vectors = 1 / inverse - 1, vectors / np.sqrt(inverse)
        self.amplitudes = start @ self.vectors

    def _basis(self, r):
        return legendre.legvander(2 * (np.atleast_1d(r) - 1) / (self.pair.R - 1) - 1, _DEGREE)

    def _concentration(self, r, t):
        state = self.vectors @ (self.amplitudes * np.exp(-self.rates * t))
        return self._basis(r) @ self.keep @ state[: self.keep.shape[1]]

    def density(self, r, t):
        return self._concentration(r, t) * np.asarray(r) ** (self.pair.dim - 1)

    def total(self, t):
        return self.weights @ self._concentration(self.r, t)

    def bound(self, t):
        return self.pair.h / self.pair.kd * self.vectors[-1] @ (self.amplitudes * np.exp(-self.rates * t))
