"""The schema of the tape on which a kernel records its decisions, for the writer and for all readers.

A column means the same in every kind of row, and each kind fills only those that it needs. `smolviz.events` has a class
for each kind.
"""

import numpy as np

ROW = np.dtype(
    [
        ("kind", float),
        ("step", float),
        ("time", float),
        ("verdict", float),  # 1 for yes: it touched, reacted, was accepted; in a POSITION, it is bound
        ("probability", float),
        ("point", float, 3),
        ("xi", float),
        ("rebinding", float),
        ("duration", float),
        ("sigma", float),
        ("start", float, 3),
        ("end", float, 3),
    ]
)
# The first columns alone, which are enough for a whole path or for the list of its encounters.
SHORT_ROW = np.dtype(ROW.descr[:6])


def _column(name: str) -> int:
    assert ROW.fields is not None
    return int(ROW.fields[name][1]) // 8


# A kernel sees the same memory as a plain table of numbers, so that it is compiled once for both widths.
KIND, STEP, TIME = _column("kind"), _column("step"), _column("time")
VERDICT, PROBABILITY, XI, REBINDING = _column("verdict"), _column("probability"), _column("xi"), _column("rebinding")
POINT, START, END = _column("point"), _column("start"), _column("end")
DURATION, SIGMA = _column("duration"), _column("sigma")

(
    POSITION,  # not a decision: where a step ended, in the pair's own units
    FREE_PROPOSAL,
    ENCOUNTER_TEST,
    MIRROR,
    MIDPOINT,
    HALF_CHOICE,
    CONTACT,
    CONTACT_MOVE,
    REACTION_TEST,
    DISSOCIATION_TEST,
    DISSOCIATION,
    BOUNCE,
    GREEN_MOVE,
    PLANE_JUMP,
    WALL_MOVE,
    BINDING,
    OUTER_WALL_TEST,
    OUTER_WALL_MOVE,
    EXIT,
) = range(19)
