"""A yamazumi grid, from which a spreadsheet stacks its bars: a column a station."""

import math
import re
from itertools import pairwise

from taktline.balancing.model.categories import kind_of
from taktline.balancing.model.names import StationNames
from taktline.io import words
from taktline.io.cells.sheet import Cell, Fault, Row, Sheet, as_text
from taktline.io.tables.matrix import is_mark
from taktline.io.tables.numbers import looks_numeric, rough_value
from taktline.io.tables.table import Table

_TITLE_ROWS = 20
_FIGURES = words.FIGURES | {"idle", "target", "load", "utilization", "utilisation"}

# A row, and the columns in which it has a part of a bar.
_Element = tuple[Row, list[int]]


def from_grid(table: Table) -> Table | None:
    """The table with a row a task, if each task's time stands in the column of its station or of
    its category."""
    if not table.rows or table.having("demand") or any(map(words.model_of, table.header)):
        return None
    bars = _bars(table)
    if len(bars) < 2:
        return None
    figures = _figures(table, bars)
    elements = [
        (row, [column for column in bars if is_mark(row.get(column))])
        for row in table.rows
        if row.number not in figures
    ]
    headers = [table.header[column] for column in bars]
    single = all(len(found) <= 1 for _, found in elements)
    timed = any(column not in bars for column in table.having("time", words.COMMON))
    if all(map(_is_station, headers)):
        role, fits = "current", single or not (timed or table.having("model", words.COMMON))
    else:
        role = "category" if any(kind_of(_label(header)) for header in headers) else "current"
        # Numbered stations may share an element or two, such as a walk.
        shared = sum(len(found) > 1 for _, found in elements)
        numbered = all(map(words.numbered, headers)) and 3 * shared <= len(elements)
        fits = (
            (single or numbered)
            and _are_bars(elements, headers)
            and (role == "category" or not timed)
        )
        fits = fits and not _has_other_times(table, elements, bars)
    if not fits or (role == "current" and table.having("current", words.COMMON)):
        return None
    grid = _with_a_row_a_cell(table, elements, bars, role, timed)
    grid.left_out = [row for row in table.rows if row.number in figures]
    return grid


def _label(header: str) -> str:
    unit = re.search(r"\s*[(\[]\s*(\w+)\.?\s*[)\]]$", header)
    return header[: unit.start()] if unit and words.unit_named(unit[1]) else header


def _is_station(header: str) -> bool:
    """Whether the header is like Station 3, WS3 or Station C."""
    if series := words.numbered(header):
        return words.is_station_word(series[0])
    stem, _, letter = words.without_unit(header).rpartition(" ")
    return len(letter) == 1 and words.is_station_word(stem)


def _bars(table: Table) -> list[int]:
    """The columns that may be the bars of the chart."""
    headed = [column for column, text in enumerate(table.header[:1000]) if text]
    if len(stations := [c for c in headed if _is_station(table.header[c])]) > 1:
        return stations
    return [
        column
        for column in headed[:200]
        if table.roles[column][1] < words.COMMON
        and table.roles[column][0] not in words.LINK_ROLES
        and not words.further_role(table.header[column])
        and not words.mentions(table.header[column], words.TOTALS | words.CYCLE_TIME)
        and not all(is_mark(row.get(column)) for row in table.rows[:500])
        and table.is_numeric(column)
    ]


def _are_bars(elements: list[_Element], headers: list[str]) -> bool:
    """Whether columns whose headers say nothing are the bars. Then nearly every task is in one, and
    the headers are no single letters, which name models."""
    parts = [word for header in headers for word in _label(header).split()]
    if any(words.is_surely(word, "model", "time") for word in parts if words.is_telling(word)):
        return False
    placed = sum(bool(found) for _, found in elements)
    lettered = all(len(header) == 1 and header.isalpha() and header.isascii() for header in headers)
    return not lettered and placed >= len(headers) and 4 * placed > 3 * len(elements)


def _has_other_times(table: Table, elements: list[_Element], bars: list[int]) -> bool:
    """Whether a column has a number for every task that is neither its bar nor its count."""
    for column in range(min(200, len(table.header))):
        values = [rough_value(row.get(column)) for row, _ in elements]
        if column in bars or None in values or table.roles[column][0] in ("task", words.OTHER):
            continue
        own = [rough_value(row.get(found[0])) if found else 0 for row, found in elements]
        if values != own and values != [n + 1 for n in range(len(values))]:
            return True
    return False


def _figures(table: Table, bars: list[int]) -> set[int]:
    """The numbers of the rows of totals, takt and idle time."""
    found: set[int] = set()
    sums, in_bars = [0.0] * len(bars), set(bars)
    labelled = any(x != "" and c not in in_bars for c, x in enumerate(table.rows[0].cells))
    for row in table.rows:
        texts = [as_text(x) for c, x in enumerate(row.cells) if c not in in_bars and x != ""]
        label = next((text for text in texts if not looks_numeric(text)), "")
        cells = [row.get(column) for column in bars]
        values = [rough_value(cell) or 0 for cell in cells]
        figure = words.without_unit(label) in words.TOTALS | words.FOOTERS
        if not figure and sum(map(is_mark, cells)) > 1:
            pairs = zip(values, sums, strict=True)
            adds_up = all(math.isclose(a, b, rel_tol=2e-3) for a, b in pairs)
            percent = any(as_text(cell).endswith("%") for cell in cells)
            under_total = bool(found) and words.mentions(label, _FIGURES)
            figure = adds_up or percent or under_total or (labelled and not texts)
        if figure and row.number not in table.kept:
            found.add(row.number)
        else:
            sums = [a + b for a, b in zip(sums, values, strict=True)]
    return found


def _with_a_row_a_cell(
    table: Table, elements: list[_Element], bars: list[int], role: str, timed: bool
) -> Table:
    """The other columns keep their places, so that they can still be named by number. `timed`
    says that one of them holds the times, so that the bars only show where a task is."""
    width, blank = len(table.header), {*bars, *([] if timed else table.having("time"))}
    named = table.having("task", words.COMMON) or table.having("name", words.COMMON)
    side = next(iter(named), next((c for c in range(width) if c not in blank), None))
    made: list[tuple[int, Row]] = []
    for row, found in elements:
        cells = ["" if column in blank else row.get(column) for column in range(width)]
        zeros = [column for column in bars if looks_numeric(row.get(column))]
        if not found:
            time = row.get(zeros[0]) if zeros and not timed else ""
            made.append((width, Row(row.number, [*cells, time, ""])))
        for column in found:
            own, label = list(cells), _label(table.header[column])
            if len(found) > 1 and side is not None:  # one task for each station that does it
                own[side] = f"{as_text(own[side])} ({label})"
            made.append((column, Row(row.number, [*own, "" if timed else row.get(column), label])))
    if any(len(found) > 1 for _, found in elements):
        made.sort(key=lambda item: item[0])
    units = [
        words.unit_in(table.header[c]) for c in bars if _label(table.header[c]) != table.header[c]
    ]
    header = ["" if column in blank else text for column, text in enumerate(table.header)]
    header += ["" if timed else f"time ({units[0]})" if units else "time", role]
    grid = table.with_rows(header, [row for _, row in made])
    grid.shape = f"a yamazumi grid, with a column a {'station' if role == 'current' else role}"
    labels = [_label(table.header[column]) for column in bars]
    if role == "current" and not StationNames(labels).by_number:
        grid.station_order = labels
    return grid


def from_blocks(sheet: Sheet) -> Table | None:
    """The table with a row a task, if each station heads a few columns with its tasks and times."""
    for index, top in enumerate(sheet.rows[:_TITLE_ROWS]):
        starts = [column for column, cell in enumerate(top.cells) if cell != ""]
        steps = {b - a for a, b in pairwise(starts)}
        stations = all(_is_station(as_text(cell)) for cell in top.filled())
        if len(steps) == 1 and min(steps) > 1 and stations:
            return _stacked(sheet, top, sheet.rows[index + 1 :], starts)
    return None


def _stacked(sheet: Sheet, top: Row, rows: list[Row], starts: list[int]) -> Table | None:
    width = starts[1] - starts[0]

    def block(row: Row, start: int) -> list[Cell]:
        return [row.get(column) for column in range(start, start + width)]

    if not rows or any(cell != "" for row in rows for cell in row.cells[: starts[0]]):
        return None
    header = [""] * width
    if not any(looks_numeric(x) or isinstance(x, Fault) for x in rows[0].cells):
        header, rows = list(map(as_text, block(rows[0], starts[0]))), rows[1:]
    made = [
        Row(row.number, [*block(row, start), _label(as_text(top.get(start)))])
        for start in starts
        for row in rows
        if any(cell != "" for cell in block(row, start))
    ]
    if not any(header) and all(len(row.filled()) <= 3 for row in made):
        header[:2] = ["name", "time"]
    figures = {"", *words.TOTALS, *words.FOOTERS}
    left_out = [row for row in made if words.without_unit(as_text(row.get(0))) in figures]
    tasks = [row for row in made if words.without_unit(as_text(row.get(0))) not in figures]
    table = Table(sheet.but(merged={}), [*header, "current"], tasks, top.number)
    table.shape, table.left_out = "a yamazumi grid, with columns for each station", left_out
    return table
