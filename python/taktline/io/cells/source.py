"""Whatever a reader is given: a path, an open file, or rows from Python."""

from __future__ import annotations

import io
import os
import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Union

from taktline.common.decimals import as_label
from taktline.common.errors import InputError, listed, notice, option, quoted
from taktline.common.files import suffix_of
from taktline.io.cells.encodings import decode, evident_encoding, guess_code_page

if TYPE_CHECKING:  # tables are imported on use, since a benchmark file needs none
    from taktline.io.cells.sheet import Sheet

MOST_BYTES = 64 * 2**20
_FIRST_BYTES = 2**16  # Most files end here, and need no buffer of the largest size.

# A path ("-" is standard input), an open file, rows, an array or a data frame.
Source = Union[str, os.PathLike[str], Iterable[Any], "Opened"]


@dataclass(frozen=True, eq=False, repr=False)
class Opened:
    """Bytes from a file, or a sheet from Python."""

    place: str
    data: bytes = b""
    encoding: str | None = None
    sheet: Sheet | None = None

    @property
    def suffix(self) -> str:
        return suffix_of(self.place)

    @property
    def is_text(self) -> bool:
        return self.sheet is None and not self.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))

    @cached_property
    def _known_encoding(self) -> str | None:
        return self.encoding or evident_encoding(self.data)

    @cached_property
    def _encoding(self) -> str:
        return self._known_encoding or guess_code_page(self.data, self.place)

    def _tell_encoding(self) -> None:
        if self.is_text and self._known_encoding is None:
            notice(
                f"{self.place} is not UTF-8 and is read as {self._encoding}; "
                f"if names look wrong, give {option('encoding', 'cp1250')} or the like"
            )

    def text(self, fenced: bool = False) -> str:
        """The text, with Markdown's code fences left in it only if `fenced`."""
        self._tell_encoding()
        text = decode(self.data, self.place, self._encoding)
        return text if fenced else _without_fences(text)

    def plain_text(self) -> str:
        """For telling formats apart and reading those without names; empty if it is not text."""
        if not self.is_text:
            return ""
        return _without_fences(decode(self.data, self.place, self._known_encoding or "latin-1"))

    @cached_property
    def _sheets(self) -> tuple[list[Sheet], list[Sheet]]:
        """The visible and the hidden sheets. They are cached, since `check` reads a file twice."""
        if self.sheet is not None:
            return [self.sheet], []
        if self.is_text:
            from taktline.io.cells.delimited import read_delimited

            text = _without_fences(decode(self.data, self.place, self._encoding))
            return [read_delimited(text, self.place)], []
        from taktline.io.cells.workbook import read_workbook

        return read_workbook(self.data, self.place)

    def sheets(self, wanted: str | int | None = None) -> tuple[list[Sheet], list[Sheet]]:
        """The sheets that may hold the table, and all that have any rows."""
        sheets, hidden = self._sheets
        self._tell_encoding()
        chosen = (
            sheets
            if wanted is None
            else [self._pick(sheets + hidden, as_label(wanted, "the sheet"))]
        )
        if not any(sheet.rows for sheet in chosen):
            raise InputError(f"{chosen[0].place if len(chosen) == 1 else self.place}: it is empty")
        return [s for s in chosen if s.rows], [s for s in sheets + hidden if s.rows]

    def _pick(self, sheets: list[Sheet], wanted: str) -> Sheet:
        if not any(sheet.name for sheet in sheets):
            raise InputError(f"{self.place}: this is no workbook, so it has no sheet {wanted}")
        if found := sheet_named(sheets, wanted):
            return found
        if wanted in map(str, range(1, len(sheets) + 1)):
            return sheets[int(wanted) - 1]
        names = listed(sheet.name for sheet in sheets)
        raise InputError(f"{self.place}: there is no sheet {quoted(wanted)}; it has {names}")


def _without_fences(text: str) -> str:
    """Empties the rows that open and close a block of code, unless they are in a quoted cell."""
    if "```" not in text and "~~~" not in text:
        return text
    fence = r'("[^"]*")|^[ \t]*(?:```+|~~~+)[ \t]*[\w-]*[,;\t ]*$'
    return re.sub(fence, r"\1", text, flags=re.MULTILINE)


def sheet_named(sheets: list[Sheet], name: str) -> Sheet | None:
    wanted = name.strip().casefold()
    return next((s for s in sheets if s.name and s.name.strip().casefold() == wanted), None)


def open_source(source: object, encoding: str | None = None) -> Opened:
    if isinstance(source, Opened):
        return source
    if encoding is not None and not isinstance(encoding, str):
        raise InputError(f"the encoding must be a name such as 'cp1252', not {quoted(encoding)}")
    if isinstance(source, str) and source == "-":
        return _from_file(getattr(sys.stdin, "buffer", sys.stdin), "standard input", encoding)
    if isinstance(source, str | os.PathLike):
        place = os.fsdecode(source)
        try:
            with open(source, "rb") as file:
                return _from_file(file, place, encoding)
        except InputError:
            raise
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or str(error)
            raise InputError(f"{place[:200]}: cannot be read: {cause}") from None
    if isinstance(source, bytes):
        return _from_file(io.BytesIO(source), "the data", encoding)
    if hasattr(source, "read") and not hasattr(source, "columns"):
        return _from_file(source, str(getattr(source, "name", "the data")), encoding)
    from taktline.io.cells.frames import PLACE, read_python_table

    return Opened(PLACE, sheet=read_python_table(source))


def _from_file(file: Any, place: str, encoding: str | None) -> Opened:
    try:
        data = file.read(_FIRST_BYTES)
        if len(data) == _FIRST_BYTES:
            data += file.read(MOST_BYTES + 1 - _FIRST_BYTES)
    except (OSError, ValueError, AttributeError) as error:
        raise InputError(f"{place}: cannot be read: {error}") from None
    if isinstance(data, str):
        data, encoding = data.encode("utf-8", "replace"), "utf-8"
    if len(data) > MOST_BYTES:
        raise InputError(f"{place}: a file can have {MOST_BYTES >> 20} MB at most")
    if not data.strip():
        raise InputError(f"{place}: the file is empty")
    return Opened(place, data, encoding)
