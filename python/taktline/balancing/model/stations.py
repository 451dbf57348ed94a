"""Counts of stations or operators as users write them: `8`, `8..12`."""

import re

from taktline.balancing.constraints.allowed import MAX_STATIONS, RANGE, as_range
from taktline.common.decimals import as_whole
from taktline.common.errors import InputError, quoted

StationCount = int | tuple[int, int] | range | str


def as_station(value: object, what: str) -> int:
    return as_whole(value, what, 1, MAX_STATIONS)


def as_station_count(value: object, what: str = "the number of stations") -> int | tuple[int, int]:
    """One count, or the lowest and highest of a range."""
    if isinstance(value, str):
        if not (match := re.fullmatch(RANGE, value.strip())):
            raise InputError(f"{what} must be like 8 or 8..12, not {quoted(value)}")
        value = (int(match[1]), int(match[2])) if match[2] else int(match[1])
    if isinstance(value, range) and value and value.step == 1:
        value = (value[0], value[-1])
    if isinstance(value, tuple | list) and len(value) == 2:
        return as_range(value[0], value[1], what)
    return as_station(value, what)
