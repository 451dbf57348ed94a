"""JSON that Taktline wrote."""

import re
from typing import Any, TypeVar

from taktline.balancing.model.line import Line
from taktline.common.errors import InputError, at, quoted
from taktline.common.stored import Stored, is_format_of, parse_json
from taktline.io.cells.source import Opened

_Part = TypeVar("_Part")
_PLAN = "taktline.plan/"


def is_json(text: str) -> bool:
    return bool(re.match(r'\s*\{\s*["}]', text[:1000]))


def read_saved(opened: Opened) -> Stored:
    if not is_json(opened.plain_text()):
        raise InputError(f"{opened.place}: a result is read from JSON, and this is none")
    with at(opened.place):
        return _restore(opened.text())


def _restore(text: str) -> Stored:
    from taktline.balancing.compare import Comparison
    from taktline.balancing.model.result import BalanceResult
    from taktline.balancing.sweep import SweepResult
    from taktline.planning.result import PlanResult
    from taktline.sequencing.mix import Mix
    from taktline.sequencing.result import SequenceResult

    data = parse_json(text)
    for kind in (Line, BalanceResult, SweepResult, Comparison, Mix, SequenceResult, PlanResult):
        if is_format_of(kind, data.get("format")):
            return kind.from_dict(data)
    raise _unknown(data.get("format"))


def _unknown(name: object) -> InputError:
    if str(name).startswith("taktline.board/"):
        return InputError(
            "this is a saved board; open it with taktline board, and download its balance as JSON"
        )
    if str(name).startswith("taktline."):
        return InputError(f"the format {quoted(name)} is unknown; a newer Taktline may read it")
    return InputError(f"this JSON has the format {quoted(name)}, not one of Taktline's")


def saved_part(opened: Opened, kind: type[_Part], name: str) -> _Part:
    """The line or mix that is in a saved file, whichever kind of result it holds."""
    saved = read_saved(opened)
    part: object = saved
    if saved.FORMAT.startswith(_PLAN):
        part = getattr(saved, "balance" if kind is Line else "sequence")
    part = getattr(part, name, part)
    if not isinstance(part, kind):
        raise InputError(f"{opened.place}: it holds {saved.FORMAT}, which has no {name}")
    return part


def saved_fields(opened: Opened, kind: type[Stored], in_plan: str) -> dict[str, Any]:
    data: dict[str, Any] = parse_json(opened.text())
    if str(data.get("format")).startswith(_PLAN):
        data = data[in_plan]
    if not is_format_of(kind, data.get("format", kind.FORMAT)):
        raise InputError(f"it holds {data['format']}, not {kind.FORMAT}")
    return data
