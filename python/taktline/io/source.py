"""Whatever a reader is given: a path, an open file, or rows from Python."""

import io
import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Union

from taktline.errors import InputError, listed, quoted
from taktline.exact import as_label
from taktline.io.delimited import decode, read_delimited
from taktline.io.sheet import MOST_ROWS, Sheet, as_cell, too_large

MOST_BYTES = 64 * 2**20

# A path ("-" is standard input), an open file, rows, an array or a data frame.
Source = Union[str, os.PathLike[str], Iterable[Any], "Opened"]


@dataclass(frozen=True)
class Opened:
    """Bytes from a file, or a sheet from Python."""

    place: str
    data: bytes = b""
    encoding: str | None = None
    sheet: Sheet | None = None

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.place)[1].lower()

    @property
    def is_text(self) -> bool:
        return self.sheet is None and not self.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))

    def text(self, *, quiet: bool = False) -> str:
        return decode(self.data, self.place, self.encoding, quiet=quiet)

    def plain_text(self) -> str:
        """For telling formats apart and reading those without names; empty if it is not text."""
        return self.text(quiet=True) if self.is_text else ""

    def sheets(self, wanted: str | int | None = None) -> tuple[list[Sheet], list[Sheet]]:
        """The sheets that may hold the table, and all that have any rows."""
        hidden: list[Sheet] = []
        if self.sheet is not None:
            sheets = [self.sheet]
        elif self.is_text:
            sheets = [read_delimited(self.text(), self.place)]
        else:
            from taktline.io.workbook import read_workbook

            sheets, hidden = read_workbook(self.data, self.place)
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
    return Opened("the table", sheet=_from_python(source))


def _from_file(file: Any, place: str, encoding: str | None) -> Opened:
    try:
        data = file.read(MOST_BYTES + 1)
    except (OSError, ValueError, AttributeError) as error:
        raise InputError(f"{place}: cannot be read: {error}") from None
    if isinstance(data, str):
        data, encoding = data.encode("utf-8", "replace"), "utf-8"
    if len(data) > MOST_BYTES:
        raise InputError(f"{place}: a file can have {MOST_BYTES >> 20} MB at most")
    if not data.strip():
        raise InputError(f"{place}: the file is empty")
    return Opened(place, data, encoding)


def _python_rows(source: Any) -> Iterable[Any]:
    """Rows of cells, with the header first if the source has one."""
    if hasattr(source, "columns") and hasattr(source, "__getitem__"):
        # A data frame; an index that has a name is a column like the others.
        if any(getattr(getattr(source, "index", None), "names", None) or ()):
            source = source.reset_index()
        if hasattr(source, "itertuples"):
            return [list(source.columns), *source.itertuples(index=False, name=None)]
        names = getattr(source, "column_names", source.columns)
        source = {
            name: getattr(source[name], "to_pylist", source[name].__iter__)() for name in names
        }
    if names := getattr(getattr(source, "dtype", None), "names", None):
        source = {name: source[name] for name in names}
    if isinstance(source, Mapping):
        try:
            return [list(source), *zip(*source.values(), strict=True)]
        except (TypeError, ValueError):
            raise InputError("the table: its columns must be lists of one length") from None
    if not isinstance(source, Iterable) or getattr(source, "ndim", 1) == 0:
        raise InputError(f"expected a path, a file or a table, not {quoted(source)}")
    rows = []
    for row in source:
        rows.append(row._asdict() if hasattr(row, "_asdict") else row)
        if len(rows) > MOST_ROWS:
            raise too_large("the table")
    if rows and all(isinstance(row, Mapping) for row in rows):
        header = list(dict.fromkeys(key for row in rows for key in row))
        return [header, *([row.get(key) for key in header] for row in rows)]
    return rows


def _from_python(source: object) -> Sheet:
    sheet = Sheet("the table")
    for number, row in enumerate(_python_rows(source), 1):
        if isinstance(row, str | bytes | Mapping) or not isinstance(row, Iterable):
            raise InputError(
                f"the table, row {number}: expected a list of cells, not {quoted(row)}"
            )
        sheet.add(number, [as_cell(value) for value in row])
    return sheet
