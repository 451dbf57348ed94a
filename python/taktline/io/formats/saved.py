"""JSON that Taktline wrote."""

import re

from taktline.balancing.model.line import Line
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.common.errors import InputError, quoted
from taktline.common.stored import Stored, parse_json
from taktline.planning.solve import PlanResult
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult

_KINDS: tuple[type[Stored], ...] = (
    Line,
    BalanceResult,
    SweepResult,
    Mix,
    SequenceResult,
    PlanResult,
)


def is_json(text: str) -> bool:
    return bool(re.match(r'\s*\{\s*["}]', text[:1000]))


def read_saved(text: str) -> Stored:
    data = parse_json(text)
    name = str(data.get("format"))
    for kind in _KINDS:
        if kind.FORMAT.partition("/")[0] == name.partition("/")[0]:
            return kind.from_dict(data)
    raise InputError(
        f"this JSON has the format {quoted(data.get('format'))}, not one of Taktline's"
    )
