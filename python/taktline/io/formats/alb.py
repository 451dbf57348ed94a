"""The .alb format of the benchmark sets: sections that start with <a name>."""

import re
from collections import defaultdict
from itertools import combinations, pairwise

from taktline.balancing.model.line import MAX_TASKS, Line, Task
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
    *_PAIRS,
)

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
    notice(f"{place} has no <end>; make sure that the file is not cut short")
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
    stations = _single(sections, "number of stations", whole=True)
    cycle_time = _single(sections, "cycle time")
    try:
        return Line(
            (
                Task(id, time, before[id], together=linked[id], apart=apart[id])
                for id, time in times.items()
            ),
            cycle_time=cycle_time,
            stations=None if stations is None else int(stations),
            unit=unit,
        )
    except InputError as error:
        raise InputError(
            f"{rows[error.index][0] if isinstance(error, ItemError) else place}: {error}"
        ) from None


def write_alb(line: Line) -> bytes:
    """Tasks are numbered from 1, as other programs expect."""
    if line.models or any(task.allowed for task in line.tasks):
        lost = "times by model" if line.models else "allowed stations"
        raise InputError(f".alb cannot hold {lost}; write .csv or .json")
    number = {task.id: index for index, task in enumerate(line.tasks, 1)}
    kept = {"ids": all(id == str(index) for id, index in number.items())}
    kept |= {
        f"{key}s": all(getattr(t, key) in (None, "") for t in line.tasks)
        for key in ("name", "current")
    }
    if not all(kept.values()):
        lost = listed(key.replace("currents", "current stations") for key in kept if not kept[key])
        notice(f".alb numbers the tasks from 1 and cannot hold their {lost}")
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
    sections = {
        "number of tasks": [str(len(line.tasks))],
        "cycle time": [] if line.cycle_time is None else [_decimal(line.cycle_time)],
        "number of stations": [] if line.stations is None else [str(line.stations)],
        "task times": [f"{number[task.id]} {_decimal(task.time)}" for task in line.tasks],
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


def _decimal(value: Number) -> str:
    return show(value) if round(value, 6) == value else repr(value)
