"""Reads a task table, one row a task."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

from taktline.balancing.model.line import MAX_TASKS, Line, Task
from taktline.common.assumptions import adopt, collected_assumptions
from taktline.common.errors import InputError, ItemError, collected_notices, listed, notice
from taktline.io import words
from taktline.io.cells.sheet import ERROR, UNCALCULATED, Row, Sheet, refuse_faults
from taktline.io.cells.source import Opened
from taktline.io.formats.precedence import (
    ask_for_precedence,
    find_precedence,
    is_word,
    likely_links,
)
from taktline.io.formats.question import line_settings
from taktline.io.formats.task_audit import audit_table
from taktline.io.formats.task_sheet import task_table_on
from taktline.io.tables.arcs import Arcs
from taktline.io.tables.columns import finish_columns, start_columns
from taktline.io.tables.coverage import refuse_ragged, require_coverage
from taktline.io.tables.doubts import Doubt
from taktline.io.tables.labels import LabelReader
from taktline.io.tables.links import apply_network, read_links
from taktline.io.tables.lists import id_texts, one_width
from taktline.io.tables.roles import Columns
from taktline.io.tables.stations import by_their_names
from taktline.io.tables.summaries import tell_left_out
from taktline.io.tables.table import Table
from taktline.io.tables.time_columns import doubt_machine_time
from taktline.io.tables.times import read_times, tell_standard_times
from taktline.options.table import Reading


class Attempt:
    """One reading of a sheet. It keeps what it has made of the table even after an error, and
    holds back what it has to tell until it is chosen."""

    def __init__(self, opened: Opened, others: list[Sheet], options: Reading, sheet: Sheet) -> None:
        self.options = options
        self.table: Table | None = None
        self.columns: Columns | None = None
        self.line: Line | None = None
        self.error: InputError | None = None
        with collected_notices() as self.notices, collected_assumptions() as self.assumptions:
            try:
                self.line = self._read(opened, others, task_table_on(sheet, options))
            except InputError as error:
                self.error = error

    @property
    def survives(self) -> bool:
        """Whether it gives a line, or will once a question is answered."""
        return self.error is None or isinstance(self.error, Doubt)

    @property
    def wants_a_mix(self) -> bool:
        """Whether it has several models, or several columns of times that could be theirs."""
        choices = self.error.choices if isinstance(self.error, Doubt) else []
        several = self.line is not None and len(self.line.models) > 1
        return several or any("models" in choice.arguments for choice in choices)

    def accept(self) -> Line:
        for message in self.notices:
            notice(message)
        if self.line is None:
            assert self.error is not None
            raise self.error
        adopt(self.assumptions)
        return self.line

    def _read(self, opened: Opened, others: list[Sheet], table: Table) -> Line:
        options = self.options
        self.table = table
        _refuse_size(table)
        self.columns = columns = Columns(table, options.columns)
        start_columns(columns, options)
        linked = any(map(table.is_filled, columns.links))
        found = find_precedence(
            options.precedence, opened, table, table.neighbours + others, linked
        )
        arcs = found.arcs or Arcs()
        told = is_word(options.precedence, "none", "rows")
        try:
            finish_columns(columns, options, arcs.cells(), look_for_links=not told)
        except Doubt:
            refuse_ragged(table)
            raise
        _refuse_size(table)
        if is_word(options.precedence, "none"):
            for role in (*words.LINK_ROLES, "from", "to"):
                columns.taken.pop(role, None)
        _refuse_lost_headers(columns)
        settings = line_settings(columns)
        self._tell(opened, columns, others, found.sheet)
        require_coverage(columns)

        line = self._make_line(columns, arcs, settings)
        stated = found.arcs is not None or options.precedence is not None
        if not (stated or len(table.rows) == 1 or "predecessors" in columns.given):
            # An empty column says that there is none, unless it has slipped into another.
            blank = not any(map(table.is_filled, columns.links))
            if not columns.links or (blank and likely_links(columns)):
                raise ask_for_precedence(columns)
        tell_standard_times(columns, options, line)
        return line

    def _tell(
        self, opened: Opened, columns: Columns, others: list[Sheet], arc_sheet: Sheet | None
    ) -> None:
        table = columns.table
        if table.shape:
            notice(f"{table.sheet.place}: read as {table.shape}")
        tell_left_out(table)
        doubt_machine_time(columns)
        table.assume_hidden(self.options.keep_rows, "tasks")
        table.neighbours = [sheet for sheet in table.neighbours if sheet is not arc_sheet]
        table.tell(columns.with_amounts(), columns.reserved)
        if unused := [sheet.name for sheet in others if sheet is not arc_sheet]:
            notice(f"{opened.place}: read from sheet {table.sheet.name}; ignored: {listed(unused)}")
        if arc_sheet is not None and self.options.precedence is None:
            notice(f"{opened.place}: precedence is read from {arc_sheet.name}")

    def _make_line(self, columns: Columns, arcs: Arcs, settings: dict[str, Any]) -> Line:
        table, options = columns.table, self.options
        ids = _read_ids(columns)
        times, unit = read_times(columns, options, ids)
        labels = LabelReader(columns, options.decimal)
        values: dict[str, Sequence[Any]] = {"id": ids, **times, **labels.values}
        if (names := columns.one("station name")) is not None and "current" in values:
            values["current"], order = by_their_names(table, values["current"], names)
            settings.setdefault("station_order", order)
        if options.station_order is not None:
            settings["station_order"] = options.station_order
        elif table.station_order:
            settings["station_order"] = table.station_order
        fields = [dict(zip(values, x, strict=True)) for x in zip(*values.values(), strict=True)]
        before = read_links(table, columns, ids, arcs)
        by_rows = is_word(options.precedence, "rows")
        dummies = apply_network(table, columns, fields, before)
        named = set(chain.from_iterable(before))
        linked = [bool(found) or id in named for id, found in zip(ids, before, strict=True)]
        if by_rows:
            before = [[*found, *ids[max(0, i - 1) : i]] for i, found in enumerate(before)]
        rows, tasks = [], []
        for row, task, predecessors, dummy in zip(table.rows, fields, before, dummies, strict=True):
            if not dummy:
                try:
                    tasks.append(Task(predecessors=predecessors, **task))
                except InputError as error:
                    raise InputError(f"{table.sheet.at(row)}: {error}") from None
                rows.append(row)
        try:
            line = Line(tasks, unit=unit, **settings)._with_faults(labels.faults)
        except InputError as error:
            item = isinstance(error, ItemError) and table.sheet.at(rows[error.index])
            raise InputError(f"{item or table.sheet.place}: {error}") from None
        linked = [x for x, dummy in zip(linked, dummies, strict=True) if not dummy]
        audit_table(columns, line, rows, linked, by_rows or is_word(options.precedence, "none"))
        return line


def _refuse_lost_headers(columns: Columns) -> None:
    """A column whose header has no value may be one that binds, such as a zone."""
    table = columns.table
    if any(
        table.header[c] in (ERROR, UNCALCULATED) and table.is_filled(c) for c in columns.unused()
    ):
        above = (row for row in table.sheet.rows if row.number <= table.start)
        refuse_faults(cell for row in reversed(list(above)) for cell in row.cells)


def _refuse_size(table: Table) -> None:
    if all(row.number in table.dropped for row in table.rows):
        where = "besides the rows that are dropped" if table.rows else "under the header"
        raise InputError(f"{table.sheet.place}: there are no tasks {where}")
    if len(table.rows) > 2 * MAX_TASKS:
        raise InputError(f"{table.sheet.place}: a line can have {MAX_TASKS:,} tasks at most")


def _read_ids(columns: Columns) -> list[str]:
    table, column = columns.table, columns.one("task")
    ids = table.row_counts() if column is None else id_texts(table.sound_cells(column))
    if all(ids) and len(set(map(one_width, ids))) == len(ids):
        return ids
    first: dict[str, Row] = {}
    for row, id in zip(table.rows, ids, strict=True):
        if not id:
            raise InputError(f"{table.sheet.at(row)}: the task id is missing")
        if (other := first.setdefault(one_width(id), row)) is not row:
            raise InputError(
                f"{table.sheet.at(row)}: the task id {id} is already used in "
                f"{table.sheet.axis} {other.number}"
            )
    return ids
