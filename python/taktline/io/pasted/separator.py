"""Whether the commas or semicolons of a text part its columns, or only stand in its cells."""

import re
from collections import Counter

from taktline.common.errors import collected_notices, option
from taktline.io import words
from taktline.io.cells.sheet import Row, Sheet, as_text
from taktline.io.cells.source import Opened
from taktline.io.pasted.columns import header_index, spaced_sheet
from taktline.io.pasted.tokens import TextRow, text_rows
from taktline.io.tables.doubts import Choice, Doubt
from taktline.io.tables.numbers import looks_numeric

_SAMPLE = 200


def task_sheet(opened: Opened, sheet: Sheet, decimal: str | None) -> Sheet:
    """`sheet` is the text as its most frequent separator splits it."""
    if not sheet.separator or (sheet.separator != " " and _has_header(sheet)):
        return sheet
    rows = text_rows(_text(opened))
    if _are_bare_times(rows, sheet, decimal):
        bare = Sheet(sheet.place)
        for row in rows:
            bare.add(row.number, [row.text.strip()])
        return bare
    if rows and (sheet.separator == " " or _is_spaced(sheet, rows, decimal)):
        return spaced_sheet(rows, sheet.place)
    return sheet


def _has_header(sheet: Sheet) -> bool:
    """Whether a cell names the time alone. Tabs that only line the columns up shift its cells."""
    for index, row in enumerate(sheet.rows[:60]):
        cells = list(map(as_text, row.cells[:200]))
        timed = [c for c, text in enumerate(cells) if words.is_surely(text, "time")]
        if timed and len(row.filled()) > 1 and words.is_telling(cells[timed[0]]):
            body = sheet.rows[index + 1 : index + _SAMPLE]
            return sheet.separator != "\t" or not _is_padded(row, body, timed[0])
    return False


def _is_padded(header: Row, body: list[Row], time: int) -> bool:
    return any(
        row.get(time) == ""
        and any(cell != "" and header.get(c) == "" for c, cell in enumerate(row.cells))
        and len(row.cells) != len(header.cells)
        and 1 < len(row.filled()) <= len(header.filled())
        and any(map(looks_numeric, row.cells[1:]))
        for row in body[:-1]
    )


def _are_bare_times(rows: list[TextRow], sheet: Sheet, decimal: str | None) -> bool:
    """One time a row, with decimal commas. `1,12` and `2,9` are rather tasks with their times."""
    texts = [row.text.strip() for row in rows]
    numbers = texts[1:] if texts and words.is_surely(texts[0], "time") else texts
    if decimal == "." or not all(re.fullmatch(r"\d+(,\d+)?", text) for text in numbers):
        return False
    wholes = [text.partition(",")[0] for text in numbers if "," in text]
    headed = len(numbers) < len(texts)
    return sheet.separator == "," and (
        headed or decimal == "," or len(set(wholes)) < len(numbers) - _is_count(numbers)
    )


def _is_count(texts: list[str]) -> bool:
    return bool(texts) and texts[0] == str(len(texts) - 1)


def _is_spaced(sheet: Sheet, rows: list[TextRow], decimal: str | None) -> bool:
    index = header_index(rows)
    if index is not None:
        header = next(row for row in sheet.rows if row.number >= rows[index].number)
        first = as_text(header.filled()[0])
        glued = header_index([TextRow(0, first), *rows[index + 1 : index + 3]]) == 0
        if sheet.separator == "\t" and any(
            words.is_surely(as_text(c), "time") for c in header.cells
        ):
            return True
        if len(header.filled()) == 1 or (glued and words.role_of(first)[1] < words.COMMON):
            return not _has_numbers(sheet) or (
                len(sheet.rows[index + 1].cells) < 3 and _joined(sheet)
            )
    if not _joined(sheet):
        return not _has_numbers(sheet) and index is None and _has_spaced_numbers(rows)
    if not _has_numbers(sheet, everywhere=True):
        return True
    if not any(map(looks_numeric, sheet.rows[0].cells)):
        return False  # a header in an unknown language, parted by the separator
    if sheet.separator != "," or decimal is not None:
        return decimal == "," if sheet.separator == "," else _first_are_numbers(sheet)
    comma, point = option("decimal", ","), option("decimal", ".")
    question = f"the comma in {rows[0].text[:40]!r} could be a decimal mark or part two columns"
    raise Doubt(
        f"{sheet.place}: {question}; give {comma} for the first or {point} for the second",
        question,
        [Choice("A decimal mark", {"decimal": ","}), Choice("Two columns", {"decimal": "."})],
    )


def _with_digits(sheet: Sheet) -> list[Row]:
    rows = sheet.rows[:_SAMPLE]
    return [row for row in rows if any(re.search(r"\d", as_text(cell)) for cell in row.cells)]


def _has_numbers(sheet: Sheet, everywhere: bool = False) -> bool:
    """Whether some column could be the times."""
    rows = _with_digits(sheet)
    counts = Counter(c for row in rows for c, cell in enumerate(row.cells) if looks_numeric(cell))
    most = max(counts.values(), default=0)
    across = len(sheet.rows) <= 20 and any(sum(map(looks_numeric, r.cells)) > 2 for r in rows)
    return most == len(rows) if everywhere else 3 * most > 2 * len(rows) or across


def _joined(sheet: Sheet) -> bool:
    """Whether the first cell of nearly every row is an id of its own with a number after it."""
    rows = _with_digits(sheet)
    cells = (as_text(row.cells[0]).split()[:50] for row in rows)
    ids = {parts[0] for parts in cells if any(map(looks_numeric, parts[1:]))}
    return len(rows) > 1 and len(ids) >= 0.7 * len(rows)


def _first_are_numbers(sheet: Sheet) -> bool:
    return all(map(looks_numeric, as_text(_with_digits(sheet)[0].cells[0]).split()))


def _has_spaced_numbers(rows: list[TextRow]) -> bool:
    sample = rows[:_SAMPLE]
    timed = sum(any(map(looks_numeric, row.text.split()[1:50])) for row in sample)
    return 3 * timed > 2 * len(sample)


def _text(opened: Opened) -> str:
    with collected_notices():  # the encoding has been told
        return opened.text()
