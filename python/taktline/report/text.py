"""A summary as plain text."""

import re
import textwrap
import unicodedata

from taktline.report.summary import Listing, Summary, shown


def printable(text: str) -> str:
    """On one line, and without the control codes that a terminal would obey."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\ud800-\udfff]+", " ", text)


def _padded(text: str, width: int, right: bool) -> str:
    space = " " * (width - _width(text))
    return space + text if right else text + space


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(
        0 if unicodedata.combining(letter) else 1 + (unicodedata.east_asian_width(letter) in "WF")
        for letter in text
    )


def _wrapped(text: str, width: int) -> list[str]:
    if len(text) <= width or not text.strip():
        return [text]
    return textwrap.wrap(text, width, break_long_words=False, break_on_hyphens=False)


def _listing(listing: Listing, width: int) -> list[str]:
    rows = [[printable(shown(value)) for value in row] for row in listing.rows]
    rows.insert(0, [printable(text) for text in listing.header])
    count = len(listing.header)
    widths = [max(_width(row[column]) for row in rows) for column in range(count)]
    right = listing.numeric_columns()
    # The last column takes the room that is left, and wraps.
    indent = sum(widths[:-1]) + 2 * (count - 1)
    lines = []
    for row in rows:
        cells = [_padded(row[column], widths[column], right[column]) for column in range(count)]
        first, *rest = _wrapped(cells[-1] if right[-1] else row[-1], max(30, width - indent))
        lines.append("  ".join([*cells[:-1], first]).rstrip())
        lines += [" " * indent + line for line in rest]
    return lines


def as_text(summary: Summary, width: int = 100) -> str:
    """The verdict comes last, where it stays in sight on a terminal."""
    blocks = [_listing(listing, width) for listing in reversed(summary.listings)]
    blocks.append(summary.notes)
    label_width = max((len(label) for label, _ in summary.figures), default=0)
    blocks.append(
        [f"{label:<{label_width}}  {printable(shown(value))}" for label, value in summary.figures]
    )
    blocks.append([printable(summary.verdict)])
    return "\n\n".join("\n".join(block) for block in blocks if block)
