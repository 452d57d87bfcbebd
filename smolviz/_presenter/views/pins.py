"""Pinned runs, which the Distribution view makes and other views show."""

from ..._inputs import PairInputs
from ..._inputs.base import SCREEN_LIMITS
from ..._inputs.cell_inputs import CellInputs, inputs_from
from ..._inputs.parsing import parse, to_text
from ..._inputs.ranges import refuse
from ..options import Option


def _read(key: str, text: str) -> PairInputs:
    named = dict(part.partition(":")[::2] for part in text.split("~"))
    values = {name: parse(name, named[name]) for name in CellInputs.parameters if name in named}
    if not values:
        raise refuse(key, "name:value items joined by ~", text)
    pin = inputs_from(values)
    pin.require_within(SCREEN_LIMITS)
    return pin


def _write(pin: PairInputs) -> str:
    return "~".join(f"{name}:{to_text(value)}" for name, value in pin.values().items())


PINS = Option[tuple[PairInputs, ...]]("pin", (), _read, _write, most=4)
