"""A table with a column a task, as textbooks print it."""

from taktline.common.errors import InputError
from taktline.io import words
from taktline.io.cells.sheet import Cell, Row, Sheet, as_text, is_nothing
from taktline.io.tables.layout import find_table
from taktline.io.tables.numbers import looks_numeric, rough_value
from taktline.io.tables.table import Table

_MOST_ROWS, _MOST_UNKNOWN = 60, 5  # with labels that are known, and without


def from_turned(sheet: Sheet, headed: bool) -> Table | None:
    """The table with a row a task, if the sheet has a column a task. `headed` says that the top row
    is a header, unless known labels down the side show otherwise."""
    if len(sheet.rows) > _MOST_ROWS:
        return None
    wide = [row for row in sheet.rows if len(row.filled()) > 1]
    if not wide or any(map(_is_header, wide)):
        return None
    side = min(row.cells.index(row.filled()[0]) for row in wide)
    if sheet.separator == " " and wide[1:] and len(wide[0].cells) == len(wide[1].cells) - 1:
        wide[0] = Row(wide[0].number, ["", *wide[0].cells])  # spaces do not show a blank corner
    labelled = _has_labels(wide, side)
    if not labelled and (headed or not _runs_across(wide, side)):
        return None
    rows = [wide[0], *(row for row in sheet.rows if row.number > wide[0].number)]
    rows = [
        _spread(sheet, row, side)
        for row in rows
        if _is_of_tasks(row, side) or (not labelled and len(as_text(row.get(side)).split()) == 1)
    ]
    _refuse_ragged(sheet, rows)
    table = find_table(sheet.but(rows=_with_corners(rows, side)).turned())
    table.shape = "a table with a column a task"
    return table


def _refuse_ragged(sheet: Sheet, rows: list[Row]) -> None:
    """In text, a list without quotes or a blank between spaces shifts the cells after it."""
    width = max(
        (len(row.cells) for row in rows if _are_times(row, 0) or _are_times(row, 1)), default=0
    )
    for row in rows if sheet.separator and width else ():
        short = sheet.separator == " " and len(row.cells) < width
        if short or any(cell != "" for cell in row.cells[max(width, len(rows[0].cells)) :]):
            raise InputError(
                f"{sheet.at(row)}: its entries do not match the {width - 1} times; "
                "write a dash for none, and put quotes around a list"
            )


def _is_header(row: Row) -> bool:
    texts = [text for text in map(as_text, row.cells[:200]) if words.is_telling(text)]
    return len({role for role, level in map(words.role_of, texts) if level >= words.COMMON}) > 1


def _is_of_tasks(row: Row, side: int) -> bool:
    """Whether the row says something of each task, and is no note or figure of the line."""
    label = as_text(row.get(side))
    if words.without_unit(label) in words.FOOTERS | words.TOTALS:
        return len(row.filled()) > 2
    return len(row.filled()) > 1 or not label or _role(row, side) in words.LINK_ROLES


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


def _runs_across(rows: list[Row], side: int) -> bool:
    """Whether a row holds the times and no column does. This decides where no label is known."""
    start = side + any(_is_word(row.get(side)) and _are_times(row, side + 1) for row in rows)
    first = [as_text(cell) for cell in rows[0].cells[start:200] if cell != ""]
    timed = [row for row in rows if _are_times(row, start) and len(row.filled()) >= len(first)]
    if _count_up(first) and len(rows) > 1:  # those are ids, or stations
        timed = [row for row in timed if row is not rows[0]]
    if len(rows) > _MOST_UNKNOWN or not timed or len(first) < 3:
        return False
    if any(words.role_of(text)[0] for text in first if words.is_telling(text)):
        return False
    if len(rows) == 1 or len(first) > 2 * len(rows):
        return len(first) > 3 or len(rows) > 1 or (first[0] != "1" and "0" not in first)
    values = [rough_value(cell) for row in rows[1:] for cell in row.cells[start:]]
    if len(rows) > 3 and 2 * (values.count(0) + values.count(1)) > len(values):
        return False  # a matrix whose ids do not match
    if _count_up(first):
        return not _count_up([as_text(row.get(start)) for row in rows])
    if len(rows) == 2:
        return not any(map(looks_numeric, first))
    body = rows if any(map(looks_numeric, first)) else rows[1:]
    columns = range(start, start + len(first))
    return not any(all(rough_value(row.get(c)) for row in body) for c in columns)


def _count_up(texts: list[str]) -> bool:
    """Whether the texts count as 1, 2, 3 do, or 0, 1, 2 or 10, 20, 30."""
    starts = ((1, 1), (0, 1), (10, 10))
    return any(texts == [str(a + step * n) for n in range(len(texts))] for a, step in starts)


def _is_word(cell: Cell) -> bool:
    text = as_text(cell)
    return len(text) > 2 and not any(map(str.isdigit, text)) and not is_nothing(text)


def _are_times(row: Row, start: int) -> bool:
    cells = row.cells[start:]
    while cells and cells[-1] == "":
        cells.pop()
    return len(cells) > 2 and all(map(looks_numeric, cells))


def _spread(sheet: Sheet, row: Row, side: int) -> Row:
    """A merged cell counts for each of its tasks. A merged time is left in doubt."""
    if _role(row, side) == "time":
        return row
    cells = [sheet.merged.get((row.number, c), cell) for c, cell in enumerate(row.cells)]
    return Row(row.number, cells)


def _with_corners(rows: list[Row], side: int) -> list[Row]:
    """The rows with the label `task` before each row of ids that has none. A table that is printed
    in several parts has one such row in each."""
    if rows[0].get(side) != "" or any(_role(row, side) == "task" for row in rows):
        return rows
    under = [row.get(side) for row in rows[1:]]
    return [
        Row(row.number, [*row.cells[:side], "task", *row.cells[side + 1 :]])
        if row.get(side) == "" and under[index : index + 1] == under[:1]
        else row
        for index, row in enumerate(rows)
    ]
