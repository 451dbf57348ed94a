"""`allowed`: the stations that a task may use, as in `3`, `2-5`, `1 4` or `F1, Packing`."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property

from taktline import _core
from taktline.balancing.constraints.base import (
    Clash,
    Constraint,
    CoreInput,
    Names,
    Ranges,
    Site,
    grouped,
)
from taktline.common.decimals import as_whole
from taktline.common.errors import InputError, listed, quoted, station_title
from taktline.common.outcome import Violation

MAX_STATIONS = _core.MAX_TASKS

_DASH = r"\s*(?:-|–|\.\.)\s*"
RANGE = rf"(\d{{1,9}})(?:{_DASH}(\d{{1,9}}))?"
_WHAT = "an allowed station"

# Gives the number of the station with this label, or None.
_Find = Callable[[str], int | None]


class Allowed(Constraint):
    name = "allowed"
    scope = "task"

    @staticmethod
    def parse(value: object) -> str:
        """Numbers become sorted ranges. Names are kept as text, for the line to look up."""
        if isinstance(value, str):
            items: list[object] = list(re.split(r"[,;\n]", value.strip(" \t\n[]{}")))
        elif isinstance(value, Iterable) and not isinstance(value, bytes):
            items = list(value)
        else:
            items = [value]
        if any(isinstance(item, str) and has_names(item) for item in items):
            return ", ".join(filter(None, (str(item).strip() for item in items)))
        if not any(isinstance(item, str) for item in items):
            return show_ranges(_merged(as_range(item, item, _WHAT) for item in items))
        text = ", ".join(map(str, items))
        if re.sub(RANGE, "", text).strip(" \t\n,;[](){}"):
            raise InputError(f"allowed stations must be like 3, 2-5 or 1 4, not {quoted(value)}")
        return show_ranges(as_ranges(text))

    def join(self, values: Sequence[Ranges]) -> Ranges:
        allowed = values[0]
        for ranges in values[1:]:
            overlaps = ((max(a, c), min(b, d)) for a, b in allowed for c, d in ranges)
            allowed = tuple((first, last) for first, last in overlaps if first <= last)
        if not allowed:
            raise Clash
        return allowed

    def give(self, core: CoreInput, values: Mapping[int, Ranges]) -> None:
        for block, ranges in values.items():
            core.blocks[block]["allowed"] = [(first - 1, last - 1) for first, last in ranges]

    def violations(self, sites: Sequence[Site]) -> Iterator[Violation]:
        for site in sites:
            for id, ranges, _, _ in site.members:
                if not any(first <= site.number <= last for first, last in ranges):
                    allowed = self._shown(ranges)
                    message = f"{id} is in {station_title(site.label)}, but may only use {allowed}"
                    yield Violation("allowed", message, (id,))

    def words(self, values: Mapping[int, Ranges], names: Names) -> Iterator[str]:
        for ranges, tasks in grouped((ranges, task) for task, ranges in values.items()).items():
            noun = "station" if ranges[0][0] == ranges[-1][1] else "stations"
            yield f"{names(tasks)} may only use {noun} {self._shown(ranges)}"

    @cached_property
    def _names(self) -> Mapping[int, str]:
        return self.line.station_names

    def _shown(self, ranges: Ranges) -> str:
        names = self._names
        if not all(first in names and last in names for first, last in ranges):
            return show_ranges(ranges)
        spans = (names[a] if a == b else f"{names[a]} to {names[b]}" for a, b in ranges)
        return listed(spans, last="or")


def has_names(text: str) -> bool:
    return any(map(str.isalpha, text))


def as_range(first: object, last: object, what: str) -> tuple[int, int]:
    low, high = as_whole(first, what, 1, MAX_STATIONS), as_whole(last, what, 1, MAX_STATIONS)
    if low > high:
        raise InputError(f"{what} must run upwards, not from {low} to {high}")
    return low, high


def as_ranges(text: str) -> Ranges:
    """The ranges in a text that has only numbers, and no names."""
    return _merged(as_range(int(a), int(b or a), _WHAT) for a, b in re.findall(RANGE, text))


def show_ranges(ranges: Ranges) -> str:
    return " ".join(str(first) if first == last else f"{first}-{last}" for first, last in ranges)


def look_up(text: str, find: _Find) -> Ranges:
    """The ranges in a text with names. A number is a position, unless a station is so named."""
    spans = []
    for item in text.split(", "):
        # A name may hold spaces and dashes itself, so the whole is tried before its parts.
        for part in [item] if _span(item, find) else item.split():
            if not (span := _span(part, find)):
                raise KeyError(item)
            if span[0] > span[1]:
                raise InputError(f"the allowed stations {part} run against the order of the line")
            spans.append(as_range(*span, _WHAT))
    return _merged(spans)


def _span(text: str, find: _Find) -> tuple[int, int] | None:
    def number(label: str) -> int | None:
        found = find(label) if label else None
        return int(label) if found is None and re.fullmatch(r"\d{1,9}", label) else found

    if (alone := number(text)) is not None:
        return alone, alone
    for dash in re.finditer(rf"{_DASH}|\s+to\s+", text):
        first, last = number(text[: dash.start()]), number(text[dash.end() :])
        if first is not None and last is not None:
            return first, last
    return None


def _merged(spans: Iterable[tuple[int, int]]) -> Ranges:
    """The spans sorted, with those that overlap or touch joined."""
    merged: list[tuple[int, int]] = []
    for first, last in sorted(spans):
        if merged and first <= merged[-1][1] + 1:
            merged[-1] = (merged[-1][0], max(last, merged[-1][1]))
        else:
            merged.append((first, last))
    return tuple(merged)
