"""A precedence matrix that has the times too: in a row, in a column or on its diagonal."""

from taktline.common.errors import InputError, listed
from taktline.io import words
from taktline.io.cells.sheet import Cell, Row, Sheet, as_text, join_list
from taktline.io.tables.matrix import Matrix, find_matrix, is_mark, refuse_strays
from taktline.io.tables.numbers import looks_numeric, rough_value
from taktline.io.tables.table import Table

_Column = tuple[str, list[Cell]]


def from_matrix(sheet: Sheet) -> Table | None:
    matrix = find_matrix(sheet)
    if matrix is None or not _is_precedence(matrix):
        return None
    refuse_strays(matrix)
    arcs, ids, columns = matrix.arcs(), matrix.ids, _other_columns(matrix)
    timed = [cells for header, cells in columns if words.role_of(header)[0] == "time"]
    timed = timed or [cells for _, cells in columns if any(map(looks_numeric, cells))]
    diagonal = [row.get(column) for row, column in zip(matrix.rows, matrix.columns, strict=True)]
    if not timed and any(looks_numeric(x) and as_text(x) not in ("0", "1") for x in diagonal):
        columns.append(("time", diagonal))
        timed = [diagonal]
    if not timed:
        raise InputError(
            f"{sheet.place}: this is a precedence matrix without times; add a row or a column of "
            "them, or give it as the precedence of a table that has them"
        )
    before: list[list[str]] = [[] for _ in ids]
    for earlier, later in arcs:
        before[later].append(ids[earlier])
    used = _used(timed, {task for arc in arcs for task in arc})
    rows = [
        Row(row.number, [id, join_list(before[i]), *(cells[i] for _, cells in columns)])
        for i, (id, row) in enumerate(zip(ids, matrix.rows, strict=True))
        if used[i]
    ]
    header = ["task", "predecessors", *(name for name, _ in columns)]
    table = Table(sheet.but(merged={}), header, rows, matrix.top.number)
    unused = [id for id, is_used in zip(ids, used, strict=True) if not is_used]
    table.shape = "a precedence matrix" + (f", less the unused {listed(unused, 5)}" * bool(unused))
    return table


def _is_precedence(matrix: Matrix) -> bool:
    """Whether the marks are arcs. Columns of readings or stations may be numbered like the tasks,
    but those have times on both sides of the diagonal."""
    beside = matrix.top.cells[matrix.side + 1 :]
    if any(words.is_surely(as_text(cell), *words.LINK_ROLES) for cell in beside):
        return False
    sides = {i < j for i, j in matrix.marks()}
    if not sides:
        return not any(looks_numeric(label) for label in matrix.ids)
    labels = (row.get(matrix.side) for row in matrix.other_rows)
    numbers = set(map(rough_value, matrix.signs())) - {None, 1, -1}
    return not numbers or (len(sides) == 1 and not any(map(looks_numeric, labels)))


def _other_columns(matrix: Matrix) -> list[_Column]:
    """What the rows and columns around the marks say of each task."""
    taken, width = {matrix.side, *matrix.columns}, max(len(row.cells) for row in matrix.rows)
    columns = [
        (as_text(matrix.top.get(column)), [row.get(column) for row in matrix.rows])
        for column in range(width)
        if column not in taken
    ]
    for row in matrix.other_rows:
        label = " ".join(as_text(x) for x in row.cells[: min(matrix.columns)] if x != "")
        cells = [row.get(column) for column in matrix.columns]
        if _is_task(matrix, row):
            raise InputError(f"{matrix.sheet.at(row)}: {label} has a row but no column")
        if cells not in [known for _, known in columns]:
            columns.append((label, cells))
    return [(name, cells) for name, cells in columns if any(map(is_mark, cells))]


def _is_task(matrix: Matrix, row: Row) -> bool:
    """Whether a row that heads no column has a time of its own."""
    label = as_text(row.get(matrix.side))
    timed = (c for c, x in enumerate(matrix.top.cells) if words.role_of(as_text(x))[0] == "time")
    named = words.is_telling(label) and words.role_of(label)[0]
    figure = not label or named or words.mentions(label, words.FIGURES | words.FOOTERS)
    return not figure and any(is_mark(row.get(column)) for column in timed)


def _used(timed: list[list[Cell]], linked: set[int]) -> list[bool]:
    """Whether each id is a task. A template has ids to spare, which have no arc and no time, or a 0
    after the last task."""
    times = list(zip(*timed, strict=True))
    real = [task in linked or any(map(is_mark, cells)) for task, cells in enumerate(times)]
    last = max((task for task, is_real in enumerate(real) if is_real), default=-1)
    return [real[i] or (i < last and any(map(looks_numeric, x))) for i, x in enumerate(times)]
