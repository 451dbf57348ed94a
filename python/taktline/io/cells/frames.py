"""Tables from Python: rows, dicts, arrays and data frames."""

import re
from array import array
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from taktline.common.errors import InputError, quoted
from taktline.io import words
from taktline.io.cells.sheet import MOST_ROWS, Sheet, as_cell, too_large

PLACE = "the table"

# What pandas, Polars and Arrow call the floats of 16 and of 32 bits.
_NARROW = re.compile(r"(?P<half>float16|halffloat)|float32|\bfloat\b", re.IGNORECASE)


def read_python_table(source: object) -> Sheet:
    sheet = Sheet(PLACE)
    for number, row in enumerate(_rows(source), 1):
        if isinstance(row, str | bytes | Mapping) or not isinstance(row, Iterable):
            raise InputError(f"{PLACE}, row {number}: expected a list of cells, not {quoted(row)}")
        sheet.add(number, [as_cell(value) for value in _values(row)])
    return sheet


def _values(column: Any) -> Iterable[Any]:
    """The values of a column or a row. A data frame widens its narrow floats, so that 0.1 becomes
    0.10000000149; here they get their own width back, in which they print as they were typed."""
    kind = getattr(column, "dtype", getattr(column, "type", None))
    values: Iterable[Any] = column.to_pylist() if hasattr(column, "to_pylist") else column
    if kind is None or not (narrow := _NARROW.search(repr(kind))):
        return map(_unwidened, values)
    import numpy

    width = numpy.float16 if narrow["half"] else numpy.float32
    return [width(value) if isinstance(value, float) else value for value in values]


def _unwidened(value: object) -> object:
    """Rows that were taken from a frame have lost their types. But a float of many digits that
    fits 32 bits exactly has almost surely had that width."""
    if type(value) is not float or len(repr(value)) < 14 or array("f", [value])[0] != value:
        return value
    import numpy

    return numpy.float32(value)


def _rows(source: Any) -> list[Any]:
    """Rows of cells, with the header first if the source has one."""
    if hasattr(source, "itertuples"):
        return _pandas_rows(source)
    if hasattr(source, "columns") and hasattr(source, "__getitem__"):  # Polars and Arrow
        names = getattr(source, "column_names", source.columns)
        return _column_rows({name: source[name] for name in names})
    if names := getattr(getattr(source, "dtype", None), "names", None):
        return _column_rows({name: source[name] for name in names})
    if isinstance(source, Mapping):
        return _mapping_rows(source)
    if not isinstance(source, Iterable) or getattr(source, "ndim", 1) == 0:
        raise InputError(f"expected a path, a file or a table, not {quoted(source)}")
    rows = [r._asdict() if hasattr(r, "_asdict") else r for r in islice(source, MOST_ROWS + 1)]
    if len(rows) > MOST_ROWS:
        raise too_large(PLACE)
    return _record_rows(rows) if rows and all(isinstance(r, Mapping) for r in rows) else rows


def _roles(names: Iterable[object]) -> set[str]:
    return {words.role_of(str(name))[0] for name in names}


def _pandas_rows(frame: Any) -> list[Any]:
    if any(frame.index.names):
        frame = frame.reset_index()
    header = list(frame.columns)
    columns = (_values(column) for _, column in frame.items())
    rows = (
        _indexed(header, list(_values(frame.index)), zip(*columns, strict=True)) if header else []
    )
    return rows[1:] if header == list(range(len(header))) else rows


def _indexed(header: list[Any], index: list[Any], rows: Iterable[Iterable[Any]]) -> list[Any]:
    """Keeps an index without a name if it holds the ids, and not just the rows' old numbers."""
    roles = _roles(header)
    listed = "task" not in roles and roles & {*words.LINK_ROLES}
    if any(isinstance(label, str) for label in index) or (listed and 0 not in index):
        return [["", *header], *([i, *row] for i, row in zip(index, rows, strict=True))]
    return [header, *rows]


def _mapping_rows(source: Mapping[Any, Any]) -> list[Any]:
    """A column for each key, or else a row for each: an id with its time or its fields."""
    values = list(source.values())
    if not any(isinstance(value, Iterable) for value in values):
        return [list(item) for item in source.items()]
    if not all(isinstance(value, Mapping) for value in values):
        return _column_rows(source)
    header, *rows = _record_rows(values)
    if _roles(header) & {"time", "demand"}:
        return [["", *header], *([key, *row] for key, row in zip(source, rows, strict=True))]
    return _indexed(list(source), header, zip(*rows, strict=True))


def _column_rows(columns: Mapping[Any, Any]) -> list[Any]:
    try:
        return [list(columns), *zip(*map(_values, columns.values()), strict=True)]
    except (TypeError, ValueError):
        raise InputError(f"{PLACE}: its columns must be lists of one length") from None


def _record_rows(records: list[Mapping[Any, Any]]) -> list[Any]:
    header = list(dict.fromkeys(key for record in records for key in record))
    return [header, *([record.get(key) for key in header] for record in records)]
