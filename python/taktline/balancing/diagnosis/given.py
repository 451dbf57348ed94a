"""Judges a balance that someone else made."""

import time
from collections.abc import Iterable, Mapping

from taktline.balancing.diagnosis.violations import Placement, find_violations
from taktline.balancing.methods.rebalance import current_numbers, current_placement, with_gaps
from taktline.balancing.model.figures import describe
from taktline.balancing.model.line import Line
from taktline.balancing.model.problem import pose
from taktline.balancing.model.result import BalanceResult
from taktline.common.decimals import as_label, as_whole
from taktline.common.errors import InputError, option, quoted
from taktline.common.outcome import verdict


def check_balance(
    line: Line, answer: object, cycle_time: object, stations: object, mix: object
) -> BalanceResult:
    start = time.perf_counter()
    problem = pose(line, cycle_time, stations, mix)
    if problem.fewest is not None:
        raise InputError(f"a check takes one number in {option('stations')}, not a range")
    placement = _in_working_order(line, _as_placement(line, answer))
    return BalanceResult(
        objective="feasibility",
        value=len(placement),
        **verdict(find_violations(problem, placement)),
        **describe(problem, placement, {}),
        runtime=time.perf_counter() - start,
    )


def _as_placement(line: Line, answer: object) -> Placement:
    if answer is None:
        if not current_numbers(line):
            raise InputError("there is nothing to check: give an answer, or a current column")
        return current_placement(line)
    if isinstance(answer, Mapping):
        placement = with_gaps(line, _by_station(answer))
    elif isinstance(answer, Iterable) and _is_list(answer):
        placement = {number: _ids(ids) for number, ids in enumerate(answer, 1)}
    else:
        raise InputError(
            "a balance is a result, a list of each station's tasks, or a mapping from task "
            f"to station, not {quoted(answer)}"
        )
    if not placement:
        raise InputError("there is nothing to check: the answer has no stations")
    return placement


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _ids(ids: object) -> list[str]:
    if not isinstance(ids, Iterable) or not _is_list(ids):
        raise InputError(f"a station is a list of task ids, not {quoted(ids)}")
    return [as_label(id, "a task id") for id in ids]


def _by_station(answer: Mapping[object, object]) -> Placement:
    """From {task: station} or {station: tasks}."""
    placement: dict[int, list[str]] = {}
    for key, value in answer.items():
        number, ids = (key, value) if _is_list(value) else (value, [key])
        placement.setdefault(as_whole(number, "a station number", 0, 10**9), []).extend(_ids(ids))
    return placement


def _in_working_order(line: Line, placement: Placement) -> Placement:
    """A given order stands if it can be worked in; it is no part of the balance."""
    rank = {line.tasks[task].id: position for position, task in enumerate(line._order)}
    ordered = {}
    for number, ids in placement.items():
        position = {id: index for index, id in enumerate(ids)}
        workable = all(
            position.get(other, -1) < position[id]
            for id in ids
            if id in rank
            for other in line.task(id).predecessors
        )
        ordered[number] = ids if workable else sorted(ids, key=lambda id: rank.get(id, -1))
    return ordered
