"""Stops a reading that leaves out most of what its sheet holds, or the ends of some rows.

Whatever the guess, the rest of the sheet must be accounted for: as titles, as figures that their
words explain, or as other tables and columns with headers of their own.
"""

from itertools import takewhile

from taktline.common.errors import InputError, option, quoted
from taktline.io import words
from taktline.io.cells.sheet import Row, as_text, is_nothing
from taktline.io.tables.lists import Ids
from taktline.io.tables.numbers import is_data, looks_numeric
from taktline.io.tables.roles import Columns
from taktline.io.tables.table import Table

_ADVICE = "give the table one header row, as in task,time,predecessors"


def require_coverage(columns: Columns) -> None:
    table = columns.table
    above = rows_above(columns)
    guessed = (row for row in table.left_out if row.number not in table.dropped)
    dropped = [row for row in guessed if _is_like_a_task(columns, row)]
    if len(above) + len(dropped) > len(table.rows):
        rows = above + dropped
        advice = f"{_ADVICE}, and move anything else to another sheet"
        if not above:
            numbers = [row.number for row in rows]
            keep = option("keep_row", ",".join(map(str, numbers)), python=f"keep_rows={numbers}")
            advice = f"if they are tasks, give {keep}, or else move them to another sheet"
        raise InputError(
            f"{table.sheet.at(rows[0])}: {len(rows)} {table.sheet.axis}s that look like tasks "
            f"would be left out, and only {len(table.rows)} taken; {advice}"
        )
    if not any(table.header):
        _refuse_loose_ends(columns)
        _refuse_mixed_columns(columns)
        _refuse_count(columns)


def refuse_ragged(table: Table) -> None:
    """Refuses rows whose cells have shifted, since no choice of columns could read them."""
    if table.sheet.separator and not any(table.header) and not table.shape:
        longest = max(table.rows, key=lambda row: len(row.cells))
        if len(longest.cells) > min(len(row.cells) for row in table.rows) + 1:
            raise InputError(
                f"{table.sheet.at(longest)}: the rows differ in length, and do not show which cell "
                f"is the time and which are lists; {_ADVICE}, and put quotes around a list"
            ) from None


def rows_above(columns: Columns) -> list[Row]:
    """The rows above the table that look like its tasks."""
    table = columns.table
    start = table.start or min(row.number for row in table.rows[:1] + table.left_out)
    rows = [] if table.shape else takewhile(lambda row: row.number < start, table.sheet.rows)
    rows = [row for row in rows if row.number not in table.kept | table.dropped]
    for row in rows:
        roles = {words.role_of(text) for text in map(as_text, row.cells[:200]) if len(text) > 2}
        sure = {role for role, level in roles if level >= words.COMMON}
        if len(sure) > 1 and ("current" in sure or "time" not in sure):
            return []  # another table, of results or of arcs
    # Above a header that is beyond doubt, a label with its value is a setting.
    fewest = 3 if table.having("time", words.COMMON) else 2
    return [
        row
        for row in rows
        if _is_like_a_task(columns, row) and (not 1 < len(row.filled()) < fewest or _is_coded(row))
    ]


def _is_coded(row: Row) -> bool:
    label = as_text(row.filled()[0])
    return len(label) <= 2 or label[-1].isdigit()


def _is_like_a_task(columns: Columns, row: Row) -> bool:
    texts = [x for x in row.filled() if isinstance(x, str) and not looks_numeric(x)]
    figure = any(words.mentions(x, words.SETTINGS) or x[-1] == ":" for x in texts)
    timed = any(looks_numeric(row.get(column)) for column in columns.times)
    return not figure and (timed if len(row.filled()) > 1 else any(map(is_data, texts)))


def _refuse_loose_ends(columns: Columns) -> None:
    """Without a header, a row that is longer than the others has its cells in the wrong places."""
    table, used = columns.table, columns.all(*columns.taken)
    if not table.sheet.separator or not used or table.shape:
        return
    ids, shortest = Ids(columns.ids()), min(len(row.cells) for row in table.rows)
    start = max(*used, shortest - 1) + 1
    # A list that ran on has pushed any cells after it along.
    pushed = [c + 1 for c in columns.links if c + 1 not in (*columns.links, *columns.times)]
    for row in table.rows:
        longer = any(cell != "" for cell in row.cells[start:])
        run_on = [x for x in map(row.get, pushed) if longer and ids.get(as_text(x))]
        for cell in (*run_on, *row.cells[start:]):
            if looks_numeric(cell) or (cell != "" and ids.get(as_text(cell))):
                raise InputError(
                    f"{table.sheet.at(row)}: {quoted(cell)} belongs to no column, so the cells of "
                    f"this row may be out of place; {_ADVICE}, and put quotes around a list"
                )


def _refuse_mixed_columns(columns: Columns) -> None:
    """Between spaces, a name of one more word moves the time into the next column."""
    table = columns.table
    if table.sheet.separator != " " or table.shape:
        return
    for column in (*columns.unused(), *columns.all("name")):
        cells = [cell for cell in table.cells(column) if not is_nothing(cell)]
        numbers = sum(map(looks_numeric, cells))
        if column < max(columns.times) and 0 < numbers < len(cells):
            raise InputError(
                f"{table.sheet.place}: the spaces do not show which word of each row is the time; "
                f"{_ADVICE}, or part the columns by tabs"
            )


def _refuse_count(columns: Columns) -> None:
    """Programs start a file with the number of tasks and the cycle time, which look like a task."""
    table, ids = columns.table, columns.ids()
    first, count = table.rows[0], len(table.rows) - 1
    if count < 2 or columns.one("task") is None or ids[0] != str(count) or ids[0] in ids[1:]:
        return
    falling = ids[1:] == [str(number) for number in reversed(range(count))]
    rising = ids[1].isdecimal() and len(ids[1]) < 9 and int(ids[1]) > count
    shorter = len(first.filled()) <= min(len(row.filled()) for row in table.rows)
    finder = Ids(ids)
    named = any(ids[0] in finder.split(x) for c in columns.links for x in table.cells(c))
    if (
        shorter
        and not (falling or rising)
        and not named
        and all(map(looks_numeric, first.filled()))
    ):
        raise InputError(
            f"{table.sheet.at(first)}: {count} could be a task or the number of tasks; delete the "
            f"row if it is their number, or else {_ADVICE}"
        )
