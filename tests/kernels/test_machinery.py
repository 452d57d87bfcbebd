"""The random numbers, and the places where the kernels reach into numba."""

import json
import os
import shutil
import subprocess
import sys

import numba
import numpy as np
import pytest
from scipy import stats

import smolviz as sv
from smolviz._inputs import METHODS
from smolviz._kernels import draws
from smolviz._kernels.cache import cache_folder
from smolviz._kernels.probabilities import above_reaction_probability, reaction_probability
from smolviz._kernels.walker import WALKER
from tests.reference import FALSE_ALARM, SIGMAS


def new_walker():
    return np.zeros(1, WALKER).view(np.recarray)[0]


@numba.njit
def sample(walker, pairs):
    out = np.empty((3, pairs, 4))
    for pair in range(pairs):
        walker.index = pair
        draws.seed_stream(walker, 0)
        for i in range(4):
            out[0, pair, i], out[1, pair, i], out[2, pair, i] = (
                draws.uniform(walker),
                draws.normal(walker),
                draws.exponential(walker),
            )
    return out


def test_the_generator_is_splitmix64():
    walker, word = new_walker(), numba.njit(lambda walker: draws.word(walker))
    assert [int(word(walker)) for _ in range(2)] == [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4]


def test_draws_have_their_laws_far_into_the_tails_and_pairs_are_independent():
    tails = np.logspace(-5, -2, 7)
    edges = np.concatenate([[0], tails, np.linspace(0.02, 0.98, 200), 1 - tails[::-1], [1]])
    for values, law in zip(sample(new_walker(), 500_000), (stats.uniform, stats.norm, stats.expon), strict=True):
        shares = law.cdf(values)
        assert stats.chisquare(np.histogram(shares, edges)[0], values.size * np.diff(edges)).pvalue > FALSE_ALARM
        assert (
            stats.chisquare(np.histogram(law.cdf(0.98 * values), edges)[0], values.size * np.diff(edges)).pvalue
            < FALSE_ALARM
        )
        neighbours = np.corrcoef(np.hstack([shares[1:], shares[:-1]]).T) - np.eye(8)
        assert np.abs(neighbours).max() < (SIGMAS + 1) / np.sqrt(len(values))


def test_the_shortcut_past_p_reac_never_changes_a_verdict():
    rng, taken = np.random.default_rng(0), 0
    for _ in range(5000):
        (h, gap, duration), dim = 10 ** rng.uniform(-6, 3, 3), int(rng.integers(1, 4))
        probability = reaction_probability(h, gap, duration, dim)
        assert -1e-9 <= probability <= 1 + 1e-9
        assert not above_reaction_probability(probability - 1e-9, h, duration, dim) or probability < 1e-9
        taken += above_reaction_probability(0.5, h, duration, dim)
    assert taken > 1000


_ENDS = """
import json, smolviz as sv
pairs = [sv.Pair(dim=dim, ka=20, kd=5) for dim in (1, 2, 3)]
runs = [sv.simulate(pair, dt=0.1, n=12, method=method) for method in {methods} for pair in pairs]
ends = [run.r.tolist() + [len(run.trace(3).events)] for run in runs]
print(json.dumps(ends))
"""


def test_plain_python_gives_the_same_samples(capsys, checkout):
    """Without the compiler every index is checked, and the intrinsics are replaced by what they mean."""
    script = _ENDS.format(methods=list(METHODS))
    exec(script, {})
    compiled = json.loads(capsys.readouterr().out)
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    plain = subprocess.run(
        [sys.executable, "-W", "ignore", "-c", script], env=environment, cwd=checkout, capture_output=True
    )
    assert plain.returncode == 0, plain.stderr.decode()
    np.testing.assert_allclose(json.loads(plain.stdout), compiled, rtol=1e-9)


def test_a_new_process_compiles_nothing(checkout):
    script = (
        "import sys, smolviz as sv; from smolviz._simulation.warm_up import load_compiled\n"
        "from smolviz._presenter.experiments import all_kernels; load_compiled(all_kernels())\n"
        f"runs = [sys.modules['smolviz._kernels.' + name].run for name in {list(METHODS)}]\n"
        "loaded = [len(run.signatures) for run in runs]\n"
        f"for name in {list(METHODS)}:\n"
        "    sv.simulate(sv.Pair(2, kd=1, r0='bound'), n=3, seed=10**18, method=name).trace(1).events\n"
        "print(loaded == [len(run.signatures) for run in runs], sum(len(run.stats.cache_misses) for run in runs))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=checkout, text=True) == "True 0\n"


@pytest.mark.slow
def test_an_edit_to_the_tapes_schema_reaches_the_compiled_kernel(checkout, tmp_path):
    """numba's own cache would miss it, and the old kernel would write rows of the wrong kinds."""
    shutil.copytree(checkout / "smolviz", tmp_path / "smolviz", ignore=shutil.ignore_patterns("__pycache__"))
    script = (
        "import smolviz as sv; print([type(e).__name__ for e in sv.trace(sv.Pair(1, ka=0), method='naive').events])"
    )

    def events():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "PYTHONPATH": str(tmp_path)}
        return subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment, text=True)

    before, schema = events(), tmp_path / "smolviz" / "_tape.py"
    original = schema.read_text()
    schema.write_text(original.replace("    BOUNCE,\n    GREEN_MOVE,", "    GREEN_MOVE,\n    BOUNCE,"))
    assert schema.read_text() != original
    assert "Bounce" in before
    assert events() == before


def test_an_unwritable_cache_is_done_without(monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "file" / "cache"))
    assert cache_folder.__wrapped__() is None


def test_draws_are_those_of_the_declared_version():
    """If this fails on purpose, raise SAME_DRAWS_SINCE and renew the numbers: old links now show other pairs."""
    ends = [sv.simulate(sv.Pair(ka=5, kd=9), n=50, seed=7, method=method).r for method in METHODS]
    assert [np.nansum(r) for r in ends] == pytest.approx([135.451213, 126.826308, 136.96363, 132.153006, 138.468178])
