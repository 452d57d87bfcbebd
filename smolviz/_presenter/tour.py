"""The guided tour and the presets. Each is a link, so a lecturer can put any of them on a slide."""

from dataclasses import dataclass
from typing import Any

from .options import Option, count, one_of, switch


@dataclass(frozen=True)
class Scene:
    title: str
    question: str
    choices: tuple[str, ...]
    correct: int
    answer: str
    link: str
    reveal: str  # what the answer adds to the link, or overrides in it


SCENES = {
    "cloud": Scene(
        "One walker to a cloud",
        "One molecule wanders beside a reflecting disc, and is counted where it ends. Press +1 and +100 for more. "
        "With a hundred times as many, the error bars shrink to…",
        ("A half", "A tenth", "A hundredth"),
        1,
        "Noise falls as one over √n, so to a tenth. No walker is predictable, but the cloud is: it settles on the "
        "Green’s function.",
        "dim=2&ka=0&n=10000&paused=1&theory=off",
        "paused=10000&theory=on",
    ),
    "shells": Scene(
        "Why 4πr²p",
        "This is the density in space, p. It is highest right at the sphere. Which distance is the most likely?",
        ("Contact, r = a", "The start, r = 1.1 a", "More than 2 a"),
        2,
        "About 2.4 a. A shell of radius r has the area 4πr², so far shells hold more walkers at a lower density. "
        "A histogram of r shows 4πr²p.",
        "dim=3&ka=0&mode=space",
        "mode=distance",
    ),
    "area": Scene(
        "The missing area",
        "With κa = 0 the area under this curve is 1. What happens to it as κa rises to 1, 10, 100 and ∞?",
        ("It stays 1", "It falls, not to 0", "It goes to 0"),
        1,
        "The missing area is the bound fraction: 4%, 27% and 71%. Even κa = ∞ binds only 86%, since the other pairs "
        "have not met.",
        "dim=3&ka=0&method=local_time",
        "&".join(f"pin=ka:{ka}~method:local_time" for ka in (1, 10, 100, "inf")),
    ),
    "naive": Scene(
        "How naive dynamics misses encounters",
        "This sphere absorbs at the first touch, and 86% of pairs end bound. Naive dynamics checks only where each "
        "step ends. How many does it leave free?",
        ("Fewer", "The same", "More"),
        2,
        "More: only 74% are bound. A path can touch the sphere and be outside again when the step ends. Prüstel and "
        "Meier-Schellersheim’s encounter test catches those.",
        "dim=3&ka=inf",
        "compare=naive",
    ),
    "bisection": Scene(
        "Bisection",
        "Press Next, or →, to follow one step to its first contact. Of all first encounters, how many have both ends "
        "of the step outside the sphere?",
        ("None", "About one in twenty", "About half"),
        2,
        "About half. Each halving then asks the same question of a shorter step, and 12 of them pin the contact down "
        "to Δt/4096.",
        "dim=3&ka=10&view=bisection",
        "",
    ),
    "dimension": Scene(
        "Why dimension matters",
        "The walker starts at 2 a. If we wait for ever, in which dimensions is it sure to meet the sphere?",
        ("In 1D only", "In 1D and 2D", "In all three"),
        1,
        "In 1D and 2D, though 2D takes extremely long. In 3D the chance of meeting levels off at a/r0 = 0.5: half "
        "escape for good.",
        "dim=3&ka=inf&r0=2&t=10&dt=0.05&n=20000",
        "view=kinetics&panel=meeting",
    ),
    "rebinding": Scene(
        "Rebinding",
        "Here pairs bind and come apart quickly, and 58% are bound. Suppose a released pair could not rebind within "
        "its step. How many would be bound?",
        ("Far fewer", "About the same", "Far more"),
        0,
        "Far fewer: 41%, since release is at contact, where a pair is likeliest to react. That figure is an artefact "
        "of the step: it is 28% at Δt = 0.1, and 51% at Δt = 0.001.",
        "dim=2&ka=100&kd=5",
        "compare=no_rebinding&pin=dim:2~ka:100~kd:5~method:no_rebinding~dt:0.1"
        "&pin=dim:2~ka:100~kd:5~method:no_rebinding~dt:0.001",
    ),
    "failure": Scene(
        "Raising Δt until it fails",
        "At Δt = 0.01 these 10,000 pairs show only noise. Drag Δt up. Is the bisection still right with a single "
        "step, Δt = t?",
        ("Yes: it is exact", "No: it is biased"),
        1,
        "No: it is off by about 5%, because the move from contact treats the sphere as flat. The step-free method "
        "corrects for the curvature, and needs no Δt.",
        "dim=3&ka=10&n=10000",
        "dt=1&n=100000&compare=local_time",
    ),
}

SCENE = Option[str | None]("scene", None, one_of(SCENES))
GUESS = Option[int | None]("guess", None, count(0, 9))
ANSWER = switch("answer")
TOUR_OPTIONS: tuple[Option[Any], ...] = (SCENE, GUESS, ANSWER)

# Round values of a realistic size, not measurements of any one molecule. Lengths are in nm and times in µs.
LABORATORY_PRESETS = {
    "proteins": ("Proteins in solution", "real=on&dim=3&D=200&a=5&ka=1660.539&kd=0&t=0.2&dt=0.001"),
    "membrane": ("Receptors in a membrane", "real=on&dim=2&D=0.2&a=5&ka=1&kd=0.001&t=500&dt=1"),
}
