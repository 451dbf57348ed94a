"""Changing the data: a task's cells as text, and back."""

from dataclasses import replace
from typing import Any

from taktline.balancing.constraints.allowed import has_names, look_up, show_ranges
from taktline.balancing.model.columns import TaskColumn, columns_of
from taktline.balancing.model.line import Line, Task, time_for
from taktline.board.solver.judge import Judge
from taktline.board.state.board import Step
from taktline.board.state.fields import Fields
from taktline.board.state.lines import by_numbers, with_tasks
from taktline.board.state.order import workable
from taktline.board.state.scenario import Scenario
from taktline.common.decimals import show
from taktline.common.errors import InputError, quoted
from taktline.io.cells.sheet import join_list
from taktline.io.tables.lists import Ids, read_labels
from taktline.io.tables.numbers import parse_number

EDITED = columns_of("first", "further")
_OF_A_TIME = ("time", "model_times", "readings", "rating", "allowance")


def cells_of(scenario: Scenario, index: int) -> dict[str, Any]:
    """What the editor shows of a task, without the blank cells."""
    line = scenario.line
    task = line.tasks[index]
    cells = {
        "time": "" if line.models else show(task.time),
        "times": {model: show(time_for(task, model)) for model in line.models},
        "predecessors": join_list(task.predecessors),
        **{column.name: _cell(scenario, index, column) for column in EDITED},
        "amounts": {name: show(amount) for name, amount in task.amounts.items()},
    }
    return {key: cell for key, cell in cells.items() if cell}


def _cell(scenario: Scenario, index: int, column: TaskColumn) -> str:
    task = scenario.line.tasks[index]
    value = getattr(task, column.name)
    if not task._has(column.name) or (column.menu and value not in column.menu):
        return ""
    if column.kind == "stations":
        return _allowed_text(scenario, index)
    if isinstance(value, tuple):
        return join_list(value) if column.kind == "groups" else ", ".join(value)
    return value if isinstance(value, str) else show(value)


def _allowed_text(scenario: Scenario, index: int) -> str:
    ranges = scenario.line._column("allowed").get(index, ())
    if not ranges or ranges[-1][1] > len(scenario.columns):
        return show_ranges(ranges)
    names = [scenario.columns[n - 1].name for a, b in ranges for n in range(a, b + 1)]
    plain = all(has_names(name) and not set(name) & set(",;") for name in names)
    return ", ".join(names) if plain else show_ranges(ranges)


def _allowed(scenario: Scenario, text: str) -> str:
    if not has_names(text):
        return text
    numbers = {name.casefold(): number for number, name in scenario.names.items()}

    def find(label: str) -> int | None:
        return int(label) if label.isdecimal() else numbers.get(label.strip().casefold())

    try:
        return show_ranges(look_up(text.replace(";", ","), find))
    except KeyError as error:
        raise InputError(f"there is no station {quoted(error.args[0])}") from None


def _arguments(scenario: Scenario, request: Fields, old: dict[str, Any]) -> dict[str, Any]:
    """The arguments of `Task` for cells that differ from `old`. The others must not be rounded."""
    line = scenario.line
    given: dict[str, Any] = {}
    for key in ("name", "time", "predecessors", *(column.name for column in EDITED)):
        if request.has(key) and (text := request.get(key, str).strip()) != old.get(key, ""):
            given[key] = text
    if "predecessors" in given:
        given["predecessors"] = Ids(list(line._index)).split(given["predecessors"])
    for key in given.keys() & {column.name for column in EDITED if column.kind == "groups"}:
        given[key] = read_labels([given[key]])[0]
    if "allowed" in given:
        given["allowed"] = _allowed(scenario, given["allowed"])
    if line.models and request.has("times") and request.text_by_name("times") != old.get("times"):
        times = request.text_by_name("times")
        given["time"] = {
            model: parse_number(times.get(model) or "0", f"the time of {model}", line.unit)
            for model in line.models
        }
    elif "time" in given:
        given["time"] = parse_number(given["time"], "the time", line.unit)
    amounts = {name: text for name, text in request.text_by_name("amounts").items() if text}
    if request.has("amounts") and amounts != old.get("amounts", {}):
        given["amounts"] = {name: parse_number(text, name) for name, text in amounts.items()}
    return {key: None if value == "" and key != "name" else value for key, value in given.items()}


def _with_line(step: Step, label: str, line: Line) -> Step:
    columns = (own._replace(tasks=workable(line, own.tasks)) for own in step.scenario.columns)
    return step.then(label, line=line, columns=tuple(columns))


def add(step: Step, judge: Judge, request: Fields) -> Step:
    given = _arguments(step.scenario, request, {})
    if "time" not in given:
        raise InputError("the task needs a time")
    task = Task(request.name("id"), **given)
    line = by_numbers(step.scenario.line) if task.allowed else step.scenario.line
    label = f"Added task {task.id} to the tray"
    return step.then(label, line=with_tasks(line, [*line.tasks, task]))


def change(step: Step, judge: Judge, request: Fields) -> Step:
    scenario = step.scenario
    task = scenario.line.task(request.get("id", str))
    index = scenario.line._index[task.id]
    shown = {"name": task.name, **cells_of(scenario, index)}
    if not (given := _arguments(scenario, request, shown)):
        return step
    line = by_numbers(scenario.line) if given.get("allowed") else scenario.line
    tasks = list(line.tasks)
    # A time that is typed is the standard time, and ends the time study that gave the old one.
    old = {
        k: v
        for k, v in tasks[index]._fields().items()
        if "time" not in given or k not in _OF_A_TIME
    }
    tasks[index] = Task(**{**old, **given})
    return _with_line(step, f"Changed task {task.id}", with_tasks(line, tasks))


def delete(step: Step, judge: Judge, request: Fields) -> Step:
    """Its successors inherit its predecessors, so that the order of the others still holds."""
    line = step.scenario.line
    gone = line.task(request.get("id", str))
    if len(line.tasks) == 1:
        raise InputError("the last task cannot be deleted")

    def bridged(task: Task) -> Task:
        if gone.id not in task.predecessors:
            return task
        before = dict.fromkeys((*task.predecessors, *gone.predecessors))
        return task._with(predecessors=tuple(id for id in before if id != gone.id))

    rest = with_tasks(line, [bridged(task) for task in line.tasks if task is not gone])
    emptied = step._replace(scenario=replace(step.scenario.without([gone.id]), line=rest))
    return _with_line(emptied, f"Deleted task {gone.id}", rest)
