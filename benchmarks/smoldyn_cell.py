"""Receptors on a cell, and the search inside a wall, in Smoldyn, set up to be as fast as we know how."""

import math
import time

import numpy as np
import smoldyn

import smolviz as sv

# Walkers start just above the receptors, and are taken away not far above that. By there an even layout of 50 looks
# like a uniform sphere, so the share in open space follows from the share that is caught first.
START, OUTER = 1.02, 1.25  # in a
BOX = 0.3  # in a; the side of a cell of Smoldyn's grid. Finer grids are slower


def _world(half_width: float, box: float, seed: int) -> smoldyn.Simulation:
    world = smoldyn.Simulation(low=[-half_width] * 3, high=[half_width] * 3)
    world.setRandomSeed(seed + 1)
    world.setFlags("qs")
    world.addBox(size=box)
    return world


def _sphere(world: smoldyn.Simulation, name: str, radius: float) -> smoldyn.Surface:
    return world.addSurface(name, panels=[world.addSphere(center=[0.0] * 3, radius=radius, slices=8, stacks=8)])


def _timed_run(world: smoldyn.Simulation, stop: float, dt: float) -> float:
    began = time.process_time()
    world.run(stop=stop, dt=dt, display=False, quit_at_end=True)
    return time.process_time() - began


def receptor_share(cell: sv.Receptors, dt: float, n: int, seed: int) -> tuple[float, float, float]:
    """The rate over 4πaD for absorbing receptors, its standard error, and the CPU seconds of Smoldyn's run alone.

    Smoldyn has no caps, so each receptor is a disc that touches the sphere. The walkers that stick to it are counted.
    """
    world = _world(1.01 * OUTER * cell.a, BOX * cell.a, seed)
    ligand = world.addSpecies("ligand", difc={"soln": cell.D}, mol_list="free")
    world.addMolList("stuck")  # Smoldyn then skips those that no longer move
    world.setMolList("ligand", smoldyn._smoldyn.MolecState.front, "stuck")
    directions = np.random.default_rng(seed).normal(size=(n, 3))
    for place in (START * cell.a * directions / np.linalg.norm(directions, axis=1)[:, None]).tolist():
        world.addSolutionMolecules("ligand", 1, place, place)
    _sphere(world, "cell", cell.a).setAction("both", [ligand], "reflect")
    _sphere(world, "outer", OUTER * cell.a).setAction("both", [ligand], "absorb")
    discs = [
        world.addDisk(center=(cell.a * centre).tolist(), radius=cell.s, slices=8, vector=centre.tolist(), name=f"d{i}")
        for i, centre in enumerate(cell.centres)
    ]
    receptors = world.addSurface("receptors", panels=discs)
    receptors.setAction("both", [ligand], "reflect")
    receptors.setRate(ligand, "fsoln", "front", 1e3 * math.sqrt(cell.D / dt))  # so high that every hit sticks

    world.addOutputData("stuck")
    world.addCommand("ifno ligand(soln) stop", cmd_type="N", step=100)
    world.addCommand("molcountspecies ligand(front) stuck", cmd_type="A")
    cpu = _timed_run(world, 10 * cell.a**2 / cell.D, dt)
    stuck = world.getOutputData("stuck")[0][1] / n
    share = 1 / (1 / OUTER + (1 / START - 1 / OUTER) / stuck)
    return share, share * (1 - share / OUTER) * math.sqrt((1 - stuck) / (stuck * n)), cpu


def search_time(pair: sv.Pair, radius: float, dt: float, n: int, seed: int) -> tuple[float, float, float]:
    """The mean time to reach an absorbing sphere of that radius, its standard error, and the CPU seconds of the run."""
    # A grid of 3 by 3 by 3 spares most molecules the test against the target. Finer grids are slower.
    world = _world(1.01 * pair.R, 2.03 * pair.R / 3, seed)
    walker = world.addSpecies("walker", difc={"soln": pair.D})
    walker.addToSolution(n, pos=[min(pair.r0, pair.R * (1 - 1e-9)), 0.0, 0.0])
    _sphere(world, "target", radius).setAction("both", [walker], "absorb")
    _sphere(world, "wall", pair.R).setAction("both", [walker], "reflect")

    rough_mean = pair.R**3 / (3 * pair.a * pair.D)
    every = math.ceil(0.01 * rough_mean / dt)
    world.addOutputData("left")
    world.addCommand("molcount left", cmd_type="N", step=every)
    world.addCommand("ifno walker stop", cmd_type="N", step=every)
    cpu = _timed_run(world, 100 * rough_mean, dt)
    times, left = np.array(world.getOutputData("left")).T
    middles, found = (times[1:] + times[:-1]) / 2, -np.diff(left)
    mean = np.average(middles, weights=found)
    return mean, math.sqrt(np.average((middles - mean) ** 2, weights=found) / n), cpu
