"""The .IN2 format: a count, that many times, then arcs, then any text."""

import re
from itertools import pairwise

from taktline.balancing.model.line import MAX_TASKS, Line, Task
from taktline.common.assumptions import assume
from taktline.common.decimals import as_number, as_whole
from taktline.common.errors import InputError, ItemError, at, quoted
from taktline.io.tables.numbers import parse_number

_ARC = re.compile(r"[(\[]?(-?\d{1,9})(?:[\s,;]+|\s*(?:->|→)\s*)(-?\d{1,9})[)\]]?[\s,;]*")


def numbered_lines(text: str, place: str) -> list[tuple[str, str]]:
    """The place and the text of each line that has any."""
    stripped = enumerate((line.strip() for line in text.split("\n")), 1)
    return [(f"{place}, row {number}", line) for number, line in stripped if line]


def is_in2(text: str) -> bool:
    """Whether it starts with lines of one number each, which a table does not have."""
    return bool(re.match(r"\s*\d+[ \t]*\n\s*[\d.]+[ \t]*(\n|$)", text[:200]))


def has_arcs(rows: list[str]) -> bool:
    """Whether pairs, and only pairs, follow as many rows as the first announces."""
    rest = rows[int(rows[0][:9]) + 1 :]
    return bool(rest) and all(map(_ARC.fullmatch, rest))


def read_in2(text: str, place: str, unit: str | None) -> Line:
    lines = numbered_lines(text, place)
    if not lines:
        raise InputError(f"{place}: the file is empty")
    with at(lines[0][0]):
        what = "the number of tasks"
        count = as_whole(parse_number(lines[0][1], what), what, 1, MAX_TASKS)
    if len(lines) <= count:
        raise InputError(f"{place}: it announces {count} tasks, but has {len(lines) - 1} times")
    times = []
    # A decimal comma looks like an arc. A count that is too high takes in arcs only at the end.
    rows = [line for _, line in lines[1 : count + 1]]
    commas = "," in rows[0] or any("," in a and "," not in b for a, b in pairwise(rows))
    for task, (here, line) in enumerate(lines[1 : count + 1], 1):
        with at(here):
            if _ARC.fullmatch(line) and not (commas and re.fullmatch(r"\d+,\d+", line)):
                raise InputError(
                    f"expected the time of task {task} of {count}, but {line} is an arc"
                )
            what = f"the time of task {task}"
            times.append(as_number(parse_number(line, what), what))
    if len(lines) == count + 1 > 2:
        message = "the first number is taken for the number of tasks, which have no arcs"
        assume(message, "--column time=1 --precedence none", "it is a time")
    before: list[list[int]] = [[] for _ in times]
    for first, second in _arcs(lines[count + 1 :], count):
        before[second - 1].append(first)
    try:
        return Line((Task(i + 1, time, before[i]) for i, time in enumerate(times)), unit=unit)
    except ItemError as error:
        raise InputError(f"{lines[error.index + 1][0]}: {error}") from None


def _arcs(lines: list[tuple[str, str]], count: int) -> list[tuple[int, int]]:
    arcs = []
    for index, (here, line) in enumerate(lines):
        match = _ARC.fullmatch(line)
        if re.match(r"-1[\s,;]+-1\b", line):
            break
        if not match:
            # The notes may start without a -1,-1, but a slip of the pen must not end the arcs.
            if re.match(r"\d+\s*([,;.]|$)|\W*\d+\W+\d+\W*$", line) or any(
                _ARC.fullmatch(rest) for _, rest in lines[index:]
            ):
                raise InputError(f"{here}: expected an arc, as in 1,2, not {quoted(line)}")
            break
        arc = int(match[1]), int(match[2])
        if not all(1 <= task <= count for task in arc):
            raise InputError(f"{here}: the arc {line} names a task that is not in 1 to {count}")
        arcs.append(arc)
    return arcs
