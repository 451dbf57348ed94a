"""Reads a task table, one row a task."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from taktline.balancing.model.line import MAX_TASKS, Line, Task
from taktline.common.decimals import Number
from taktline.common.errors import InputError, ItemError, at, listed, notice, option, quoted
from taktline.io import words
from taktline.io.cells.sheet import ERROR, UNCALCULATED, Cell, Row, as_text, is_nothing
from taktline.io.cells.source import Opened
from taktline.io.tables.arcs import holds_arcs, read_arcs
from taktline.io.tables.columns import ColumnFinder, Columns
from taktline.io.tables.layout import choose_table
from taktline.io.tables.links import apply_network, find_arc_sheet, is_word, read_links
from taktline.io.tables.lists import folded, id_texts, read_labels
from taktline.io.tables.numbers import NumberReader
from taktline.io.tables.table import Table


class TableOptions(NamedTuple):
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
    if not table.rows:
        raise InputError(f"{table.sheet.place}: there are no tasks under the header")
    if len(table.rows) > 2 * MAX_TASKS:
        raise InputError(f"{table.sheet.place}: a line can have {MAX_TASKS:,} tasks at most")
    finder = ColumnFinder(table, options.columns, options.models)
    others = [sheet for sheet in sheets if sheet.name != table.sheet.name]
    linked = any(map(table.is_filled, finder.found.links))
    arc_sheet = find_arc_sheet(options.precedence, opened, table.neighbours + others, linked)
    arcs, first = ([], None) if arc_sheet is None else read_arcs(arc_sheet)
    told = is_word(options.precedence, "none", "rows")
    columns = finder.finish([cell for arc in arcs for cell in arc[1:]], look_for_links=not told)
    if is_word(options.precedence, "none"):
        for role in (*words.LINK_ROLES, "from", "to"):
            columns.taken.pop(role, None)
    pace = cycle_time_column(table)
    if pace is not None and pace not in columns.times:
        columns.taken["cycle time"] = [pace]
    table.neighbours = [sheet for sheet in table.neighbours if sheet is not arc_sheet]
    table.tell(columns.taken)
    if unused := [sheet.name for sheet in others if sheet is not arc_sheet]:
        notice(f"{opened.place}: read from sheet {table.sheet.name}; ignored: {listed(unused)}")
    if arc_sheet is not None and options.precedence is None:
        notice(f"{opened.place}: precedence is read from {arc_sheet.name}")

    fields, unit = _read_fields(table, columns, options)
    ids = [task["id"] for task in fields]
    _refuse_repeats(table, ids)
    before = read_links(table, columns, ids, arcs, first)
    if is_word(options.precedence, "rows"):
        before = [[*found, *ids[max(0, index - 1) : index]] for index, found in enumerate(before)]
    dummies = apply_network(table, columns, fields, before)
    cycle_time = stated_cycle_time(table, columns.one("cycle time"))
    line = _make_line(table, fields, before, dummies, unit, cycle_time)
    stated = columns.links or arc_sheet or options.precedence is not None
    if not stated and len(ids) > 1 and "predecessors" not in finder.given:
        raise _ask_for_precedence(table, columns)
    return line


def _ask_for_precedence(table: Table, columns: Columns) -> InputError:
    spare = len(set(columns.all(*columns.taken))) < len(table.header)
    choice = option("column", "predecessors=HEADER", python="columns={'predecessors': 'HEADER'}")
    return InputError(
        f"{table.sheet.place}: no precedence is given. Give {option('precedence', 'rows')} if "
        f"the tasks must be done in the order of the rows, {option('precedence', 'none')} if "
        f"any order will do, or {option('precedence', 'arcs.csv')} for a file of arcs"
        + (f". If a column holds it, give {choice}" if spare else "")
    )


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
    """Labels that differ only in letter case, spacing or a full stop are one label."""
    first: dict[str, str] = {}
    unified = [[first.setdefault(folded(x).rstrip("."), x) for x in row] for row in rows]
    if unified != rows:
        notice(f"{table.sheet.place}: {role} labels that are spelt almost alike count as one")
    return unified


def _cells(table: Table, columns: Columns, role: str) -> list[Cell]:
    cells = table.spread_cells(columns.all(role)[0])
    for fault, cause in ((ERROR, "an error"), (UNCALCULATED, "a formula without a value")):
        if fault in cells and role != "name":
            place = table.sheet.at(table.rows[cells.index(fault)])
            raise InputError(f"{place}: the {role} cell holds {cause}")
    return cells


def _zones(table: Table, cells: list[Cell]) -> list[str | None]:
    texts = id_texts(cells)
    zones = _same_spelling(table, "zone", [[] if is_nothing(text) else [text] for text in texts])
    return [zone[0] if zone else None for zone in zones]


def _groups(table: Table, role: str, cells: list[Cell]) -> list[list[str]]:
    rows = _same_spelling(table, role, read_labels(cells))
    counts = Counter(label for row in rows for label in row)
    if lone := [label for label, count in counts.items() if count == 1]:
        notice(
            f"{table.sheet.place}: the {role} label {listed(lone, 5)} stands on one task only "
            "and does nothing; give every task of a group the same label"
        )
    return rows


def _allowed(cell: Cell) -> str | None:
    if not isinstance(cell, str | int):
        raise InputError(
            f"the allowed stations are {cell}; if a spreadsheet made that of a list or a range, "
            "format the column as text and type it again"
        )
    return None if is_nothing(cell) else id_texts([cell])[0]


def _time_reader(table: Table, columns: Columns, options: TableOptions) -> NumberReader:
    headers = [table.header[column] for column in columns.times]
    # The name of a model, such as S or H, is no unit.
    for index, model in enumerate(columns.models):
        if not re.search(r"[(\[]", model):
            name = rf"(?<![\w(\[]){re.escape(model)}(?![\w)\]])"
            headers[index] = re.sub(name, "", headers[index], flags=re.IGNORECASE)
    units = {words.unit_in(header) for header in headers} - {None}
    if len(units) > 1 and options.unit is None:
        raise InputError(f"{table.sheet.place}: the time columns have different units")
    return NumberReader(
        [cell for column in columns.times for cell in table.cells(column)],
        unit=options.unit or next(iter(units), None),
        decimal=options.decimal,
        separator=table.sheet.separator,
    )


def _model_time(table: Table, row: Row, numbers: NumberReader, what: str, column: int) -> Number:
    """A cell that is merged across models holds for each. One merged down is left in doubt."""
    cell = table.sheet.merged.get((row.number, column), row.get(column))
    return 0 if is_nothing(cell) else numbers.read(cell if cell in row.cells else "", what)


def _read_fields(
    table: Table, columns: Columns, options: TableOptions
) -> tuple[list[dict[str, Any]], str | None]:
    """The arguments of each Task but its predecessors, and the unit of the times."""
    numbers = _time_reader(table, columns, options)
    models, time = columns.models, columns.one("time")
    counted = columns.one("task") is None
    ids = table.row_counts() if counted else id_texts(_cells(table, columns, "task"))
    readers: dict[str, Callable[[list[Cell]], Sequence[Any]]] = {
        "name": lambda cells: list(map(as_text, cells)),
        "zone": partial(_zones, table),
        "together": partial(_groups, table, "together"),
        "apart": partial(_groups, table, "apart"),
        "allowed": list,
        "current": list,
    }
    values: dict[str, Sequence[Any]] = {"id": ids}
    values |= {r: read(_cells(table, columns, r)) for r, read in readers.items() if columns.all(r)}
    fields = [dict(zip(values, task, strict=True)) for task in zip(*values.values(), strict=True)]
    for row, task in zip(table.rows, fields, strict=True):
        try:
            if not task["id"]:
                raise InputError("the task id is missing")
            what = f"the time of task {task['id']}"
            if models:
                read = partial(_model_time, table, row, numbers, what)
                task["time"] = {model: read(column) for model, column in models.items()}
            else:
                task["time"] = numbers.read(row.get(time), what)
            for role, convert in (("allowed", _allowed), ("current", station_number)):
                if role in task:
                    task[role] = convert(task[role])
        except InputError as error:
            raise InputError(f"{table.sheet.at(row)}: {error}") from None
    return fields, numbers.unit


def _refuse_repeats(table: Table, ids: list[str]) -> None:
    first: dict[str, Row] = {}
    for row, id in zip(table.rows, ids, strict=True):
        if first.setdefault(id, row) is not row:
            raise InputError(
                f"{table.sheet.at(row)}: the task id {id} is already used in "
                f"{table.sheet.axis} {first[id].number}"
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
            try:
                tasks.append(Task(predecessors=predecessors, **task))
            except InputError as error:
                raise InputError(f"{table.sheet.at(row)}: {error}") from None
            rows.append(row)
    try:
        return Line(tasks, cycle_time=cycle_time, unit=unit)
    except InputError as error:
        place = (
            table.sheet.at(rows[error.index]) if isinstance(error, ItemError) else table.sheet.place
        )
        raise InputError(f"{place}: {error}") from None
