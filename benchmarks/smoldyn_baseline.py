"""The same pair in Smoldyn, set up to be as fast as we know how."""

import math
import time

import numpy as np
import smoldyn

import smolviz as sv
from smolviz._pair.pair import UNIT_SPHERE_AREA

MOLECULES_AT_ONCE = 10_000  # a larger population falls out of the processor's cache


def simulate(pair: sv.Pair, t: float, dt: float, n: int, seed: int) -> tuple[np.ndarray, float]:
    """The distances of those among n molecules that end free, and the CPU seconds taken."""
    began = time.process_time()
    sizes = np.diff([*range(0, n, MOLECULES_AT_ONCE), n])
    distances = [_population(pair, t, dt, int(size), 1000 * seed + i + 1) for i, size in enumerate(sizes)]
    return np.concatenate(distances), time.process_time() - began


def _population(pair: sv.Pair, t: float, dt: float, size: int, seed: int) -> np.ndarray:
    # Smoldyn tests a molecule against the surfaces in its grid cell. An odd number of cells, the middle one holding the
    # whole sphere, spares all others that test.
    farthest = pair.r0 + 8 * math.sqrt(2 * pair.D * t)
    cell = max(farthest / 8, 2.1 * pair.a)
    corner = np.full(pair.dim, cell * (2 * math.ceil(farthest / cell) + 1) / 2)
    world = smoldyn.Simulation(low=(-corner).tolist(), high=corner.tolist())
    world.setRandomSeed(seed)
    world.setFlags("qs")
    world.addBox(size=cell * 1.001)

    walker = world.addSpecies("walker", difc={"soln": pair.D})
    walker.addToSolution(size, pos=(pair.r0 * np.eye(pair.dim)[0]).tolist())
    panel = world.addSphere(center=[0.0] * pair.dim, radius=pair.a, slices=8, stacks=8)
    wall = world.addSurface("wall", panels=[panel])
    wall.setAction("both", [walker], "reflect")
    adsorption = pair.ka / (UNIT_SPHERE_AREA[pair.dim] * pair.a ** (pair.dim - 1))
    wall.setRate(walker, "fsoln", "front", adsorption, revrate=pair.kd)

    world.addOutputData("ends")
    world.addCommand("listmols3 walker(soln) ends", cmd_type="A")
    world.run(stop=t - 0.5 * dt, dt=dt, display=False, quit_at_end=True)  # it finishes the step that passes `stop`
    rows = np.array(world.getOutputData("ends")).reshape(-1, 4 + pair.dim)
    return np.linalg.norm(rows[:, 3:-1], axis=1)
