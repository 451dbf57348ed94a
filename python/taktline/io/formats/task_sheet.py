"""Finds the tasks in a file: the sheet, and on it a table with a row a task."""

from collections.abc import Mapping

from taktline.common.errors import InputError, option
from taktline.io import words
from taktline.io.cells.sheet import Sheet
from taktline.io.cells.source import Opened
from taktline.io.pasted.separator import task_sheet
from taktline.io.shapes.matrix import from_matrix
from taktline.io.shapes.turned import from_turned
from taktline.io.shapes.yamazumi import from_blocks, from_grid
from taktline.io.tables.arcs import holds_arcs
from taktline.io.tables.layout import best_table, refuse_overflow
from taktline.io.tables.options import TableOptions
from taktline.io.tables.table import Table, role_named


def find_task_table(opened: Opened, options: TableOptions) -> tuple[Table, list[Sheet]]:
    """The table, and all sheets of the file."""
    candidates, sheets = opened.sheets(options.sheet)
    candidates = [task_sheet(opened, sheet, options.decimal) for sheet in candidates]
    table = best_table(candidates, _score, opened.place)
    sheet = next(sheet for sheet in candidates if sheet.name == table.sheet.name)
    given = options.columns if isinstance(options.columns, Mapping) else {}
    times = [x for key, x in given.items() if role_named(str(key), ("time", "readings"))]
    timed = bool(options.models or times)
    # Whoever names a header has seen a table with a row a task.
    headed = bool(options.models) or not all(str(label).isdecimal() for label in times)
    if reshaped := from_matrix(sheet) or from_blocks(sheet) or from_turned(sheet, headed):
        table = reshaped
    else:
        refuse_overflow(table)
    table.kept = options.keep_rows
    if not reshaped and not timed:
        table = from_grid(table) or table
    if strays := options.keep_rows - {row.number for row in table.rows}:
        keep = option("keep_row", python="keep_rows=")
        raise InputError(
            f"{table.sheet.place}: {keep} names {table.sheet.axis} {min(strays)}, which is empty "
            "or not under the table's header"
        )
    return table, sheets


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
