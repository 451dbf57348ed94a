"""The ways in which a text may be split into cells, the likeliest first.

None is judged here: each goes through the reader and the audit.
"""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain, islice

from taktline.common.errors import collected_notices
from taktline.io import words
from taktline.io.cells.sheet import Sheet, trimmed
from taktline.io.cells.source import Opened
from taktline.io.pasted.across import a_cell_a_row, a_column_a_task
from taktline.io.pasted.aligned import between_gaps, pieces
from taktline.io.pasted.tokens import Cells, TextRow, numbered, split_rows, text_rows
from taktline.io.pasted.wordwise import header_index, under_header, without_header
from taktline.io.tables.numbers import is_data, looks_numeric


def as_sheet(place: str, rows: Cells, separator: str) -> Sheet:
    sheet = Sheet(place, separator=separator)
    for number, texts in sorted(rows):
        sheet.add(number, [trimmed(text) for text in texts])
    return sheet


def marked_splits(sheet: Sheet, rows: list[TextRow], decimal: str | None) -> Iterator[Sheet]:
    """The splits that separators, line ends or wide gaps show. `sheet` may be one of them."""
    split = partial(as_sheet, sheet.place)
    if _are_bare_times(rows, sheet.separator, decimal):
        yield split([(row.number, [row.text]) for row in rows], "")
    if cells := a_cell_a_row(rows, sheet.place):
        yield split(cells, "")
    # Decimal commas may be as frequent as the tabs that part the columns.
    if sheet.separator == "," and all("\t" in row.text for row in rows[1:] or rows):
        yield split([(number, text.split("\t")) for number, text in rows], "\t")
    titles, table, headed = _titles_and_table(rows)
    # One semicolon a row parts two lists, whose items the gaps may part too.
    two_lists = all(row.text.count(";") == 1 for row in table) and len(table) > 1
    open_end = two_lists and sheet.separator == "\t" and any(x.text[-1] == ";" for x in table)
    across = sheet.separator != "\t" and a_column_a_task(rows)
    if sheet.separator != " " and not open_end and not across:
        yield sheet
    for tab in () if two_lists else (8, 4):  # people type as many tabs as line the columns up
        if cells := between_gaps(table, tab, headed):
            yield split([*titles, *cells], " ")


def spaced_splits(rows: list[TextRow], place: str, kept: frozenset[int]) -> Iterator[Sheet]:
    """The splits of a text in which a space may part two columns or two words."""
    if cells := a_column_a_task(rows):
        yield as_sheet(place, cells, " ")
        return
    titles, table, headed = _titles_and_table(rows)
    found = under_header(table, place, kept) if headed else without_header(table, kept)
    first = list(islice(found, 1)) or [_a_cell_a_word(table, headed)]
    for cells in chain(first, found):
        yield as_sheet(place, [*titles, *cells], " ")


def _a_cell_a_word(rows: list[TextRow], headed: bool) -> Cells:
    """Without a header, wide gaps in every row count for more than single spaces."""
    gapped = [pieces(row.text) for row in rows]
    return numbered(rows, gapped if all(x[1:] for x in gapped) and not headed else split_rows(rows))


def _titles_and_table(rows: list[TextRow]) -> tuple[Cells, list[TextRow], bool]:
    """The titles as rows of one cell, the rows under them, and whether those have a header."""
    if len(rows) > 2 and rows[0].text.strip() == str(len(rows) - 1) and " " in rows[1].text:
        rows = rows[1:]  # programs put the number of tasks first
    index = header_index(rows)
    start = index or 0
    for count, row in enumerate(rows[:-1][:3] if index is None else (), 1):
        found = row.text.split()
        if is_data(row.text) or len(found) < 3 or looks_numeric(found[-1]):
            break
        if rows[count].number > row.number + 1:
            start = start or count
    return [(row.number, [row.text]) for row in rows[:start]], rows[start:], index is not None


def _are_bare_times(rows: list[TextRow], separator: str, decimal: str | None) -> bool:
    """Whether it has a time a row. `1,12` and `2,9` are rather tasks with their times."""
    texts = [row.text.strip() for row in rows]
    if separator == " ":
        start = next((i for i, x in enumerate(texts[:60]) if looks_numeric(x) or is_data(x)), 0)
        return 0 < 2 * start < len(texts) and all(
            " " not in text and looks_numeric(text) for text in texts[start:]
        )
    headed = words.is_surely(texts[0], "time")
    numbers = texts[headed or texts[0] == str(len(texts) - 1) :]
    if decimal == "." or not all(re.fullmatch(r"\d{1,9}(,\d+)?", text) for text in numbers):
        return False
    ids = {text.partition(",")[0] for text in numbers if re.search(",[1-9]|,0$", text)}
    return headed or decimal == "," or len(ids) < len(numbers)


def arc_sheet(sheet: Sheet, source: Opened) -> Sheet:
    """Under a header such as `task predecessors`, all after a row's first word is its list."""
    if sheet.separator in ("", "\t") or (sheet.separator != " " and len(sheet.rows[0].cells) > 1):
        return sheet
    with collected_notices():  # the encoding has been told
        rows = text_rows(source.text())
    header = rows[0].text.split() if rows else []
    roles = [role for role, _ in map(words.role_of, header) if role]
    if roles not in (["task", "predecessors"], ["task", "successors"]):
        return sheet
    return as_sheet(sheet.place, [(row.number, row.text.split(maxsplit=1)) for row in rows], "")
