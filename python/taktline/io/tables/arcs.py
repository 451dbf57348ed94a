"""Precedence that is given apart from the tasks: a table of arcs, or an arrow network."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import product, takewhile
from typing import NamedTuple

from taktline.common.errors import InputError, quoted
from taktline.io import words
from taktline.io.cells.sheet import Cell, Row, Sheet, as_text, is_nothing, refuse_faults
from taktline.io.tables.matrix import Matrix, find_matrix, refuse_strays
from taktline.io.tables.numbers import looks_numeric

MOST_ARCS = 2_000_000


class Arc(NamedTuple):
    """An arc as it was typed. Each end may list several tasks, unless the arc is `single`."""

    place: str
    before: Cell
    after: Cell
    single: bool = False


class Arcs(NamedTuple):
    arcs: Sequence[Arc] = ()
    first: Arc | None = None  # a first row that is a header, unless it names tasks
    titles: Sequence[tuple[str, list[Cell]]] = ()  # rows above, which must name no task

    def cells(self) -> list[Cell]:
        return [cell for arc in self.arcs for cell in (arc.before, arc.after)]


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
    """Whether the name or the header of the sheet says that it holds arcs."""
    titles = [sheet.name, *(as_text(row.cells[0]) for row in sheet.rows[:1] if len(row.cells) == 1)]
    said = any(
        words.role_of(title)[0] == "predecessors"
        or words.plain(title) in ("arcs", "edges", "links")
        for title in titles
    )
    return said or any(named_ends(row) for row in sheet.rows[:5])


def read_arcs(sheet: Sheet) -> Arcs:
    matrix = find_matrix(sheet) or find_matrix(_with_counts(sheet))
    for index, row in enumerate(sheet.rows[:20]):
        # Under a header, a first task that lists the next ones is not the top of a matrix.
        if matrix and (row.number >= matrix.top.number or matrix.top.get(matrix.side) == ""):
            break
        ends = named_ends(row)
        if ends and any(len(as_text(row.get(column))) > 1 for column in ends):
            sheet.tell_hidden(sheet.rows[index + 1 :])
            return Arcs(_under_header(sheet, row, ends, sheet.rows[index + 1 :]))
    if matrix:
        return Arcs(_matrix_arcs(matrix))
    sheet.tell_hidden(sheet.rows)
    return _pairs(sheet)


def _under_header(sheet: Sheet, header: Row, ends: tuple[int, int], rows: list[Row]) -> list[Arc]:
    """The arcs in the rows. A list may go on under like headers (Pred 1, Pred 2), or spill over
    into cells without a header."""
    roles = [words.role_of(as_text(cell))[0] for cell in header.cells]
    width = max((len(row.cells) for row in rows), default=0)

    def columns(end: int) -> list[int]:
        alike = [c for c, role in enumerate(roles) if role == roles[end] in words.LINK_ROLES]
        found = alike or [end]
        spills = alike or sheet.separator  # in a workbook, an unheaded cell may be a note
        unheaded = takewhile(lambda c: header.get(c) == "", range(found[-1] + 1, width))
        return [*found, *(unheaded if spills else ())]

    def cells(row: Row, among: list[int]) -> list[Cell]:
        found = [sheet.merged.get((row.number, column), row.get(column)) for column in among]
        refuse_faults(found)
        return [cell for cell in found if cell != ""] or [""]

    earlier, later = map(columns, ends)
    arcs = []
    for row in rows:
        before, after = cells(row, earlier), cells(row, later)
        # A task may have no list, but a list without its task would be lost.
        for own, other, column in ((before, after, ends[0]), (after, before, ends[1])):
            if own == [""] and roles[column] in ("task", "name") and not is_nothing(other[0]):
                raise InputError(f"{sheet.at(row)}: the task is missing")
        arcs += [Arc(sheet.at(row), a, b) for a, b in product(before, after)]
    if arcs and roles[ends[0]] == "from" and all("" in (arc.before, arc.after) for arc in arcs):
        raise InputError(f"{sheet.place}: no arc has both of its tasks")
    return arcs


def _pairs(sheet: Sheet) -> Arcs:
    arcs: list[Arc] = []
    titles = []
    for row in sheet.rows:
        cells = row.filled()
        refuse_faults(cells)
        if len(cells) == 1 and isinstance(cells[0], str):
            pieces = re.split(r"->|→|[,;]|(?<=\d)[-–](?=\d)", cells[0].strip("()[]"))
            cells = [piece.strip() for piece in pieces]
        if len(cells) == 2:
            arcs.append(Arc(sheet.at(row), cells[0], cells[1]))
        elif arcs or any(map(looks_numeric, cells)):
            raise not_an_arc(sheet.at(row), cells)
        else:
            titles.append((sheet.at(row), cells))
    if len(titles) > max(len(arcs), 1):
        raise not_an_arc(*titles[-1])
    if arcs and as_text(arcs[-1].before) == as_text(arcs[-1].after) == "-1":
        arcs.pop()
    if arcs and not looks_numeric(arcs[0].before) and not looks_numeric(arcs[0].after):
        return Arcs(arcs[1:], arcs[0], titles)
    return Arcs(arcs, None, titles)


def not_an_arc(place: str, cells: Sequence[Cell]) -> InputError:
    shown = quoted(", ".join(map(as_text, cells)))
    return InputError(f"{place}: an arc is two tasks, such as 1;2, and not {shown}")


def _matrix_arcs(matrix: Matrix) -> list[Arc]:
    matrix.sheet.tell_hidden(matrix.rows)
    refuse_strays(matrix)
    ids, place = matrix.ids, matrix.sheet.at
    return [Arc(place(matrix.rows[i]), ids[i], ids[j], single=True) for i, j in matrix.arcs()]


def _with_counts(sheet: Sheet) -> Sheet:
    """If the sheet is a bare square of 0 and 1, the same with the numbers of its tasks along the
    top and down the side. Otherwise an empty sheet."""
    size = len(sheet.rows)
    square = all(len(row.cells) == size for row in sheet.rows)
    if not square or not all(as_text(x) in ("0", "1") for row in sheet.rows for x in row.cells):
        return Sheet(sheet.place)
    rows = [Row(row.number, [task, *row.cells]) for task, row in enumerate(sheet.rows, 1)]
    return Sheet(sheet.place, rows=[Row(0, ["", *range(1, size + 1)]), *rows])


def network_predecessors(
    starts: Sequence[str], ends: Sequence[str], dummy: Sequence[bool]
) -> list[list[int]]:
    """The predecessors of each task of an arrow network: the tasks that end where it starts,
    directly or through dummies."""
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
        if arcs > MOST_ARCS:
            raise InputError(f"the network makes more than {MOST_ARCS:,} precedence relations")
    return [[] if dummy[task] else before[start] for task, start in enumerate(starts)]
