"""Finds the tasks in a file: the sheet, and on it a table with a row a task."""

from collections.abc import Mapping

from taktline.io import words
from taktline.io.cells.sheet import Sheet, as_text
from taktline.io.cells.source import Opened, sheet_named
from taktline.io.tables.arcs import holds_arcs
from taktline.io.tables.layout import best_table, find_table, refuse_overflow, settle_rows
from taktline.io.tables.numbers import looks_numeric
from taktline.io.tables.table import Table, role_named
from taktline.options.table import Reading

_SIGNATURES = ("Made by Taktline", "Checked by Taktline")


def find_task_sheet(opened: Opened, options: Reading) -> tuple[Sheet, list[Sheet]]:
    """The sheet of the tasks, and the other sheets that may have to do with it."""
    candidates, sheets = opened.sheets(options.sheet)
    if options.sheet is None and (own := own_task_sheet(sheets)):
        candidates = sheets = [own]
    name = best_table(candidates, _score, opened.place).sheet.name if candidates[1:] else None
    chosen = next(sheet for sheet in candidates if name in (None, sheet.name))
    return chosen, [sheet for sheet in sheets if sheet.name != chosen.name]


def task_table_on(sheet: Sheet, options: Reading) -> Table:
    table = find_table(sheet)
    table.kept, table.dropped = options.keep_rows, options.drop_rows
    if _is_plain(table):
        refuse_overflow(table)
    else:
        table = _reshaped(sheet, table, options)
    settle_rows(table)
    return table


def own_task_sheet(sheets: list[Sheet]) -> Sheet | None:
    """The sheet Tasks, if Taktline wrote the workbook. Its other sheets only report on that one."""
    summary, tasks = sheet_named(sheets, "Summary"), sheet_named(sheets, "Tasks")
    cells = (as_text(cell) for row in (summary.rows if summary else ()) for cell in row.cells)
    return tasks if any(text.startswith(_SIGNATURES) for text in cells) else None


def names_the_time(sheet: Sheet) -> bool:
    """Whether some cell is a header for the time and nothing else, beside other cells."""
    rows = (row.cells[:200] for row in sheet.rows[:60] if len(row.filled()) > 1)
    texts = (as_text(cell) for cells in rows for cell in cells)
    timed = (text for text in texts if words.is_surely(text, "time") or words.model_of(text))
    return any(map(words.is_telling, timed))


def _is_plain(table: Table) -> bool:
    """Whether the first row heads every column with a known name, and each task has a time."""
    known = (
        level >= words.COMMON or words.further_role(text)
        for text, (_, level) in zip(table.header, table.roles, strict=True)
    )
    times = table.having("time", words.COMMON)
    if table.sheet.separator == " " or table.start != 1 or not times or not all(known):
        return False
    named = any(map(words.is_telling, table.header))
    return named and all(looks_numeric(row.get(times[0])) for row in table.rows[:200])


def _reshaped(sheet: Sheet, table: Table, options: Reading) -> Table:
    """The table of a matrix, a grid or a turned sheet. If the sheet is none of these, it is
    `table`."""
    from taktline.io.shapes.matrix import from_matrix
    from taktline.io.shapes.turned import from_turned
    from taktline.io.shapes.yamazumi import from_blocks, from_grid

    given = options.columns if isinstance(options.columns, Mapping) else {}
    times = [x for key, x in given.items() if role_named(str(key), ("time", "readings"))]
    # If the user names a model or the header of the times, the table has a row a task.
    headed = bool(options.models) or not all(str(label).isdecimal() for label in times)
    table = from_matrix(sheet) or from_blocks(sheet) or from_turned(sheet, headed) or table
    table.kept, table.dropped = options.keep_rows, options.drop_rows
    if table.shape:
        return table
    refuse_overflow(table)
    return table if options.models or times else from_grid(table) or table


def _score(table: Table) -> tuple[bool, int]:
    """Whether it is plainly a task table, and how much speaks for it."""
    timed = table.having("time", words.COMMON) or any(map(words.model_of, table.header))
    named = table.having("task", words.COMMON) or table.having("name", words.COMMON)
    linked = table.having("predecessors") or table.having("successors")
    title = {words.role_of(word)[0] for word in words.plain(table.sheet.name).split()}
    numeric = [c for c in range(min(50, len(table.header))) if table.is_numeric(c)]
    points = 2 * (bool(timed) + bool(named) + bool(linked)) + bool(table.having("time"))
    points += len(title & {"task", "name", "time"})
    # Ids and lists alone are arcs, but beside further numbers they are tasks.
    spare = [
        c for c in numeric if table.roles[c][0] not in ("task", "from", "to") and c not in linked
    ]
    of_arcs = not timed and holds_arcs(table.sheet) and not (spare and named and linked)
    usable = bool(numeric) and len(table.header) > 1 and not of_arcs
    return bool(timed and (named or linked)), 1 + points if usable else -(not numeric)
