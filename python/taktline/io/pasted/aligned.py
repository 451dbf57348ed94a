"""Columns that are lined up with spaces, in which a blank cell shows only by its place."""

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import pairwise
from unicodedata import east_asian_width

from taktline.io import words
from taktline.io.pasted.tokens import Cells, TextRow, count_numbers, is_code, numbered, unquoted
from taktline.io.tables.numbers import is_data

_PIECE = re.compile(r"\S+(?:(?:[^\S\t]|(?<=[,;]) +)\S+)*")

_Span = tuple[int, int, str]


def pieces(text: str) -> list[str]:
    """What stands between tabs or gaps of more than one space."""
    return [unquoted(piece) for piece in _PIECE.findall(text)]


def aligned_cells(rows: Sequence[TextRow], tab: int = 8) -> list[list[str]] | None:
    """The cells of each row; None unless blank strips run down between all of the columns."""
    found = (_cells([_spans(row.text, x, tab) for row in rows]) for x in (len, _screen_width))
    return next(filter(None, found), None)


def between_gaps(rows: Sequence[TextRow], tab: int, headed: bool) -> Cells | None:
    """The cells, if wide gaps part them. A row of one piece must be a title or a note."""
    if not any("  " in row.text or "\t" in row.text for row in rows):
        return None
    split = [pieces(row.text) for row in rows]
    first = next((i for i, parts in enumerate(split) if len(parts) > 1), len(rows))
    for index, (row, parts) in enumerate(zip(rows, split, strict=True)):
        if len(parts) == 1 and (is_data(row.text) or (index > first and _may_be_task(row))):
            return None
    if first == len(rows) or (headed and first > 0):
        return None
    cells = aligned_cells(rows, tab)
    if not cells or _by_chance(rows, cells):
        cells = split if len(set(map(len, split))) == 1 else None
    return numbered(rows, cells) if cells else None


def _may_be_task(row: TextRow) -> bool:
    sentence = sum(not is_code(word) for word in row.text.split()) > 3
    timed = " " in row.text.strip() and count_numbers(row) > 0
    return timed and not (sentence or words.mentions(row.text, words.FIGURES))


def _by_chance(rows: Sequence[TextRow], cells: list[list[str]]) -> bool:
    """Whether the columns only happen to line up. Where all gaps are of one width, none of them
    stands for a blank cell."""
    gaps = {gap for row in rows for gap in re.findall(r"\s{2,}|\t", row.text)}
    skips = any(not cell and later for row in cells for cell, later in pairwise(row))
    return skips and gaps == {"  "} and not any(row.text[0] == " " for row in rows)


def _screen_width(text: str) -> int:
    return len(text) + sum(east_asian_width(letter) in "WF" for letter in text)


def _spans(text: str, width: Callable[[str], int], tab: int) -> list[_Span]:
    spans, position, column = [], 0, 0
    for match in _PIECE.finditer(text):
        for space in text[position : match.start()]:
            column += tab - column % tab if space == "\t" else 1
        spans.append((column, column + width(match[0]), unquoted(match[0])))
        position, column = match.end(), spans[-1][1]
    return spans


def _cells(spans: list[list[_Span]]) -> list[list[str]] | None:
    starts: list[int] = []
    reach = -1
    for start, end in sorted({span[:2] for row in spans if len(row) > 1 for span in row}):
        if start > reach:
            starts.append(start)
        reach = max(reach, end)
    # The widest row may lack the corner over the first column.
    if len(starts) < 2 or all(len(row) + (row[0][0] >= starts[1]) < len(starts) for row in spans):
        return None
    table = []
    for row in spans:
        cells = [""] * len(starts)
        for start, _, text in row:
            column = max(0, bisect_right(starts, start) - 1)
            if cells[column]:
                return None
            cells[column] = text
        table.append(cells)
    return table
