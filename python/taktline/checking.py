"""`check`: judges a given balance or sequence, from Python or from a file."""

import os
from collections.abc import Mapping
from typing import Any

from taktline.balancing.check import check_balance
from taktline.balancing.line import Line
from taktline.balancing.result import BalanceResult
from taktline.errors import InputError, at
from taktline.exact import Number
from taktline.io.answers import read_balance_table
from taktline.io.saved import is_json
from taktline.io.source import open_source
from taktline.stored import parse_json, shaped_like


def check(
    line: Line,
    answer: object = None,
    *,
    cycle_time: Number | None = None,
    stations: int | None = None,
    mix: Mapping[str, Number] | None = None,
) -> BalanceResult:
    """Judge a balance, and give the same figures as for a solved one.

    `answer` is a result, the path of a saved or edited one, a list of each station's task ids, or
    a mapping from task to station. Without it, the tasks' `current` stations are judged. The limits
    are those given, else the answer's own, else the line's; with none, the cycle time is the
    longest load. `valid` and `violations` of the result tell the verdict.
    """
    saved: dict[str, Any] = {}
    if isinstance(answer, BalanceResult):
        saved = {key: getattr(answer, key) for key in ("cycle_time", "max_stations", "mix")}
        answer = {station.number: station.tasks for station in answer.stations}
    elif isinstance(answer, str | os.PathLike) and isinstance(line, Line):
        answer, saved = _read_balance(answer, line)
    if cycle_time is None and stations is None:
        cycle_time, stations = saved.get("cycle_time") or None, saved.get("max_stations")
    if mix is None and isinstance(line, Line) and line.models:
        mix = saved.get("mix") or None
    return check_balance(line, answer, cycle_time, stations, mix)


def _read_balance(path: str | os.PathLike[str], line: Line) -> tuple[object, dict[str, Any]]:
    opened = open_source(path)
    if not is_json(opened.plain_text()):
        given = read_balance_table(opened, [task.id for task in line.tasks])
        return given.placement, {"cycle_time": given.cycle_time}
    # Only the stations' tasks count, so that the file can be edited or written by another program.
    with at(opened.place), shaped_like(BalanceResult.FORMAT):
        data = parse_json(opened.text())
        data = data.get("balance", data)
        if data.get("format", BalanceResult.FORMAT) != BalanceResult.FORMAT:
            raise InputError(f"it holds {data['format']}, not {BalanceResult.FORMAT}")
        numbers = [station.get("number") for station in data["stations"]]
        tasks = [station["tasks"] for station in data["stations"]]
        # The order of the list rules where stations were put in without new numbers.
        if None in numbers or numbers != sorted(set(numbers)):
            return tasks, data
        return dict(zip(numbers, tasks, strict=True)), data
