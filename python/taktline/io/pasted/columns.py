"""Finds the cells of a task table in text whose columns only spaces part."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from taktline.balancing.model.precedence import working_order
from taktline.common.errors import InputError
from taktline.io import words
from taktline.io.cells.sheet import Cell, Sheet, trimmed
from taktline.io.pasted.across import a_column_a_task
from taktline.io.pasted.aligned import aligned_cells, pieces
from taktline.io.pasted.asides import count_numbers, count_titles, may_be_task, set_aside
from taktline.io.pasted.headers import Field, header_readings
from taktline.io.pasted.patterns import Matcher, is_code
from taktline.io.pasted.tokens import Cells, TextRow, split_rows, tokens
from taktline.io.tables.contents import link_graph
from taktline.io.tables.numbers import is_data, looks_numeric

_TITLE_ROWS = 20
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


def as_sheet(place: str, rows: Cells, separator: str) -> Sheet:
    sheet = Sheet(place, separator=separator)
    for number, texts in rows:
        cells: list[Cell] = [trimmed(text) for text in texts]
        sheet.add(number, cells)
    return sheet


def spaced_sheet(rows: list[TextRow], place: str) -> Sheet:
    counted = len(rows) > 2 and rows[0].text.strip() == str(len(rows) - 1) and " " in rows[1].text
    return as_sheet(place, _cells(rows[1:] if counted else rows, place), " ")


def header_index(rows: Sequence[TextRow]) -> int | None:
    """The row that names the time and another column, and has no number of its own."""
    for index, row in enumerate(rows[:_TITLE_ROWS]):
        named = [words.role_of(word) for word in row.text.split()[:40]]
        sure = {role for role, level in named if level >= words.COMMON}
        if sure and not count_numbers(row):
            for fields in header_readings(row.text)[:1]:
                timed = index + 1 < len(rows) and any(
                    map(count_numbers, rows[index + 1 : index + 3])
                )
                if timed and len({field.role for field in fields} - {""}) > 1:
                    return index
    return None


def _cells(rows: list[TextRow], place: str) -> Cells:
    if across := a_column_a_task(rows, place):
        return across
    index = header_index(rows)
    start = count_titles(rows) if index is None else index
    titles, table = rows[:start], rows[start:]
    parted = len(table) > 1 and _boundary(table) == ";"
    cells = None if parted else _between_gaps(table, headed=index is not None)
    found: Cells
    if cells is not None:
        found = zip((row.number for row in table), cells, strict=True)
    elif index is not None:
        found = _under_header(table[0], table[1:], place)
    elif all(len(pieces(row.text)) > 1 for row in table):
        found = _without_header(table) or [(row.number, pieces(row.text)) for row in table]
    else:
        found = _without_header(table) or _a_cell_a_word(table)
    return [*((row.number, [row.text]) for row in titles), *found]


def _between_gaps(rows: list[TextRow], headed: bool) -> list[list[str]] | None:
    """The cells, if gaps of several spaces part them in all rows but titles and notes."""
    split = [pieces(row.text) for row in rows]
    unparted = [i for i, parts in enumerate(split) if len(parts) == 1]
    first = next((i for i, parts in enumerate(split) if len(parts) > 1), len(rows))
    if headed and first > 0:
        return None
    if any(is_data(rows[i].text) or (i > first and may_be_task(rows[i])) for i in unparted):
        return None
    cells = aligned_cells(rows) or (split if len(set(map(len, split))) == 1 else None)
    return cells if cells and _has_times(cells) and not _by_chance(rows, cells) else None


def _by_chance(rows: list[TextRow], cells: list[list[str]]) -> bool:
    """Where all gaps are of one width, none of them stands for a blank cell."""
    gaps = {gap for row in rows for gap in re.findall(r"\s{2,}|\t", row.text)}
    skips = any(not cell and later for row in cells for cell, later in pairwise(row))
    return skips and gaps == {"  "} and not any(row.text[0] == " " for row in rows)


def _a_cell_a_word(rows: Sequence[TextRow]) -> Cells:
    return zip((row.number for row in rows), split_rows(rows), strict=True)


def _has_times(cells: list[list[str]]) -> bool:
    """Whether a column or a row holds numbers, and no cell a run that a gap should have parted."""
    sample = [row for row in cells[:200] if any(row[1:])]
    lines = [*zip(*sample, strict=True), *(row for row in sample if len(row) > 3)]
    joined = sum(is_data(row[0]) for row in sample)
    return 2 * joined < len(sample) and any(sum(map(looks_numeric, x)) > 1 for x in lines)


def _boundary(rows: Sequence[TextRow], header: str = "") -> str:
    """A sign that parts two columns, as the semicolon in `id time successors ; predecessors`."""
    for sign in ";|:":
        counts = {row.text.count(sign) for row in rows}
        clock = sign == ":" and (re.search(r"\d:\d", rows[0].text) or re.search(r":\S", header))
        if not clock and (counts == {1} or (header.count(sign) == 1 and max(counts) == 1)):
            return sign
    return ""


def _with_asides(
    tasks: list[TextRow], cells: list[list[str]], asides: list[TextRow], roles: Sequence[str]
) -> Cells:
    kept = [column for column, role in enumerate(roles) if role != "sign"]
    rows = [(r.number, [row[c] for c in kept]) for r, row in zip(tasks, cells, strict=True)]
    return sorted([*rows, *((row.number, [row.text.strip()]) for row in asides)])


def _under_header(header: TextRow, rows: list[TextRow], place: str) -> Cells:
    tasks, asides = set_aside([row for row in rows if row.text != header.text])
    if not tasks:
        return _a_cell_a_word([header, *rows])
    boundary = _boundary(tasks, header.text)
    matcher = Matcher(split_rows(tasks, boundary), boundary)
    coded = all(is_code(row[0]) for row in matcher.rows)
    readings = list(_readings(header.text, boundary, coded))
    for lenient in (False, True):
        for fields in readings:
            roles = [field.role for field in fields]
            cells = matcher.cells(roles, lenient)
            if cells and not matcher.splits_a_list(roles, cells, likely=fields is readings[0]):
                names = [field.header for field in fields if field.role != "sign"]
                return [(header.number, names), *_with_asides(tasks, cells, asides, roles)]
    if all(len(row) == len(tokens(header.text)) for row in matcher.rows) or not readings:
        return _a_cell_a_word([header, *rows])
    row = tasks[matcher.first_misfit([field.role for field in readings[0]])]
    columns = " | ".join(field.header for field in readings[0] if field.role != "sign")
    raise InputError(
        f"{place}, row {row.number}: the spaces do not show what belongs to which of the columns "
        f"{columns}; fill every cell, with a dash for none and commas in a list, or part the "
        "columns by tabs"
    )


def _readings(header: str, boundary: str, coded: bool) -> Iterator[tuple[Field, ...]]:
    """The likeliest readings of the header, each also with a task of several words."""
    readings = header_readings(header, boundary)
    # Words that name the precedence are never taken for part of another header.
    likeliest = {field.role for fields in readings[:1] for field in fields}
    needed = likeliest.intersection(words.LINK_ROLES)
    for first, *rest in sorted(readings[:12], key=_has_stray_task):
        roles = {field.role for field in (first, *rest)}
        if not needed <= roles or (first.role == "time" and likeliest & {"task", "name"}):
            continue
        yield (first, *rest)
        if first.role == "task" and "name" not in roles:
            named = (first, Field("name", "name")) if coded else (Field(first.header, "name"),)
            yield (*named, *rest)


def _has_stray_task(fields: Sequence[Field]) -> bool:
    """Whether a later column of ids may be only the start of a header such as `Task time`."""
    return any(
        first.role == "task" and words.is_surely(f"{first.header} {word}", "time")
        for first, second in pairwise(fields[1:])
        for word in second.header.split()[:1]
    )


def _without_header(rows: list[TextRow]) -> Cells | None:
    """Rows of one length need no help. For the others, the lists must name the tasks."""
    tasks, asides = set_aside(rows)
    if len(tasks) > 1 and not count_numbers(tasks[0]) and len(set(map(len, split_rows(tasks)))) > 1:
        asides.append(tasks.pop(0))  # a header in an unknown language
    boundary = _boundary(tasks) if len(tasks) > 1 else ""
    split = split_rows(tasks, boundary)
    if not tasks or (not boundary and not asides and len(set(map(len, split))) == 1):
        return None
    matcher, unlinked = Matcher(split, boundary), None
    for roles in _USUAL:
        if ("sign" in roles) != bool(boundary) or not (cells := matcher.cells(roles)):
            continue
        ids = [row[0] for row in cells]
        lists = [[row[c] for row in cells] for c, role in enumerate(roles) if role == _LINKS]
        if all(_is_order(link_graph(ids, column)) for column in lists):
            # One name may end in an id by chance.
            if sum(map(bool, lists[0])) > (roles[1:3] == ("name", _LINKS)):
                return _with_asides(tasks, cells, asides, roles)
            if roles[0] == "task" or not all(is_code(row[0]) for row in split):
                unlinked = unlinked or _with_asides(tasks, cells, asides, roles)
    return unlinked


def _is_order(graph: list[list[int]] | None) -> bool:
    return graph is not None and len(working_order(graph)) == len(graph)
