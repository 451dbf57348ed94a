"""What the reader makes of a file, as data for a caller that shows it and asks with menus."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from taktline.balancing.model.line import Line
from taktline.common.errors import InputError, collected_notices
from taktline.io.assumed import with_assumptions
from taktline.io.cells.sheet import as_text
from taktline.io.cells.source import Source, open_source
from taktline.io.formats.lines import TaskTableReader, read_any_line
from taktline.io.tables.doubts import Choice, doubt_behind
from taktline.io.tables.roles import ROLES, Columns
from taktline.io.tables.table import Table
from taktline.options.table import Reading

__all__ = ["ROLES", "Choice", "Column", "Inspection", "Preview", "inspect_line", "with_choice"]

_ROWS_SHOWN, _COLUMNS_SHOWN, _LETTERS_SHOWN = 30, 100, 200


class Column(NamedTuple):
    label: str  # what names it in `columns=`
    header: str
    role: str  # empty if it is ignored


class Preview(NamedTuple):
    """The table with a row a task, which a matrix or a grid has been turned into."""

    sheet: str
    header_row: int | None
    columns: list[Column]
    rows: list[tuple[int, list[str]]]  # the first ones, each with its number
    row_count: int
    left_out: list[tuple[int, str]]  # the totals and notes; `keep_rows=` keeps one


@dataclass
class Inspection:
    line: Line | None = None
    error: str | None = None
    # Where a choice settles the error: the doubt in words that name no option, and the answers.
    question: str | None = None
    choices: list[Choice] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)
    table: Preview | None = None  # as far as the reader got


def inspect_line(source: Source, *, encoding: str | None = None, **keywords: Any) -> Inspection:
    """As `read_line`, but errors and notices are part of what it returns."""
    seen, opened, reader = Inspection(), None, None
    with collected_notices() as seen.notices:
        try:
            opened = open_source(source, encoding)
            reader = TaskTableReader(Reading(**keywords))
            read = partial(read_any_line, opened, reader)
            seen.line = with_assumptions(read, opened.place, reader.options.strict)
        except InputError as error:
            seen.error = str(error)
            if doubt := doubt_behind(error):
                seen.question, seen.choices = doubt.question, doubt.choices
    if opened is not None and not opened.is_text:
        with collected_notices(), suppress(InputError):
            seen.sheets = [sheet.name for sheet in opened.sheets()[1] if sheet.name]
    if reader and reader.chosen and reader.chosen.table:
        seen.table = _preview(reader.chosen.table, reader.chosen.columns)
    return seen


def with_choice(keywords: Mapping[str, Any], arguments: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords with the arguments of a choice. A column loses any role that it was given."""
    merged = {**keywords, **arguments}
    for rows in arguments.keys() & {"keep_rows", "drop_rows"}:
        merged[rows] = [*keywords.get(rows, ()), *arguments[rows]]
    if chosen := arguments.get("columns"):
        earlier = keywords.get("columns") or {}
        kept = {r: x for r, x in earlier.items() if x is None or x not in chosen.values()}
        merged["columns"] = {**kept, **chosen}
    return merged


def _preview(table: Table, columns: Columns | None) -> Preview:
    taken = {} if columns is None else columns.with_amounts()
    roles = {column: role for role, found in reversed(taken.items()) for column in found}
    shown = range(min(len(table.header), _COLUMNS_SHOWN))
    return Preview(
        table.sheet.name,
        table.start if any(table.header) else None,
        [Column(table.label(c), table.header[c], roles.get(c, "")) for c in shown],
        [
            (row.number, [as_text(row.get(column))[:_LETTERS_SHOWN] for column in shown])
            for row in table.rows[:_ROWS_SHOWN]
        ],
        len(table.rows),
        [(row.number, as_text(row.filled()[0])[:_LETTERS_SHOWN]) for row in table.left_out],
    )
