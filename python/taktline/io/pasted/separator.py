"""Whether the commas or semicolons of a text part its columns, or only stand in its cells."""

import re
from collections import Counter
from contextlib import suppress
from itertools import dropwhile, pairwise

from taktline.common.errors import InputError, collected_notices, option, quoted
from taktline.io import words
from taktline.io.cells.sheet import Row, Sheet, as_text
from taktline.io.cells.source import Opened
from taktline.io.pasted.across import a_cell_a_row, count_times
from taktline.io.pasted.aligned import aligned_cells
from taktline.io.pasted.columns import as_sheet, header_index, spaced_sheet
from taktline.io.pasted.tokens import TextRow, text_rows
from taktline.io.tables.doubts import Choice, Doubt
from taktline.io.tables.numbers import is_data, looks_numeric

_SAMPLE = 200


def task_sheet(opened: Opened, sheet: Sheet, decimal: str | None) -> Sheet:
    """`sheet` is the text as its most frequent separator splits it."""
    if not sheet.separator:
        return sheet
    time = None if sheet.separator == " " else _time_header(sheet)
    if time is not None and (sheet.separator != "\t" or _has_times(sheet.rows, *time)):
        return sheet
    if not (rows := text_rows(_text(opened))):
        return sheet
    if time is not None:
        return _padded_with_tabs(rows, sheet.place) or sheet
    return _split_again(sheet, rows, decimal) or sheet


def _split_again(sheet: Sheet, rows: list[TextRow], decimal: str | None) -> Sheet | None:
    """Of a text in which the separator gives no header."""
    if _are_bare_times(rows, sheet, decimal):
        return as_sheet(sheet.place, ((row.number, [row.text.strip()]) for row in rows), "")
    if cells := a_cell_a_row(rows):
        return as_sheet(sheet.place, cells, "")
    if tabbed := _tabs_among_commas(sheet, rows):
        return tabbed
    if sheet.separator == " " or count_times(rows) or _is_spaced(sheet, rows, decimal):
        return spaced_sheet(rows, sheet.place)
    if (index := header_index(rows)) is not None and sheet.separator not in rows[index].text:
        # A title may read like a header, but then the rows do not fit it.
        with suppress(InputError):
            spaced = spaced_sheet(rows, sheet.place)
            if (time := _time_header(spaced)) and _has_times(spaced.rows, *time):
                return spaced
    return None


def _tabs_among_commas(sheet: Sheet, rows: list[TextRow]) -> Sheet | None:
    """Decimal commas may be as frequent as the tabs that part the columns."""
    if sheet.separator != "," or not all("\t" in row.text for row in rows[1:_SAMPLE] or rows):
        return None
    tabbed = as_sheet(sheet.place, ((number, text.split("\t")) for number, text in rows), "\t")
    sound = _has_numbers(tabbed) and not any("," in as_text(row.cells[0]) for row in tabbed.rows)
    return tabbed if sound else None


def arc_sheet(opened: Opened, sheet: Sheet) -> Sheet:
    """Under a header such as `task predecessors`, all after a row's first word is its list."""
    if sheet.separator in ("", "\t") or (sheet.separator != " " and len(sheet.rows[0].cells) > 1):
        return sheet
    rows = text_rows(_text(opened))
    header = rows[0].text.split() if rows else []
    roles = [role for role, _ in map(words.role_of, header) if role]
    if roles not in (["task", "predecessors"], ["task", "successors"]):
        return sheet
    return as_sheet(sheet.place, ((row.number, row.text.split(maxsplit=1)) for row in rows), "")


def _time_header(sheet: Sheet) -> tuple[int, int] | None:
    """The row and the column of a cell that names the time alone, beside other headers."""
    for index, row in enumerate(sheet.rows[:60]):
        several = len(row.filled()) > 1
        for column, text in enumerate(map(as_text, row.cells[:200])):
            if several and words.is_telling(text) and words.is_surely(text, "time"):
                return index, column
    return None


def _has_times(rows: list[Row], header: int, column: int) -> bool:
    body = rows[header + 1 : header + _SAMPLE]
    return all(looks_numeric(row.get(column)) for row in body if len(row.filled()) > 1)


def _padded_with_tabs(rows: list[TextRow], place: str) -> Sheet | None:
    """In an editor, people type as many tabs as it takes to line the columns up."""
    for width in (8, 4):
        if cells := aligned_cells(rows, width):
            sheet = as_sheet(place, zip((row.number for row in rows), cells, strict=True), " ")
            if (time := _time_header(sheet)) and _has_times(sheet.rows, *time):
                return sheet
    return None


def _are_bare_times(rows: list[TextRow], sheet: Sheet, decimal: str | None) -> bool:
    """One time a row, perhaps with commas. `1,12` and `2,9` are rather tasks with their times."""
    texts = [row.text.strip() for row in rows]
    if sheet.separator == " ":  # under a header of several words
        body = list(dropwhile(lambda text: not looks_numeric(text) and not is_data(text), texts))
        return 0 < len(texts) - len(body) < len(body) and all(
            " " not in text and looks_numeric(text) for text in body
        )
    headed = bool(texts) and words.is_surely(texts[0], "time")
    numbers = texts[headed or texts[:1] == [str(len(texts) - 1)] :]
    if sheet.separator != "," or not all(re.fullmatch(r"\d{1,9}(,\d+)?", x) for x in numbers):
        return False
    if decimal is not None or headed:
        return decimal != "."
    ids = [int(text.partition(",")[0]) for text in numbers if "," in text]
    if len(set(ids)) < len(numbers) or any(re.search(r",0\d", text) for text in numbers):
        return True
    steps = {b - a for a, b in pairwise(sorted(ids))}
    if len(ids) > 1 and ids != sorted(ids) and len(steps) > 1:
        raise _ask_about_comma(sheet, rows[0])
    return False


def _ask_about_comma(sheet: Sheet, row: TextRow) -> Doubt:
    comma, point = option("decimal", ","), option("decimal", ".")
    question = f"the comma in {quoted(row.text)} could be a decimal mark or part two columns"
    return Doubt(
        f"{sheet.place}: {question}; give {comma} for the first or {point} for the second",
        question,
        [Choice("A decimal mark", {"decimal": ","}), Choice("Two columns", {"decimal": "."})],
    )


def _is_spaced(sheet: Sheet, rows: list[TextRow], decimal: str | None) -> bool:
    """Whether the separator leaves the ids and the times in one cell, or the times in none."""
    firsts = [row.text.split()[0] for row in rows[:_SAMPLE]]
    if 2 * sum(sheet.separator in word for word in firsts) > len(firsts):
        return False  # it follows the ids at once
    if sheet.separator == "\t" and all(row.text.count(";") == 1 for row in rows[:_SAMPLE]):
        return any(row.text.endswith(";") for row in rows)  # it parts two lists
    index, joined = header_index(rows), _joined(sheet)
    if index is not None and _is_one_cell(rows, index, sheet.separator):
        return joined or not _has_numbers(sheet)
    if not joined:
        unsure = index is None and sheet.separator != "\t"
        return unsure and not _has_numbers(sheet) and _has_spaced_numbers(rows)
    if not _has_numbers(sheet, everywhere=True):
        return True
    if len(sheet.rows[0].filled()) > 1 and not any(map(looks_numeric, sheet.rows[0].cells)):
        return False  # a header in an unknown language, parted by the separator
    if sheet.separator != ",":
        return _first_are_numbers(sheet)
    if decimal is not None:
        return decimal == ","
    raise _ask_about_comma(sheet, rows[0])


def _is_one_cell(rows: list[TextRow], index: int, separator: str) -> bool:
    """Whether the header's first cell alone names several columns, as `id time successors`."""
    first = rows[index].text.partition(separator)[0]
    several = header_index([TextRow(0, first), *rows[index + 1 : index + 3]]) == 0
    return separator not in rows[index].text or (several and words.role_of(first)[1] < words.COMMON)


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
