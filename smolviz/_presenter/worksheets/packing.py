"""Data as a run of letters that passes through a link or a course system. Its checksum shows any damage."""

import base64
import json
import zlib
from typing import Any


class TooLarge(ValueError):
    pass


def packed(content: object, most_bytes: int) -> str:
    data = json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode(errors="replace")
    if len(data) > most_bytes:
        raise TooLarge
    return base64.urlsafe_b64encode(zlib.compress(data, 9)).decode().rstrip("=")


def unpacked(letters: str, most_bytes: int) -> Any:
    """Raises a `ValueError` for damage. It never unpacks more than it may."""
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(letters + "=="), most_bytes + 1)
        if len(data) > most_bytes:
            raise TooLarge
        if not unpacker.eof:
            raise ValueError("its end is missing")
        return json.loads(data)
    except (zlib.error, RecursionError) as error:
        raise ValueError(error) from None
