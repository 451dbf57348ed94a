"""Precedence that is given apart from the tasks: a table of arcs, or an arrow network."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from taktline.common.errors import InputError, quoted
from taktline.io import words
from taktline.io.cells.sheet import Cell, Row, Sheet, as_text
from taktline.io.tables.numbers import looks_numeric

_MOST_ARCS = 2_000_000


class Arc(NamedTuple):
    """Each side is a cell that may list several tasks."""

    place: str
    before: Cell
    after: Cell


def named_ends(row: Row) -> tuple[int, int] | None:
    """The columns of the earlier and the later task, if this row is a header that names them."""
    roles = {words.role_of(as_text(cell))[0]: c for c, cell in enumerate(row.cells) if cell != ""}
    names = [words.plain(as_text(cell)) for cell in row.cells]
    if "before" in names and "after" in names:
        return names.index("before"), names.index("after")
    task = roles.get("task", roles.get("name"))
    before = roles.get("from", roles.get("predecessors", task))
    later = roles.get("to", roles.get("successors", task))
    return None if before is None or later is None or before == later else (before, later)


def holds_arcs(sheet: Sheet) -> bool:
    """Whether its name or its header says so."""
    titles = [sheet.name, *(as_text(row.cells[0]) for row in sheet.rows[:1] if len(row.cells) == 1)]
    said = any(
        words.role_of(title)[0] == "predecessors"
        or words.plain(title) in ("arcs", "edges", "links")
        for title in titles
    )
    return said or any(named_ends(row) for row in sheet.rows[:5])


def read_arcs(sheet: Sheet) -> tuple[list[Arc], Arc | None]:
    """The arcs, and apart from them a first row that is a header unless it names tasks."""
    if (matrix := _matrix_arcs(sheet)) is not None:
        return matrix, None
    for index, row in enumerate(sheet.rows[:20]):
        ends = named_ends(row)
        if ends and any(len(as_text(row.get(column))) > 1 for column in ends):
            body = sheet.rows[index + 1 :]
            return [Arc(sheet.at(row), row.get(ends[0]), row.get(ends[1])) for row in body], None
    arcs: list[Arc] = []
    for row in sheet.rows:
        cells = row.filled()
        if len(cells) == 1 and isinstance(cells[0], str):
            pieces = re.split(r"->|→|[,;]", cells[0].strip("()[]"))
            cells = [piece.strip() for piece in pieces]
        if len(cells) == 2:
            arcs.append(Arc(sheet.at(row), *cells))
        elif arcs or any(map(looks_numeric, cells)):
            shown = quoted(", ".join(map(as_text, cells)))
            raise InputError(f"{sheet.at(row)}: an arc is two tasks, such as 1;2, and not {shown}")
    if arcs and as_text(arcs[-1].before) == as_text(arcs[-1].after) == "-1":
        arcs.pop()
    if arcs and not looks_numeric(arcs[0].before) and not looks_numeric(arcs[0].after):
        return arcs[1:], arcs[0]
    return arcs, None


def _matrix_arcs(sheet: Sheet) -> list[Arc] | None:
    """If the same tasks head the rows and the columns, the marks between them are the arcs."""
    for index, top in enumerate(sheet.rows[:5]):
        rows = sheet.rows[index + 1 :]
        ids = [as_text(cell) for cell in top.filled()[-len(rows) :]]
        if len(rows) > 2 and ids == [as_text(row.filled()[0]) for row in rows]:
            break
    else:
        return None
    columns = [column for column, cell in enumerate(top.cells) if cell != ""][-len(rows) :]
    marks = [
        (i, j)
        for i, row in enumerate(rows)
        for j, column in enumerate(columns)
        if i != j and as_text(row.get(column)).upper() not in ("", "0", "-", "-1", "FALSE")
    ]
    # People fill it in either way round, but on one side of the diagonal the earlier task leads.
    if len({i < j for i, j in marks}) > 1:
        raise InputError(
            f"{sheet.place}: the matrix has marks on both sides of its diagonal, so it does not "
            "show which task comes first; give the arcs in two columns, from and to"
        )
    return [Arc(sheet.at(rows[i]), ids[min(i, j)], ids[max(i, j)]) for i, j in marks]


def network_predecessors(
    starts: Sequence[str], ends: Sequence[str], dummy: Sequence[bool]
) -> list[list[int]]:
    """In an arrow network a task follows those that end where it starts, through any dummies."""
    arriving = defaultdict(list)
    for task, node in enumerate(ends):
        arriving[node].append(task)
    before: dict[str, list[int]] = {}
    arcs = 0
    for task, start in enumerate(starts):
        if start not in before and not dummy[task]:
            seen, queue, before[start] = {start}, [start], []
            for node in queue:
                for other in arriving[node]:
                    if not dummy[other]:
                        before[start].append(other)
                    elif starts[other] not in seen:
                        seen.add(starts[other])
                        queue.append(starts[other])
            arcs += len(queue)
        arcs += len(before.get(start, ()))
        if arcs > _MOST_ARCS:
            raise InputError(f"the network makes more than {_MOST_ARCS:,} precedence relations")
    return [[] if dummy[task] else before[start] for task, start in enumerate(starts)]
