"""Exact results for the isolated pair, in every dimension and for every boundary.

Each quantity has a closed form in Laplace space (`_transforms`, `_angular`), which a Talbot contour inverts
(`_talbot`), or in a far tail a contour through the saddle point (`_saddle`). The functions broadcast over r, theta and
t, and return a float for scalar arguments. t = inf gives the limit (`_ultimate`), and NaN gives NaN. A pair inside a
wall has transforms and limits of its own (`_walled`, `_settled`).
"""

from ._free import (
    displacement_cdf,
    displacement_pdf,
    mean_square_displacement,
    recovery,
    recovery_half_time,
    still_dark,
)
from ._functions import (
    binding_pdf,
    bound_probability,
    concentration_profile,
    exit_pdf,
    exit_probability,
    first_passage_cdf,
    first_passage_pdf,
    joint_pdf,
    mean_binding_time,
    radial_cdf,
    radial_pdf,
    rate_coefficient,
    survival,
    uptake,
)
from ._receptors import receptor_share, receptor_share_error

__all__ = [
    "binding_pdf",
    "bound_probability",
    "concentration_profile",
    "displacement_cdf",
    "displacement_pdf",
    "exit_pdf",
    "exit_probability",
    "first_passage_cdf",
    "first_passage_pdf",
    "joint_pdf",
    "mean_binding_time",
    "mean_square_displacement",
    "radial_cdf",
    "radial_pdf",
    "rate_coefficient",
    "receptor_share",
    "receptor_share_error",
    "recovery",
    "recovery_half_time",
    "still_dark",
    "survival",
    "uptake",
]
