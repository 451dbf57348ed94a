"""The times of the tasks, from the columns that hold them."""

import re
from collections.abc import Sequence
from typing import Any

from taktline.balancing.model.line import Line
from taktline.common.decimals import Number, show
from taktline.common.errors import InputError, counted, listed, notice
from taktline.io import words
from taktline.io.cells.sheet import Cell, Row, is_nothing, refuse_faults
from taktline.io.tables.numbers import NumberReader
from taktline.io.tables.roles import Columns
from taktline.io.tables.study import FACTORS, read_share, read_shares
from taktline.io.tables.table import Table
from taktline.options.table import Reading

_MOST_SHOWN = 60


def read_times(
    columns: Columns, options: Reading, ids: Sequence[str]
) -> tuple[dict[str, Sequence[Any]], str | None]:
    """The values of each argument of Task that makes its time, and their unit."""
    table = columns.table
    for column in columns.times:
        refuse_faults(table.cells(column))
    numbers, models, time = _number_reader(columns, options), columns.models, columns.one("time")
    readings = [] if models or time is not None else columns.all("readings")
    values: list[Any] = []
    known: dict[Cell, Number] = {}
    try:
        for row, id in zip(table.rows, ids, strict=True):
            what = f"the time of task {id}"
            if models:
                values.append(
                    {m: _model_time(table, row, c, numbers, what, known) for m, c in models.items()}
                )
            elif readings:
                values.append(_readings(table, row, readings, numbers, id))
            elif (cell := row.get(time)) in known:
                values.append(known[cell])
            else:
                values.append(known.setdefault(cell, numbers.read(cell, what)))
    except InputError as error:
        raise InputError(f"{table.sheet.at(table.rows[len(values)])}: {error}") from None
    fields: dict[str, Sequence[Any]] = {"readings" if readings else "time": values}
    for role in FACTORS:
        if (given := getattr(options, role)) is not None:
            fields[role] = [read_share(given, role)] * len(values)
        elif (factors := columns.one(role)) is not None:
            fields[role] = read_shares(table, factors, role)
    return fields, numbers.unit


def _number_reader(columns: Columns, options: Reading) -> NumberReader:
    table = columns.table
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


def _model_time(
    table: Table, row: Row, column: int, numbers: NumberReader, what: str, known: dict[Cell, Number]
) -> Number:
    """A cell that is merged across models holds for each. One merged down is left in doubt."""
    cell = table.sheet.merged.get((row.number, column), row.get(column))
    if cell not in row.cells and not is_nothing(cell):
        return numbers.read("", what)
    if cell not in known:
        known[cell] = 0 if is_nothing(cell) else numbers.read(cell, what)
    return known[cell]


def _readings(
    table: Table, row: Row, columns: Sequence[int], numbers: NumberReader, id: str
) -> list[Number]:
    readings = [
        numbers.read(cell, f"the reading of task {id} in {table.shown(column)}")
        for column in columns
        if not is_nothing(cell := row.get(column))
    ]
    if not readings:
        raise InputError(f"task {id} has no reading")
    return readings


def tell_standard_times(columns: Columns, options: Reading, line: Line) -> None:
    readings = columns.times if columns.times == columns.all("readings") else []
    factors = [role for role in FACTORS if columns.all(role) or getattr(options, role) is not None]
    if not readings and not factors:
        return
    parts = [f"mean of up to {counted(len(readings), 'reading')}" if readings else "time"]
    parts += ["rating" if role == "rating" else "(1 + allowance)" for role in factors]
    times = listed((f"{task.id} = {show(task.time)}" for task in line.tasks), _MOST_SHOWN)
    notice(f"{columns.table.sheet.place}: the standard times, {' × '.join(parts)}, are {times}")
