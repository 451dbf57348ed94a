"""A line, a balance or a sweep as one table, which a reader takes back."""

from collections.abc import Sequence

from taktline.balancing.model.line import Line, Task, time_for
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.common.errors import notice
from taktline.io.cells.sheet import join_list
from taktline.report.balancing.stacks import known_tasks
from taktline.report.balancing.summary import sweep_listing
from taktline.report.common.summary import Rows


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


def line_rows(line: Line) -> Rows:
    if line.stations is not None:
        notice("a task table cannot hold the line's number of stations; .json and .alb can")
    header, *rows = _task_rows(line, line.tasks)
    if line.cycle_time is None:
        return [header, *rows]
    return [[*header, "cycle time"], *([*row, line.cycle_time] for row in rows)]


def balance_rows(result: BalanceResult) -> Rows:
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


def sweep_rows(result: SweepResult) -> Rows:
    listing = sweep_listing(result)
    return [[text.lower() for text in listing.header], *(list[object](row) for row in listing.rows)]
