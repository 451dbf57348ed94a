"""Today's stations: which column has them, and their names beside their numbers."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from taktline.balancing.model.line import MAX_TASKS
from taktline.balancing.model.names import as_station_label, as_station_order
from taktline.common.errors import InputError, notice, quoted
from taktline.io import words
from taktline.io.cells.sheet import Cell, Fault, as_text, is_nothing
from taktline.io.tables.numbers import looks_numeric
from taktline.io.tables.roles import Columns
from taktline.io.tables.table import Table

# A cell that lists several stations, such as `1,2` or `S1/S2`, or one that a spreadsheet made 2.5.
_LIST = re.compile(r"[^\W\d]*\s?\d+(?:(?:\s*[,;/&+]\s*[^\W\d]*|\s+)\d+|\.\d*[1-9])+")


def take_stations(columns: Columns) -> None:
    """Finds today's stations. Under a vague header such as Station, a column of numbers is
    preferred to one of names."""
    table, named = columns.table, columns.named("current")
    if named and table.roles[named[0]][1] < words.OWN:
        numbered = [column for column in named if _is_numbered(table, column)]
        fit = numbered or [column for column in named if holds_names(table, column)][:1]
        if not fit and "current" not in columns.taken:
            _tell_unfit(table, named[0])
        named = fit
    columns.take("current", named)


def _tell_unfit(table: Table, column: int) -> None:
    cells = zip(table.rows, table.cells(column), strict=True)
    row, cell = next(pair for pair in cells if not is_nothing(pair[1]) and not _is_station(pair[1]))
    notice(
        f"{table.sheet.at(row)}: {quoted(as_text(cell))} is not one station, so "
        f"{table.shown(column)} is not taken for today's stations"
    )


def _is_numbered(table: Table, column: int) -> bool:
    texts = table.labels(column)
    prefixes = {text.rstrip("0123456789. ").casefold() for text in texts}
    return len(prefixes) <= 1 and all(any(map(str.isdigit, text)) for text in texts)


def holds_names(table: Table, column: int) -> bool:
    """Whether each cell is one station, and no list of stations, share or date."""
    return all(is_nothing(cell) or _is_station(cell) for cell in set(table.cells(column)))


def _is_station(cell: Cell) -> bool:
    text = as_text(cell)
    negative = text[0] == "-" and text[1:].isdecimal()
    plain = isinstance(cell, str | int) and not isinstance(cell, Fault)
    return plain and not negative and not _LIST.fullmatch(text[:100])


def station_label(cell: Cell) -> int | str:
    if not _is_station(cell):
        raise InputError(
            "a station must be one number or name, such as 3, S3 or Packing, "
            f"not {quoted(as_text(cell))}"
        )
    return as_station_label(cell, "a station")


def names_of_stations(table: Table, stations: Sequence[Any], column: int) -> dict[Any, str]:
    """The name that most of a station's rows give it. A row that was moved keeps its old one."""
    pairs = zip(stations, table.spread_cells(column), strict=True)
    counts = Counter((s, as_text(x)) for s, x in pairs if s is not None and not is_nothing(x))
    names: dict[Any, str] = {}
    used = set()
    for (station, name), _ in counts.most_common():
        if station not in names and name not in used:
            names[station] = name
            used.add(name)
    return names


def by_their_names(
    table: Table, stations: Sequence[Any], column: int
) -> tuple[Sequence[Any], list[int | str] | None]:
    """The stations with the names that `column` gives their numbers, and those names in order."""
    numbers = {station for station in stations if station is not None}
    named = not any(map(looks_numeric, table.labels(column)))
    if (
        not numbers
        or not named
        or not all(isinstance(n, int) and 0 < n <= MAX_TASKS for n in numbers)
    ):
        return stations, None
    names = names_of_stations(table, stations, column)
    # Numbers such as 10, 20, 30 are labels, and what they skip is no station.
    dense = 2 * len(numbers) > max(numbers)
    order = [names.get(n, n) for n in (range(1, max(numbers) + 1) if dense else sorted(numbers))]
    try:
        as_station_order(order)
    except InputError:  # two names that are spelt alike do not tell their stations apart
        return stations, None
    return [names.get(station, station) for station in stations], order
