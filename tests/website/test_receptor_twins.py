"""On a cell with receptors, the site computes what Python computes."""

import numpy as np
import pytest

from tests.harness.website import in_worker

pytestmark = pytest.mark.slow

SCRIPT = """
import numpy as np, smolviz as sv
from smolviz._inputs.receptor_inputs import ReceptorInputs
from smolviz._simulation.receptor_engine import ReceptorEngine
from smolviz._simulation.receptor_walks import WalkEngine

result = []
for cell in (sv.Receptors(), sv.Receptors(ka=200, layout="cluster"), sv.Receptors(15_700, 2e-4, layout="random")):
    for method in ("local_time", "bisection", "naive"):
        inputs = ReceptorInputs.create(cell, dt=1e-3, method=method, seed=10**18)
        result += ReceptorEngine(inputs).batch(10**12, 1000).points.ravel().tolist()
    for index in range(3):
        walk = WalkEngine(inputs).walk(index)
        result += [walk.touches, *walk.path.ravel().tolist()]
"""


def test_the_kernels_for_receptors_match_their_native_twins(running):
    exec(SCRIPT, native := {})
    assert np.isfinite(native["result"]).sum() > 10_000
    np.testing.assert_allclose(np.array(in_worker(running.page, SCRIPT), float), native["result"], rtol=1e-7, atol=1e-7)
