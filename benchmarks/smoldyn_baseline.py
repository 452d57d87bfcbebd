"""The same pair, and the same site, in Smoldyn, set up to be as fast as we know how."""

import math
import time

import numpy as np
import smoldyn

import smolviz as sv
from smolviz._inputs.pair import UNIT_SPHERE_AREA
from smolviz._inputs.solution_inputs import shell_volume

MOLECULES_AT_ONCE = 10_000  # a larger population falls out of the processor's cache
WALL_DISTANCE = 1.75  # in √(Dt); at κa = 10, c = 0.1, t = 3 the wall lowers the occupancy by 0.0003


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


def occupancy(pair: sv.Pair, c: float, t: float, dt: float, n: int, seed: int) -> tuple[float, float]:
    """The share of n sites in 3D that have bound a ligand for good by t, and the CPU seconds of Smoldyn's run alone.

    With κd = 0 a site is occupied once any of its ligands has stuck, so many sites' ligands can share one sphere. That
    spares Smoldyn a set-up for each site, which from Δt = 0.01 up costs more than stopping at the first binding saves.
    A reflecting outer sphere keeps the ligands few, and one grid cell holds it all, since finer grids are slower.
    """
    outer = pair.a + WALL_DISTANCE * math.sqrt(pair.D * t)
    ligands = round(n * c * shell_volume(pair, pair.a, outer))
    rng = np.random.default_rng(seed)
    sizes = np.diff([*range(0, ligands, MOLECULES_AT_ONCE), ligands])
    stuck, cpu = np.sum([_solution(pair, outer, t, dt, int(size), rng) for size in sizes], axis=0)
    return 1 - math.exp(-stuck / n), cpu


def _solution(
    pair: sv.Pair, outer: float, t: float, dt: float, size: int, rng: np.random.Generator
) -> tuple[float, float]:
    world = smoldyn.Simulation(low=[-1.01 * outer] * 3, high=[1.01 * outer] * 3)
    world.setRandomSeed(int(rng.integers(1, 2**31)))
    world.setFlags("qs")
    world.addBox(size=2.03 * outer)

    ligand = world.addSpecies("ligand", difc={"soln": pair.D})
    directions, radii = rng.normal(size=(size, 3)), np.cbrt(rng.uniform(pair.a**3, outer**3, size))
    for place in (directions * (radii / np.linalg.norm(directions, axis=1))[:, None]).tolist():
        world.addSolutionMolecules("ligand", 1, place, place)
    site, wall = (
        world.addSurface(name, panels=[world.addSphere(center=[0.0] * 3, radius=radius, slices=8, stacks=8)])
        for name, radius in (("site", pair.a), ("wall", outer))
    )
    for surface in (site, wall):
        surface.setAction("both", [ligand], "reflect")
    site.setRate(ligand, "fsoln", "front", pair.ka / (UNIT_SPHERE_AREA[3] * pair.a**2))

    world.addOutputData("stuck")
    world.addCommand("molcountspecies ligand(front) stuck", cmd_type="A")
    began = time.process_time()
    world.run(stop=t - 0.5 * dt, dt=dt, display=False, quit_at_end=True)
    cpu = time.process_time() - began
    return world.getOutputData("stuck")[0][1], cpu
