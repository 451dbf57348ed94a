"""Pasted tables that do not have a row a task: a column a task, or a row a cell."""

from itertools import takewhile

from taktline.common.errors import InputError
from taktline.io import words
from taktline.io.cells.sheet import is_nothing
from taktline.io.pasted.aligned import pieces
from taktline.io.pasted.tokens import Cells, TextRow, is_code, tokens
from taktline.io.tables.numbers import is_data, looks_numeric

_MOST_ROWS = 20


def a_cell_a_row(rows: list[TextRow], place: str) -> Cells | None:
    """The rows of a table that has a cell a line, as from many a PDF or web page. Bars may stand
    between the cells."""
    rows = [row for row in rows if row.text.strip() != "|"]
    texts = [row.text.strip() for row in rows]
    header = list(takewhile(lambda text: words.is_telling(text) and words.role_of(text)[0], texts))
    width, roles = len(header), [words.role_of(text)[0] for text in header]
    if not 2 <= width < len(texts) or "time" not in roles or any(map(is_data, texts[: width + 1])):
        return None
    # The last row may be just the word for a total and its time.
    if len(texts) % width == 2 and words.without_unit(texts[-2]) in words.TOTALS:
        del texts[-2:]
    times = texts[width + roles.index("time") :: width]
    if len(texts) % width == 0 and all(map(looks_numeric, times)):
        return [(rows[i].number, texts[i : i + width]) for i in range(0, len(texts), width)]
    if any(map(looks_numeric, texts[width : 2 * width + 1])) and roles[0] != "time":
        raise InputError(
            f"{place}: it has a cell a line, but the cells do not make rows of {width}; write a "
            "dash for each empty cell, or paste the table with a row a task"
        )
    return None


def a_column_a_task(rows: list[TextRow]) -> Cells | None:
    """The cells, if some row is a label such as `Task time (min)` and then the times."""
    split = [_label_and_cells(row.text) for row in rows[:_MOST_ROWS]]
    times = next((cells for label, cells in split if words.role_of(label)[0] == "time"), [])
    if len(rows) > _MOST_ROWS or len(times) < 3 or not all(map(looks_numeric, times)):
        return None
    found: Cells = []
    for row, (label, cells) in zip(rows, split, strict=True):
        if len(parts := pieces(row.text)) == len(times) + 1:
            label, *cells = parts
        whole = len(cells) == len(times) or words.role_of(label)[0] in ("task", *words.LINK_ROLES)
        found.append((row.number, [label, *cells] if whole else [row.text]))
    return found


def _label_and_cells(text: str) -> tuple[str, list[str]]:
    found = tokens(text)
    for length in range(min(len(found), 6), 0, -1):
        label, last = " ".join(found[:length]), found[length - 1]
        role, level = words.role_of(label)
        if length == 1 and level >= words.COMMON and not (len(last) == 1 and last.isascii()):
            return label, found[1:]
        worded = not any(is_code(word) or is_nothing(word) for word in found[:length])
        closed = words.role_of(last)[0] == role or last.endswith((")", "]", ":"))
        if worded and role and (level >= words.COMMON or closed):
            return label, found[length:]
    return "", found
