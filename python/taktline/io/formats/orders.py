"""Order lists: a row a unit, with its id, and its model or its options."""

import datetime
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from taktline.common.errors import InputError, listed, notice, quoted
from taktline.io import words
from taktline.io.cells.sheet import Cell, Row, Sheet, as_text, column_letters, refuse_faults
from taktline.io.formats.draft import Draft
from taktline.io.formats.mix_parts import (
    Reading,
    SpecialRows,
    TimeColumns,
    cell_place,
    is_blank,
    option_columns,
    read_marks,
    read_rules,
    take_special_rows,
)
from taktline.io.tables.layout import find_table
from taktline.io.tables.lists import id_texts
from taktline.io.tables.numbers import looks_numeric, parse_number
from taktline.io.tables.table import Table
from taktline.sequencing.orders import Order
from taktline.sequencing.rules import option_named

ROLES = ("model", "demand", "order", "fixed")
_HEADER_ROWS = 60

_ORDER = words.phrases("""
    order, orders, work order, sales order, production order, customer order, auftrag,
    auftragsnr, auftragsnummer, bestellung, commande, pedido, orden, ordine, ordem, siparis,
    zamowienie, заказ, 订单, 订单号, 訂單, 注文番号, オーダー, 주문, 주문번호""")
_UNIT = words.phrases("""
    id, vin, serial, chassis, unit, vehicle, car, body, job, ident, wo, po, seriennummer""")
_NUMBER = re.compile(r" ?(id|no|nr|num|number|nummer|code|ref|#)$|^(id|no|n|numero)( de)? ")
_FIXED = words.phrases("""
    fixed, fixed position, fixed at, fix, locked, pinned, fest, fixiert, fijo, fixe, fixo, fisso""")
# Numbers that an order has, which are no station's times.
_NO_TIMES = words.phrases("""
    due, date, day, week, priority, weight, position, seq, sequence, rank, customer, dealer, zip,
    year, number, no, id, code, value, batch, lot, colour, color, overload, excess""")


class Keys(NamedTuple):
    id: int
    model: int | None
    fixed: int | None


def _id_rank(header: str) -> int:
    """How surely it heads the ids; 0 for not at all."""
    name = words.without_unit(header)
    stem = _NUMBER.sub("", name)
    if name in _ORDER or stem in _ORDER:
        return 3
    if name in _UNIT or stem in _UNIT:
        return 2
    role, level = words.role_of(header)
    return int(role == "task" and level >= words.COMMON)


def id_column(table: Table, least: int = 1) -> int | None:
    ranks = [0 if option_named(header) is not None else _id_rank(header) for header in table.header]
    return ranks.index(max(ranks)) if max(ranks, default=0) >= least else None


def model_columns(table: Table) -> list[int]:
    plain = [c for c, header in enumerate(table.header) if option_named(header) is None]
    return table.having("model", among=plain)


def find_units_table(sheet: Sheet) -> Table:
    """As `find_table`. A list may be all text, or have ratios under its header, so a row that
    plainly heads one is taken as it is."""
    for index, row in enumerate(sheet.rows[:_HEADER_ROWS]):
        header = [as_text(cell) for cell in row.cells]
        roles = {role for role, level in map(words.role_of, header[:200]) if level >= words.COMMON}
        options = any(option_named(text) for text in header) and len(row.filled()) > 1
        ids = any(_id_rank(text) > 1 for text in header[:200]) and len(row.filled()) > 1
        if options or (
            ids
            and "demand" not in roles
            and not any(map(looks_numeric, header))
            and (index == 0 or "model" in roles)
        ):
            body = [below for below in sheet.rows[index + 1 :] if below.cells != row.cells]
            rules = (
                r for r in body if all(re.fullmatch(r"[-:=]{3,}|", as_text(c)) for c in r.cells)
            )
            drawn = {below.number for below in rules}
            return Table(sheet, header, [r for r in body if r.number not in drawn], row.number)
        if "demand" in roles and "model" in roles:
            break
    return find_table(sheet)


def find_keys(table: Table, given: Mapping[str, int | None], marked: bool = False) -> Keys | None:
    """The columns of an order list, or None if the table is none. `marked`: a rule may name one of
    its columns."""
    header = table.header
    plain = [c for c in range(len(header)) if option_named(header[c]) is None]
    models = [given["model"]] if "model" in given else model_columns(table)
    marked = (
        marked
        or len(plain) < len(header)
        or any(words.plain(as_text(row.filled()[0])) == "ratio" for row in table.rows)
    )
    id = given["order"] if "order" in given else id_column(table)
    if id in models and "order" not in given:
        id = None
    if "order" not in given:
        demands = [given["demand"]] if "demand" in given else table.having("demand", among=plain)
        if any(column is not None for column in demands):
            if id is None or not _repeats(table, models, marked and _id_rank(header[id]) > 1):
                return None
        elif id is None:
            id = _unnamed_ids(table, plain, models, marked)
        elif not models and not marked:
            return None
    if id is None:
        return None
    fixed = [c for c in plain if words.without_unit(header[c]) in _FIXED]
    return Keys(
        id,
        table.only("model", [column for column in models if column is not None]),
        given["fixed"] if "fixed" in given else table.only("fixed", fixed),
    )


def _repeats(table: Table, models: Sequence[int | None], without_models: bool) -> bool:
    """Whether a table with ids and quantities names a model twice, as no mix table does."""
    if not models or models[0] is None:
        return without_models
    names = [cell for cell in table.cells(models[0]) if cell != ""]
    return len(set(names)) < len(names)


def _unnamed_ids(
    table: Table, plain: list[int], models: Sequence[int | None], marked: bool
) -> int | None:
    """The first column, under a header that is not known, if nothing could be a demand."""
    filled = [column for column in plain if table.is_filled(column)]
    if not filled or filled[0] in models or not any(table.header):
        return None
    if models:
        return filled[0] if _repeats(table, models, False) or marked else None
    return filled[0] if marked and not any(map(table.is_numeric, filled[1:2])) else None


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


def _refuse_quantities(table: Table, free: Sequence[int]) -> None:
    for column in table.having("demand", words.COMMON, free):
        for row in table.rows:
            if looks_numeric(row.get(column)) and as_text(row.get(column)) not in ("1", "1.0"):
                raise InputError(
                    f"{cell_place(table, row, column)}: an order list has one row for each unit, "
                    f"but {table.shown(column)} is {row.get(column)}; "
                    "repeat the row, with an id for each"
                )


def _drop_footers(table: Table, keys: Keys) -> None:
    """A total has no model, or else is the last row."""

    def is_footer(row: Row) -> bool:
        no_unit = row is table.rows[-1] if keys.model is None else is_blank(row, keys.model)
        return no_unit and words.plain(as_text(row.filled()[0])) in words.TOTALS

    if dropped := {row.number for row in table.rows if is_footer(row)}:
        notice(f"{table.sheet.place}: left out as totals: row {listed(sorted(dropped))}")
        table.rows = [row for row in table.rows if row.number not in dropped]


def read_order_list(table: Table, keys: Keys, reading: Reading) -> Draft:
    special = take_special_rows(table, [c for c in (keys.id, keys.model) if c is not None])
    _drop_footers(table, keys)
    if not table.rows:
        raise InputError(f"{table.sheet.place}: there are no orders under the header")
    free = [column for column in range(len(table.header)) if column not in keys]
    options = option_columns(table, free, special, reading.rules)
    free = [column for column in free if column not in options.values()]
    if keys.model is None and not options:
        raise table.ask("model", "an order list needs a model column or option:NAME columns", [])
    _refuse_quantities(table, free)
    stations = _station_columns(table, free, special, reading.timed)
    if stations and not special.length:
        notice(f"{table.sheet.place}: times at stations = {listed(map(table.shown, stations))}")
    times = TimeColumns(table, stations, special, reading)
    carried = _carried_names(table, free)
    table.sheet.tell_hidden(table.rows)

    refuse_faults(row.get(column) for row in table.rows for column in keys)
    ids = id_texts(table.cells(keys.id))
    models = [None] * len(ids) if keys.model is None else id_texts(table.spread_cells(keys.model))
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
