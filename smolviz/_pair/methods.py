"""The table of simulation methods. Each row has a kernel file of the same name in `smolviz/_kernels`."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Method:
    name: str
    summary: str
    uses_dt: bool = True
    bisects: bool = False
    needs_tables: bool = False


METHODS = {
    method.name: method
    for method in (
        Method("bisection", "The paper’s: bisects to the first contact.", bisects=True),
        Method("naive", "Plain steps: misses hidden encounters."),
        Method("no_rebinding", "The paper’s, without the rebinding test.", bisects=True),
        Method("full_green", "Samples the full Green’s function.", needs_tables=True),
        Method("local_time", "No time step: exact moves along the wall.", uses_dt=False),
    )
}
