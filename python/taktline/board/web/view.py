"""A board as the page gets it. The page's side of these shapes is in static/types.js."""

import math
from typing import Any

from taktline.balancing.model.categories import kind_of
from taktline.balancing.model.figures import task_times
from taktline.balancing.model.result import Station
from taktline.board.edits.tasks import cells_of
from taktline.board.session import Session
from taktline.board.solver.compare import changes_between, moves_between
from taktline.board.solver.judge import Judge
from taktline.board.solver.solve import amount
from taktline.board.state.scenario import Column, Scenario
from taktline.board.web.form_view import question_fields, task_fields
from taktline.board.web.reading_view import assumption_views
from taktline.common.decimals import Number
from taktline.common.outcome import Violation
from taktline.common.titles import model_titles

Json = dict[str, Any]


def problem_view(violation: Violation) -> Json:
    return {"kind": violation.kind, "message": violation.message, "ids": violation.ids}


def _problems(judge: Judge) -> list[Violation]:
    """The tray shows the tasks that have no station."""
    return [violation for violation in judge.result.violations if violation.kind != "missing"]


def _tasks(judge: Judge) -> list[Json]:
    """Moving a task leaves them as they are, and they are most of a large board."""
    if "tasks" in judge.posed.cache:
        return judge.posed.cache["tasks"]
    scenario, line = judge.scenario, judge.scenario.line
    times = task_times(judge.result)
    by_model = {model: task_times(judge.result, model) for model in line.models}
    today = {i: line.station_names.get(n, str(n)) for i, n in line._column("current").items()}
    tasks = [
        {
            "id": task.id,
            "name": task.name,
            "time": times[task.id],
            "model_times": {model: own[task.id] for model, own in by_model.items()},
            "predecessors": task.predecessors,
            "zone": task.zone or "",
            "category": task.category or "",
            "machine": ", ".join(task.machine),
            "today": today.get(index, ""),
            "fields": cells_of(scenario, index),
        }
        for index, task in enumerate(line.tasks)
    ]
    judge.posed.cache["tasks"] = tasks
    return tasks


def _busy(judge: Judge, station: Station) -> Number:
    """For how long a unit keeps the station, or each of its parallel operators."""
    if not station.schedule:
        return station.load / max(station.operators, 1)
    problem = judge.problem
    times = (problem.times[problem.line._index[slot.task]] for slot in station.schedule)
    ends = zip(station.schedule, map(problem.grid.number, times), strict=True)
    return round(max(slot.start + time for slot, time in ends), 6)


def _station(judge: Judge, number: int, column: Column, station: Station) -> Json:
    scenario, line = judge.scenario, judge.scenario.line
    starts = {slot.task: slot.start for slot in station.schedule}
    zones = (line.tasks[line._index[id]].zone for id in column.tasks)
    order = sorted(column.tasks, key=lambda id: starts.get(id, judge.place_of(id)))
    return {
        "number": number,
        "name": column.name,
        "label": scenario.label(number),
        "locked": column.locked,
        "operators": station.operators,
        "staffed": column.operators,
        "load": station.load,
        "busy": _busy(judge, station),
        "idle_time": station.idle_time,
        "model_loads": dict(station.model_loads),
        "zones": [zone for zone in dict.fromkeys(zones) if zone],
        "machines": list(station.machines),
        "totals": dict(station.totals),
        "places": judge.places(column),
        "tasks": [
            {
                "id": id,
                "place": judge.place_of(id),
                "start": starts.get(id),
                "locked": id in scenario.locked,
            }
            for id in order
        ],
    }


def _figures(judge: Judge) -> Json:
    result, scenario = judge.result, judge.scenario
    working = bool(scenario.station_of and result.cycle_time)
    busy = [_busy(judge, station) for station in result.stations]
    slowest = max(busy)
    overloaded = working and slowest > (result.cycle_time or 0) and not result.valid
    # A crew may hold the line up by its waits, though another has the operator with most work.
    bottleneck = busy.index(slowest) + 1 if overloaded else result.bottleneck
    return {
        "problems": len(_problems(judge)),
        "unassigned": len(scenario.line.tasks) - len(scenario.station_of),
        "stations": len(result.stations),
        "operators": result.operators,
        "cycle_time": result.cycle_time or None,
        "longest_load": result.longest_load,
        "efficiency": result.efficiency if working else None,
        "units_per_hour": result.units_per_hour if working else None,
        "share_of_pace": (result.cycle_time or 0) / slowest if overloaded else 1,
        "smoothness": result.smoothness if working else None,
        "bottleneck": scenario.label(bottleneck) if working and bottleneck else "",
    }


def _progress(session: Session) -> Json | None:
    if not session.solving:
        return None
    progress, scenario = session.solving.progress, session.board.scenario
    parts = []
    if progress:
        for word, value in (("best so far", progress.value), ("bound", progress.lower_bound)):
            if value is not None:
                parts.append(f"{word} {amount(progress.objective, value, scenario.line.unit)}")
    limit = scenario.form.seconds()
    return {
        "text": f"Solving: {', '.join(parts) or 'looking for a balance'}",
        "elapsed": session.solving.elapsed,
        "limit": limit if math.isfinite(limit) else None,
    }


def status_view(session: Session) -> Json:
    with session.held():
        # Read first: a search that ends in between must be asked about once more.
        busy = bool(session.solving) or session.yardstick.best(session.judge).searching
        ending = session.ending
        return {
            "revision": session.board.revision,
            "busy": busy,
            "solving": _progress(session),
            "outcome": ending
            and {
                "serial": f"{session.id} {session.endings}",
                "answered": ending.scenario is not None,
                "message": ending.message,
                "ids": ending.ids,
            },
            "distance": session.yardstick.distance(session.judge)._asdict(),
            "unsaved": session.unsaved,
        }


def board_view(session: Session) -> Json:
    with session.held():
        board, judge = session.board, session.judge
        scenario, question = judge.scenario, judge.question
        stations = enumerate(zip(scenario.columns, judge.result.stations, strict=True), 1)
        categories = dict.fromkeys(scenario.line._column("category").values())
        later = board.steps[board.position + 1 :]
        return {
            "id": session.id,
            "origin": board.origin._asdict(),
            "undo": board.step.label if board.position else None,
            "redo": later[0].label if later else None,
            "question": scenario.form.to_dict(),
            "question_fields": question_fields(scenario),
            "task_fields": task_fields(),
            "assumptions": assumption_views(judge.result._assumptions, session.upload),
            "notices": judge.posed.notices,
            "unit": scenario.line.unit or "",
            "layout": question.layout,
            "staffing": "crew" if question.crew > 1 else "parallel" if question.several else "one",
            "paced": "cycle_time" in judge.posed.keywords,
            "models": scenario.line.models,
            "model_titles": model_titles(scenario.line.models),
            "amounts": list(scenario.line._amounts),
            "categories": {label: kind_of(label) for label in categories},
            "tasks": _tasks(judge),
            "stations": [_station(judge, number, *pair) for number, pair in stations],
            "tray": scenario.tray,
            "problems": [problem_view(violation) for violation in _problems(judge)],
            "figures": _figures(judge),
            "scenarios": list(board.step.kept),
            "status": status_view(session),
        }


def comparison_view(first: Scenario, second: Scenario) -> Json:
    def side(judge: Judge) -> Json:
        loads = [{"label": s.label, "busy": _busy(judge, s)} for s in judge.result.stations]
        return {"figures": _figures(judge), "stations": loads}

    return {
        "scenarios": [side(Judge(first)), side(Judge(second))],
        "moves": [move._asdict() for move in moves_between(first, second)],
        "changes": changes_between(first, second),
    }
