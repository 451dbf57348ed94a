"""Finds the table on a sheet: where it starts and ends, and what stands beside it."""

import re
from collections.abc import Callable, Iterable
from itertools import pairwise

from taktline.common.errors import InputError, listed, option, quoted
from taktline.io import words
from taktline.io.cells.sheet import Row, Sheet, as_text, column_letters
from taktline.io.tables.arcs import named_ends
from taktline.io.tables.doubts import Choice, Doubt, shell_word
from taktline.io.tables.header import (
    find_header,
    header_and_body,
    header_score,
    lists_tasks,
    runs_across,
    sure_roles,
    without_titles,
)
from taktline.io.tables.numbers import looks_numeric
from taktline.io.tables.table import Table

_CONTINUED = re.compile(r"(.+) \(continued(?: \d+)?\)")
_RULE = re.compile(r"[-=_:+`]{3,}|[-–—]")


def find_table(sheet: Sheet) -> Table:
    if runs_across(sheet.rows):
        sheet = sheet.turned()
    rows = [row for row in sheet.rows if not _is_rule(row)] or sheet.rows
    index = find_header(rows)
    if index is None:
        return Table(sheet, [], without_titles(rows))
    header, body = header_and_body(sheet, rows, index)
    table = _join_continued(Table(sheet, header, body, rows[index].number))
    return _split_off_beside(_stack_halves(_split_off_below(table)))


def choose_table(
    sheets: list[Sheet], score: Callable[[Table], tuple[bool, int]], place: str
) -> Table:
    """The table on the one sheet that holds it. `score` says whether a table plainly is of the kind
    that is wanted, and how much speaks for it otherwise."""
    table = best_table(sheets, score, place)
    refuse_overflow(table)
    return table


def best_table(
    sheets: list[Sheet], score: Callable[[Table], tuple[bool, int]], place: str
) -> Table:
    tables = [find_table(sheet) for sheet in sheets]
    if len(tables) > 1:
        ranks = [(True, 0) if plain else (False, points) for plain, points in map(score, tables)]
        tables = [table for table, rank in zip(tables, ranks, strict=True) if rank == max(ranks)]
    return only_table(tables, place)


def only_table(tables: list[Table], place: str) -> Table:
    """Asks for the sheet if the tables of several are as likely."""
    if len(tables) > 1:
        names = listed((table.sheet.name for table in tables), last="or")
        name = tables[0].sheet.name
        choice = option("sheet", shell_word(name), python=f"sheet={name!r}")
        question = f"the table could be on sheet {names}"
        choices = [Choice(table.sheet.name, {"sheet": table.sheet.name}) for table in tables]
        raise Doubt(f"{place}: {question}; say which, as in {choice}", question, choices)
    return tables[0]


def settle_rows(table: Table) -> None:
    """Checks the rows that the user names. One that is kept counts even above the header."""
    if not table.kept and not table.dropped:
        return
    sheet, taken = table.sheet, {row.number for row in table.rows}
    known = taken if table.shape else {row.number for row in sheet.rows}
    known |= {row.number for row in table.left_out}
    keep, drop = (option(name, python=f"{name}s=") for name in ("keep_row", "drop_row"))
    for numbers, problem in (
        (table.kept - (known - {table.start}), f"{keep} names {{}}, which is empty or the header"),
        (table.dropped - known, f"{drop} names {{}}, which is empty"),
        (table.kept & table.dropped, f"{keep} and {drop} both name {{}}"),
    ):
        if numbers:
            raise InputError(f"{sheet.place}: {problem.format(f'{sheet.axis} {min(numbers)}')}")
    if outside := [row for row in sheet.rows if row.number in table.kept - taken]:
        table.rows = sorted([*table.rows, *outside], key=lambda row: row.number)


def refuse_overflow(table: Table) -> None:
    """In a text file, a cell past the header means that a separator slipped into a value."""
    if not table.sheet.separator or not any(table.header):
        return
    width = table.header_width
    # A last column that is otherwise empty takes in the first cell that is pushed along.
    proper = [row for row in table.rows if len(row.cells) == width]
    spare = bool(proper) and table.header[width - 1] and not any(r.cells[-1] for r in proper)
    spare = spare and table.roles[width - 1][0] not in words.LINK_ROLES
    for row in table.rows:
        if len(row.cells) <= width or row.number in table.dropped:
            continue
        if extra := [cell for cell in row.cells[width:] if cell != ""]:
            problem = f"{quoted(extra[0])} is beyond the last column"
        elif spare and row.cells[width - 1]:
            problem = "it has more cells than the header"
        else:
            continue
        raise InputError(
            f"{table.sheet.at(row)}: {problem}; put quotes around a value that holds "
            f"{table.sheet.separator!r}, such as a list"
        )


def _is_rule(row: Row) -> bool:
    """Whether the row is a line drawn with signs, as in Markdown."""
    return not str(row.cells[0]).isalnum() and all(
        cell == "" or (isinstance(cell, str) and _RULE.fullmatch(cell)) for cell in row.cells
    )


def _part(table: Table, header: list[str], rows: Iterable[Row], *others: Sheet) -> Table:
    part = table.with_rows(header, rows)
    part.neighbours += others
    return part


def _neighbour(table: Table, rows: Iterable[Row], column: int, shift: int = 0) -> Sheet:
    """A sheet of its own for another table. `shift` is the number of columns that the rows have
    lost on their left."""
    merged = {(row, c - shift): cell for (row, c), cell in table.sheet.merged.items()}
    rows = [row for row in rows if row.filled()]
    name = f"the table at {column_letters(column)}{rows[0].number}"
    return table.sheet.but(name=name, separator="", rows=rows, merged=merged)


def _split_off_below(table: Table) -> Table:
    """Ends the table where another header follows an empty row, unless that heads more tasks."""
    for index, (above, row) in enumerate(pairwise(table.rows), 1):
        if row.number == above.number + 1 or any(map(looks_numeric, row.cells)):
            continue
        roles = sure_roles(row.cells)
        results = "current" in roles and not table.having("current")
        if len(roles) >= 2 and header_score(row)[0] and (results or not lists_tasks(roles)):
            other = _neighbour(table, table.rows[index:], row.cells.index(row.filled()[0]))
            return _part(table, table.header[: table.header_width], table.rows[:index], other)
    return table


def _stack_halves(table: Table) -> Table:
    """A long table may be printed in parts side by side, each under the same header."""
    named = [column for column, text in enumerate(table.header) if text]
    starts = [column for column in named if table.header[column] == table.header[named[0]]]
    width = named[-1] + 1 - starts[-1]
    parts = {tuple(table.header[start : start + width]) for start in starts}
    whole = len(named) == len(starts) * sum(map(bool, table.header[starts[-1] :]))
    if len(starts) > 1 and len(parts) == 1 and whole and lists_tasks(sure_roles(table.header)):
        rows = [_cut(table, row, start, width) for start in starts for row in table.rows]
        stacked = _part(table, list(parts.pop()), rows)
        stacked.sheet = table.sheet.but(merged={})
        return stacked
    return table


def _cut(table: Table, row: Row, start: int, width: int) -> Row:
    """The cells of the row in one part of the table. A merged cell counts for each of its rows,
    unless it is a time."""
    cells = row.cells[start : start + width]
    if table.sheet.merged and any(cell != "" for cell in cells):
        cells = [
            cell if table.roles[c][0] == "time" else table.sheet.merged.get((row.number, c), cell)
            for c, cell in enumerate(cells, start)
        ]
    return Row(row.number, cells)


def _join_continued(table: Table) -> Table:
    """Joins the further columns in which a saved workbook goes on with a text that is too long for
    one cell."""
    parts = {}
    for column, text in enumerate(table.header):
        if (match := _CONTINUED.fullmatch(text)) and match[1] in table.header:
            parts[column] = table.header.index(match[1])
    if not parts:
        return table
    rows = [Row(row.number, list(map(row.get, range(len(table.header))))) for row in table.rows]
    for row in rows:
        for column, first in parts.items():
            if row.cells[column] != "":
                row.cells[first] = as_text(row.cells[first]) + as_text(row.cells[column])
                row.cells[column] = ""
    return table.with_rows(["" if c in parts else x for c, x in enumerate(table.header)], rows)


def _split_off_beside(table: Table) -> Table:
    """Ends the table at an empty column if arcs, results or settings stand beyond it. More columns
    about each task stay."""
    for gap, text in enumerate(table.header[:200]):
        if text or not lists_tasks(sure_roles(table.header[:gap])) or table.is_filled(gap):
            continue
        header = Row(table.start, [*table.header[gap + 1 :]])
        left = [Row(row.number, row.cells[:gap]) for row in table.rows]
        right = [Row(row.number, row.cells[gap + 1 :]) for row in table.rows]
        roles = {role for role, _ in table.roles[gap + 1 :]}
        aligned = all(
            bool(a.filled()) == bool(b.filled()) for a, b in zip(left, right, strict=True)
        )
        of_tasks = aligned or roles & {*words.LINK_ROLES, "zone", "together", "apart", "allowed"}
        if header.filled() and (named_ends(header) or "task" in roles or not of_tasks):
            other = _neighbour(table, [header, *right], gap + 1, gap + 1)
            return _part(table, table.header[:gap], left, other)
    return table
