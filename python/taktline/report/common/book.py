"""An XlsxWriter workbook whose sheets are tables, with users' text kept as text."""

import io
from collections.abc import Sequence
from typing import Any

from taktline.common.errors import require_extra
from taktline.io.cells.sheet import looks_like_formula
from taktline.report.common.summary import Share
from taktline.report.common.text import width_of

# XlsxWriter is optional, so its objects go untyped.
Sheet = Any

_LONGEST_TEXT = 32_767  # in a cell
_WIDEST_COLUMN = 70
_ROWS_THAT_SET_WIDTHS = 300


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
        if isinstance(value, Share):
            sheet.write(row, column, value, self._format(num_format="0.00%", **style))
        elif not isinstance(value, str):
            sheet.write(row, column, value, self._format(**style))
        elif value:
            # The reader takes one apostrophe off such text.
            text = f"'{value}" if value[0] == "'" and looks_like_formula(value) else value
            text = text.encode("utf-8", "replace").decode()[:_LONGEST_TEXT]
            sheet.write_string(row, column, text, self._format(num_format="@", **style))

    def _format(self, **style: object) -> Any:
        if (key := tuple(style.items())) not in self._formats:
            self._formats[key] = self._book.add_format(style)
        return self._formats[key]

    def table(self, title: str, rows: Sequence[Sequence[object]]) -> None:
        """A sheet of its own, with the first row as its header."""
        sheet = self.sheet(title)
        for column, (header, *cells) in enumerate(zip(*rows, strict=True)):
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
