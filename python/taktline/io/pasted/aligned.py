"""Columns that are lined up with spaces, in which a blank cell shows only by its place."""

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from unicodedata import east_asian_width

from taktline.io.pasted.tokens import TextRow, unquoted

_PIECE = re.compile(r"\S+(?:(?:[^\S\t]|(?<=[,;]) +)\S+)*")

_Span = tuple[int, int, str]


def pieces(text: str) -> list[str]:
    """What stands between tabs or gaps of more than one space."""
    return [unquoted(piece) for piece in _PIECE.findall(text)]


def aligned_cells(rows: Sequence[TextRow], tab: int = 8) -> list[list[str]] | None:
    """The cells of each row; None unless blank strips run down between all of the columns.
    A row of one piece may be a title or a note, which runs across them."""
    for width in (len, _screen_width):
        if cells := _cells([_spans(row.text, width, tab) for row in rows]):
            return cells
    return None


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
    if (
        not 1
        < len(starts)
        <= max(len(row) + (row[0][0] >= starts[1] if starts[1:] else 0) for row in spans)
    ):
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
