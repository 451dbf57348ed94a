"""A summary as plain text."""

import re
import textwrap
import unicodedata
from itertools import zip_longest

from taktline.report.common.summary import LONG_TEXT, Listing, Summary, shown

_NARROWEST_LAST_COLUMN = 30


def printable(text: str) -> str:
    """On one line, and without the control codes that a terminal would obey."""
    if text.isprintable():
        return text
    return re.sub(
        r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\ud800-\udfff\ufffe\uffff]+", " ", text
    )


def width_of(text: str) -> int:
    """In columns: an accent takes none, and an East Asian letter two."""
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(letter) else 1 + (unicodedata.east_asian_width(letter) in "WF")
        for letter in text
    )


def _padded(text: str, width: int, right: bool) -> str:
    space = " " * (width - width_of(text))
    return space + text if right else text + space


def _wrapped(text: str, width: int | None) -> list[str]:
    if width is None or len(text) <= width or not text.strip():
        return [text]
    return textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False)


def _rooms(widths: list[int], long: list[bool], width: int | None) -> list[int | None]:
    """Where each column wraps. The widest give way first, and the last takes what is left."""
    if width is None:
        return [None] * len(widths)
    *first, last = widths
    wide = [column for column in range(len(first)) if long[column]]
    spare = width - 2 * len(first) - sum(first) + sum(first[column] for column in wide)
    most = max(LONG_TEXT, (spare - min(last, _NARROWEST_LAST_COLUMN)) // max(1, len(wide)))
    rooms = [min(room, most) if column in wide else room for column, room in enumerate(first)]
    return [*rooms, max(_NARROWEST_LAST_COLUMN, width - sum(rooms) - 2 * len(rooms))]


def _table(listing: Listing, width: int | None) -> list[str]:
    rows = [[printable(text) for text in row] for row in (listing.header, *listing.shown_rows())]
    widths = [max(map(width_of, column)) for column in zip(*rows, strict=True)]
    rooms = _rooms(widths, listing.long_columns(), width)
    lines = [line for row in rows for line in zip_longest(*map(_wrapped, row, rooms), fillvalue="")]
    if len(lines) > len(rows):
        widths = [max(map(width_of, column)) for column in zip(*lines, strict=True)]
    right = listing.numeric_columns()
    return ["  ".join(map(_padded, line, widths, right)).rstrip() for line in lines]


def as_text(summary: Summary, width: int | None) -> str:
    """The weightiest comes last, where it stays in sight on a terminal."""
    blocks = []
    for listing in reversed(summary.listings):
        title = listing.title if len(summary.listings) > 1 else ""
        note = _wrapped(printable(listing.note), width)
        blocks.append([line for line in (title, *_table(listing, width), *note) if line])
    figures = [(printable(label), printable(shown(value))) for label, value in summary.figures]
    label_width = max((width_of(label) for label, _ in figures), default=0)
    blocks.append([f"{_padded(label, label_width, False)}  {text}" for label, text in figures])
    blocks.append([line for note in summary.notes for line in _wrapped(printable(note), width)])
    blocks.append([printable(line) for line in (summary.verdict, *summary.conditions)])
    return "\n\n".join("\n".join(block) for block in blocks if block)
