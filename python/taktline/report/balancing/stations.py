"""The tables of who does what: by station, by operator, by task, and the moves."""

from collections.abc import Iterable

from taktline.balancing.model.result import BalanceResult, Station
from taktline.common.decimals import show
from taktline.common.titles import model_titles
from taktline.report.balancing.figures import brief, peak_notes
from taktline.report.balancing.work import (
    Duty,
    duties_of,
    has_mean_times,
    known_tasks,
    operator_name,
)
from taktline.report.common.summary import (
    Columns,
    Listing,
    Share,
    Value,
    filled,
    listing_of,
    share_or_blank,
    with_unit,
)

_CRITICAL_NOTE = "* on the critical path"


def _identity(stations: list[Station]) -> Columns:
    names: Columns = {"Name": [station.name or "" for station in stations]}
    return {"Station": [station.number for station in stations], **filled(names)}


def zones_in(result: BalanceResult, station: Station) -> str:
    """The station's zones. It has at most one, unless the balance breaks the rule."""
    return ", ".join(dict.fromkeys(task.zone for task in known_tasks(result, station) if task.zone))


def _task_list(station: Station, critical: set[str]) -> str:
    def marked(ids: Iterable[str]) -> str:
        return ", ".join(f"{id}*" if id in critical else id for id in ids)

    back = set(station.returning)
    legs = [marked(id for id in station.tasks if id not in back)]
    if back:
        legs.append(f"back: {marked(id for id in station.tasks if id in back)}")
    return "; ".join(filter(None, legs)) or "(empty)"


def _loads(result: BalanceResult) -> Columns:
    stations = result.stations
    columns: Columns = {}
    if result._question.several:
        columns["Operators"] = [station.operators for station in stations]
    columns["Load"] = [station.load for station in stations]
    for model, title in model_titles(result.mix).items() if len(result.mix) > 1 else ():
        columns[f"Load {title}"] = [station.model_loads[model] for station in stations]
    if result.parallel > 1:
        columns["Load each"] = [
            brief(max(station.operator_loads, default=0)) for station in stations
        ]
    if any(station.peak_load is not None for station in stations):
        columns["Peak"] = [brief(station.peak_load or 0) for station in stations]
    columns["Idle"] = [station.idle_time for station in stations]
    columns["Efficiency"] = [Share(s.efficiency) if s.operators else "" for s in stations]
    if result.value_added_share is not None:
        columns["Value-added"] = [share_or_blank(s.value_added_share) for s in stations]
    return columns


def _station_note(result: BalanceResult) -> str:
    unit, notes = result.line.unit, []
    if result.parallel > 1:
        cycle = show(result.cycle_time or 0, unit)
        notes.append(f"Load each: for one operator, against the cycle time of {cycle}")
    notes += peak_notes(result)
    if result.layout == "u":
        notes.append("back: done on the way back")
    return ". ".join(notes if result.crew > 1 else [*notes, _CRITICAL_NOTE])


def station_listing(result: BalanceResult) -> Listing:
    stations = list(result.stations)
    columns = _identity(stations)
    if result.moves is not None:
        columns["Was"] = ["new" if station.was is None else station.was for station in stations]
    if result.line._column("zone"):
        columns["Zone"] = [zones_in(result, station) for station in stations]
    columns |= _loads(result)
    for name, most in result.limits.items():
        columns[f"{name} (max {show(most)})"] = [s.totals.get(name, 0) for s in stations]
    if result.machines:
        columns["Machines"] = [", ".join(station.machines) for station in stations]
    if result.crew == 1:  # a crew's tasks stand with its operators
        critical = set(result.critical_path)
        columns["Tasks"] = [_task_list(station, critical) for station in stations]
    return listing_of("Stations", columns, _station_note(result))


def _schedule(duty: Duty) -> str:
    if duty.operator is None:
        return _task_list(duty.station, set())
    return ", ".join(f"{s.task.id}{'*' * s.critical}@{show(s.start)}" for s in duty.steps)


def operator_listing(result: BalanceResult) -> Listing:
    """The table of operators, for a line with crews or two sides."""
    duties, cycle = [duty for crew in duties_of(result) for duty in crew], result.cycle_time or 0
    columns = _identity([duty.station for duty in duties])
    who = "Side" if result.layout == "two-sided" else "Operator"
    columns[who] = [operator_name(result, duty.operator) for duty in duties]
    columns["Load"] = [duty.load for duty in duties]
    columns["Waiting"] = [duty.waiting for duty in duties]
    columns["End"] = [duty.end for duty in duties]
    columns["Efficiency"] = [Share(d.load / cycle) if cycle and d.steps else "" for d in duties]
    columns["Task@start"] = [_schedule(duty) for duty in duties]
    note = f"Waiting: before and between tasks. End: of the last task. {_CRITICAL_NOTE}"
    return listing_of("Operators", columns, note)


def move_listing(result: BalanceResult) -> Listing:
    today = {
        station.number: "new"
        if station.was is None
        else f"today's {station.was_name or station.was}"
        for station in result.stations
    }
    moves = result.moves or ()
    columns: Columns = {
        "Move task": [move.task for move in moves],
        "From": [f"today's {move.source_name or move.source}" for move in moves],
        "To": [f"station {move.target} ({today[move.target]})" for move in moves],
        "Name": [result.line.task(move.task).name for move in moves],
    }
    return listing_of("Moves", filled(columns))


def time_header(result: BalanceResult) -> str:
    return with_unit("Mean time" if has_mean_times(result) else "Time", result.line.unit)


def work_lists(result: BalanceResult) -> list[Listing]:
    """Each task by name, where the tasks have names."""
    if not any(task.name for task in result.line.tasks):
        return []
    rows: list[list[Value]] = [
        [duty.station.name or duty.station.number, step.task.id, step.time, step.task.name]
        for crew in duties_of(result)
        for duty in crew
        for step in duty.steps
    ]
    return [Listing("Tasks by station", ["Station", "Task", time_header(result), "Name"], rows)]
