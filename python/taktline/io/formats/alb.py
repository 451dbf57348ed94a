"""The .alb format of the benchmark sets: sections that start with <a name>."""

import re
from collections import defaultdict
from collections.abc import Container
from itertools import combinations, pairwise

from taktline.balancing.model.columns import COLUMNS
from taktline.balancing.model.line import MAX_TASKS, Line, Task
from taktline.common.assumptions import assume
from taktline.common.decimals import Number, as_number, as_whole, show
from taktline.common.errors import InputError, ItemError, at, listed, notice, quoted
from taktline.io.tables.lists import id_texts
from taktline.io.tables.numbers import parse_number

_PAIRS = ("precedence relations", "linked tasks", "incompatible tasks")
_KNOWN = (
    "number of tasks",
    "cycle time",
    "number of stations",
    "order strength",
    "task times",
    "task directions",
    *_PAIRS,
)

_NOT_HELD = {
    "name": "names",
    "current": "current stations",
    "category": "categories",
    "machine": "machines",
    "amounts": "amounts",
}

_Lines = list[tuple[str, str]]  # the place and the text


def is_alb(text: str) -> bool:
    return bool(
        re.search(r"^[ \t]*<[ \t]*(number of tasks|task times)[ \t]*>", text[:4000], re.I | re.M)
    )


def _sections(text: str, place: str) -> dict[str, _Lines]:
    sections: dict[str, _Lines] = {}
    name = None
    for number, line in enumerate(text.split("\n"), 1):
        line, here = line.strip(), f"{place}, row {number}"
        if line[:1] + line[-1:] == "<>":
            name = " ".join(line[1:-1].lower().split())
            if name == "end":
                return sections
            if name in sections:
                raise InputError(f"{here}: the section <{name}> is given twice")
            sections[name] = []
        elif line and name is not None:
            if name not in _KNOWN:
                raise InputError(
                    f"{here}: the section <{name}> changes the problem and is not supported"
                )
            sections[name].append((here, line))
    assume("the file is whole, though it has no <end>", "", "it was cut short, get it again")
    return sections


def _single(sections: dict[str, _Lines], name: str, whole: bool = False) -> Number | None:
    lines = sections.get(name)
    if not lines:
        return None
    with at(lines[-1][0]):
        if len(lines) > 1:
            raise InputError(f"<{name}> takes one number")
        number = parse_number(lines[0][1], f"the {name}")
        what = f"the {name}"
        return (
            as_whole(number, what, 1, MAX_TASKS)
            if whole
            else as_number(number, what, positive=True)
        )


def read_alb(text: str, place: str, unit: str | None) -> Line:
    sections = _sections(text, place)
    count = _single(sections, "number of tasks", whole=True)
    rows = sections.get("task times", [])
    if count is not None and count != len(rows):
        raise InputError(f"{place}: <number of tasks> is {count}, but <task times> has {len(rows)}")
    times: dict[str, Number] = {}
    for here, line in rows:
        with at(here):
            parts = re.split(r"[\s:;]+", line)
            if len(parts) != 2:
                raise InputError(f"expected a task and its time, not {quoted(line)}")
            id = id_texts(parts[:1])[0]
            if id in times:
                raise InputError(f"the task id {id} is used twice")
            what = f"the time of task {id}"
            times[id] = as_number(parse_number(parts[1], what), what)
    related: dict[str, dict[str, list[str]]] = {name: defaultdict(list) for name in _PAIRS}
    for name in _PAIRS:
        for here, line in sections.get(name, []):
            pair = id_texts(re.split(r"[\s,;]+", line))
            if len(pair) != 2:
                raise InputError(f"{here}: expected two tasks, as in 1,2, not {quoted(line)}")
            if unknown := [id for id in pair if id not in times]:
                raise InputError(f"{here}: {quoted(unknown[0])} is not a task")
            if name == _PAIRS[0]:
                related[name][pair[1]].append(pair[0])
            elif pair[0] == pair[1]:
                raise InputError(f"{here}: a task cannot be paired with itself")
            else:
                for id in pair:
                    related[name][id].append("+".join(pair))
    before, linked, apart = related.values()
    sides, faults = _sides(sections.get("task directions", []), times)
    stations = _single(sections, "number of stations", whole=True)
    cycle_time = _single(sections, "cycle time")
    try:
        return Line(
            (
                Task(id, time, before[id], together=linked[id], apart=apart[id], side=sides.get(id))
                for id, time in times.items()
            ),
            cycle_time=cycle_time,
            stations=None if stations is None else int(stations),
            unit=unit,
            layout="two-sided" if sections.get("task directions") else None,
        )._with_faults(faults)
    except InputError as error:
        raise InputError(
            f"{rows[error.index][0] if isinstance(error, ItemError) else place}: {error}"
        ) from None


def _sides(rows: _Lines, ids: Container[str]) -> tuple[dict[str, str | None], dict[str, str]]:
    """The side of each task, and the message about a bad one, which is an error only on a two-sided
    line."""
    sides: dict[str, str | None] = {}
    faults: dict[str, str] = {}
    for here, line in rows:
        id, *side = id_texts(re.split(r"[\s:;,]+", line, maxsplit=1))
        if not side:
            raise InputError(f"{here}: expected a task and L, R or E, not {quoted(line)}")
        if id not in ids or id in sides:
            problem = "has a direction already" if id in sides else "is not a task"
            raise InputError(f"{here}: {quoted(id)} {problem}")
        try:
            sides[id] = COLUMNS["side"].parse(side[0])
        except InputError as error:
            sides[id] = None
            faults.setdefault("side", f"{here}: {error}")
    return sides, faults


def write_alb(line: Line) -> bytes:
    """Tasks are numbered from 1, as other programs expect."""
    _tell_losses(line)
    number = {task.id: index for index, task in enumerate(line.tasks, 1)}
    together, apart, zones = (defaultdict[str, list[int]](list) for _ in range(3))
    for task in line.tasks:
        for groups, labels in (
            (together, task.together),
            (apart, task.apart),
            (zones, [task.zone]),
        ):
            for label in filter(None, labels):
                groups[label].append(number[task.id])
    incompatible = {pair for tasks in apart.values() for pair in combinations(tasks, 2)}
    for first, second in combinations(zones.values(), 2):
        incompatible.update((min(a, b), max(a, b)) for a in first for b in second)
    pairs = (
        [(number[other], number[task.id]) for task in line.tasks for other in task.predecessors],
        [pair for tasks in together.values() for pair in pairwise(tasks)],
        incompatible,
    )
    sided = line.layout == "two-sided" or any(task.side for task in line.tasks)
    sections = {
        "number of tasks": [str(len(line.tasks))],
        "cycle time": [] if line.cycle_time is None else [_decimal(line.cycle_time)],
        "number of stations": [] if line.stations is None else [str(line.stations)],
        "task times": [f"{number[task.id]} {_decimal(task.time)}" for task in line.tasks],
        "task directions": [f"{number[t.id]} {t.side or 'E'}" for t in line.tasks if sided],
        **{
            name: [f"{a},{b}" for a, b in sorted(found)]
            for name, found in zip(_PAIRS, pairs, strict=True)
        },
    }
    parts = [
        "\n".join([f"<{name}>", *rows])
        for name, rows in sections.items()
        if rows or name == _PAIRS[0]
    ]
    return ("\n\n".join([*parts, "<end>"]) + "\n").encode()


def _tell_losses(line: Line) -> None:
    """What would change every answer is refused; the rest gets a notice."""
    for lost, held in (
        ("times by model", line.models),
        ("allowed stations", any(task.allowed for task in line.tasks)),
        ("take rates", any(task.take_rate != 1 for task in line.tasks)),
        ("the layout u", line.layout == "u"),
    ):
        if held:
            raise InputError(f".alb cannot hold {lost}; write .csv or .json")
    line._require_sound("side")
    renumbered = any(task.id != str(index) for index, task in enumerate(line.tasks, 1))
    dropped = ["ids"] * renumbered + [
        name
        for key, name in _NOT_HELD.items()
        if any(getattr(task, key) not in (None, "", (), {}) for task in line.tasks)
    ]
    if dropped:
        notice(f".alb numbers the tasks from 1 and cannot hold their {listed(dropped)}")
    if line.layout != "two-sided" and any(task.side for task in line.tasks):
        notice("an .alb file with sides is read as a two-sided line, unless a layout is given")


def _decimal(value: Number) -> str:
    return show(value) if round(value, 6) == value else repr(value)
