"""Tells an order list from a mix table, and finds its header and its key columns."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from taktline.io import words
from taktline.io.cells.sheet import Row, Sheet, as_text
from taktline.io.formats.mix_columns import looks_of, repeats
from taktline.io.formats.mix_headers import names_a_part, names_a_station, names_pieces
from taktline.io.formats.mix_parts import RATIO
from taktline.io.tables.header import header_and_body, sure_roles, with_subheader
from taktline.io.tables.layout import find_table
from taktline.io.tables.numbers import looks_numeric, rough_value, rough_values
from taktline.io.tables.table import Table
from taktline.sequencing.orders import MAX_STATIONS
from taktline.sequencing.rules import SpacingRule, find_name, option_named

_HEADER_ROWS = 60
_DRAWN = re.compile(r"[-:=]{3,}|")  # a cell of a line drawn with signs

_ORDER = words.phrases("""
    order, orders, work order, sales order, production order, customer order, auftrag,
    auftragsnr, auftragsnummer, bestellung, commande, pedido, orden, ordine, ordem, siparis,
    zamowienie, заказ, 订单, 订单号, 訂單, 注文番号, オーダー, 주문, 주문번호""")
_UNIT = words.phrases("""
    id, vin, serial, chassis, unit, vehicle, car, body, job, ident, wo, po, seriennummer""")
_NUMBER = re.compile(r" ?(id|no|nr|num|number|nummer|code|ref|#)$|^(id|no|n|numero)( de)? ")
_FIXED = words.phrases("""
    fixed, fixed position, fixed at, fix, locked, pinned, fest, fixiert, fijo, fixe, fixo, fisso""")


class Keys(NamedTuple):
    id: int
    model: int | None
    fixed: int | None


def _id_rank(header: str) -> int:
    """How surely a header names the ids of orders, from 0 for not at all to 3."""
    name = words.without_unit(header)
    stem = _NUMBER.sub("", name)
    if name in _ORDER or stem in _ORDER:
        return 3
    if name in _UNIT or stem in _UNIT:
        return 2
    role, level = words.role_of(header)
    return int(role == "task" and level >= words.COMMON)


def heads_fixed(header: str) -> bool:
    return words.without_unit(header) in _FIXED


def id_column(table: Table, least: int = 1) -> int | None:
    ranks = [0 if option_named(header) is not None else _id_rank(header) for header in table.header]
    return ranks.index(max(ranks)) if max(ranks, default=0) >= least else None


def names_orders(table: Table) -> bool:
    """Whether it has the headers "order" and "model". Tasks may have an order too."""
    return id_column(table, least=3) is not None and bool(table.having("model", words.OWN))


def model_columns(table: Table) -> list[int]:
    plain = [c for c, header in enumerate(table.header) if option_named(header) is None]
    return table.having("model", among=plain)


def _heads_units(row: Row, first: bool) -> bool:
    header, roles = [as_text(cell) for cell in row.cells], sure_roles(row.cells[:200])
    if len(row.filled()) < 2 or (option_named(header[0]) and any(map(looks_numeric, header))):
        return False
    if any(option_named(text) for text in header):
        return True
    ids = any(_id_rank(text) > 1 for text in header[:200])
    return (
        ids
        and "demand" not in roles
        and (first or "model" in roles)
        and not any(map(looks_numeric, header))
    )


def _is_drawn(row: Row) -> bool:
    return all(_DRAWN.fullmatch(as_text(cell)) for cell in row.cells)


def _under(sheet: Sheet, index: int) -> Table:
    top = sheet.rows[index]
    body = [row for row in sheet.rows[index + 1 :] if row.cells != top.cells and not _is_drawn(row)]
    return Table(sheet, [as_text(cell) for cell in top.cells], body, top.number)


def find_units_table(sheet: Sheet, named: Collection[object] = ()) -> Table:
    """Finds the table as `find_table` does. But a list may be all text, or have ratios under its
    header, so a row that plainly heads one is taken as it is. `named` has the user's headers."""
    rows = sheet.rows[:_HEADER_ROWS]
    for index, row in enumerate(rows):
        if _heads_units(row, index == 0):
            return _under(sheet, index)
        if "demand" in sure_roles(row.cells[:200]) and len(row.filled()) > 2:
            break
    table = find_table(sheet)
    if any(table.header):
        return _with_second_row(table)
    wanted = {words.plain(name) for name in named if isinstance(name, str) and len(name) > 2}
    for index, row in enumerate(rows):
        texts = [x for x in row.filled() if isinstance(x, str) and not looks_numeric(x)]
        known = any(words.plain(x) in wanted or names_a_part(x) for x in texts)
        if known and len(texts) == len(row.filled()) and (len(texts) > 1 or index == 0):
            header, body = header_and_body(sheet, sheet.rows, index)
            body = [row for row in body if not _is_drawn(row)]
            return _with_second_row(Table(sheet, header, body, row.number))
    return table


def _with_second_row(table: Table) -> Table:
    """A header goes on in a row that has no model, if that row names the demand or heads columns
    that have no header yet, as the dates of a plan by days do."""
    first = next(column for column, text in enumerate(table.header) if text)
    if len(table.rows) < 2 or table.rows[0].get(first) != "" or table.rows[1].get(first) == "":
        return table
    below = [as_text(table.rows[0].get(column)) for column in range(len(table.header))]
    filled = [column for column, text in enumerate(below) if text]
    heads = len(filled) > 1 and any(c > first and not table.header[c] for c in filled)
    spans = heads and "" not in map(table.rows[1].get, filled)
    if not spans and (table.having("demand") or not any(map(names_pieces, below))):
        return table
    return table.with_rows(with_subheader(table.header, table.rows[0]), table.rows[1:])


def has_a_row_a_station(table: Table) -> bool:
    """Whether it is printed as in papers: a column for each model, and the demands in a row."""
    rows = (row.filled() for row in table.rows[: 2 * MAX_STATIONS])
    demands = sum(words.role_of(as_text(label))[0] == "demand" for label, *rest in rows if rest)
    return demands == 1 and not table.having("demand")


def find_keys(
    table: Table, given: Mapping[str, int | None], rules: Sequence[SpacingRule] = ()
) -> Keys | None:
    """The columns of an order list, or None if the table is none."""
    header = table.header
    ruled = {find_name(rule.name, filter(None, header)) for rule in rules}
    plain = [c for c, name in enumerate(header) if option_named(name) is None and name not in ruled]
    marked = len(plain) < len(header) or bool(rules) or _has_ratios(table)
    chosen = [given["model"]] if "model" in given else model_columns(table)
    models = [column for column in chosen if column is not None]
    id = given["order"] if "order" in given else id_column(table)
    fixed = [column for column in plain if heads_fixed(header[column])]
    if "order" not in given:
        id = None if id in models else id
        pieces = [c for c in plain if names_pieces(header[c]) and table.is_numeric(c)]
        demands = table.having("demand", among=plain) or pieces
        demand = given.get("demand", next(iter(demands), None))
        if demand is not None:
            # With a quantity, it is an order list only if it makes no sense as a mix table.
            ones = all(rough_value(cell) in (1, None) for cell in table.cells(demand))
            rank = 0 if id is None else _id_rank(header[id])
            others = set(plain) - {id, *models, demand, *fixed}
            bare = rank == 3 and not any(map(table.is_numeric, others))
            repeated = models and repeats(table, models[0]) and (ones or rank > 1)
            if not (repeated or (ones and (bare or (marked and not models)))):
                return None
        elif id is None:
            id = _unnamed_ids(table, plain, models, marked)
        elif not (models or marked or fixed or _only_lists(table, id)):
            return None
    if id is None:
        return None
    held = given["fixed"] if "fixed" in given else table.only("fixed", fixed)
    return Keys(id, table.only("model", models), held)


def may_be_demands(table: Table, id: int) -> bool:
    """Whether "Orders" or "No." may count units: its numbers are small, do not run on by one,
    and follow cells that all differ."""
    if not id or not table.is_numeric(id) or repeats(table, id - 1):
        return False
    numbers = rough_values(table.cells(id))
    return max(numbers) < 1000 and any(b != a + 1 for a, b in pairwise(numbers))


def _only_lists(table: Table, id: int) -> bool:
    """Whether a table with neither models nor options is an order list all the same."""
    header, rank = table.header, _id_rank(table.header[id])
    if 2 * len(table.labels(id)) <= len(table.rows):
        return False  # Ids would not repeat so often.
    if may_be_demands(table, id) and not table.is_numeric(id - 1):
        return False
    if id < 2 and table.is_numeric(1) and all(map(names_a_station, header[2:3])):
        return False  # It has the shape of a mix table: models, demands and perhaps stations.
    return rank > 1 and (id > 0 or (rank == 3 and len(header) > 2))


def _has_ratios(table: Table) -> bool:
    rows = (*table.rows[:3], *table.rows[-5:])
    return any(words.plain(as_text(row.filled()[0])) in RATIO for row in rows)


def _unnamed_ids(table: Table, plain: list[int], models: list[int], marked: bool) -> int | None:
    """Takes the first column, whose header is not known, if nothing could be a demand."""
    filled = [column for column in plain if table.is_filled(column)]
    if not filled or filled[0] in models or not any(table.header):
        return None
    if looks_of(table, filled[0]) == "dates":
        return None
    if models:
        return filled[0] if marked or repeats(table, models[0]) else None
    return filled[0] if marked and not any(map(table.is_numeric, filled[1:2])) else None
