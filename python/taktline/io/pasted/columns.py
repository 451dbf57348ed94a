"""Finds the cells of a task table in text whose columns only spaces part."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile

from taktline.balancing.model.precedence import working_order
from taktline.common.errors import InputError
from taktline.io import words
from taktline.io.cells.sheet import Cell, Sheet, trimmed
from taktline.io.pasted.aligned import aligned_cells, pieces
from taktline.io.pasted.headers import Field, header_readings
from taktline.io.pasted.patterns import Matcher, is_code
from taktline.io.pasted.tokens import TextRow, split_rows, tokens
from taktline.io.tables.contents import link_graph
from taktline.io.tables.numbers import looks_numeric

_TITLE_ROWS = 20
_LINKS = "predecessors"  # or successors, which their order tells later
# What a table without a header may be, the likeliest first.
_USUAL = (
    ("task", "time", _LINKS),
    ("task", _LINKS, "time"),
    ("task", "name", "time", _LINKS),
    ("task", "name", _LINKS, "time"),
    ("task", "time", _LINKS, "sign", _LINKS),
    ("task", "time", "sign", _LINKS),
    ("task", "sign", "time", _LINKS),
    ("name", "time", _LINKS),
)

_Cells = Iterable[tuple[int, Sequence[str]]]


def spaced_sheet(rows: list[TextRow], place: str) -> Sheet:
    sheet = Sheet(place, separator=" ")
    for number, texts in _cells(rows, place):
        cells: list[Cell] = [trimmed(text) for text in texts]
        sheet.add(number, cells)
    return sheet


def header_index(rows: Sequence[TextRow]) -> int | None:
    """The row that names the time and another column, and has no number of its own."""
    for index, row in enumerate(rows[:_TITLE_ROWS]):
        named = [words.role_of(word) for word in row.text.split()[:40]]
        sure = {role for role, level in named if level >= words.COMMON}
        if sure and not _numbers(row):
            for fields in header_readings(row.text)[:1]:
                timed = index + 1 < len(rows) and any(map(_numbers, rows[index + 1 : index + 3]))
                if timed and len({field.role for field in fields} - {""}) > 1:
                    return index
    return None


def _numbers(row: TextRow) -> int:
    outside_brackets = re.sub(r"\([^()]*\)", " ", row.text[:500])
    return sum(looks_numeric(word.strip(",;")) for word in outside_brackets.split())


def _cells(rows: list[TextRow], place: str) -> _Cells:
    index = header_index(rows)
    numbers = [row.number for row in rows]
    if found := _a_cell_a_row(rows) or _across(rows, place):
        return found
    start = index or 0
    titles = [(row.number, [row.text]) for row in rows[:start]]
    table = rows[start:]
    gappy = 2 * sum(len(pieces(row.text.replace("\t", "  "))) > 1 for row in table) > len(table)
    if gappy and (cells := aligned_cells(table)) and _has_times(cells):
        return [*titles, *zip(numbers[start:], cells, strict=True)]
    if gappy and len({len(pieces(row.text)) for row in table}) == 1:
        cells = [pieces(row.text) for row in table]
        if _has_times(cells):
            return [*titles, *zip(numbers[start:], cells, strict=True)]
    if index is not None:
        return [*titles, *_under_header(table[0], table[1:], place)]
    if gappy and len(pieces(rows[0].text)) > 1:
        return _without_header(rows) or [(row.number, pieces(row.text)) for row in rows]
    return _without_header(rows) or _a_cell_a_word(rows)


def _a_cell_a_word(rows: Sequence[TextRow]) -> _Cells:
    return zip((row.number for row in rows), split_rows(rows), strict=True)


def _has_times(cells: list[list[str]]) -> bool:
    """Whether a column holds numbers, and no cell a run of them that a gap should have parted."""
    sample = [row for row in cells[:200] if any(row[1:])]
    columns = [[cell for cell in column if cell] for column in zip(*sample, strict=True)]
    joined = sum(_numbers(TextRow(0, row[0])) > 1 for row in sample)
    return 2 * joined < len(sample) and any(
        2 * sum(map(looks_numeric, column)) >= len(sample) for column in columns
    )


def _a_cell_a_row(rows: list[TextRow]) -> _Cells | None:
    """As a table comes out of many a PDF."""
    texts = [row.text.strip() for row in rows]
    header = list(takewhile(lambda text: words.is_telling(text) and words.role_of(text)[0], texts))
    width, roles = len(header), [words.role_of(text)[0] for text in header]
    if width < 2 or "time" not in roles or len(texts) % width or len(texts) == width:
        return None
    if not all(map(looks_numeric, texts[width + roles.index("time") :: width])):
        return None
    return [(rows[i].number, texts[i : i + width]) for i in range(0, len(texts), width)]


def _across(rows: list[TextRow], place: str) -> _Cells | None:
    """A table with a column a task, whose rows start with labels such as `Task time (min)`."""
    if len(rows) > _TITLE_ROWS:
        return None
    split = [_label_and_cells(row.text) for row in rows]
    times = [cells for label, cells in split if words.role_of(label)[0] == "time"]
    if not times or len(times[0]) < 3 or not all(map(looks_numeric, times[0])):
        return None
    if sum(bool(cells) and bool(label) for label, cells in split) < len(rows) - 3:
        return None
    if cells := aligned_cells(rows):
        return [(row.number, found) for row, found in zip(rows, cells, strict=True)]
    for row, (label, found) in zip(rows, split, strict=True):
        if words.role_of(label)[0] in words.LINK_ROLES and len(found) != len(times[0]):
            raise InputError(
                f"{place}, row {row.number}: it has {len(found)} entries for {len(times[0])} "
                "times; write a dash for none, and a list with commas"
            )
    return [
        (row.number, [label, *found] if len(found) == len(times[0]) else [row.text])
        for row, (label, found) in zip(rows, split, strict=True)
    ]


def _label_and_cells(text: str) -> tuple[str, list[str]]:
    found = tokens(text)
    for length in range(min(len(found), 6), 0, -1):
        label = " ".join(found[:length])
        role, level = words.role_of(label)
        worded = not any(is_code(word) or not words.plain(word) for word in found[:length])
        closed = words.role_of(found[length - 1])[0] or found[length - 1].endswith((")", ":"))
        if worded and role and (level >= words.COMMON or closed):
            return label, found[length:]
    return "", found


def _boundary(rows: Sequence[TextRow], header: str = "") -> str:
    """A sign that parts two columns, as the semicolon in `id time successors ; predecessors`."""
    for sign in ";|:":
        counts = {row.text.count(sign) for row in rows}
        clock = sign == ":" and (re.search(r"\d:\d", rows[0].text) or re.search(r":\S", header))
        if not clock and (counts == {1} or (header.count(sign) == 1 and max(counts) == 1)):
            return sign
    return ""


def _is_aside(row: TextRow, coded: bool) -> bool:
    """A heading, a total or a sentence among the tasks."""
    first = row.text.split()[0]
    label = " ".join(takewhile(lambda word: not looks_numeric(word), row.text.split()[:20]))
    if words.without_unit(label) in words.TOTALS | words.FOOTERS:
        return _numbers(row) <= 1 and len(tokens(row.text)) <= len(label.split()) + 2
    return first[0] == "#" or (coded and len(first) > 2 and not is_code(first))


def _apart(rows: list[TextRow]) -> tuple[list[TextRow], list[TextRow]]:
    """The tasks, and the rows that are set aside."""
    coded = 2 * sum(is_code(row.text.split()[0]) for row in rows) > len(rows)
    # Only what stands under the last coded row may be prose that has numbers in it.
    end = max(i for i, row in enumerate(rows) if is_code(row.text.split()[0])) if coded else 0
    start = next(i for i, row in enumerate(rows) if is_code(row.text.split()[0])) if coded else 0
    aside = [
        _is_aside(row, coded and (not _numbers(row) or not start <= i <= end) and _is_prose(row))
        for i, row in enumerate(rows)
    ]
    return (
        [row for row, out in zip(rows, aside, strict=True) if not out],
        [row for row, out in zip(rows, aside, strict=True) if out],
    )


def _is_prose(row: TextRow) -> bool:
    return not _numbers(row) or sum(not is_code(word) for word in row.text.split()) > 3


def _with_asides(
    tasks: list[TextRow], cells: list[list[str]], asides: list[TextRow], roles: Sequence[str]
) -> _Cells:
    kept = [column for column, role in enumerate(roles) if role != "sign"]
    rows = [(r.number, [row[c] for c in kept]) for r, row in zip(tasks, cells, strict=True)]
    return sorted([*rows, *((row.number, [row.text.strip()]) for row in asides)])


def _under_header(header: TextRow, rows: list[TextRow], place: str) -> _Cells:
    tasks, asides = _apart([row for row in rows if row.text != header.text])
    if not tasks:
        return _a_cell_a_word([header, *rows])
    boundary = _boundary(tasks, header.text)
    matcher = Matcher(split_rows(tasks, boundary), boundary)
    coded = all(is_code(row[0]) for row in matcher.rows)
    readings = list(_readings(header.text, boundary, coded))
    for lenient in (False, True):
        for fields in readings:
            roles = [field.role for field in fields]
            if cells := matcher.cells(roles, lenient):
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
    for first, *rest in readings[:12]:
        roles = {field.role for field in (first, *rest)}
        if not needed <= roles or (first.role == "time" and likeliest & {"task", "name"}):
            continue
        yield (first, *rest)
        if first.role == "task" and "name" not in roles:
            named = (first, Field("name", "name")) if coded else (Field(first.header, "name"),)
            yield (*named, *rest)


def _without_header(rows: list[TextRow]) -> _Cells | None:
    """Rows of one length need no help. For the others, the lists must name the tasks."""
    tasks, asides = _apart(rows)
    boundary = _boundary(tasks) if len(tasks) > 1 else ""
    split = split_rows(tasks, boundary)
    if not tasks or (not boundary and not asides and len(set(map(len, split))) == 1):
        return None
    matcher = Matcher(split, boundary)
    for roles in _USUAL:
        if ("sign" in roles) == bool(boundary) and (cells := matcher.cells(roles)):
            ids = [row[0] for row in cells]
            lists = [[row[c] for row in cells] for c, role in enumerate(roles) if role == _LINKS]
            if all(_is_order(link_graph(ids, column)) for column in lists):
                return _with_asides(tasks, cells, asides, roles)
    return None


def _is_order(graph: list[list[int]] | None) -> bool:
    return graph is not None and len(working_order(graph)) == len(graph)
