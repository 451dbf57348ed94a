"""An XlsxWriter workbook whose sheets are tables, with users' text kept as text."""

import io
import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from taktline.common.errors import require_extra
from taktline.io.cells.sheet import looks_like_formula
from taktline.report.common.summary import Share
from taktline.report.common.text import width_of

# XlsxWriter is optional, so its objects go untyped.
Sheet = Any

# A cell holds 32,767 UTF-16 code units, of which `put` may need one for an apostrophe.
_LONGEST_TEXT = 32_766
_SAFE_CUT = re.compile(r"[^\s\ufeff\u200b][^\s\ufeff\u200b'=+@-]")
_WIDEST_COLUMN = 70
_HEADLINE_COLUMNS, _HEADLINE_LETTERS = 10, 100
_ROWS_THAT_SET_WIDTHS = 300


def _pieces(text: str) -> list[str]:
    """Each fits a cell. A reader trims cells, so no cut is made where that would lose a sign."""
    pieces = []
    while (
        len(units := text[: _LONGEST_TEXT + 1].encode("utf-16-le", "replace")) > 2 * _LONGEST_TEXT
    ):
        most = len(units[: 2 * _LONGEST_TEXT].decode("utf-16-le", "ignore"))
        safe = (at for at in range(most, 0, -1) if _SAFE_CUT.match(text, at - 1))
        cut = next(safe, most)
        pieces.append(text[:cut])
        text = text[cut:]
    return [*pieces, text]


def _with_continuations(columns: list[tuple[object, ...]]) -> list[tuple[object, ...]]:
    """What a cell cannot hold goes on in further columns, which the reader joins again."""
    first, further = [], []
    for header, *cells in columns:
        if not any(isinstance(cell, str) and len(cell) > _LONGEST_TEXT // 2 for cell in cells):
            first.append((header, *cells))
            continue
        split = (_pieces(cell) if isinstance(cell, str) else [cell] for cell in cells)
        own, *rest = zip_longest(*split, fillvalue="")
        first.append((header, *own))
        for count, more in enumerate(rest, 1):
            further.append((f"{header} (continued{f' {count}' if count > 1 else ''})", *more))
    return first + further


class Book:
    def __init__(self) -> None:
        self._out = io.BytesIO()
        self._book = require_extra("xlsxwriter").Workbook(self._out, {"in_memory": True})
        self._formats: dict[tuple[tuple[str, object], ...], Any] = {}

    def sheet(self, title: str) -> Sheet:
        sheet = self._book.add_worksheet(title)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        # An id such as 007 is text on purpose.
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        return sheet

    def chart(self, **kind: str) -> Any:
        return self._book.add_chart(kind)

    def put(self, sheet: Sheet, row: int, column: int, value: object, **style: object) -> None:
        """Text that is too long for the cell goes on in those to its right."""
        if isinstance(value, Share):
            sheet.write(row, column, value, self._format(num_format="0.00%", **style))
        elif not isinstance(value, str):
            sheet.write(row, column, value, self._format(**style))
        elif value:
            for at, piece in enumerate(_pieces(value), column):
                # The reader takes one apostrophe off such text.
                text = f"'{piece}" if piece[0] == "'" and looks_like_formula(piece) else piece
                text = text.encode("utf-8", "replace").decode()
                sheet.write_string(row, at, text, self._format(num_format="@", **style))

    def headline(self, sheet: Sheet, sentences: Sequence[str]) -> None:
        """Sentences that are too long for one line, in the first row of a sheet."""
        style = {"bold": True, "font_size": 13, "text_wrap": True, "valign": "top"}
        sheet.merge_range(0, 0, 0, _HEADLINE_COLUMNS - 1, "", self._format(**style))
        self.put(sheet, 0, 0, "\n".join(sentences)[: _LONGEST_TEXT // 2], **style)
        lines = sum(1 + width_of(sentence) // _HEADLINE_LETTERS for sentence in sentences)
        sheet.set_row(0, min(18 * lines, 409))  # the highest that a row can be

    def _format(self, **style: object) -> Any:
        if (key := tuple(style.items())) not in self._formats:
            self._formats[key] = self._book.add_format(style)
        return self._formats[key]

    def table(self, title: str, rows: Sequence[Sequence[object]]) -> None:
        """A sheet of its own, with the first row as its header."""
        sheet = self.sheet(title)
        columns = _with_continuations(list(zip(*rows, strict=True)))
        for column, (header, *cells) in enumerate(columns):
            first = [header, *cells[:_ROWS_THAT_SET_WIDTHS]]
            width = 3 + max(7, *(width_of(cell) for cell in first if isinstance(cell, str)), 0)
            sheet.set_column(column, column, min(width, _WIDEST_COLUMN))
            style: dict[str, object] = {"valign": "top", "text_wrap": width > _WIDEST_COLUMN}
            if all(isinstance(cell, str) for cell in cells):
                style |= {"align": "left", "indent": 1}
            else:
                style |= {"align": "right"}
            self.put(sheet, 0, column, header, bold=True, bottom=1, **style)
            for row, cell in enumerate(cells, 1):
                self.put(sheet, row, column, cell, **style)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)

    def close(self) -> bytes:
        self._book.close()
        return self._out.getvalue()
