"""A summary as plain text."""

import re
import textwrap
import unicodedata

from taktline.report.common.summary import Listing, Summary, shown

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


def _table(listing: Listing, width: int | None) -> list[str]:
    rows = [[printable(text) for text in row] for row in (listing.header, *listing.shown_rows())]
    widths = [max(map(width_of, column)) for column in zip(*rows, strict=True)]
    right = listing.numeric_columns()
    # The last column takes the room that is left, and wraps.
    indent = sum(widths[:-1]) + 2 * len(widths[:-1])
    room = width and max(_NARROWEST_LAST_COLUMN, width - indent)
    lines = []
    for row in rows:
        *cells, last = map(_padded, row, widths, right)
        first, *rest = [last] if right[-1] else _wrapped(row[-1], room)
        lines.append("  ".join([*cells, first]).rstrip())
        lines += [" " * indent + line for line in rest]
    return lines


def as_text(summary: Summary, width: int | None) -> str:
    """The weightiest comes last, where it stays in sight on a terminal."""
    blocks = []
    for listing in reversed(summary.listings):
        title = listing.title if len(summary.listings) > 1 else ""
        blocks.append([line for line in (title, *_table(listing, width), listing.note) if line])
    label_width = max((len(label) for label, _ in summary.figures), default=0)
    blocks.append(
        [f"{label:<{label_width}}  {printable(shown(value))}" for label, value in summary.figures]
    )
    blocks.append([printable(summary.verdict)])
    return "\n\n".join("\n".join(block) for block in blocks if block)
