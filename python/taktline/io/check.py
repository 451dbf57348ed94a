"""`check`: judges a given balance or sequence, from Python or from a file."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any, overload

from taktline.balancing.diagnosis.given import check_balance, placing_columns
from taktline.balancing.model.line import Line
from taktline.balancing.model.result import BalanceResult
from taktline.common.decimals import Number
from taktline.common.errors import InputError, collected_notices
from taktline.io.cells.source import Opened, open_source
from taktline.io.formats.answers import read_balance, saved_question
from taktline.io.sequence_check import judge_sequence
from taktline.options.option import refuse
from taktline.options.table import OPTIONS, of_lines_only, of_mixes_only
from taktline.planning.result import PlanResult
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult
from taktline.sequencing.solve import After, Ratio


@overload
def check(
    subject: Line,
    answer: object = None,
    *,
    cycle_time: Number | None = None,
    stations: int | None = None,
    mix: Mapping[str, Number] | None = None,
    parallel: int | None = None,
    crew: int | None = None,
    layout: str | None = None,
    operators: int | None = None,
    objective: str | None = None,
    machine_types: int | None = None,
    limits: Mapping[str, Number] | None = None,
    peak_time: Number | None = None,
    station_order: str | Iterable[str | int] | None = None,
    strict: bool = False,
) -> BalanceResult: ...
@overload
def check(
    subject: Mix,
    answer: object,
    *,
    return_to_start: bool | None = None,
    objective: str | None = None,
    ratio: Ratio | None = None,
    after: After | None = None,
    max_run: int | None = None,
    strict: bool = False,
) -> SequenceResult: ...
def check(
    subject: Line | Mix,
    answer: object = None,
    *,
    cycle_time: Number | None = None,
    stations: int | None = None,
    mix: Mapping[str, Number] | None = None,
    return_to_start: bool | None = None,
    parallel: int | None = None,
    crew: int | None = None,
    layout: str | None = None,
    operators: int | None = None,
    objective: str | None = None,
    machine_types: int | None = None,
    limits: Mapping[str, Number] | None = None,
    peak_time: Number | None = None,
    station_order: str | Iterable[str | int] | None = None,
    ratio: Ratio | None = None,
    after: After | None = None,
    max_run: int | None = None,
    strict: bool = False,
) -> BalanceResult | SequenceResult:
    """Judge a balance of a line or a sequence of a mix, with the same figures as a solved one.

    `answer` is a result, or the path of a saved or edited one. A balance may also be a list of
    each station's task ids or a mapping from task to station, and without an answer the tasks'
    `current` stations are judged. A sequence may be a list of models.

    The keywords are those of `balance` and `sequence`. What they leave open is as the answer was
    asked for, or else as the line says; with no limit at all, the cycle time is the longest load.
    What a balance leaves open is worked out: the fewest operators that fit, the legs of a U, a
    crew's schedule. `valid` and `violations` of the result tell the verdict.
    """
    arguments = locals()
    given = {name: arguments[name] for name in OPTIONS if arguments.get(name) is not None}
    options = [OPTIONS[name] for name in given]
    if isinstance(answer, PlanResult):
        answer = answer.sequence if isinstance(subject, Mix) else answer.balance
    if not isinstance(subject, Mix):
        refuse([each for each in options if of_mixes_only(each)], "a sequence, not a balance")
        if isinstance(subject, Line):
            subject = subject._in_order(given.pop("station_order", None))
        return _check_balance(subject, answer, given)
    if (cycle_time, stations, mix) != (None, None, None):
        raise InputError("a mix has its own cycle time, stations and demands")
    refuse([each for each in options if of_lines_only(each)], "a balance, not a sequence")
    return judge_sequence(subject, answer, given)


def limited_columns(answer: str | os.PathLike[str] | Opened) -> list[str]:
    """Those that a saved balance has limits on, which its line must be read with."""
    with collected_notices(), suppress(InputError):  # the check will tell them
        limits = saved_question(open_source(answer)).get("limits")
        return list(limits) if isinstance(limits, Mapping) else []
    return []


def _check_balance(line: Line, answer: object, options: Mapping[str, Any]) -> BalanceResult:
    if not isinstance(answer, str | os.PathLike | Opened) or not isinstance(line, Line):
        return check_balance(line, answer, options)
    given = read_balance(open_source(answer), line)
    result = check_balance(line, given.stations, options, given.question)
    for column, message in given.faults.items():
        if column in placing_columns(result._question):
            raise InputError(message)
    return result
