"""Moving and locking tasks. A move that breaks a rule is made all the same."""

from taktline.board.edits.stations import require_room
from taktline.board.solver.judge import Judge
from taktline.board.state.board import Step
from taktline.board.state.fields import Fields
from taktline.board.state.order import inserted
from taktline.board.state.scenario import Column, Scenario
from taktline.common.errors import InputError, listed, station_title

TRAY = 0


def chosen_tasks(scenario: Scenario, request: Fields) -> list[str]:
    ids = list(dict.fromkeys(scenario.line.task(id).id for id in request.texts("tasks")))
    if not ids:
        raise InputError("no task is chosen")
    return ids


def _named(ids: list[str]) -> str:
    return f"task {ids[0]}" if len(ids) == 1 else f"tasks {listed(ids, 4)}"


def move(step: Step, judge: Judge, request: Fields) -> Step:
    """Moves tasks to a station, to a new one past the last, or to the tray. Locks move too."""
    old = step.scenario
    ids, number = chosen_tasks(old, request), request.whole("station", TRAY, len(old.columns) + 1)
    rest = old.without(ids)
    if number == TRAY:
        return Step(f"Put {_named(ids)} in the tray", rest, step.kept)
    columns = [*rest.columns]
    if is_new := number > len(columns):
        require_room(old)
        columns.append(Column())
    places = judge.places(Column() if is_new else old.columns[number - 1])
    place = request.maybe_whole("place", 0, len(places) - 1) or 0
    before = request.get("before", str) if request.has("before") else None
    tasks = inserted(old.line, columns[number - 1].tasks, ids, before)
    columns[number - 1] = columns[number - 1]._replace(tasks=tasks)
    operators = dict.fromkeys(ids, place + 1) if place and judge.question.crew > 1 else {}
    returning = ids if place and judge.question.layout == "u" else []
    way = "within" if all(old.station_of.get(id) == number for id in ids) else "to"
    where = f"{station_title(columns[number - 1].name or number)}, {places[place].lower()}"
    return step.then(
        f"Moved {_named(ids)} {way} {where.removesuffix(', ')}",
        columns=tuple(columns),
        operator_of={**rest.operator_of, **operators},
        returning=rest.returning.union(returning),
    )


def lock(step: Step, judge: Judge, request: Fields) -> Step:
    scenario = step.scenario
    ids = chosen_tasks(scenario, request)
    if not request.get("locked", bool):
        return step.then(f"Unlocked {_named(ids)}", locked=scenario.locked.difference(ids))
    if waiting := [id for id in ids if id not in scenario.station_of]:
        raise InputError(f"give {_named(waiting)} a station first: a lock keeps a task in its own")
    return step.then(f"Locked {_named(ids)}", locked=scenario.locked.union(ids))
