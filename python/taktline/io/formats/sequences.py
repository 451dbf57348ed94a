"""A sequence that was saved, and perhaps edited, as a table."""

from typing import Any, NamedTuple

from taktline.common.errors import InputError, at, notice
from taktline.io import words
from taktline.io.cells.sheet import as_text, refuse_faults
from taktline.io.cells.source import Opened, sheet_named
from taktline.io.formats.mix_parts import (
    MixReading,
    SpecialRows,
    TimeColumns,
    one_spelling,
    option_columns,
    read_marks,
    refuse_quantities,
    take_special_rows,
)
from taktline.io.formats.order_columns import find_units_table, id_column, model_columns
from taktline.io.tables.layout import refuse_overflow
from taktline.io.tables.lists import folded, id_texts
from taktline.io.tables.numbers import parse_number, rough_value
from taktline.io.tables.table import Table
from taktline.sequencing.mix import Mix
from taktline.sequencing.orders import Order
from taktline.sequencing.rules import as_mark, as_rules

# These sheets are in a workbook that Taktline wrote.
SEQUENCE_SHEET, QUESTION_SHEET, EARLIER_SHEET = "Sequence", "Sequence question", "On the line"


class Launched(NamedTuple):
    """A table with its rows in launch order."""

    table: Table
    id: int | None
    model: int | None


def _find(opened: Opened, by_order: bool) -> Launched | None:
    found = []
    for table in map(find_units_table, opened.sheets()[0]):
        models = [c for c in model_columns(table) if table.roles[c][1] >= words.COMMON]
        ids = id_column(table, least=2) if by_order else None
        if models or ids is not None:
            found.append(Launched(table, ids, models[0] if models else None))
    if not found:
        return None
    ours = [item for item in found if item.table.sheet.name == SEQUENCE_SHEET]
    ours += [item for item in found if "position" in map(words.plain, item.table.header)]
    table, id, model = launched = (ours or found)[0]
    refuse_overflow(table)
    keys = [column for column in (id, model) if column is not None]
    if id is not None:
        take_special_rows(table, keys)
    table.rows = [row for row in table.rows if any(row.get(column) != "" for column in keys)]
    refuse_faults(row.get(column) for row in table.rows for column in keys)
    if (position := table.find("position")) is not None:
        places = {row.number: rough_value(row.get(position)) for row in table.rows}
        for row in table.rows:
            if places[row.number] is None:
                raise InputError(f"{table.sheet.at(row)}: the position must be a number")
        rows = sorted(table.rows, key=lambda row: places[row.number] or 0)
        # Rows that were moved with their numbers would look as if nothing had been edited.
        as_written = all(places[row.number] == k for k, row in enumerate(rows, 1))
        if table.sheet.name == SEQUENCE_SHEET and as_written and rows != table.rows:
            notice(
                f"{table.sheet.place}: the units go by {table.shown(position)}, not by their "
                "rows; to go by the rows, number them anew or delete that column"
            )
        table.rows = rows
    return launched


def _plain_list(opened: Opened) -> list[str]:
    sheets = opened.sheets()[0]
    rows = sheets[0].rows
    if len(sheets) > 1 or (len(rows) > 1 and any(len(row.cells) > 1 for row in rows)):
        raise InputError(
            f"{opened.place}: a sequence is a list of models or orders, "
            "or a table with a model or an order column"
        )
    names = id_texts([cell for row in rows for cell in row.cells if cell != ""])
    return names[1:] if words.plain(names[0]) in ("order", "orders", "id", "order id") else names


def _tell_other_models(found: Launched, mix: Mix) -> None:
    """Warns if a model was typed over beside its order, since that moves no unit."""
    if found.id is None or found.model is None:
        return
    model_of, rows = {order.id: order.model for order in mix.orders}, found.table.rows
    ids, models = (id_texts([row.get(c) for row in rows]) for c in (found.id, found.model))
    for row, id, model in zip(rows, ids, models, strict=True):
        if model and folded(model_of.get(id, model)) != folded(model):
            notice(
                f"{found.table.sheet.at(row)}: order {id} is of model {model_of[id]}, not {model}; "
                f"the units go by {found.table.shown(found.id)}"
            )
            return


def read_sequence_table(opened: Opened, mix: Mix) -> tuple[list[str], bool | None]:
    """Reads the units from a plain list, or from an order or a model column in the order of the
    rows or of a position column. Also gives whether they are ids of orders, if the table tells."""
    if (found := _find(opened, bool(mix.orders))) is None:
        return _plain_list(opened), None
    _tell_other_models(found, mix)
    table, id, model = found
    names = id_texts([row.get(model if id is None else id) for row in table.rows])
    return (one_spelling(table, names, mix.models), False) if id is None else (names, True)


def read_question(opened: Opened) -> dict[str, Any]:
    """What a workbook of ours says that its sequence was asked for, by the names in JSON."""
    question: dict[str, Any] = {"rules": []}
    sheet = sheet_named(opened.sheets()[1], QUESTION_SHEET)
    for row in sheet.rows[1:] if sheet else ():
        name, value = words.plain(as_text(row.get(0))), as_text(row.get(1))
        with at(f"{opened.place}, sheet {QUESTION_SHEET}, row {row.number}"):
            if name == "objective":
                question[name] = value.lower()
            elif name == "ratio":
                question["rules"] += as_rules(value)
            elif name == "max run":
                question["max_run"] = parse_number(value, "the longest run")
            elif name == "return to start":
                question["return_to_start"] = as_mark(value, name)
            else:
                raise InputError("a setting is objective, ratio, max run or return to start")
    return question


def read_lead(opened: Opened, mix: Mix) -> list[str | Order]:
    """The units that were on the line before a workbook's sequence."""
    sheet = sheet_named(opened.sheets()[1], EARLIER_SHEET)
    return read_earlier_table(Opened(sheet.place, sheet=sheet), mix) if sheet else []


def read_earlier_table(opened: Opened, mix: Mix) -> list[str | Order]:
    """A sequence as units on the line, with their own options and times where it has them."""
    if (found := _find(opened, True)) is None:
        return list(_plain_list(opened))
    table, id, model = found
    free = [column for column in range(len(table.header)) if column not in (id, model)]
    refuse_quantities(table, free, "a list of the units on the line", "repeat the row")
    nothing = SpecialRows([], None, None)
    options = option_columns(table, free, nothing, mix.rules)
    lacking = [r.name for r in mix.rules if r.name in mix.options and r.name not in options]
    stations = [table.header.index(name) for name in mix.stations if name in table.header]
    timed = bool(stations) and len(stations) == len(mix.stations)
    models = one_spelling(table, id_texts([row.get(model) for row in table.rows]), mix.models)
    if model is not None and (lacking or not (options or timed)):
        return list(models)
    if lacking or not (options or timed):
        wanted = f"a column for {lacking[0]}" if lacking else "option columns"
        raise InputError(
            f"{table.sheet.place}: the units on the line need a model column, or {wanted}"
        )
    times = TimeColumns(table, stations if timed else [], nothing, MixReading(unit=mix.unit))
    units: list[str | Order] = []
    for row, name in zip(table.rows, models, strict=True):
        marks = read_marks(table, options, row)
        with at(table.sheet.at(row)):
            own = times.read(row, "the time") or None
            label = id_texts([row.get(id)])[0] or f"{table.sheet.axis} {row.number}"
            units.append(Order(label, name or None, marks, times=own))
    return units
