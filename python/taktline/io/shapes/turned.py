"""A table with a column a task, as textbooks print it."""

from dataclasses import replace

from taktline.io import words
from taktline.io.cells.sheet import Row, Sheet, as_text
from taktline.io.tables.layout import find_table
from taktline.io.tables.numbers import looks_numeric
from taktline.io.tables.table import Table

_MOST_ROWS = 60


def from_turned(sheet: Sheet, needs_labels: bool) -> Table | None:
    if len(sheet.rows) > _MOST_ROWS:
        return None
    wide = [row for row in sheet.rows if len(row.filled()) > 1]
    if not wide or any(map(_is_header, wide)):
        return None
    side = min(row.cells.index(row.filled()[0]) for row in wide)
    if _has_labels(wide, side):
        rows = [
            r for r in sheet.rows if _is_of_tasks(r, side) or _role(r, side) in words.LINK_ROLES
        ]
        rows = _with_corners([_spread(sheet, row, side) for row in rows], side)
    elif not needs_labels and _is_flat(wide):
        rows = wide
    else:
        return None
    table = find_table(replace(sheet, rows=rows).turned())
    table.shape = "a table with a column a task"
    return table


def _is_header(row: Row) -> bool:
    texts = [text for text in map(as_text, row.cells[:200]) if words.is_telling(text)]
    return len({role for role, level in map(words.role_of, texts) if level >= words.COMMON}) > 1


def _is_of_tasks(row: Row, side: int) -> bool:
    """Not a title, nor a figure such as the cycle time."""
    figure = words.without_unit(as_text(row.get(side))) in words.FOOTERS | words.TOTALS
    return len(row.filled()) > (2 if figure else 1) or (row.get(side) == "" != row.get(side + 1))


def _role(row: Row, side: int) -> str:
    label = as_text(row.get(side))
    return words.role_of(label)[0] if words.is_telling(label) or label == "t" else ""


def _has_labels(rows: list[Row], side: int) -> bool:
    """Whether the first column names the rows, and one of them as the times."""
    labelled = [row for row in rows if row.get(side) != ""]
    timed = [row for row in labelled if _role(row, side) == "time"]
    most = max(len(row.filled()) for row in rows) - 1
    if not any(2 * sum(map(looks_numeric, row.cells)) > max(most, 2) for row in timed):
        return False
    return 2 * sum(bool(_role(row, side)) for row in labelled) >= len(labelled)


def _is_flat(rows: list[Row]) -> bool:
    """A row of times, perhaps under their ids, with no label at all."""
    first = rows[0].filled()
    timed = any(len(r.filled()) == len(first) == sum(map(looks_numeric, r.cells)) for r in rows)
    named = any(words.role_of(x)[0] for x in map(as_text, first[:200]) if words.is_telling(x))
    return len(rows) <= 3 and len(first) > max(3, 2 * len(rows)) and timed and not named


def _spread(sheet: Sheet, row: Row, side: int) -> Row:
    """A merged cell counts for each of its tasks. A merged time is left in doubt."""
    if _role(row, side) == "time":
        return row
    cells = [sheet.merged.get((row.number, c), cell) for c, cell in enumerate(row.cells)]
    return Row(row.number, cells)


def _with_corners(rows: list[Row], side: int) -> list[Row]:
    """The ids often have no label, in each part of a table that is printed in several."""
    if rows[0].get(side) != "" or any(_role(row, side) == "task" for row in rows):
        return rows
    under = [row.get(side) for row in rows[1:]]
    return [
        Row(row.number, [*row.cells[:side], "task", *row.cells[side + 1 :]])
        if row.get(side) == "" and under[index : index + 1] == under[:1]
        else row
        for index, row in enumerate(rows)
    ]
