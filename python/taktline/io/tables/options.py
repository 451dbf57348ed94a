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
    drop_rows: frozenset[int] = frozenset()

    @property
    def for_a_table(self) -> bool:
        """Whether any is given that a file of another kind has to refuse or to apply."""
        given = (self.sheet, self.columns, self.precedence, self.rating, self.allowance)
        rows = self.keep_rows | self.drop_rows
        return bool(rows) or any(x is not None for x in (*given, self.station_order))


def as_table_options(**keywords: Any) -> TableOptions:
    """From the keywords of `read_line`. The others are checked where a table gives them a sense."""
    keywords.update(
        models=_as_names(keywords.get("models"), "models", "a model"),
        unit=as_unit(keywords.get("unit")),
        amounts=_as_names(keywords.get("amounts"), "amounts", "the column of an amount"),
        keep_rows=_as_row_numbers(keywords.get("keep_rows"), "keep_row"),
        drop_rows=_as_row_numbers(keywords.get("drop_rows"), "drop_row"),
    )
    return TableOptions(**keywords)


def _as_names(names: object, keyword: str, what: str) -> list[str]:
    if names is None or (type(names) is tuple and not names):
        return []
    if isinstance(names, str) or not isinstance(names, Iterable):
        raise InputError(f"{keyword} must be a list of names, not {quoted(names)}")
    return [as_label(name, what) for name in names]


def _as_row_numbers(rows: object, name: str) -> frozenset[int]:
    """From one number, a list, or text such as "7,9"."""
    if rows is None or (type(rows) is tuple and not rows):
        return frozenset()
    items = rows if isinstance(rows, Iterable) and not isinstance(rows, str) else [rows]
    parts = [x for item in items for x in (item.split(",") if isinstance(item, str) else [item])]
    what = f"a row of {option(name, python=f'{name}s=')}"
    numbers = (
        int(x) if isinstance(x, str) and x.strip().isdecimal() and len(x) < 12 else x for x in parts
    )
    return frozenset(as_whole(number, what, 1, 10**9) for number in numbers)
