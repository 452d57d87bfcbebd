"""The building blocks of `local_time` against the equations of docs/local_time.md.

They run as plain Python on Python's own random numbers, so that a wrong variant needs no compiling. Each check returns
its error as a multiple of its tolerance.
"""

import inspect
import math
import random
import re
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import integrate, special

import smolviz as sv
from smolviz._kernels import local_time, solution
from tests.reference import SIGMAS, noise

N = 20_000


def plain_python(right="", wrong=""):
    source, rng = inspect.getsource(local_time), random.Random(0)
    assert not right or source.count(right) == 1
    names = {"__name__": local_time.__name__, "__package__": local_time.__package__}
    exec(re.sub(r"^@\w+\n", "", source.replace(right, wrong), flags=re.M), names)

    def gaussian_around(_, centre, sigma, dim):
        return tuple(rng.gauss(x, sigma) if axis < dim else x for axis, x in enumerate(centre))

    names.update(
        uniform=lambda _: rng.random(),
        normal=lambda _: rng.gauss(),
        exponential=lambda _: rng.expovariate(1),
        gaussian_around=gaussian_around,
        gaussian_vector=lambda _, sigma, dim: gaussian_around(_, (0.0, 0.0, 0.0), sigma, dim),
    )
    return SimpleNamespace(**names)


def new_walker():
    return SimpleNamespace(first_passage_time=math.inf, binding_time=math.inf, bound=False, bindings=0, encounters=0)


def phi(t, x):
    """Eq. (1)."""
    return np.exp(-(x**2) / (4 * t)) / np.sqrt(4 * math.pi * t)


def misfit(values, points, cdf):
    """A value of inf stands for something that did not happen."""
    return np.abs(np.searchsorted(np.sort(values), points, side="right") / len(values) - cdf).max() / noise(len(values))


def plane(code, gap=0.8, duration=1.0):
    """Eqs. (3) and (5). The paths that have not reached the plane are those of the method of images."""
    height, used, sigma = np.array([code.toward_plane(None, 1 + gap, duration) for _ in range(N)]).T
    assert sigma**2 == pytest.approx(2 * used)
    t, x = np.linspace(0.01, duration, 50), np.linspace(0, 6, 600)
    survivors = integrate.cumulative_trapezoid(phi(duration, x - gap) - phi(duration, x + gap), x, initial=0)
    return max(
        misfit(np.where(used < duration, used, math.inf), t, special.erfc(gap / np.sqrt(4 * t))),
        misfit(np.where(used < duration, math.inf, height - 1), x, survivors),
    )


def hitting(code, start=0.7, duration=0.5):
    """Eq. (9) against Eq. (8), for an end on either side of the wall."""
    s = np.linspace(0, duration, 2001)[1:-1]
    errors = []
    for end in (0.4, -0.9):
        cdf = integrate.cumulative_trapezoid(start / s * phi(s, start) * phi(duration - s, end), s, initial=0)
        errors.append(misfit([code.hitting_time(None, start, end, duration) for _ in range(N)], s, cdf / cdf[-1]))
    return max(errors)


def wall(code, dim, h=2.0, gap=0.2, duration=1.0):
    """One wall move, far longer than `NEAR_TIME`, against the Green's function of the radiation boundary."""
    model, walkers = SimpleNamespace(dim=dim, h=h), [new_walker() for _ in range(N)]
    at = code.Polar(1 + gap, (1.0, 0.0, 0.0))
    new_gaps = np.array([code.wall_walk(model, walker, at, 0.0, duration)[0] for walker in walkers])
    contact, binding = np.array([(walker.first_passage_time, walker.binding_time) for walker in walkers]).T
    pair = sv.Pair(dim=dim, ka=h * (1, 2 * math.pi, 4 * math.pi)[dim - 1], r0=1 + gap)
    t, r = duration * np.geomspace(0.01, 1, 20), np.linspace(1, 7, 30)
    return max(
        misfit(contact, t, sv.theory.first_passage_cdf(pair, t)),
        misfit(binding, t, 1 - sv.theory.survival(pair, t)),
        misfit(np.where(binding < math.inf, math.inf, 1 + new_gaps), r, sv.theory.radial_cdf(pair, r, duration)),
    )


def flat_wall(code):
    """Eqs. (7) and (10) to (12)."""
    return wall(code, 1)


def sphere(code):
    """Eqs. (14) and (17)."""
    return wall(code, 3)


def circle(code, gap=0.3, new_gap=0.8, used=1.5, duration=2.0):
    """Eq. (17) in 2D, along the straight path for which Eq. (18) is exact."""
    clock = integrate.quad(lambda s: (1 + gap + (new_gap - gap) * s / used) ** -2, 0, used)[0]
    chance = math.exp(-(new_gap - math.log1p(new_gap)) / 2 - (duration - used) / 4 - (duration - clock) / 4)
    share = np.mean([code.curvature_accepts(None, 2, gap, new_gap, used, duration) for _ in range(N)])
    return abs(share - chance) / (SIGMAS * math.sqrt(chance * (1 - chance) / N))


def bulge(code, duration=0.02):
    """Eq. (20) against the mean height of a reflected path, by quadrature. The tolerance is that of Hastings' fit."""
    x, s = np.linspace(0, 1.5, 1501)[:, None], (np.arange(200) + 0.5) * duration / 200

    def reflected(t, start, end):
        return phi(t, end - start) + phi(t, end + start)

    errors = []
    for gap, new_gap in ((0.0, 0.0), (0.0, 0.3), (0.07, 0.02), (0.07, 0.3)):
        density = reflected(s, gap, x) * reflected(duration - s, x, new_gap) / reflected(duration, gap, new_gap)
        exact = integrate.trapezoid(x * density, x, axis=0).mean() - (gap + new_gap) / 2
        errors.append(abs(code.mean_bulge(gap, new_gap, duration) - exact))
    return max(errors) / (1e-3 * math.sqrt(duration))


def turning(code, variance=0.5):
    """Eqs. (22) and (23): the mean cosine is that of diffusion on a circle or a sphere."""
    errors = []
    for dim, axis in ((2, (0.6, 0.8, 0.0)), (3, (0.6, 0.0, -0.8))):
        turned = np.array([code.turn(None, axis, variance, dim) for _ in range(N)])
        assert np.linalg.norm(turned, axis=1) == pytest.approx(1, abs=1e-12)
        cosines = turned @ axis
        errors.append(abs(cosines.mean() - math.exp(-(dim - 1) * variance / 2)) / cosines.std())
    return max(errors) * math.sqrt(N) / SIGMAS


@pytest.mark.parametrize("check", [plane, hitting, flat_wall, sphere, circle, bulge, turning])
def test_a_building_block_follows_its_equation(check):
    assert check(plain_python()) < 1


@pytest.mark.parametrize(
    ("check", "right", "wrong"),
    [
        (plane, "(r - 1) / abs(normal(walker))", "(r - 1) * abs(normal(walker))"),
        (plane, "distance(bridge, 3)", "abs(bridge[0])"),
        (hitting, "uniform(walker) * (root + abs(end)) < root", "uniform(walker) < 0.5"),
        (flat_wall, "gap * free_end > duration * exponential(walker)", "free_end > 0"),
        (flat_wall, "4 * duration * exponential(walker)", "2 * duration * exponential(walker)"),
        (flat_wall, "exponential(walker) / model.h", "1 / model.h"),
        (sphere, " - m * m * (duration - used)", ""),
        (sphere, "m * (new_gap - math.log(1 + new_gap))", "math.inf"),
        (circle, "(1 + gap) * (1 + new_gap)", "(1 + gap) ** 2"),
        (bulge, " - exponent / 2", ""),
        (turning, " * (1 - variance / 6)", ""),
    ],
)
def test_a_wrong_variant_misses_it(check, right, wrong):
    assert check(plain_python(right, wrong)) > 1


@pytest.mark.parametrize(("module", "page"), [(local_time, "local_time.md"), (solution, "solution.md")])
def test_every_equation_and_step_that_the_code_names_is_in_its_page(checkout, module, page):
    text, source = (checkout / "docs" / page).read_text(encoding="utf-8"), inspect.getsource(module)
    equations, steps = re.findall(r"  \((\d+)\)$", text, re.M), re.findall(r"^### Step (\d+)", text, re.M)
    assert equations == [str(number + 1) for number in range(len(equations))]

    def named(word, number):
        mentions = re.findall(rf"{word} {number}(?:(?:,| and| to) {number})*", source)
        return set(re.findall(r"\d+", " ".join(mentions)))

    assert set() < named(r"Eqs?\.", r"\(\d+\)") <= set(equations)
    assert named("[Ss]teps?", r"\d+") <= set(steps)
