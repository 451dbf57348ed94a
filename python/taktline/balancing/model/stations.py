"""Station numbers and counts as users write them: `3`, `2-5`, `1 4`, `8..12`."""

import re
from collections.abc import Iterable

from taktline import _core
from taktline.common.decimals import as_whole
from taktline.common.errors import InputError, quoted

MAX_STATIONS = _core.MAX_TASKS

Ranges = tuple[tuple[int, int], ...]
StationCount = int | tuple[int, int] | range | str

_RANGE = r"(\d{1,9})(?:\s*(?:-|–|\.\.)\s*(\d{1,9}))?"


def as_station(value: object, what: str) -> int:
    return as_whole(value, what, 1, MAX_STATIONS)


def _as_range(first: object, last: object, what: str) -> tuple[int, int]:
    low, high = as_station(first, what), as_station(last, what)
    if low > high:
        raise InputError(f"{what} must run upwards, not from {low} to {high}")
    return low, high


def as_station_count(value: object) -> int | tuple[int, int]:
    """One count, or the lowest and highest of a range."""
    what = "the number of stations"
    if isinstance(value, str):
        if not (match := re.fullmatch(_RANGE, value.strip())):
            raise InputError(f"{what} must be like 8 or 8..12, not {quoted(value)}")
        value = (int(match[1]), int(match[2])) if match[2] else int(match[1])
    if isinstance(value, range) and value and value.step == 1:
        value = (value[0], value[-1])
    if isinstance(value, tuple | list) and len(value) == 2:
        return _as_range(value[0], value[1], what)
    return as_station(value, what)


def as_ranges(value: object) -> Ranges:
    """Allowed stations as rising ranges that do not touch; none means any station."""
    what = "an allowed station"
    if isinstance(value, str):
        if re.sub(_RANGE, "", value).strip(" \t\n,;[](){}"):
            raise InputError(f"allowed stations must be like 3, 2-5 or 1 4, not {quoted(value)}")
        spans = [_as_range(int(a), int(b or a), what) for a, b in re.findall(_RANGE, value)]
    elif isinstance(value, Iterable) and not isinstance(value, bytes):
        spans = [_as_range(item, item, what) for item in value]
    else:
        spans = [] if value is None else [_as_range(value, value, what)]
    merged: list[tuple[int, int]] = []
    for first, last in sorted(spans):
        if merged and first <= merged[-1][1] + 1:
            merged[-1] = (merged[-1][0], max(last, merged[-1][1]))
        else:
            merged.append((first, last))
    return tuple(merged)


def show_ranges(ranges: Ranges) -> str:
    return " ".join(str(first) if first == last else f"{first}-{last}" for first, last in ranges)
