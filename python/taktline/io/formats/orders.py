"""Order lists: a row a unit, with its id, and its model or its options."""

import datetime
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from taktline.common.errors import InputError, listed, notice, quoted
from taktline.io import words
from taktline.io.cells.sheet import Cell, Row, as_text, column_letters, refuse_faults
from taktline.io.formats.draft import Draft
from taktline.io.formats.mix_parts import (
    MixReading,
    SpecialRows,
    TimeColumns,
    cell_place,
    is_blank,
    option_columns,
    read_marks,
    read_rules,
    refuse_quantities,
    take_special_rows,
    tell_unused,
)
from taktline.io.formats.order_columns import Keys
from taktline.io.tables.lists import id_texts
from taktline.io.tables.numbers import looks_numeric, parse_number
from taktline.io.tables.table import Table
from taktline.sequencing.orders import Order

# Numbers that an order has, which are no station's times.
_NO_TIMES = words.phrases("""
    due, date, day, week, priority, weight, position, seq, sequence, rank, customer, dealer, zip,
    year, number, no, id, code, value, batch, lot, colour, color, overload, excess""")


def _station_columns(table: Table, free: list[int], special: SpecialRows, timed: bool) -> list[int]:
    """Those with a length; or else, given a cycle or a length, those that could be times."""
    if special.length:
        return [c for c in free if special.length.get(c) != "" and table.is_numeric(c)]
    if not timed and not special.cycle:
        return []
    others = _NO_TIMES | words.NO_STATIONS
    return [
        column
        for column in free
        if table.is_numeric(column)
        and table.roles[column][0] != "demand"
        and not words.mentions(table.header[column], others)
    ]


def _carried(cell: Cell) -> object:
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date()
    return cell


def _carried_names(table: Table, columns: Sequence[int]) -> dict[str, int]:
    names: dict[str, int] = {}
    for column in columns:
        name = table.header[column]
        if name or table.is_filled(column):
            unique = name and name not in names
            names[name if unique else f"{name or 'column'} {column_letters(column)}"] = column
    return names


def _fixed_position(table: Table, row: Row, column: int | None) -> Any:
    if column is None or is_blank(row, column):
        return None
    refuse_faults([cell := row.get(column)])
    if isinstance(cell, int | float):
        return cell
    if not isinstance(cell, str) or not looks_numeric(cell):
        place = cell_place(table, row, column)
        raise InputError(
            f"{place}: a fixed unit has its position here, from 1, not {quoted(str(cell))}"
        )
    return parse_number(cell, "the fixed position")


def _drop_footers(table: Table, keys: Keys) -> None:
    """A total has no model, or else is the last row."""

    def is_footer(row: Row) -> bool:
        no_unit = row is table.rows[-1] if keys.model is None else is_blank(row, keys.model)
        return no_unit and words.plain(as_text(row.filled()[0])) in words.TOTALS

    if dropped := {row.number for row in table.rows if is_footer(row)}:
        notice(f"{table.sheet.place}: left out as totals: row {listed(sorted(dropped))}")
        table.rows = [row for row in table.rows if row.number not in dropped]


def _tell_alike(table: Table, models: Iterable[str]) -> None:
    """A slip in typing a model would make a model of its own."""
    spellings: dict[str, str] = {}
    for model in dict.fromkeys(models):
        letters = unicodedata.normalize("NFKC", model).casefold().rstrip(".")
        if (first := spellings.setdefault("".join(letters.split()), model)) != model:
            notice(f"{table.sheet.place}: {quoted(first)} and {quoted(model)} count as two models")
            return


def read_order_list(table: Table, keys: Keys, reading: MixReading) -> Draft:
    special = take_special_rows(table, [c for c in (keys.id, keys.model) if c is not None])
    _drop_footers(table, keys)
    if not table.rows:
        raise InputError(f"{table.sheet.place}: there are no orders under the header")
    free = [column for column in range(len(table.header)) if column not in keys]
    options = option_columns(table, free, special, reading.marking)
    free = [column for column in free if column not in options.values()]
    if keys.model is None and not options:
        raise table.ask("model", "an order list needs a model column or option:NAME columns", [])
    refuse_quantities(table, free, "an order list", "repeat the row, with an id for each")
    stations = _station_columns(table, free, special, reading.timed)
    if stations and not special.length:
        notice(f"{table.sheet.place}: times at stations = {listed(map(table.shown, stations))}")
    if not stations:
        tell_unused(table, special)
    times = TimeColumns(table, stations, special, reading)
    carried = _carried_names(table, free)
    table.sheet.tell_hidden(table.rows)

    refuse_faults(row.get(column) for row in table.rows for column in keys)
    ids = id_texts(table.cells(keys.id))
    models = [None] * len(ids) if keys.model is None else id_texts(table.spread_cells(keys.model))
    _tell_alike(table, filter(None, models))
    orders = []
    for row, id, model in zip(table.rows, ids, models, strict=True):
        marks, fixed = read_marks(table, options, row), _fixed_position(table, row, keys.fixed)
        try:
            own = times.read(row, f"the time of order {id}") if stations else None
            columns = {name: _carried(row.get(column)) for name, column in carried.items()}
            orders.append(Order(id, model, marks, fixed=fixed, times=own, columns=columns))
        except InputError as error:
            raise InputError(f"{table.sheet.at(row)}: {error}") from None
    fields = {
        "orders": orders,
        "options": dict.fromkeys(options, ()),
        "ratio": read_rules(table, options, special, reading.rules),
        **(times.fields() if stations else {}),
    }
    return Draft(table.sheet.place, fields, [table.sheet.at(row) for row in table.rows])
