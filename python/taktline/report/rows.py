"""Each kind of result as the one table that a CSV file holds, and `check` reads back."""

from collections.abc import Iterable
from functools import singledispatch

from taktline.balancing.line import Line, Task, time_for
from taktline.balancing.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.errors import notice
from taktline.io.lists import join_list
from taktline.io.mixes import mix_rows
from taktline.planning import PlanResult
from taktline.report.summary import summarise
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult

Rows = list[list[object]]


def _task_rows(line: Line, tasks: Iterable[Task], skip: str = "") -> Rows:
    """A header and a row for each of `tasks`, with the columns that the line makes use of."""
    tasks = list(tasks)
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


@singledispatch
def as_rows(result: object) -> Rows:
    raise TypeError(f"no table for {type(result).__name__}")


@as_rows.register
def _line(line: Line) -> Rows:
    if line.stations is not None:
        notice("a task table cannot hold the line's number of stations; .json and .alb can")
    header, *rows = _task_rows(line, line.tasks)
    if line.cycle_time is None:
        return [header, *rows]
    return [[*header, "cycle time"], *([*row, line.cycle_time] for row in rows)]


@as_rows.register
def _balance(result: BalanceResult) -> Rows:
    """A task table in working order, with the stations in front."""
    line, critical = result.line, set(result.critical_path)
    placed = [(s, line.task(id)) for s in result.stations for id in s.tasks if id in line._index]
    header, *rows = _task_rows(line, [task for _, task in placed], skip="current")
    moved = {move.task: move.source for move in result.moves or ()}
    extra = ["critical", *["moved from"] * bool(moved), "cycle time"]
    return [
        ["station", *header, *extra],
        *(
            [
                station.number,
                *row,
                "yes" if task.id in critical else "",
                *[moved.get(task.id, "")] * bool(moved),
                result.cycle_time,
            ]
            for (station, task), row in zip(placed, rows, strict=True)
        ),
    ]


@as_rows.register
def _sweep(result: SweepResult) -> Rows:
    listing = summarise(result).listings[0]
    rows: Rows = [[*row] for row in listing.rows]
    return [[text.lower() for text in listing.header], *rows]


@as_rows.register
def _mix(mix: Mix) -> Rows:
    return mix_rows(mix)


@as_rows.register
def _sequence(result: SequenceResult) -> Rows:
    """One row a unit, with its overload at each station that has any."""
    stations = [station.name for station in result.stations if station.units]
    times = {(found.position, found.station): found.time for found in result.overloads}
    rows: Rows = [["position", "model", *(f"overload at {name}" for name in stations)]]
    for position, model in enumerate(result.sequence, 1):
        rows.append([position, model, *(times.get((position, name), "") for name in stations)])
    return rows


@as_rows.register
def _plan(result: PlanResult) -> Rows:
    return as_rows(result.balance)
