"""A precedence matrix: the same tasks along the top and down the side, with marks between."""

from dataclasses import dataclass

from taktline.common.errors import InputError
from taktline.io import words
from taktline.io.cells.sheet import Cell, Row, Sheet, as_text, refuse_faults
from taktline.io.tables.lists import likeness
from taktline.io.tables.numbers import looks_numeric, rough_value

_BLANKS = frozenset(("", "0", "-", "–", "—", ".", "·", "FALSE", "NO", "N"))
_TITLE_ROWS = 20


@dataclass(eq=False, repr=False)
class Matrix:
    """Where a precedence matrix stands on its sheet."""

    sheet: Sheet
    top: Row
    side: int  # the column of the ids
    rows: list[Row]  # one a task
    columns: list[int]  # of the same tasks
    other_rows: list[Row]

    @property
    def ids(self) -> list[str]:
        return [as_text(row.get(self.side)) for row in self.rows]

    def marks(self) -> list[tuple[int, int]]:
        """The row and the column of each mark. A -1 only mirrors a 1, unless all marks are -1."""
        position = {column: index for index, column in enumerate(self.columns)}
        marked = [
            (i, position[column], cell)
            for i, row in enumerate(self.rows)
            for column, cell in enumerate(row.cells)
            if cell != "" and position.get(column, i) != i and is_mark(cell)
        ]
        positive = [mark for mark in marked if as_text(mark[2]) != "-1"]
        return [(i, j) for i, j, _ in positive or marked]

    def signs(self) -> set[str]:
        """The different marks."""
        return {as_text(self.rows[i].get(self.columns[j])) for i, j in self.marks()}

    def arcs(self) -> list[tuple[int, int]]:
        """The earlier and the later task of each arc."""
        refuse_faults(row.get(column) for row in self.rows for column in self.columns)
        marks = self.marks()
        sides = {i < j for i, j in marks}
        if (downwards := self._rows_come_first()) is not None:
            return marks if downwards else [(j, i) for i, j in marks]
        # People fill it in either way round, but on one side of the diagonal the earlier leads.
        if len(sides) > 1:
            raise InputError(
                f"{self.sheet.place}: the matrix has marks on both sides of its diagonal, so it "
                "does not show which task comes first; write from/to in its corner if the task of "
                "a row comes before those that are marked in it, or to/from if it comes after"
            )
        return [(min(mark), max(mark)) for mark in marks]

    def _rows_come_first(self) -> bool | None:
        corner = words.plain(as_text(self.top.get(self.side)))
        return {"from to": True, "to from": False}.get(corner)


def is_mark(cell: Cell) -> bool:
    text = as_text(cell)
    return text.upper() not in _BLANKS and (text[0] != "0" or rough_value(cell) != 0)


def find_matrix(sheet: Sheet) -> Matrix | None:
    for index, top in enumerate(sheet.rows[:_TITLE_ROWS]):
        below = sheet.rows[index + 1 :]
        if len(top.filled()) < 3 or len(below) < 3:
            continue
        if sheet.separator == " " and len(top.cells) == len(below[0].cells) - 1:
            top = Row(top.number, ["", *top.cells])  # spaces do not show a blank corner
        first = min(row.cells.index(row.filled()[0]) for row in below[:3])
        for side in range(first, first + 3):
            if matrix := _matrix_at(sheet, top, side, below):
                matrix.other_rows += [r for r in sheet.rows[:index] if _is_full(matrix, r)]
                return matrix
    return None


def _is_full(matrix: Matrix, row: Row) -> bool:
    """Whether a row above the ids has a number for most tasks, which may be their times."""
    numbers = [as_text(x) for x in map(row.get, matrix.columns) if looks_numeric(x)]
    counts = numbers == [str(count + 1) for count in range(len(numbers))]
    return len(numbers) > 2 and not (counts and row.get(matrix.side) == "")


def _matrix_at(sheet: Sheet, top: Row, side: int, below: list[Row]) -> Matrix | None:
    heads = {likeness(as_text(x)): c for c, x in enumerate(top.cells) if c > side and x != ""}
    if not any(likeness(as_text(row.get(side))) in heads for row in below[:3]):
        return None
    matrix = Matrix(sheet, top, side, [], [], [])
    for row in below:
        label = as_text(row.get(side))
        if likeness(label) in heads and not _is_figure(label):
            matrix.rows.append(row)
            matrix.columns.append(heads.pop(likeness(label)))
        else:
            matrix.other_rows.append(row)
    if len(matrix.rows) < 3 or len(matrix.other_rows) > len(matrix.rows):
        return None
    span = max(matrix.columns) - min(matrix.columns) + 1
    return matrix if span <= len(matrix.columns) + 2 and not _is_lists(matrix) else None


def _is_lists(matrix: Matrix) -> bool:
    """Whether it is a table of lists after all. A row that lists the next few tasks as its
    successors looks like the top of a matrix."""
    corner, labels = as_text(matrix.top.get(matrix.side)), set(matrix.ids)
    labels.update(as_text(row.get(matrix.side)) for row in matrix.other_rows)
    outside = (x for c, x in enumerate(matrix.top.cells) if c < min(matrix.columns))
    if any(looks_numeric(cell) and is_mark(cell) for cell in outside):
        return True
    coded = len(corner) == 1 or corner[-1:].isdigit()
    if coded and corner.isalnum() and corner not in ("0", "x", "X", "i"):
        return True
    signs = matrix.signs()
    return any(x in labels and not looks_numeric(x) and x.upper() != "X" for x in signs)


def _is_figure(label: str) -> bool:
    """A word such as Total or Time may head both a row and a column, and be no task."""
    timed = words.is_telling(label) and words.is_surely(label, "time")
    return timed or words.without_unit(label) in words.TOTALS


def refuse_strays(matrix: Matrix) -> None:
    """A task that has a row but no column, or the reverse, would lose its arcs."""
    taken = {matrix.side, *matrix.columns}
    lines = [
        (row.get(matrix.side), "row", "column", [row.get(column) for column in matrix.columns])
        for row in matrix.other_rows
    ]
    lines += [
        (label, "column", "row", [row.get(column) for row in matrix.rows])
        for column, label in enumerate(matrix.top.cells)
        if column not in taken and column > matrix.side
    ]
    for label, has, lacks, cells in lines:
        text, marks = as_text(label), {as_text(cell) for cell in cells if is_mark(cell)}
        known = words.is_telling(text) and (words.role_of(text)[0] or _is_figure(text))
        one_sign = len(marks) == 1 and len(min(marks)) == 1 and not all(map(is_mark, cells))
        if text and not known and one_sign:
            raise InputError(
                f"{matrix.sheet.place}: in the matrix, {text} has a {has} but no {lacks}"
            )
