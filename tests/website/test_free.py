"""The site's free walkers and their theory are those of Python."""

import numpy as np
import pytest

from tests.website.test_twins import on_both

pytestmark = pytest.mark.slow


def test_the_walkers_and_their_theory_match_their_native_twins(running):
    there, here = on_both(
        running,
        """
        from smolviz._simulation.free_engine import FreeEngine

        result, times = [], np.geomspace(1e-4, 1e3, 15)
        for dim in (1, 2, 3):
            for origin in ("drop", "spot"):
                free = sv.FreeDiffusion(dim, 2.0, origin, 0.5)
                walks = FreeEngine(free, times, 10**18).batch(10**12, 200)
                result += [*walks.starts.ravel().tolist(), *walks.displacements.ravel().tolist()]
            result += [*sv.theory.recovery(free, times).tolist(), sv.theory.recovery_half_time(free)]
        """,
    )
    np.testing.assert_allclose(there, here, rtol=1e-9, atol=1e-12)
