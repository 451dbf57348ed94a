"""The checks of the options. Each takes a value, and the words that a message names it by."""

from collections.abc import Callable, Iterable, Mapping

from taktline.common.decimals import Number, as_label, as_number, as_whole
from taktline.common.errors import InputError, listed, option, quoted

LAYOUTS = {"straight": "Straight", "u": "U-shaped", "two-sided": "Two-sided"}


def whole(least: int, most: int) -> Callable[[object, str], int]:
    return lambda value, what: as_whole(value, what, least, most)


def as_positive(value: object, what: str) -> Number:
    return as_number(value, what, positive=True)


def as_layout(value: object, what: str) -> str:
    text = value.strip().lower().replace("_", "-") if isinstance(value, str) else None
    if text is None or text not in LAYOUTS:
        raise InputError(f"{what} must be {listed(LAYOUTS, last='or')}, not {quoted(value)}")
    return text


def as_limits(limits: object, what: str) -> dict[str, Number]:
    if not isinstance(limits, Mapping):
        example = option("limit", "area=12", python="limits={'area': 12}")
        raise InputError(f"limits must be like {example}, not {quoted(limits)}")
    return {
        as_label(column, "the column of a limit"): as_number(most, what.format(column))
        for column, most in limits.items()
    }


def as_names(names: object, keyword: str, what: str) -> list[str]:
    if names is None or (type(names) in (tuple, list) and not names):
        return []
    if isinstance(names, str) or not isinstance(names, Iterable):
        raise InputError(f"{keyword} must be a list of names, not {quoted(names)}")
    return [as_label(name, what) for name in names]


def as_row_numbers(rows: object, what: str) -> frozenset[int]:
    """From one number, a list, or text such as "7,9"."""
    items = rows if isinstance(rows, Iterable) and not isinstance(rows, str) else [rows]
    parts = [x for item in items for x in (item.split(",") if isinstance(item, str) else [item])]
    numbers = (
        int(x) if isinstance(x, str) and x.strip().isdecimal() and len(x) < 12 else x for x in parts
    )
    return frozenset(as_whole(number, f"a row of {what}", 1, 10**9) for number in numbers)
