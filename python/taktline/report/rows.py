"""A line, a mix or a result as the one table that a CSV file holds, and a reader takes back."""

from collections.abc import Sequence

from taktline.balancing.model.line import Line, Task, time_for
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.common.errors import notice
from taktline.io.cells.sheet import join_list
from taktline.io.formats.mixes import mix_rows
from taktline.planning.solve import PlanResult
from taktline.report.balancing.stacks import known_tasks
from taktline.report.balancing.summary import sweep_listing
from taktline.report.results import Result
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult

Rows = list[list[object]]


def _task_rows(line: Line, tasks: Sequence[Task], skip: str = "") -> Rows:
    """A header and a row for each of `tasks`, with the columns that the line makes use of."""
    time = f"time ({line.unit})" if line.unit else "time"
    columns: dict[str, list[object]] = {
        "task": [task.id for task in tasks],
        "name": [task.name for task in tasks],
        **{f"{time}:{model}": [time_for(task, model) for task in tasks] for model in line.models},
        **({} if line.models else {time: [task.time for task in tasks]}),
        "predecessors": [join_list(task.predecessors) for task in tasks],
        "zone": [task.zone or "" for task in tasks],
        "together": [join_list(task.together) for task in tasks],
        "apart": [join_list(task.apart) for task in tasks],
        "allowed": [task.allowed for task in tasks],
        "current": ["" if task.current is None else task.current for task in tasks],
    }
    used = {
        name: cells
        for name, cells in columns.items()
        if name != skip and (name in ("task", "predecessors") or any(cell != "" for cell in cells))
    }
    return [list(used), *map(list, zip(*used.values(), strict=True))]


def _line_rows(line: Line) -> Rows:
    if line.stations is not None:
        notice("a task table cannot hold the line's number of stations; .json and .alb can")
    header, *rows = _task_rows(line, line.tasks)
    if line.cycle_time is None:
        return [header, *rows]
    return [[*header, "cycle time"], *([*row, line.cycle_time] for row in rows)]


def _balance_rows(result: BalanceResult) -> Rows:
    """A task table in working order, with the stations in front."""
    placed: list[tuple[int | str, Task]] = [
        (station.number, task)
        for station in result.stations
        for task in known_tasks(result, station)
    ]
    # What a given balance leaves out gets a blank to fill in.
    ids = {task.id for _, task in placed}
    placed += [("", task) for task in result.line.tasks if task.id not in ids]
    header, *rows = _task_rows(result.line, [task for _, task in placed], skip="current")
    marks: dict[str, dict[str, object]] = {"critical": dict.fromkeys(result.critical_path, "yes")}
    if result.moves:
        marks["moved from"] = {move.task: move.source for move in result.moves}
    return [
        ["station", *header, *marks, "cycle time"],
        *(
            [number, *row, *(mark.get(task.id, "") for mark in marks.values()), result.cycle_time]
            for (number, task), row in zip(placed, rows, strict=True)
        ),
    ]


def _sweep_rows(result: SweepResult) -> Rows:
    listing = sweep_listing(result)
    return [[text.lower() for text in listing.header], *(list[object](row) for row in listing.rows)]


def _sequence_rows(result: SequenceResult) -> Rows:
    """One row a unit, with its overload at each station that has any."""
    stations = [station.name for station in result.stations if station.units]
    times = {(found.position, found.station): found.time for found in result.overloads}
    rows: Rows = [["position", "model", *(f"overload at {name}" for name in stations)]]
    for position, model in enumerate(result.sequence, 1):
        rows.append([position, model, *(times.get((position, name), "") for name in stations)])
    return rows


def as_rows(item: Line | Mix | Result) -> Rows:
    if isinstance(item, Line):
        return _line_rows(item)
    if isinstance(item, Mix):
        return mix_rows(item)
    if isinstance(item, SweepResult):
        return _sweep_rows(item)
    if isinstance(item, SequenceResult):
        return _sequence_rows(item)
    if isinstance(item, PlanResult):
        notice("a CSV file holds a plan's balance alone; .xlsx, .html and .json have the sequence")
        return _balance_rows(item.balance)
    return _balance_rows(item)
