"""The two formats of public mixes: .mix, and that of CSPLib's problem 1, car sequencing."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from taktline.common.assumptions import assume
from taktline.common.decimals import as_number, as_whole
from taktline.common.errors import InputError, at, counted
from taktline.io.cells.sheet import as_text
from taktline.io.cells.source import Opened
from taktline.io.formats.draft import Draft
from taktline.io.tables.numbers import parse_number, rough_value
from taktline.sequencing.mix import MAX_MODELS, MAX_RULES, MAX_UNITS
from taktline.sequencing.orders import MAX_STATIONS
from taktline.sequencing.rules import SpacingRule

# The number and the words of each row that has any.
Rows = Sequence[tuple[int, Sequence[str]]]


def _whole(least: int, most: int) -> Callable[[Any, str], int]:
    return lambda value, what: as_whole(value, what, least, most)


def _split(text: str, comment: str = "$") -> Rows:
    rows = enumerate((re.split(comment, line)[0].split() for line in text.split("\n")), 1)
    return [(number, parts) for number, parts in rows if parts]


class _Numbers:
    """Reads one row of numbers after another. `here` is the place of the last."""

    def __init__(self, rows: Rows, place: str) -> None:
        self.rows, self.place, self.here = iter(rows), place, place

    def _next(self) -> Sequence[str]:
        number, parts = next(self.rows, (0, ()))
        self.here = f"{self.place}, row {number}" if parts else self.place
        return parts

    def read(
        self, what: str, count: int, check: Callable[[Any, str], Any], spare: int = 0
    ) -> list[Any]:
        parts = self._next()
        with at(self.here):
            if not parts:
                raise InputError(f"the file ends before {what}")
            if len(parts) != count + spare:
                wanted = counted(count + spare, "number")
                raise InputError(f"expected {wanted} for {what}, not {len(parts)}")
            return [check(parse_number(part, what), what) for part in parts[:count]]

    def refuse_more(self, rows: str) -> None:
        """Text may follow the last row, but more numbers may not."""
        if re.fullmatch(r"[\d.,]+", "".join(self._next())):
            raise InputError(f"{self.here}: there are more {rows}")


def is_mix_file(text: str) -> bool:
    """Whether it starts with a count, a row of several numbers, and another count."""
    return bool(
        re.match(r"\s*\d+[ \t]*\n\s*[\d.]+([ \t]+[\d.]+)+[ \t]*\n\s*\d+[ \t]*\n", text[:100_000])
    )


def read_mix_file(text: str, place: str, unit: str | None) -> Draft:
    numbers, positive = _Numbers(_split(text), place), partial(as_number, positive=True)
    [models] = numbers.read("the number of models", 1, _whole(1, MAX_MODELS))
    demands = numbers.read("the demand", models, _whole(0, MAX_UNITS))
    [stations] = numbers.read("the number of stations", 1, _whole(1, MAX_STATIONS))
    lengths = numbers.read("the station length", stations, positive)
    [cycle_time] = numbers.read("the cycle time", 1, positive)
    rows = [
        numbers.read(f"the time at station {k + 1}", models, as_number) for k in range(stations)
    ]
    numbers.refuse_more(f"rows of times than the {stations} stations")
    fields = {"demands": demands, "station_lengths": lengths, "cycle_time": cycle_time}
    times = list(zip(*rows, strict=True))
    return Draft(place, {**fields, "times": times, "unit": unit}, [place] * models)


def car_rows(opened: Opened, sheet: str | int | None = None) -> Rows:
    """The rows of a CSPLib file, also if they were pasted into a sheet; empty for any other."""
    text = opened.plain_text()
    if _starts_as_cars(_split(text[:20_000], "[#%]")):
        return _split(text, "[#%]")
    if opened.is_text and not re.match(r"\s*\d+[,;\t]\d", text):
        return []
    first, *others = opened.sheets(sheet)[0]
    if others or not as_text(first.rows[0].cells[0]).isdecimal():
        return []
    # A blank cell within a row is a 0, so that the cells after it keep their places.
    texts = ((n, "\t".join(map(as_text, cells)).rstrip().split("\t")) for n, cells in first.rows)
    rows = [(number, [text or "0" for text in row]) for number, row in texts]
    return rows if _starts_as_cars(rows) else []


def _starts_as_cars(rows: Rows) -> bool:
    """Whether the counts are followed by two rows with a number for each option."""
    if len(rows) < 3 or not all(x.isdecimal() and len(x) < 10 for _, row in rows[:3] for x in row):
        return False
    counts, mosts, windows, *classes = (row for _, row in rows[:4])
    if len(counts) not in (2, 3) or int(counts[1]) not in (len(mosts), len(windows)):
        return False
    if len(counts) == 2:  # Without the number of classes, only the demands can confirm the format.
        demands = (rough_value(row[1]) or 0 for _, row in rows[3:] if len(row) > len(mosts) + 1)
        return 0 < sum(demands) == int(counts[0])
    # A table without a header may begin alike, but its rows are all as long as the first.
    return len(classes[0]) > len(mosts) if classes else len(mosts) != 3


def read_car_file(rows: Rows, place: str) -> Draft:
    """Models are named by their class numbers, and options are counted from 1."""
    numbers, count = _Numbers(rows, place), _whole(0, MAX_UNITS)
    counts = numbers.read("the units, options and classes", len(rows[0][1]), count)
    units, options, classes = (*counts, len(rows) - 3)[:3]
    with at(numbers.here):
        as_whole(options, "the number of options", 1, MAX_RULES)
        as_whole(classes, "the number of classes", 1, MAX_MODELS)
    names = [str(number + 1) for number in range(options)]
    mosts, windows = (numbers.read(f"each option's {letter}", options, count) for letter in "PQ")
    with at(numbers.here):
        rules = [SpacingRule(*rule) for rule in zip(names, mosts, windows, strict=True)]
    spare = max(0, min((len(row) for _, row in rows[3 : 3 + classes]), default=0) - 2 - options)
    if spare:
        message = f"the marks for the {counted(options, 'option')} come right after each demand"
        assume(
            f"{message}, and the rest of the row is a remark", "", "it is not, delete the remarks"
        )
    found, places = [], []
    for index in range(classes):
        what = f"class {index + 1} of {classes}"
        found.append(numbers.read(what, 2 + options, _whole(0, 10**9), spare))
        places.append(numbers.here)
        if (mark := max(found[-1][2:])) > 1:
            raise InputError(f"{numbers.here}: an option is marked 0 or 1, not {mark}")
    numbers.refuse_more(f"rows than the {classes} classes")
    if (total := sum(row[1] for row in found)) != units:
        raise InputError(f"{place}: the demands add up to {total}, but the first row says {units}")
    fields = {
        "models": [row[0] for row in found],
        "demands": [row[1] for row in found],
        "options": {n: [row[0] for row in found if row[2 + k]] for k, n in enumerate(names)},
        "ratio": rules,
    }
    return Draft(place, fields, places)
