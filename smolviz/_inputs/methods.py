"""The table of simulation methods. Each row has a kernel file of the same name in `smolviz/_kernels`."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Method:
    name: str
    title: str
    summary: str
    uses_dt: bool = True
    bisects: bool = False
    needs_tables: bool = False
    in_solution: bool = False  # `_kernels/ligands.py` can move a ligand with it
    remedy: str = "Lower Δt, or choose local_time."  # for a bias

    @property
    def label(self) -> str:
        """Its title beside its key, unless they read the same."""
        return self.title if self.title.lower().replace(" ", "_") == self.name else f"{self.title} ({self.name})"


METHODS = {
    method.name: method
    for method in (
        Method(
            "bisection",
            "Bisection",
            "Prüstel and Meier-Schellersheim’s: halves a step to contact.",
            bisects=True,
            in_solution=True,
        ),
        Method("naive", "Plain steps", "Looks only at where a step ends, and misses encounters.", in_solution=True),
        Method(
            "no_rebinding",
            "No rebinding",
            "Bisection, but a released pair cannot rebind in its step.",
            bisects=True,
        ),
        Method(
            "full_green",
            "Green’s function",
            "Draws each contact’s step from the full Green’s function.",
            needs_tables=True,
        ),
        Method(
            "local_time",
            "Step-free",
            "Jumps to the sphere and slides along it, with no Δt.",
            uses_dt=False,
            in_solution=True,
            remedy="",
        ),
    )
}
