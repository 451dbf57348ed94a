"""Order lists: a row a unit, with its id, and its model or its options."""

import datetime
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from taktline.common.assumptions import assume
from taktline.common.errors import InputError, listed, notice, option, quoted
from taktline.io import words
from taktline.io.audit.mixes import OrderAudit
from taktline.io.cells.sheet import Cell, Row, as_text, column_letters, refuse_faults
from taktline.io.formats.draft import Draft
from taktline.io.formats.mix_audit import audit_rows, audit_stations, question_quantities
from taktline.io.formats.mix_headers import may_name_a_detail
from taktline.io.formats.mix_parts import (
    ROLES,
    MixReading,
    SpecialRows,
    TimeColumns,
    cell_place,
    first_text,
    is_blank,
    no_such_row,
    one_spelling,
    option_columns,
    read_marks,
    read_rules,
    refuse_quantities,
    refuse_slipped_cells,
    take_special_rows,
    tell_unused,
)
from taktline.io.formats.order_columns import Keys
from taktline.io.formats.order_rows import OrderSorter
from taktline.io.tables.doubts import shell_word
from taktline.io.tables.lists import folded, id_texts
from taktline.io.tables.numbers import looks_numeric, parse_number, rough_value
from taktline.io.tables.summaries import tell_left_out
from taktline.io.tables.table import Table
from taktline.sequencing.orders import Order


def _station_columns(table: Table, free: list[int], special: SpecialRows, timed: bool) -> list[int]:
    """The columns that have a length. Without those, a cycle time calls for any that hold times."""
    if special.length:
        return [c for c in free if special.length.get(c) != "" and table.is_numeric(c)]
    if not timed and not special.cycle:
        return []
    return [
        column
        for column in free
        if table.is_numeric(column)
        and table.roles[column][0] != "demand"
        and not may_name_a_detail(table.header[column])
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


def _question_spellings(models: Iterable[str]) -> None:
    """A slip in typing a model makes a model of its own."""
    spellings: dict[str, str] = {}
    for model in dict.fromkeys(models):
        first = spellings.setdefault(re.sub(r" |\.$", "", folded(model)), model)
        if folded(first) != folded(model):
            message = f"{quoted(first)} and {quoted(model)} are two models"
            assume(message, "", "they are one, spell them alike")
            return


def read_order_list(table: Table, keys: Keys, reading: MixReading) -> Draft:
    special = take_special_rows(table, [c for c in (keys.id, keys.model) if c is not None])
    free = [column for column in range(len(table.header)) if column not in keys]
    options = option_columns(table, free, special, reading.marking)
    free = [column for column in free if column not in options.values()]
    table.leave_out(OrderSorter(table, keys, options.values()).other_rows())
    tell_left_out(table)
    if not table.rows:
        raise InputError(f"{table.sheet.place}: there are no orders under the header")
    if keys.model is None and not options:
        raise _ask_for_models(table, free)
    refuse_slipped_cells(table, [*options.values(), *filter(None, [keys.fixed])])
    refuse_quantities(table, free, "an order list", "repeat the row, with an id for each")
    chosen = table.given_lists(reading.columns, ROLES).get("stations")
    stations = _station_columns(table, free, special, reading.timed) if chosen is None else chosen
    guessed = stations and chosen is None and not special.length
    if guessed:
        notice(f"{table.sheet.place}: times at stations = {listed(map(table.shown, stations))}")
    if not stations:
        tell_unused(table, special)
    times = TimeColumns(table, stations, special, reading)
    carried = _carried_names(table, free)

    refuse_faults(cell for column in keys if column is not None for cell in table.cells(column))
    ids = id_texts(table.cells(keys.id))
    models: Sequence[str | None] = [None] * len(ids)
    if keys.model is not None:
        models = one_spelling(table, id_texts(table.spread_cells(keys.model)), reading.known)
        _question_spellings(models)
    orders = []
    for row, id, model in zip(table.rows, ids, models, strict=True):
        marks, fixed = read_marks(table, options, row), _fixed_position(table, row, keys.fixed)
        try:
            own = times.read(row, f"the time of order {id}") if stations else None
            columns = {name: _carried(row.get(column)) for name, column in carried.items()}
            orders.append(Order(id, model, marks, fixed=fixed, times=own, columns=columns))
        except InputError as error:
            problem = f"{table.sheet.at(row)}: {error}"
            if "" in (id, model):
                raise no_such_row(row, problem) from None
            raise InputError(problem) from None
    _audit(table, keys, reading, orders)
    question_quantities(table, keys, [c for c in free if c not in stations], reading)
    fields = {
        "orders": orders,
        "options": dict.fromkeys(options, ()),
        "ratio": read_rules(table, options, special, reading.rules),
        **(times.fields() if stations else {}),
    }
    audit = partial(audit_stations, table, stations, free) if guessed else None
    return Draft(table.sheet.place, fields, [table.sheet.at(row) for row in table.rows], audit)


def _ask_for_models(table: Table, free: Sequence[int]) -> InputError:
    """Offers the columns with repeated values as the models, and one with marks for a rule."""
    found = {column: set(map(as_text, table.cells(column))) for column in free[:50]}
    marks = [c for c, cells in found.items() if cells - {"", "0"} in ({"1"}, {"x"})]
    models = [c for c in found if 1 < len(found[c]) < len(table.rows) and c not in marks]
    name = table.label(marks[0]) if marks else "HEADER"
    rule = option("ratio", shell_word(f"{name}=1/3"), python=f"ratio={ {name: '1/3'} }")
    problem = "an order list needs a model column or option:NAME columns"
    more = f", or give a rule for a column of marks, as in {rule}"
    return table.ask("model", problem, models, more)


def _audit(table: Table, keys: Keys, reading: MixReading, orders: Sequence[Order]) -> None:
    """Each order counts as one unit, so that a total is the sum of the rows that it counts.
    A row that was left out and has no number gets -1, which is the sum of none."""
    counts = Counter(order.model for order in orders if keys.model is not None)
    taken = ((x.id, x.model, 1, bool(x.options) or counts[x.model] > 1) for x in orders)
    left_out = []
    for row in table.left_out:
        id, model = as_text(row.get(keys.id)), as_text(row.get(keys.model))
        total = words.without_unit(id or first_text(row)) in words.TOTALS and not model
        possible = id and not total and (model or keys.model is None)
        left_out.append((id, "", rough_value(model) or -1, False) if possible else None)
    audit_rows(OrderAudit, "unit", table, reading, taken, left_out)
