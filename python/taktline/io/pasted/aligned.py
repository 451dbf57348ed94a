"""Columns that are lined up with spaces, in which a blank cell shows only by its place."""

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from unicodedata import east_asian_width

from taktline.io.pasted.tokens import TextRow, unquoted

_PIECE = re.compile(r"\S+(?:(?: |(?<=[,;])\s+)\S+)*")

_Span = tuple[int, int, str]


def pieces(text: str) -> list[str]:
    """What stands between gaps of more than one space."""
    return [unquoted(piece) for piece in _PIECE.findall(text)]


def aligned_cells(rows: Sequence[TextRow]) -> list[list[str]] | None:
    """The cells of each row; None unless blank strips run down between all of the columns.
    A row of one piece may be a title or a note, which runs across them."""
    return _cells(rows, len) or _cells(rows, _screen_width)


def _screen_width(text: str) -> int:
    return len(text) + sum(east_asian_width(letter) in "WF" for letter in text)


def _spans(text: str, width: Callable[[str], int]) -> list[_Span]:
    text, spans, position, column = text.expandtabs(), [], 0, 0
    for match in _PIECE.finditer(text):
        start = column + match.start() - position
        position, column = match.end(), start + width(match[0])
        spans.append((start, column, unquoted(match[0])))
    return spans


def _cells(rows: Sequence[TextRow], width: Callable[[str], int]) -> list[list[str]] | None:
    spans = [_spans(row.text.replace("\t", " \t"), width) for row in rows]
    starts: list[int] = []
    reach = -1
    for start, end in sorted({span[:2] for row in spans if len(row) > 1 for span in row}):
        if start > reach:
            starts.append(start)
        reach = max(reach, end)
    if not 1 < len(starts) <= max(map(len, spans)):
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
