"""The numba kernels: one small function per idea, one file per method. Start with `bisection.py`.

Everything here is in units a = D = 1, so a free step of duration s has variance 2s per coordinate and the gap to the
sphere is r − 1. Each method's file has a `run(model, walker, tape, out)`, which `smolviz._simulation` calls.
`solution.py` puts many such pairs around one target, and moves each with the method's `move_ligand`.
"""
