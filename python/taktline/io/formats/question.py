"""The question that a saved table holds, each part in a column that is the same in all rows."""

import re
from collections.abc import Callable
from typing import Any

from taktline.common.decimals import Number
from taktline.common.errors import InputError, at, quoted
from taktline.common.stored import parse_json
from taktline.io.cells.sheet import Cell, as_text, refuse_faults
from taktline.io.tables.lists import read_types
from taktline.io.tables.numbers import NumberReader, looks_numeric
from taktline.io.tables.roles import Columns
from taktline.io.tables.table import Table
from taktline.options.checks import LAYOUTS
from taktline.options.option import Kind, Option
from taktline.options.table import STORED


def _number(cell: Cell, what: str) -> Number:
    reader = NumberReader([cell], decimal="," if "," in str(cell) else ".", quiet=True)
    return reader.read(cell, what)


def _demands(cell: Cell, what: str) -> Any:
    text = as_text(cell)
    if text.startswith("{"):
        return parse_json(text)
    pairs = [item.partition("=") for item in re.split(r"[,;](?=[^,;]*=)", text)]
    if not all(sign for _, sign, _ in pairs):
        raise InputError(f"{what} must be like A=3,B=2, not {quoted(text)}")
    return {model.strip(): _number(demand.strip(), what) for model, _, demand in pairs}


def _empty_stations(cell: Cell, what: str) -> dict[int, str]:
    """The name, or "", by number."""
    pairs = [item.partition("=") for item in read_types([cell])[0]]
    if not all(number.strip().isdecimal() and len(number) < 10 for number, _, _ in pairs):
        raise InputError(f"{what} must be like 2; 5=Packing, not {quoted(as_text(cell))}")
    return {int(number): name.strip() for number, _, name in pairs}


def _columns(table: Table) -> list[tuple[Option, str]]:
    """The headers that hold an option. One with entries may have a column for each."""
    return [
        (each, text)
        for each in STORED
        for text in table.header
        if each.header
        and (text.startswith(each.header) if each.header.endswith(":") else text == each.header)
    ]


def holds_question(table: Table) -> bool:
    """Whether it is a saved balance that was asked for with more than a cycle time."""
    own = {"station", "task", "predecessors", "cycle time"}.issubset(table.header)
    return own and bool(_columns(table) or "empty stations" in table.header)


def read_question(table: Table) -> dict[str, Any]:
    """Under the names of a result's fields, and the `empty_stations`, which have no row."""
    question = {"cycle_time": _stated(table, "cycle time", _number)}
    if holds_question(table):
        question["empty_stations"] = _stated(table, "empty stations", _empty_stations)
        for each, header in _columns(table):
            value = _stated(table, header, _READERS.get(each.kind, _number))
            if not each.header.endswith(":"):
                question[each.field] = value
            elif value is not None:
                question.setdefault(each.field, {})[header.removeprefix(each.header)] = value
    return {key: value for key, value in question.items() if value is not None}


def _text_or_number(cell: Cell, what: str) -> str | Number:
    return _number(cell, what) if looks_numeric(cell) else as_text(cell)


# The other kinds of option are numbers.
_READERS: dict[Kind, Callable[[Cell, str], Any]] = {"text": _text_or_number, "demands": _demands}


def _stated(table: Table, header: str, read: Callable[[Cell, str], Any]) -> Any:
    cells = table.cells(table.header.index(header)) if header in table.header else []
    refuse_faults(cells)
    with at(table.sheet.place):
        values = [read(cell, f"the {header}") for cell in set(cells) - {""}]
        if any(value != values[0] for value in values):
            raise InputError(f"the {header} differs from row to row")
    return values[0] if values else None


def line_settings(columns: Columns) -> dict[str, Any]:
    """The arguments of Line that the table has. A column of the user's own that only has such a
    header differs from row to row or means something else, and is left alone."""
    table = columns.table
    settings: dict[str, Any] = {}
    for header, read in _SETTINGS.items():
        cell = table.constant(header)
        if cell is not None and (column := table.header.index(header)) in columns.unused():
            refuse_faults([cell])
            with at(table.sheet.place):
                value = read(cell)
            if value:
                settings[header.replace(" ", "_")], columns.taken[header] = value, [column]
    return settings


_SETTINGS: dict[str, Callable[[Cell], Any]] = {
    "cycle time": lambda cell: _number(cell, "the cycle time"),
    "layout": lambda cell: as_text(cell).lower() in LAYOUTS and as_text(cell).lower(),
    "station order": lambda cell: not as_text(cell).isdecimal() and read_types([cell])[0],
}
