"""A whole worksheet in the fragment of a link, which no host sees. This is a stored format."""

import re
from dataclasses import replace

from ..catalogue import Catalogue
from ..tour import Tour
from .document import FORMAT, MOST_BYTES, Document, failure, for_students, shaped, too_large
from .packing import TooLarge, packed, unpacked
from .reading import read_tour

_FRAGMENT = re.compile(r"#?worksheet(\d{1,4})=([\w-]*)", re.ASCII)
_QR_BYTES = 2953


def to_fragment(document: Document) -> str:
    """For the students, so homework goes without its key."""
    try:
        return f"#worksheet{FORMAT}={packed(for_students(document), MOST_BYTES)}"
    except TooLarge:
        raise too_large() from None


def from_fragment(fragment: str, catalogue: Catalogue) -> Tour | None:
    """None if it is no worksheet's."""
    if not (found := _FRAGMENT.match(fragment)):
        return None
    if int(found[1]) > FORMAT:
        raise failure("it was made by a newer smolviz than this one")
    try:
        content = unpacked(found[2], MOST_BYTES)
    except TooLarge:
        raise too_large() from None
    except ValueError:
        raise failure("the link is damaged, or was cut short. Copy all of it, or ask for it again") from None
    return replace(read_tour(for_students(shaped(content)), catalogue), fragment=f"#{found[0].lstrip('#')}")


def qr_code(link: str) -> list[str]:
    """Its rows, with a 1 for each dark square; or none, if the link does not fit."""
    import segno  # only now, since the web site's start would wait for it

    if len(link.encode()) > _QR_BYTES:
        return []
    return ["".join(map(str, row)) for row in segno.make_qr(link, error="l", encoding="utf-8").matrix]
