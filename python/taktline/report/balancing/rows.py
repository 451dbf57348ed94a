"""A line or a balance as one table, which a reader takes back.

Programs may find the first release's columns by position, so later ones stand to their right.
"""

import json
from collections.abc import Callable, Mapping, Sequence

from taktline.balancing.constraints.allowed import has_names, show_ranges
from taktline.balancing.model.columns import Part, columns_of
from taktline.balancing.model.line import Line, Task, time_for
from taktline.balancing.model.names import StationNames
from taktline.balancing.model.result import BalanceResult
from taktline.common.decimals import Number
from taktline.common.errors import listed, notice
from taktline.io import words
from taktline.io.cells.sheet import join_list
from taktline.options.table import STORED
from taktline.report.balancing.figures import is_detailed
from taktline.report.balancing.work import Duty, Step, duties_of
from taktline.report.common.summary import Listing, Rows, or_blank, with_unit

Columns = dict[str, list[object]]

_KEPT_BLANK = ("task", "predecessors", "station", "critical")
# Those that have no role for a reader of task tables, or the first words of such headers.
_OWN_HEADERS = words.phrases(
    "critical, moved, cycle, station, operator, line, efficiency, bottleneck, machines, units, "
    "reading, empty"
) | {each.header.partition(" ")[0] for each in STORED if each.header}


def _as_rows(columns: Columns) -> Rows:
    used = {
        name: cells
        for name, cells in columns.items()
        if name in _KEPT_BLANK or any(cell != "" for cell in cells)
    }
    return [list(used), *map(list, zip(*used.values(), strict=True))]


def _standard_times(line: Line, tasks: Sequence[Task]) -> Columns:
    time = with_unit("time", line.unit)
    if not line.models:
        return {time: [task.time for task in tasks]}
    return {f"{time}:{model}": [time_for(task, model) for task in tasks] for model in line.models}


def _time_study(line: Line) -> Columns:
    columns: Columns = {
        with_unit(f"reading {at + 1}", line.unit): [
            task.readings[at] if at < len(task.readings) else "" for task in line.tasks
        ]
        for at in range(max(len(task.readings) for task in line.tasks))
    }
    columns["rating"] = [or_blank(task.rating) for task in line.tasks]
    columns["allowance"] = [or_blank(task.allowance) for task in line.tasks]
    return columns


def _first_columns(tasks: Sequence[Task], times: Columns) -> Columns:
    return {
        "task": [task.id for task in tasks],
        "name": [task.name for task in tasks],
        **times,
        "predecessors": [join_list(task.predecessors) for task in tasks],
        **_columns(tasks, "first"),
    }


def _columns(tasks: Sequence[Task], part: Part) -> Columns:
    def cell(task: Task, name: str) -> object:
        value = getattr(task, name) if task._has(name) else ""
        return join_list(value) if isinstance(value, tuple) else value

    return {each.header: [cell(task, each.name) for task in tasks] for each in columns_of(part)}


def _amount_header(name: str) -> str:
    """Its own name, unless a reader would take that for another column."""
    has_role = words.role_of(name)[0] or words.further_role(name) or words.numbered(name)
    clashes = has_role or ":" in name or words.plain(name).partition(" ")[0] in _OWN_HEADERS
    return f"amount:{name}" if clashes else name


def _later_columns(tasks: Sequence[Task]) -> Columns:
    amounts = dict.fromkeys(name for task in tasks for name in task.amounts)
    return {
        **_columns(tasks, "further"),
        **{
            _amount_header(name): [task.amounts.get(name, "") for task in tasks] for name in amounts
        },
    }


def line_rows(line: Line) -> Rows:
    tasks, names = line.tasks, line.station_names
    if line.stations is not None:
        notice("a task table cannot hold the line's number of stations; .json and .alb can")
    if faulty := [column.rpartition(":")[2] for column in line._faults]:
        notice(f"the cells of {listed(faulty)} that could not be read are not written")
    studied = all(task.readings for task in tasks)
    columns = _first_columns(tasks, _time_study(line) if studied else _standard_times(line, tasks))
    labels = [
        names.get(task.current, task.current) if isinstance(task.current, int) else task.current
        for task in tasks
    ]
    columns["current"] = ["" if label is None else label for label in labels]
    columns["cycle time"] = [or_blank(line.cycle_time)] * len(tasks)
    columns |= _later_columns(tasks) | _columns(tasks, "today")
    columns["layout"] = [line.layout or ""] * len(tasks)
    if StationNames(label for label in labels if label is not None).names != names:
        columns["station order"] = [join_list(list(names.values())), *[""] * (len(tasks) - 1)]
    return _as_rows(columns)


def _mix_text(mix: Mapping[str, Number]) -> str:
    if all(model.isalnum() for model in mix):
        return ",".join(f"{model}={demand}" for model, demand in mix.items())
    return json.dumps(dict(mix), ensure_ascii=False)


def _question(result: BalanceResult) -> dict[str, object]:
    """What `check` needs besides the cycle time."""
    question, cells = result._question, dict[str, object]()
    # A straight balance of a line that has a layout of its own must say so. A cap on the count
    # says nothing that the table does not show, unless stations may have several operators.
    stated = {"layout": result.line.layout not in (None, "straight"), "mix": len(result.mix) > 1}
    binding = {each.name for each in question.binding()} - {"mix"}
    binding -= set() if question.several else {"stations", "operators"}
    for each in STORED:
        value = getattr(question, each.name)
        if each.header.endswith(":"):
            cells |= {each.header + name: entry for name, entry in value.items()}
        elif each.header and (each.name in binding or stated.get(each.name)):
            cells[each.header] = _mix_text(value) if each.kind == "demands" else value
    empty = [f"{s.number}={s.name or ''}".removesuffix("=") for s in result.stations if not s.tasks]
    return cells | {"empty stations": join_list(empty)}


def _figures(result: BalanceResult) -> dict[str, Callable[[Duty], object]]:
    """For people. A reader passes over them, since an edit leaves them stale."""
    figures: dict[str, Callable[[Duty], object]] = {}
    if is_detailed(result):
        cycle, bottleneck = result.cycle_time, result.bottleneck
        rate, operators, machines = result.units_per_hour, result.operators, result.total_machines
        figures = {
            "station load": lambda duty: duty.station.load,
            "operator load": lambda duty: duty.load,
            "efficiency": lambda duty: round(duty.load / cycle, 4) if cycle else "",
            "bottleneck": lambda duty: "yes" if duty.station.number == bottleneck else "",
            "station machines": lambda duty: join_list(duty.station.machines),
            "machines needed": lambda duty: _machines_for(duty) if machines else "",
            **{f"used:{name}": _total_of(name) for name in result.limits},
            "station peak": lambda duty: or_blank(duty.station.peak_load),
            "units an hour": lambda _: "" if rate is None else round(rate, 2),
            "line operators": lambda _: operators,
            "line machines": lambda _: machines or "",
        }
    if result.value_added_share is not None:
        figures["station value added"] = lambda duty: round(duty.station.value_added_share or 0, 4)
    return figures


def _machines_for(duty: Duty) -> int:
    return duty.turns * len({kind for step in duty.steps for kind in step.task.machine})


def _total_of(name: str) -> Callable[[Duty], object]:
    return lambda duty: duty.station.totals.get(name, 0)


def _placement(result: BalanceResult) -> dict[str, Callable[[Duty, Step], object]]:
    """The columns that people edit."""
    columns: dict[str, Callable[[Duty, Step], object]] = {}
    columns["station"] = lambda duty, _: duty.station.number
    if result._question.several:
        columns["operators"] = lambda duty, _: duty.station.operators
    if result.layout == "u":
        columns["leg"] = lambda _, step: "back" if step.returning else "out"
    if result.crew > 1:
        columns["operator"] = lambda duty, _: or_blank(duty.operator)
        columns["start"] = lambda duty, step: step.start if duty.operator else ""
    return columns


def _allowed(result: BalanceResult, tasks: Sequence[Task]) -> list[object]:
    """By number, unless the table has each station under the name that the line gives it."""
    line = result.line
    if line.station_names == {s.number: s.name for s in result.stations if s.tasks}:
        return [task.allowed for task in tasks]
    ranges = line._column("allowed")
    return [
        show_ranges(ranges[line._index[task.id]]) if has_names(task.allowed) else task.allowed
        for task in tasks
    ]


def _in_working_order(crew: Sequence[Duty]) -> list[tuple[Duty, Step]]:
    place = {id: at for at, id in enumerate(crew[0].station.tasks)}
    work = ((duty, step) for duty in crew for step in duty.steps)
    return sorted(work, key=lambda item: place[item[1].task.id])


def balance_rows(result: BalanceResult) -> Rows:
    """A task table in working order, with the stations in front."""
    placed = [item for crew in duties_of(result) for item in _in_working_order(crew)]
    tasks = [step.task for _, step in placed]
    # What a given balance leaves out gets blanks to fill in.
    ids = {task.id for task in tasks}
    tasks += [task for task in result.line.tasks if task.id not in ids]
    blanks: list[object] = [""] * (len(tasks) - len(placed))
    critical = set(result.critical_path)
    sources = {move.task: move.source for move in result.moves or ()}
    return _as_rows(
        {
            **{
                name: [*(cell(*at) for at in placed), *blanks]
                for name, cell in _placement(result).items()
            },
            **_first_columns(tasks, _standard_times(result.line, tasks)),
            "allowed": _allowed(result, tasks),
            "critical": ["yes" if task.id in critical else "" for task in tasks],
            "moved from": [sources.get(task.id, "") for task in tasks],
            "cycle time": [or_blank(result.cycle_time)] * len(tasks),
            "station name": [*(duty.station.name or "" for duty, _ in placed), *blanks],
            **_later_columns(tasks),
            **{name: [value] * len(tasks) for name, value in _question(result).items()},
            **{
                name: [*(cell(duty) for duty, _ in placed), *blanks]
                for name, cell in _figures(result).items()
            },
        }
    )


def listing_rows(listing: Listing) -> Rows:
    return [[text.lower() for text in listing.header], *(list[object](row) for row in listing.rows)]
