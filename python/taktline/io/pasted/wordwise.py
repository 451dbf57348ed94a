"""Shares the words of each row out among the columns that a header names, or that are usual."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise, takewhile

from taktline.balancing.model.precedence import working_order
from taktline.common.errors import InputError, option, quoted
from taktline.io import words
from taktline.io.pasted.headers import Field, header_readings
from taktline.io.pasted.patterns import Matcher
from taktline.io.pasted.tokens import (
    Cells,
    TextRow,
    count_numbers,
    is_code,
    numbered,
    split_rows,
    tokens,
)
from taktline.io.tables.contents import link_graph
from taktline.io.tables.numbers import looks_numeric

_TITLE_ROWS = 20
_PAGE = re.compile(r"(?i)\s*(page|p[aá]gina|seite|sayfa|strona) \d+ ?(/|of|de|sur|von|z) ?\d+")
_LINKS = "predecessors"  # or successors, which their order tells later
# What a table without a header may be, the likeliest first.
_USUAL = (
    ("task", "time", _LINKS),
    ("task", _LINKS, "time"),
    ("task", "name", "time", _LINKS),
    ("task", "name", _LINKS, "time"),
    ("task", "time", _LINKS, _LINKS),
    ("task", "name", "time", _LINKS, _LINKS),
    ("task", "time", _LINKS, "sign", _LINKS),
    ("task", "time", "sign", _LINKS),
    ("task", "sign", "time", _LINKS),
    ("name", "time", _LINKS),
    ("task", "time", _LINKS, "name"),
)


def header_index(rows: Sequence[TextRow]) -> int | None:
    """The row that names the time and another column, and has no number of its own."""
    for index, row in enumerate(rows[:_TITLE_ROWS]):
        named = any(words.role_of(word)[1] >= words.COMMON for word in row.text.split()[:40])
        below = rows[index + 1 : index + 3]
        if named and not count_numbers(row) and any(map(count_numbers, below)):
            for fields in header_readings(row.text)[:1]:
                if len({field.role for field in fields} - {""}) > 1:
                    return index
    return None


def under_header(rows: list[TextRow], place: str, kept: frozenset[int]) -> Iterator[Cells]:
    """The splits that fit some reading of the header, which is the first row."""
    header = rows[0]
    tasks, asides = _set_aside([row for row in rows if row.text != header.text], kept)
    if not tasks:
        return
    boundary = _boundary(tasks, header.text)
    matcher = Matcher(split_rows(tasks, boundary), boundary)
    readings = list(_readings(header.text, boundary, all(is_code(x[0]) for x in matcher.rows)))
    fitted = False
    for lenient in (False, True):
        for fields in readings:
            if cells := matcher.cells([field.role for field in fields], lenient):
                names = [field.header for field in fields if field.role != "sign"]
                yield [(header.number, names), *asides, *numbered(tasks, cells)]
                fitted = True
    ragged = set(map(len, matcher.rows)) != {len(tokens(header.text))}
    if not fitted and readings and ragged:
        row = tasks[matcher.first_misfit([field.role for field in readings[0]])]
        columns = " | ".join(field.header for field in readings[0] if field.role != "sign")
        drop = option("drop_row", row.number, python=f"drop_rows=[{row.number}]")
        raise InputError(
            f"{place}, row {row.number}: the spaces do not show what in {quoted(row.text)} belongs "
            f"to which of the columns {columns}; keep each task on one row and fill every cell, "
            "with a dash for none and commas in a list, or part the columns by tabs. If the row "
            f"is no task, give {drop}"
        )


def _readings(header: str, boundary: str, coded: bool) -> Iterator[tuple[Field, ...]]:
    """The likeliest readings of the header, each also with a task of several words."""
    readings = header_readings(header, boundary)
    likeliest = {field.role for fields in readings[:1] for field in fields}
    for first, *rest in [*sorted(readings[:12], key=_has_stray_task), *readings[12:]]:
        roles = {field.role for field in (first, *rest)}
        # A header of the precedence does not take in the next, nor is it taken in by another.
        moved = _link_ends([first, *rest]) - _link_ends(readings[0])
        lost = likeliest.intersection(words.LINK_ROLES) - roles
        if lost or (moved and _link_ends(readings[0]) and len(rest) < len(readings[0]) - 1):
            continue
        if first.role == "time" and likeliest & {"task", "name"}:
            continue
        yield (first, *rest)
        if first.role == "task" and "name" not in roles:
            named = (first, Field("name", "name")) if coded else (Field(first.header, "name"),)
            yield (*named, *rest)


def _link_ends(fields: Sequence[Field]) -> set[str]:
    return {field.header.split()[-1] for field in fields if field.role in words.LINK_ROLES}


def _has_stray_task(fields: Sequence[Field]) -> bool:
    """Whether a later column of ids may be only the start of a header such as `Task time`."""
    return any(
        first.role == "task" and words.is_surely(f"{first.header} {word}", "time")
        for first, second in pairwise(fields[1:])
        for word in second.header.split()[:1]
    )


def without_header(rows: list[TextRow], kept: frozenset[int]) -> Iterator[Cells]:
    """The usual splits whose lists name tasks. Rows of one length need no such help."""
    tasks, asides = _set_aside(rows, kept)
    if len(tasks) > 1 and not count_numbers(tasks[0]) and len(set(map(len, split_rows(tasks)))) > 1:
        asides.append((tasks[0].number, [tasks.pop(0).text]))  # a header in an unknown language
    boundary = _boundary(tasks) if len(tasks) > 1 else ""
    split = split_rows(tasks, boundary)
    if not tasks or (not boundary and not asides and len(set(map(len, split))) == 1):
        return
    matcher, unlinked = Matcher(split, boundary), []
    for roles in _USUAL:
        if ("sign" in roles) != bool(boundary) or not (cells := matcher.cells(roles)):
            continue
        columns = zip((role for role in roles if role != "sign"), *cells, strict=True)
        lists = [column for role, *column in columns if role == _LINKS]
        graphs = (link_graph([row[0] for row in cells], column) for column in lists)
        if all(graph and len(working_order(graph)) == len(graph) for graph in graphs):
            # One name may end in an id by chance.
            if sum(map(bool, lists[0])) > (roles[1:3] == ("name", _LINKS)):
                yield [*asides, *numbered(tasks, cells)]
            elif roles[0] == "task" or not all(is_code(row[0]) for row in split):
                unlinked.append([*asides, *numbered(tasks, cells)])
    yield from unlinked[:1]


def _boundary(rows: Sequence[TextRow], header: str = "") -> str:
    """A sign that parts two columns, as the semicolon in `id time successors ; predecessors`."""
    for sign in ";|:":
        counts = {row.text.count(sign) for row in rows}
        clock = sign == ":" and (re.search(r"\d:\d", rows[0].text) or re.search(r":\S", header))
        if not clock and (counts == {1} or (header.count(sign) == 1 and max(counts) == 1)):
            return sign
    return ""


def _set_aside(rows: list[TextRow], kept: frozenset[int]) -> tuple[list[TextRow], Cells]:
    """The tasks, and the other rows, each as one cell. Prose stands out only where the ids are
    codes, and between the tasks only if it has no number. `Page 1 of 2` is in neither."""
    rows = [row for row in rows if row.number in kept or not _PAGE.fullmatch(row.text)]
    coded = [row.number for row in rows if is_code(row.text.split()[0])]

    def is_aside(row: TextRow) -> bool:
        found = row.text.split()
        if found[0][-1].isdigit() and found[0][0] != "#":
            return False
        numbers = count_numbers(row)
        label = list(takewhile(lambda word: not looks_numeric(word), found[:20]))
        if words.without_unit(" ".join(label)) in words.TOTALS | words.FOOTERS:
            return numbers <= 1 and len(tokens(row.text)) <= len(label) + 1
        worded = 2 * len(coded) > len(rows) and len(found[0]) > 2 and not is_code(found[0])
        prose = worded and sum(not is_code(word) for word in found) > 3
        outside = prose and not coded[0] < row.number < coded[-1]
        return found[0][0] == "#" or outside or (worded and not numbers)

    asides = {row for row in rows if row.number not in kept and is_aside(row)}
    return [row for row in rows if row not in asides], [(n, [text]) for n, text in asides]
