"""Which row heads a table, and which rows above it are titles."""

from collections.abc import Iterable
from itertools import pairwise, zip_longest

from taktline.io import words
from taktline.io.cells.sheet import Cell, Fault, Row, Sheet, as_text
from taktline.io.tables.numbers import looks_numeric

_HEADER_ROWS = 60


def header_and_body(sheet: Sheet, rows: list[Row], index: int) -> tuple[list[str], list[Row]]:
    """The header that starts in this row, and may go on in the next, and the rows under it."""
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
        header = with_subheader(header, body.pop(0))
    if body and _holds_units(body[0]):
        units = body.pop(0)
        header = [f"{x} {words.plain(as_text(units.get(c)))}".strip() for c, x in enumerate(header)]
    elif body and _wraps(header, body[0]):
        rest = body.pop(0)
        header = [f"{x} {as_text(rest.get(c))}".strip() for c, x in enumerate(header)]
    return header, body


def sure_roles(cells: Iterable[Cell]) -> set[str]:
    roles = (words.role_of(cell) for cell in cells if isinstance(cell, str))
    return {role for role, level in roles if level >= words.COMMON}


def lists_tasks(roles: set[str]) -> bool:
    return "time" in roles and not roles.isdisjoint(("task", "name"))


def header_score(row: Row) -> tuple[int, int]:
    """How many roles the row surely names, and how many cells it has; (0, 0) if it is no header."""
    cells = row.filled()[:200]
    texts = [
        x for x in cells if type(x) is not Fault and isinstance(x, str) and not looks_numeric(x)
    ]
    named = sure_roles(texts)
    sure = sure_roles(text for text in texts if words.is_telling(text))
    # Readings and stations are headed 1, 2, 3 and so on.
    numbers = [as_text(cell) for cell in cells if cell not in texts]
    counting = len(numbers) > 2 and numbers == [str(n + 1) for n in range(len(numbers))]
    if numbers and len(sure) < (1 if counting or named & {"task", "model"} else 2):
        return 0, 0
    return len(named) if sure else 0, len(cells)


def find_header(rows: list[Row]) -> int | None:
    scores = [header_score(row) for row in rows[:_HEADER_ROWS]]
    # A table of results under the tasks may name more roles than they do.
    for index, row in enumerate(rows[:_HEADER_ROWS]):
        roles = sure_roles(row.cells[:200])
        if scores[index][0] and lists_tasks(roles) and roles & {*words.LINK_ROLES}:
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


def without_titles(rows: list[Row]) -> list[Row]:
    """The rows of a table without a header, less its titles. A title is one cell of several words,
    above rows of several cells."""
    rows = _without_settings(rows)
    start = next((i for i, row in enumerate(rows[:_HEADER_ROWS]) if len(row.filled()) > 1), 0)
    count = str(len(rows) - start)  # programs put the number of tasks first
    titles = (as_text(row.filled()[0]) for row in rows[:start])
    return rows[start:] if all(" " in text or text == count for text in titles) else rows


def _without_settings(rows: list[Row]) -> list[Row]:
    """The rows, less any labels with values, such as the demand, above the first empty row."""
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


def with_subheader(header: list[str], row: Row) -> list[str]:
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
    """Joins a header such as `Time, s` again, which the comma has parted for want of quotes."""
    for column, (text, unit) in enumerate(pairwise(header)):
        parted = words.role_of(text)[0] == "time" and words.unit_named(unit)
        if parted and 2 * sum(len(row.cells) < len(header) for row in body) > len(body):
            return [*header[:column], f"{text}, {unit}", *header[column + 2 :]]
    return header


def _holds_units(row: Row) -> bool:
    """Whether the row is a second header with the units, as in `-, s, -`."""
    texts = [as_text(cell) for cell in row.filled()]
    units = [text for text in texts if words.unit_named(text)]
    return bool(units) and all(text in units or not words.plain(text) for text in texts)


def runs_across(rows: list[Row]) -> bool:
    """Whether the rows have a column for each task, as textbooks print them."""
    if len(rows) > 10 or any(header_score(row)[0] >= 2 for row in rows):
        return False
    return lists_tasks(
        sure_roles(row.get(0) for row in rows if words.is_telling(as_text(row.get(0))))
    )
