"""Pasted tables that do not have a row a task: a column a task, or a row a cell."""

from itertools import dropwhile, takewhile

from taktline.common.errors import InputError
from taktline.io import words
from taktline.io.cells.sheet import is_nothing
from taktline.io.pasted.aligned import aligned_cells, pieces
from taktline.io.pasted.patterns import is_code
from taktline.io.pasted.tokens import Cells, TextRow, tokens
from taktline.io.tables.numbers import is_data, looks_numeric

_MOST_ROWS = 20


def a_cell_a_row(rows: list[TextRow]) -> Cells | None:
    """As a table comes out of many a PDF."""
    texts = [row.text.strip() for row in rows]
    header = list(takewhile(lambda text: words.is_telling(text) and words.role_of(text)[0], texts))
    width, roles = len(header), [words.role_of(text)[0] for text in header]
    if width < 2 or "time" not in roles or len(texts) % width or len(texts) == width:
        return None
    if any(map(is_data, header)) or not all(
        map(looks_numeric, texts[width + roles.index("time") :: width])
    ):
        return None
    return [(rows[i].number, texts[i : i + width]) for i in range(0, len(texts), width)]


def count_times(rows: list[TextRow]) -> int:
    """How many stand in a row that starts with a label such as `Task time (min)`, if one does."""
    if len(rows) > _MOST_ROWS:
        return 0
    split = [_label_and_cells(row.text) for row in rows]
    times = next((cells for label, cells in split if words.role_of(label)[0] == "time"), [])
    # Only the ids go without a label, and they stand above the times.
    below = dropwhile(lambda item: item[1][1] is not times, zip(rows, split, strict=True))
    labelled = not any(is_data(row.text) for row, (label, _) in below if not label)
    return len(times) if labelled and len(times) > 2 and all(map(looks_numeric, times)) else 0


def a_column_a_task(rows: list[TextRow], place: str) -> Cells | None:
    if not (count := count_times(rows)):
        return None
    if (aligned := aligned_cells(rows)) and len(aligned[0]) > count:
        return [(row.number, cells) for row, cells in zip(rows, aligned, strict=True)]
    found = []
    for row in rows:
        label, cells = _label_and_cells(row.text)
        if len(parts := pieces(row.text)) == count + 1:
            label, *cells = parts
        if len(cells) == count:
            found.append((row.number, [label, *cells]))
        elif words.role_of(label)[0] in ("task", *words.LINK_ROLES):
            raise InputError(
                f"{place}, row {row.number}: its entries do not match the {count} times; write a "
                "dash for none, and a list with commas"
            )
        else:
            found.append((row.number, [row.text]))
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
