"""The layout of the tape on which a kernel records its decisions. `smolviz.events` gives the rows their meaning."""

# A row is: kind, step, time, then the fields of that kind's event in order, with three numbers for a point.
KIND, STEP, TIME, FIELDS = 0, 1, 2, 3
WIDTH = 15
NARROW_WIDTH = 7  # enough for a position or a test

(
    POSITION,  # not a decision: where a step ended (in the pair's own units), and whether bound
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
) = range(15)
