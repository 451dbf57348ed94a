"""Reads a task table, one row a task."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from taktline.balancing.line import MAX_TASKS, Line, Task
from taktline.errors import InputError, ItemError, at, listed, notice, option, quoted
from taktline.exact import Number
from taktline.io import words
from taktline.io.arcs import holds_arcs, read_arcs
from taktline.io.columns import LINK_ROLES, ColumnFinder, Columns
from taktline.io.links import apply_network, find_arc_sheet, is_word, read_links
from taktline.io.lists import id_texts, is_nothing, read_labels
from taktline.io.numbers import NumberReader
from taktline.io.sheet import Cell, as_text
from taktline.io.source import Opened
from taktline.io.table import Table, choose_table, refuse_overflow


@dataclass(frozen=True)
class TableOptions:
    sheet: str | int | None
    columns: object
    precedence: object
    models: Sequence[str]
    unit: str | None
    decimal: str | None


def _score(table: Table) -> tuple[bool, int]:
    """Whether it is plainly a task table, and how much speaks for it."""
    timed = table.having("time", words.COMMON) or any(map(words.model_of, table.header))
    named = table.having("task", words.COMMON) or table.having("name", words.COMMON)
    linked = table.having("predecessors") or table.having("successors")
    title = {words.role_of(word)[0] for word in words.plain(table.sheet.name).split()}
    numeric = sum(map(table.is_numeric, range(min(50, len(table.header)))))
    points = 2 * (bool(timed) + bool(named) + bool(linked)) + bool(table.having("time"))
    points += len(title & {"task", "name", "time"})
    usable = numeric > 0 and len(table.header) > 1 and (timed or not holds_arcs(table.sheet))
    return bool(timed and (named or linked)), 1 + points if usable else 0


def read_task_table(opened: Opened, options: TableOptions) -> Line:
    candidates, sheets = opened.sheets(options.sheet)
    table = choose_table(candidates, _score, opened.place)
    refuse_overflow(table)
    if len(table.rows) > 2 * MAX_TASKS:
        raise InputError(f"{table.sheet.place}: a line can have {MAX_TASKS:,} tasks at most")
    finder = ColumnFinder(table, options.columns, options.models)
    others = [sheet for sheet in sheets if sheet.name != table.sheet.name]
    linked = any(map(table.is_filled, finder.found.all(*LINK_ROLES, "from")))
    arc_sheet = find_arc_sheet(options.precedence, opened, others, linked)
    arcs, first = ([], None) if arc_sheet is None else read_arcs(arc_sheet)
    if not table.rows:
        raise InputError(f"{table.sheet.place}: there are no tasks under the header")
    if is_word(options.precedence, "none", "rows"):
        finder.given.add("predecessors")
    columns = finder.finish([cell for arc in arcs for cell in arc[1:]])
    if is_word(options.precedence, "none"):
        columns = Columns(
            {r: c for r, c in columns.taken.items() if r not in (*LINK_ROLES, "from", "to")}
        )
    pace = cycle_time_column(table)
    if pace is not None and pace not in columns.times:
        columns.taken["cycle time"] = [pace]
    table.tell(columns.taken)
    if unused := [sheet.name for sheet in others if sheet is not arc_sheet]:
        notice(f"{opened.place}: read from sheet {table.sheet.name}; ignored: {listed(unused)}")
    if arc_sheet is not None and options.precedence is None:
        notice(f"precedence is read from {arc_sheet.place}")

    fields, unit = _read_fields(table, columns, options)
    ids = [task["id"] for task in fields]
    _refuse_repeats(table, ids)
    before = read_links(table, columns, ids, arcs, first)
    if is_word(options.precedence, "rows"):
        before = [[*found, *ids[max(0, index - 1) : index]] for index, found in enumerate(before)]
    dummies = apply_network(table, columns, fields, before)
    stated = columns.all(*LINK_ROLES, "from") or arc_sheet or options.precedence is not None
    line = _make_line(
        table, fields, before, dummies, unit, stated_cycle_time(table, columns.one("cycle time"))
    )
    if not stated and len(ids) > 1 and "predecessors" not in finder.given:
        raise InputError(
            f"{table.sheet.place}: no precedence is given. Give {option('precedence', 'rows')} if "
            f"the tasks must be done in the order of the rows, {option('precedence', 'none')} if "
            f"any order will do, or {option('precedence', 'arcs.csv')} for a file of arcs"
        )
    return line


def station_number(cell: Cell) -> int | None:
    """3, 3.0, "S3" and "Station 3" are all station 3."""
    if is_nothing(cell):
        return None
    if match := re.fullmatch(r"(?:[^\W\d_]+[\s.#_-]*)?(\d{1,9})(?:\.0+)?", as_text(cell)):
        return int(match[1])
    raise InputError(f"a station must be a number, such as 3 or S3, not {quoted(as_text(cell))}")


def cycle_time_column(table: Table) -> int | None:
    """The column that a saved table has, with the line's cycle time in all of its rows."""
    column = table.header.index("cycle time") if "cycle time" in table.header else None
    return column if column is not None and len(set(table.cells(column)) - {""}) == 1 else None


def stated_cycle_time(table: Table, column: int | None) -> Number | None:
    if column is None:
        return None
    cell = next(cell for cell in table.cells(column) if cell != "")
    with at(table.sheet.place):
        reader = NumberReader([cell], decimal="," if "," in str(cell) else ".", quiet=True)
        return reader.read(cell, "the cycle time") or None


def _same_spelling(table: Table, role: str, rows: list[list[str]]) -> list[list[str]]:
    """Labels that differ only in letter case are one label."""
    first: dict[str, str] = {}
    unified = [[first.setdefault(label.casefold(), label) for label in row] for row in rows]
    if unified != rows:
        notice(f"{table.sheet.place}: {role} labels that differ only in letter case count as one")
    return unified


def _read_fields(
    table: Table, columns: Columns, options: TableOptions
) -> tuple[list[dict[str, Any]], str | None]:
    """The arguments of each Task but its predecessors, and the unit of the times."""

    def cells(role: str) -> list[Cell]:
        column = columns.one(role)
        return [""] * len(table.rows) if column is None else table.spread_cells(column)

    units = {
        words.unit_in(table.header[c].partition(":")[0] if columns.models else table.header[c])
        for c in columns.times
    }
    if len(units - {None}) > 1 and options.unit is None:
        raise InputError(f"{table.sheet.place}: the time columns have different units")
    numbers = NumberReader(
        [cell for column in columns.times for cell in table.cells(column)],
        unit=options.unit or next(iter(units - {None}), None),
        decimal=options.decimal,
        separator=table.sheet.separator,
    )
    counted_rows = [str(number + 1) for number in range(len(table.rows))]
    ids = counted_rows if columns.one("task") is None else id_texts(cells("task"))
    zones = [[] if is_nothing(text) else [text] for text in id_texts(cells("zone"))]
    zones = _same_spelling(table, "zone", zones)
    groups = {
        role: _same_spelling(table, role, read_labels(cells(role)))
        for role in ("together", "apart")
    }
    for role, rows in groups.items():
        counts = Counter(label for row in rows for label in row)
        if lone := [label for label, count in counts.items() if count == 1]:
            notice(
                f"{table.sheet.place}: the {role} label {listed(lone, 5)} stands on one task only "
                "and does nothing; give every task of a group the same label"
            )
    fields = []
    models, plain = columns.models, [cells(role) for role in ("name", "allowed", "current")]
    for index, (row, name, allowed, current) in enumerate(zip(table.rows, *plain, strict=True)):
        with at(table.sheet.at(row)):
            if not ids[index] or ids[index] in ("#ERROR", "#UNCALCULATED"):
                raise InputError("the task id is missing")
            what = f"the time of task {ids[index]}"
            time: Number | dict[str, Number] = {
                model: 0 if is_nothing(row.get(column)) else numbers.read(row.get(column), what)
                for model, column in models.items()
            } or numbers.read(row.get(columns.one("time")), what)
            if not isinstance(allowed, str | int):
                raise InputError(
                    f"the allowed stations are {allowed}; if a spreadsheet made that of a list or "
                    "a range, format the column as text and type it again"
                )
            fields.append(
                {
                    "id": ids[index],
                    "time": time,
                    "name": as_text(name),
                    "zone": next(iter(zones[index]), None),
                    "together": groups["together"][index],
                    "apart": groups["apart"][index],
                    "allowed": None if is_nothing(allowed) else id_texts([allowed])[0],
                    "current": station_number(current),
                }
            )
    return fields, numbers.unit


def _refuse_repeats(table: Table, ids: list[str]) -> None:
    first: dict[str, int] = {}
    for row, id in zip(table.rows, ids, strict=True):
        if first.setdefault(id, row.number) != row.number:
            raise InputError(
                f"{table.sheet.at(row)}: the task id {id} is already used in row {first[id]}"
            )


def _make_line(
    table: Table,
    fields: list[dict[str, Any]],
    before: list[list[str]],
    dummies: list[bool],
    unit: str | None,
    cycle_time: Number | None,
) -> Line:
    rows, tasks = [], []
    for row, task, predecessors, dummy in zip(table.rows, fields, before, dummies, strict=True):
        if not dummy:
            with at(table.sheet.at(row)):
                tasks.append(Task(predecessors=predecessors, **task))
            rows.append(row)
    try:
        return Line(tasks, cycle_time=cycle_time, unit=unit)
    except InputError as error:
        place = (
            table.sheet.at(rows[error.index]) if isinstance(error, ItemError) else table.sheet.place
        )
        raise InputError(f"{place}: {error}") from None
