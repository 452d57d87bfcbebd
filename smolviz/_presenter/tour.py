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


_SITE = "view=solution&target=site&method=local_time&n=20000"
_ENZYME = "real=on&D=500&a=2&ka=100000&t=0.2&dt=0.0001&method=local_time&view=solution&c=0.00602214076"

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
        "dim=3&ka=0&method=local_time&lock=1~7~0.5",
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
        "Step with → or Next below to a first contact. Of all first encounters, how many have both ends "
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
    "depletion": Scene(
        "A sink and its depletion zone",
        "This sphere takes every ligand that touches it, so they thin out nearby. What does the flux into it do in the "
        "long run?",
        ("It stays as it began", "It falls to a constant", "It falls to nothing"),
        1,
        "It falls to Smoluchowski’s constant 4πaD, here 12.6, times c. Diffusion then refills the depletion zone as "
        "fast as the sink empties it. Try 1D.",
        "view=solution&ka=inf&c=1&t=5&method=local_time&theory=off",
        "theory=on&panel=flux",
    ),
    "limit": Scene(
        "The diffusion limit",
        "The intrinsic rate κa is 10 here, and the rate constant k_on is 5.57. If κa rises a hundredfold, k_on grows…",
        ("A hundredfold", "About tenfold", "About twofold"),
        2,
        "About twofold: to 12.4. No chemistry can beat 4πaD = 12.6, the rate at which diffusion brings partners.",
        "view=kinetics&ka=10&n=20000&method=local_time&panel=rate",
        "ka=1000&topic=binding&panel=constant",
    ),
    "enzyme": Scene(
        "A perfect enzyme",
        "This enzyme turns over nearly every substrate that reaches it. Thicken the solvent so that D halves. Its rate "
        "constant k_on…",
        ("Stays the same", "Nearly halves", "Falls to a quarter"),
        1,
        "Nearly halves, since it is close to 4πaD. That is the laboratory’s test for a diffusion-limited reaction; an "
        "antibody would not notice.",
        f"{_ENZYME}&panel=flux",
        "D=250",
    ),
    "site": Scene(
        "A site fills up",
        "This site binds one ligand at a time, and lets go again. The concentration c equals K_D = κd/κa. In the long "
        "run, how much of the time is it occupied?",
        ("A quarter", "Half", "Nearly all"),
        1,
        "50%: that is what K_D means. Drag c, and the occupancy follows the binding curve, c over c + K_D.",
        f"{_SITE}&ka=10&kd=1&c=0.1&t=0.5&theory=off",
        "t=20&theory=on&panel=curve",
    ),
    "viscous": Scene(
        "Does diffusion change K_D?",
        "Now slow the ligands down tenfold, and wait until nothing changes any more. The site is then occupied…",
        ("Less often", "Just as often", "More often"),
        1,
        "Just as often: 50%. Ligands arrive more slowly, and get away more slowly too, so k_on and k_off fall together "
        "and K_D stays 0.1.",
        f"{_SITE}&ka=10&kd=1&c=0.1&t=20",
        "D=0.1&t=200&panel=occupancy",
    ),
    "return": Scene(
        "The same ligand again",
        "Here the site is very reactive. When it has let go of a ligand, how often is the next one to bind that very "
        "ligand?",
        ("Seldom", "About half of the time", "Most of the time"),
        2,
        "Most of the time: 77% of bindings are rebindings. A laboratory sees each burst as one long stay, so k_off is "
        "only 0.558 where κd is 5.",
        f"{_SITE}&ka=100&kd=5&c=0.05&t=20&theory=off",
        "theory=on&panel=trace",
    ),
    "massaction": Scene(
        "Where mass action fails",
        "Mass action, with k_on and k_off, gets the equilibrium right. Soon after mixing, the real sites are…",
        ("Fuller than it says", "Just as it says", "Emptier than it says"),
        0,
        "Fuller. At first no ligand is missing near the site, so it binds at the rate κa = 100, and not at k_on = "
        "11.2.",
        f"{_SITE}&ka=100&kd=5&c=0.05&t=5&theory=off&panel=occupancy",
        "theory=on",
    ),
    "tail": Scene(
        "The long tail",
        "One pair starts bound, with no other ligand about. The chance that it is bound later falls, in the end, as…",
        ("exp(−κd·t)", "A slower exponential", "A power of t"),
        2,
        "A power of t, a straight line on these axes. The partner keeps coming back, as often as a free walker is "
        "found near its start.",
        "view=kinetics&topic=binding&ka=10&kd=1&method=local_time&theory=off",
        "theory=on",
    ),
    "crowd": Scene(
        "A bias among many",
        "This site settles at 50%, which thermodynamics fixes whatever the dynamics. Simulate it with plain steps. "
        "Does it still?",
        ("Yes", "No"),
        1,
        "No: it stays under 50%, since plain steps bind and let go by different rules. Then choose Bisection, which "
        "errs less, and Step-free.",
        f"{_SITE}&ka=100&kd=5&c=0.05&t=10&dt=0.02&panel=occupancy",
        "method=naive",
    ),
}

TOURS = {
    "Rates": ("cloud", "shells", "area", "depletion", "limit", "enzyme", "dimension"),
    "Binding": ("site", "viscous", "return", "massaction", "tail"),
    "Algorithms": ("naive", "bisection", "rebinding", "failure", "crowd"),
}

SCENE = Option[str | None]("scene", None, one_of(SCENES))
GUESS = Option[int | None]("guess", None, count(0, 9))
ANSWER = switch("answer")
TOUR_OPTIONS: tuple[Option[Any], ...] = (SCENE, GUESS, ANSWER)

# Round values of a realistic size, not measurements of any one molecule. Lengths are in nm and times in µs.
LABORATORY_PRESETS = {
    "antibody": (
        "An antibody: slow and tight",
        f"real=on&D=100&a=5&ka=1.660978&kd=1.000264e-9&t=2e9&{_SITE}&c=6.02214076e-10&panel=occupancy",
    ),
    "enzyme": ("An enzyme at the diffusion limit", _ENZYME),
    "proteins": ("Proteins in solution", "real=on&dim=3&D=200&a=5&ka=1660.539&kd=0&t=0.2&dt=0.001"),
    "membrane": ("Receptors in a membrane", "real=on&dim=2&D=0.2&a=5&ka=1&kd=0.001&t=500&dt=1"),
}
