"""`check`: judges a given balance or sequence, from Python or from a file."""

import os
from collections.abc import Mapping
from typing import Any, overload

from taktline.balancing.diagnosis.given import check_balance
from taktline.balancing.model.line import Line
from taktline.balancing.model.result import BalanceResult
from taktline.common.decimals import Number
from taktline.common.errors import InputError, at, option
from taktline.common.stored import shaped_like
from taktline.io.cells.source import Opened, open_source
from taktline.io.formats.answers import read_balance_table
from taktline.io.formats.saved import is_json, saved_fields
from taktline.io.sequence_check import judge_sequence
from taktline.planning.solve import PlanResult
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult


@overload
def check(
    subject: Line,
    answer: object = None,
    *,
    cycle_time: Number | None = None,
    stations: int | None = None,
    mix: Mapping[str, Number] | None = None,
) -> BalanceResult: ...
@overload
def check(
    subject: Mix, answer: object, *, return_to_start: bool | None = None
) -> SequenceResult: ...
def check(
    subject: Line | Mix,
    answer: object = None,
    *,
    cycle_time: Number | None = None,
    stations: int | None = None,
    mix: Mapping[str, Number] | None = None,
    return_to_start: bool | None = None,
) -> BalanceResult | SequenceResult:
    """Judge a balance of a line or a sequence of a mix, with the same figures as a solved one.

    `answer` is a result, or the path of a saved or edited one. A balance may also be a list of
    each station's task ids or a mapping from task to station, and without an answer the tasks'
    `current` stations are judged. A sequence may be a list of models.

    The limits are those given, else the answer's own, else the line's; with none, the cycle time
    is the longest load. `valid` and `violations` of the result tell the verdict.
    """
    if isinstance(answer, PlanResult):
        answer = answer.sequence if isinstance(subject, Mix) else answer.balance
    if not isinstance(subject, Mix):
        if return_to_start is not None:
            raise InputError(f"{option('return_to_start')} is for a sequence, not a balance")
        return _check_balance(subject, answer, cycle_time, stations, mix)
    if (cycle_time, stations, mix) != (None, None, None):
        raise InputError("a mix has its own cycle time, stations and demands")
    return judge_sequence(subject, answer, return_to_start=return_to_start)


def _check_balance(
    line: Line, answer: object, cycle_time: object, stations: object, mix: object
) -> BalanceResult:
    saved: dict[str, Any] = {}
    if isinstance(answer, BalanceResult):
        saved = {key: getattr(answer, key) for key in ("cycle_time", "max_stations", "mix")}
        answer = {station.number: station.tasks for station in answer.stations}
    elif isinstance(answer, str | os.PathLike | Opened) and isinstance(line, Line):
        answer, saved = _read_balance(open_source(answer), line)
    if cycle_time is None and stations is None:
        cycle_time, stations = saved.get("cycle_time") or None, saved.get("max_stations")
    if mix is None and isinstance(line, Line) and line.models:
        mix = saved.get("mix") or None
    return check_balance(line, answer, cycle_time, stations, mix)


def _read_balance(opened: Opened, line: Line) -> tuple[object, dict[str, Any]]:
    if not is_json(opened.plain_text()):
        given = read_balance_table(opened, [task.id for task in line.tasks])
        return given.placement, {"cycle_time": given.cycle_time}
    # Only the stations' tasks count, so that the file can be edited or written by another program.
    with at(opened.place), shaped_like(BalanceResult.FORMAT):
        data = saved_fields(opened, BalanceResult, "balance")
        numbers = [station.get("number") for station in data["stations"]]
        tasks = [station["tasks"] for station in data["stations"]]
        # The order of the list rules where stations were put in without new numbers.
        if None in numbers or numbers != sorted(set(numbers)):
            return tasks, data
        return dict(zip(numbers, tasks, strict=True)), data
