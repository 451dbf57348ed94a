"""Hands the finished reading of a task table to the audit, as plain data."""

from collections.abc import Sequence
from itertools import chain
from operator import methodcaller

from taktline.balancing.model.line import Line
from taktline.io.audit.columns import (
    question_arcs,
    question_machines,
    question_readings,
    question_sides,
)
from taktline.io.audit.rows import Entry, RowAudit
from taktline.io.cells.sheet import Row, as_text
from taktline.io.tables.coverage import rows_above
from taktline.io.tables.numbers import looks_numeric, rough_values
from taktline.io.tables.roles import Columns
from taktline.io.words import LINK_ROLES


def audit_table(
    columns: Columns, line: Line, rows: Sequence[Row], linked: Sequence[bool], stated: bool
) -> None:
    """`rows` and `linked` say of each task where it stands and whether it has any precedence.
    `stated` says that the user has settled what the precedence is."""
    table, numbers = columns.table, [row.number for row in rows]
    settled = table.kept | table.own_rows
    present = {row.number for row in table.sheet.rows} - {row.number for row in table.left_out}
    labels, names = _labels_and_names(columns, line, rows)
    times = rough_values(map(methodcaller("get", columns.times[0]), rows))
    gaps = (number - 1 not in present for number in numbers)
    tasks = list(map(Entry._make, zip(numbers, labels, names, times, linked, gaps, strict=False)))
    audit = RowAudit(tasks, settled | table.dropped, table.sheet.axis)
    audit.question_tasks()
    others = (_left_out(columns, row) for row in chain(rows_above(columns), table.left_out))
    timed = [entry for entry in others if entry.time]
    audit.question_left_out(timed)
    audit.question_below(timed)

    linking = [table.label(column) for column in columns.all("predecessors")]
    for column in columns.free()[:50]:
        if "side" not in columns.taken:
            question_sides(table.label(column), (as_text(row.get(column)) for row in rows))
        if not stated and columns.given.isdisjoint(LINK_ROLES):
            cells = (as_text(row.get(column)) for row in rows)
            question_arcs(line, table.label(column), cells, linking)
    if "machine" not in columns.given and columns.all("machine") and not table.own_rows:
        question_machines(line, table.label(columns.all("machine")[0]))
    if columns.all("readings"):
        question_readings(line, numbers, settled)


def _labels_and_names(
    columns: Columns, line: Line, rows: Sequence[Row]
) -> tuple[list[str], list[str]]:
    """What a person sees first in each row, and what comes next. That may be a running number
    which the reader did not use, and a row that lacks one stands out."""
    ids, names = [task.id for task in line.tasks], [task.name or "" for task in line.tasks]
    if columns.one("task") is None:
        ids, names = names, [""] * len(ids)
    first = columns.table.first_filled()
    if first in columns.unused() and columns.table.is_numeric(first):
        numbers = [as_text(row.get(first)) for row in rows]
        if len(set(numbers)) > 0.7 * len(rows):
            pairs = list(zip(numbers, ids, strict=True))
            return [n or id for n, id in pairs], [id if n else "" for n, id in pairs]
    return ids, names


def _left_out(columns: Columns, row: Row) -> Entry:
    texts = [as_text(cell) for cell in row.filled() if not looks_numeric(cell)]
    id = as_text(row.get(columns.one("task")))
    label, name = (*dict.fromkeys(filter(None, [id, *texts])), "", "")[:2]
    time = next(filter(None, rough_values(map(row.get, columns.times))), 0)
    if columns.table.sheet.separator == " " and len(row.cells) == 1:  # it was not split
        time = rough_values(as_text(row.cells[0]).split()[-1:])[0]
    return Entry(row.number, label, name, time, linked=False, after_gap=False)
