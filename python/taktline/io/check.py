"""`check`: judges a given balance or sequence, from Python or from a file."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any, overload

from taktline.balancing.diagnosis.given import check_balance
from taktline.balancing.model.line import Line
from taktline.balancing.model.result import BalanceResult
from taktline.common.decimals import Number
from taktline.common.errors import InputError, collected_notices, listed, option
from taktline.io.cells.source import Opened, open_source
from taktline.io.formats.answers import read_balance, saved_question
from taktline.io.sequence_check import judge_sequence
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
    of_line: dict[str, Any] = {
        "parallel": parallel,
        "crew": crew,
        "layout": layout,
        "operators": operators,
        "machine_types": machine_types,
        "limits": limits,
        "peak_time": peak_time,
    }
    of_mix: dict[str, Any] = {
        "return_to_start": return_to_start,
        "ratio": ratio,
        "after": after,
        "max_run": max_run,
    }
    if isinstance(answer, PlanResult):
        answer = answer.sequence if isinstance(subject, Mix) else answer.balance
    if not isinstance(subject, Mix):
        _refuse(of_mix, "a sequence, not a balance")
        if isinstance(subject, Line):
            subject = subject._in_order(station_order)
        return _check_balance(
            subject, answer, cycle_time, stations, mix, objective=objective, **of_line
        )
    if (cycle_time, stations, mix) != (None, None, None):
        raise InputError("a mix has its own cycle time, stations and demands")
    _refuse({**of_line, "station_order": station_order}, "a balance, not a sequence")
    return judge_sequence(subject, answer, objective=objective, **of_mix)


def limited_columns(answer: str | os.PathLike[str] | Opened) -> list[str]:
    """Those that a saved balance has limits on, which its line must be read with."""
    with collected_notices(), suppress(InputError):  # the check will tell them
        limits = saved_question(open_source(answer)).get("limits")
        return list(limits) if isinstance(limits, Mapping) else []
    return []


def _refuse(keywords: Mapping[str, object], purpose: str) -> None:
    names = [key for key, value in keywords.items() if value is not None]
    if given := [option("limit", python="limits=") if x == "limits" else option(x) for x in names]:
        raise InputError(f"{listed(given)} {'is' if len(given) == 1 else 'are'} for {purpose}")


def _check_balance(
    line: Line, answer: object, cycle_time: object, stations: object, mix: object, **keywords: Any
) -> BalanceResult:
    if not isinstance(answer, str | os.PathLike | Opened) or not isinstance(line, Line):
        return check_balance(line, answer, cycle_time, stations, mix, **keywords)
    given = read_balance(open_source(answer), line)
    result = check_balance(
        line, given.stations, cycle_time, stations, mix, saved=given.question, **keywords
    )
    needed = {
        "operators": result.parallel > 1 or result.crew > 1,
        "operator": result.crew > 1,
        "start": result.crew > 1,
        "leg": result.layout == "u",
    }
    for column, message in given.faults.items():
        if needed[column]:
            raise InputError(message)
    return result
