"""The arguments of `read_line` that speak of a table."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from taktline.common.decimals import as_label, as_unit, as_whole
from taktline.common.errors import InputError, option, quoted


class TableOptions(NamedTuple):
    sheet: str | int | None = None
    columns: object = None
    precedence: object = None
    models: Sequence[str] = ()
    unit: str | None = None
    decimal: str | None = None
    amounts: Sequence[str] = ()
    rating: object = None
    allowance: object = None
    station_order: Any = None
    keep_rows: frozenset[int] = frozenset()


def as_table_options(**keywords: Any) -> TableOptions:
    """From the keywords of `read_line`. The others are checked where a table gives them a sense."""
    options = TableOptions(**keywords)
    return options._replace(
        models=_as_names(options.models, "models", "a model"),
        unit=as_unit(options.unit),
        amounts=_as_names(options.amounts, "amounts", "the column of an amount"),
        keep_rows=_as_row_numbers(options.keep_rows),
    )


def _as_names(names: object, keyword: str, what: str) -> list[str]:
    if names is None:
        return []
    if isinstance(names, str) or not isinstance(names, Iterable):
        raise InputError(f"{keyword} must be a list of names, not {quoted(names)}")
    return [as_label(name, what) for name in names]


def _as_row_numbers(rows: object) -> frozenset[int]:
    """From one number, a list, or text such as "7,9"."""
    if rows is None:
        return frozenset()
    items = rows if isinstance(rows, Iterable) and not isinstance(rows, str) else [rows]
    parts = [x for item in items for x in (item.split(",") if isinstance(item, str) else [item])]
    what = f"a row of {option('keep_row', python='keep_rows=')}"
    numbers = (
        int(x) if isinstance(x, str) and x.strip().isdecimal() and len(x) < 12 else x for x in parts
    )
    return frozenset(as_whole(number, what, 1, 10**9) for number in numbers)
