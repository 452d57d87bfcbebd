"""SciPy judges the Bessel functions that stand in for it on the site."""

import numpy as np
import pytest
from scipy import special

from smolviz.theory import _talbot, _without_scipy

DIRECTIONS = np.sqrt(_talbot.nodes(1.0) / abs(_talbot.nodes(1.0)))


@pytest.mark.parametrize(
    ("name", "order", "largest"),
    [*((name, order, 80) for name in ("kve", "ive") for order in (0, 1)), *(("ive", n, 1) for n in (-0.5, 0.5, 1.5))],
)
def test_the_stand_in_agrees_with_scipy_along_the_contour(name, order, largest):
    sizes = np.concatenate([np.geomspace(1e-30, largest, 300), np.linspace(0.1, largest, 300)])
    z = np.outer(sizes, DIRECTIONS).ravel()
    np.testing.assert_allclose(getattr(_without_scipy, name)(order, z), getattr(special, name)(order, z), rtol=1e-13)
    assert getattr(_without_scipy, name)(order, z[:0]).size == 0
