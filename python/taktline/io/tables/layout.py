"""Finds the table on a sheet: its header, and where it ends."""

import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import pairwise, zip_longest

from taktline.common.errors import InputError, listed, option, quoted
from taktline.io import words
from taktline.io.cells.sheet import Cell, Fault, Row, Sheet, as_text, column_letters
from taktline.io.tables.arcs import named_ends
from taktline.io.tables.doubts import Choice, Doubt, shell_word
from taktline.io.tables.numbers import looks_numeric
from taktline.io.tables.table import Table

_HEADER_ROWS = 60
_CONTINUED = re.compile(r"(.+) \(continued(?: \d+)?\)")
_RULE = re.compile(r"[-=_:+`]{3,}|[-–—]")


def find_table(sheet: Sheet) -> Table:
    if _runs_across(sheet.rows):
        sheet = sheet.turned()
    rows = [row for row in sheet.rows if not _is_rule(row)] or sheet.rows
    index = _find_header(rows)
    if index is None:
        return Table(sheet, [], _without_titles(_without_settings(rows)))
    top = rows[index]
    header = [as_text(cell) for cell in top.cells]
    if index:  # a header cell may be merged with the one above it
        header = [
            text or (as_text(rows[index - 1].get(c)) if (top.number, c) in sheet.merged else "")
            for c, text in enumerate(header)
        ]
    body = [row for row in rows[index + 1 :] if row.cells != top.cells]
    if sheet.separator == ",":
        header = _with_its_unit(header, body)
    if len(body) > 1 and _is_subheader(header, body[0], body[1]):
        header = _with_subheader(header, body.pop(0))
    if body and _holds_units(body[0]):
        units = body.pop(0)
        header = [f"{x} {words.plain(as_text(units.get(c)))}".strip() for c, x in enumerate(header)]
    elif body and _wraps(header, body[0]):
        rest = body.pop(0)
        header = [f"{x} {as_text(rest.get(c))}".strip() for c, x in enumerate(header)]
    table = _join_continued(Table(sheet, header, body, top.number))
    return _split_off_beside(_stack_halves(_split_off_below(table)))


def choose_table(
    sheets: list[Sheet], score: Callable[[Table], tuple[bool, int]], place: str
) -> Table:
    """The one sheet that holds the table. `score` gives whether a table plainly is the kind that
    is wanted, and else how much speaks for it."""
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
    if len(tables) > 1:
        names = listed((table.sheet.name for table in tables), last="or")
        name = tables[0].sheet.name
        choice = option("sheet", shell_word(name), python=f"sheet={name!r}")
        question = f"the table could be on sheet {names}"
        choices = [Choice(table.sheet.name, {"sheet": table.sheet.name}) for table in tables]
        raise Doubt(f"{place}: {question}; say which, as in {choice}", question, choices)
    return tables[0]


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
        if len(row.cells) <= width:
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


def _sure_roles(cells: Iterable[Cell]) -> set[str]:
    roles = (words.role_of(cell) for cell in cells if isinstance(cell, str))
    return {role for role, level in roles if level >= words.COMMON}


def _lists_tasks(roles: set[str]) -> bool:
    return "time" in roles and not roles.isdisjoint(("task", "name"))


def _header_score(row: Row) -> tuple[int, int]:
    """How many roles it names surely, and how many cells it has; (0, 0) if it is no header."""
    cells = row.filled()[:200]
    texts = [
        x for x in cells if type(x) is not Fault and isinstance(x, str) and not looks_numeric(x)
    ]
    named = _sure_roles(texts)
    sure = _sure_roles(text for text in texts if words.is_telling(text))
    # Readings and stations are headed 1, 2, 3 and so on.
    numbers = [as_text(cell) for cell in cells if cell not in texts]
    counting = len(numbers) > 2 and numbers == [str(n + 1) for n in range(len(numbers))]
    if numbers and len(sure) < (1 if counting or named & {"task", "model"} else 2):
        return 0, 0
    return len(named) if sure else 0, len(cells)


def _find_header(rows: list[Row]) -> int | None:
    scores = [_header_score(row) for row in rows[:_HEADER_ROWS]]
    # A table of results under the tasks may name more roles than they do.
    for index, row in enumerate(rows[:_HEADER_ROWS]):
        roles = _sure_roles(row.cells[:200])
        if scores[index][0] and _lists_tasks(roles) and roles & {*words.LINK_ROLES}:
            return index
    best = max(range(len(scores)), key=lambda index: scores[index][0])
    if scores[best][0] >= 2:
        return best
    # In an unknown language: the last row of text before the first run of rows with numbers.
    width = max(len(row.filled()) for row in rows[:_HEADER_ROWS])
    for index, (_, cells) in enumerate(scores):
        wide = cells >= max(min(2, width), width / 2)
        if wide and any(later < cells for _, later in scores[index + 1 : index + 2]):
            return index
        if scores[index : index + 3] == [(0, 0)] * 3:
            break
    return None


def _without_titles(rows: list[Row]) -> list[Row]:
    """A title is one cell of several words, above rows of several cells."""
    start = next((i for i, row in enumerate(rows[:_HEADER_ROWS]) if len(row.filled()) > 1), 0)
    count = str(len(rows) - start)  # programs put the number of tasks first
    titles = (as_text(row.filled()[0]) for row in rows[:start])
    return rows[start:] if all(" " in text or text == count for text in titles) else rows


def _without_settings(rows: list[Row]) -> list[Row]:
    """Labels with their values, such as the demand, may stand above an empty row."""
    pairs = enumerate(pairwise(rows[:_HEADER_ROWS]), 1)
    start = next((index for index, (a, b) in pairs if b.number > a.number + 1), 0)
    above = [row.filled() for row in rows[:start]]
    labelled = all(len(cells) <= 2 and not looks_numeric(cells[0]) for cells in above)
    named = sum(words.mentions(as_text(cells[0]), words.SETTINGS) for cells in above)
    return rows[start:] if labelled and 3 * named > len(above) else rows


def _is_subheader(header: list[str], row: Row, next_row: Row) -> bool:
    """Whether the row divides a header that spans columns, as Time into Model A and Model B."""
    first = next(column for column, text in enumerate(header) if text)
    cells = row.filled()
    numbers = [as_text(cell) for cell in cells if looks_numeric(cell)]
    return (
        row.get(first) == "" != next_row.get(first)
        and len(cells) > 1
        and numbers == [str(count + 1) for count in range(len(numbers))]
        and any(c != "" and not text for c, text in zip_longest(row.cells, header, fillvalue=""))
    )


def _with_subheader(header: list[str], row: Row) -> list[str]:
    joined, above = [], ""
    for text, below in zip_longest(header, row.cells, fillvalue=""):
        above = text or (above if below != "" else "")
        joined.append(f"{above} {as_text(below)}".strip())
    return joined


def _wraps(header: list[str], row: Row) -> bool:
    """Whether the headers go on in this row, as `Immediate` does with `Predecessor`."""
    first = next(column for column, text in enumerate(header) if text)
    texts = list(map(as_text, row.filled()))
    ends = (
        words.unit_named(x) or words.role_of(x)[0] in ("time", *words.LINK_ROLES) for x in texts
    )
    return row.get(first) == "" and len(row.cells) <= len(header) and len(texts) > 1 and all(ends)


def _with_its_unit(header: list[str], body: list[Row]) -> list[str]:
    """`Time, s` without quotes is one header that the comma has parted."""
    for column, (text, unit) in enumerate(pairwise(header)):
        parted = words.role_of(text)[0] == "time" and words.unit_named(unit)
        if parted and 2 * sum(len(row.cells) < len(header) for row in body) > len(body):
            return [*header[:column], f"{text}, {unit}", *header[column + 2 :]]
    return header


def _holds_units(row: Row) -> bool:
    """A second header row, as in `-, s, -`."""
    texts = [as_text(cell) for cell in row.filled()]
    units = [text for text in texts if words.unit_named(text)]
    return bool(units) and all(text in units or not words.plain(text) for text in texts)


def _runs_across(rows: list[Row]) -> bool:
    """Whether it has a column for each task, as textbooks print it."""
    if len(rows) > 10 or any(_header_score(row)[0] >= 2 for row in rows):
        return False
    return _lists_tasks(
        _sure_roles(row.get(0) for row in rows if words.is_telling(as_text(row.get(0))))
    )


def _is_rule(row: Row) -> bool:
    """A line drawn with signs, as in Markdown."""
    return all(
        cell == "" or (isinstance(cell, str) and _RULE.fullmatch(cell)) for cell in row.cells
    )


def _part(table: Table, header: list[str], rows: Iterable[Row], *others: Sheet) -> Table:
    part = table.with_rows(header, rows)
    part.neighbours += others
    return part


def _neighbour(table: Table, rows: Iterable[Row], column: int, shift: int = 0) -> Sheet:
    """`shift` is the number of columns that the rows have lost on their left."""
    merged = {(row, c - shift): cell for (row, c), cell in table.sheet.merged.items()}
    rows = [row for row in rows if row.filled()]
    name = f"the table at {column_letters(column)}{rows[0].number}"
    return replace(table.sheet, name=name, separator="", rows=rows, merged=merged)


def _split_off_below(table: Table) -> Table:
    """Another header after an empty row starts another table, unless it is of more tasks."""
    for index, (above, row) in enumerate(pairwise(table.rows), 1):
        if row.number == above.number + 1 or any(map(looks_numeric, row.cells)):
            continue
        roles = _sure_roles(row.cells)
        results = "current" in roles and not table.having("current")
        if len(roles) >= 2 and _header_score(row)[0] and (results or not _lists_tasks(roles)):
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
    if len(starts) > 1 and len(parts) == 1 and whole and _lists_tasks(_sure_roles(table.header)):
        rows = [_cut(table, row, start, width) for start in starts for row in table.rows]
        stacked = _part(table, list(parts.pop()), rows)
        stacked.sheet = replace(table.sheet, merged={})
        return stacked
    return table


def _cut(table: Table, row: Row, start: int, width: int) -> Row:
    """Some of its cells, with a merged one counting for each of its rows, unless it is a time."""
    cells = row.cells[start : start + width]
    if table.sheet.merged and any(cell != "" for cell in cells):
        cells = [
            cell if table.roles[c][0] == "time" else table.sheet.merged.get((row.number, c), cell)
            for c, cell in enumerate(cells, start)
        ]
    return Row(row.number, cells)


def _join_continued(table: Table) -> Table:
    """A saved workbook carries a text that is too long for a cell on in further columns."""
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
    """Past an empty column there may be more of each task, or arcs, results or settings."""
    for gap, text in enumerate(table.header[:200]):
        if text or not _lists_tasks(_sure_roles(table.header[:gap])) or table.is_filled(gap):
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
