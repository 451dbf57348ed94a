"""Takes the totals, footers and notes out of a table."""

import datetime
import math
from collections.abc import Sequence

from taktline.errors import listed, notice, quoted
from taktline.io import words
from taktline.io.lists import is_nothing
from taktline.io.numbers import looks_numeric, rough_value
from taktline.io.sheet import Cell, Row, as_text
from taktline.io.table import Table


def drop_summaries(table: Table, amounts: Sequence[int], links: Sequence[int]) -> None:
    """`amounts` are the columns that a total would add up. A row with anything in the `links`
    columns (predecessors and the like) is never taken out."""

    def others(row: Row) -> list[Cell]:
        return [cell for c, cell in enumerate(row.cells) if cell != "" and c not in amounts]

    def is_ordinary(row: Row) -> bool:
        labels = [words.without_unit(as_text(cell)) for cell in others(row)[:1]]
        named = labels and labels[0] not in words.TOTALS | words.FOOTERS
        return bool(named) and any(row.get(column) != "" for column in amounts)

    end = next((row.number for row in reversed(table.rows) if is_ordinary(row)), math.inf)
    first = next((c for c in range(len(table.header)) if table.is_filled(c)), 0)
    kept: list[Row] = []
    smallest = math.inf
    dropped = []
    total = part = largest = 0.0
    for row in table.rows:
        values = [rough_value(row.get(column)) for column in amounts]
        amount = values[0] or 0
        adds_up = len(kept) > 1 and any(
            math.isclose(amount, n, rel_tol=2e-3) for n in (total, part)
        )
        linked = any(not is_nothing(row.get(c)) and as_text(row.get(c)) != "0" for c in links)
        blank = all(row.get(column) == "" for column in amounts)
        if linked:
            summary = False
        elif not (cells := others(row)):
            summary = end < math.inf and (adds_up or values == [0] * len(values))
        elif blank:
            # Text on its own that is not in the first column is a heading.
            heading = len(cells) == 1 and row.get(first) == "" and not looks_numeric(cells[0])
            summary = heading or _is_note(cells, below=row.number > end)
        elif row.number <= end and not adds_up:
            summary = False
        else:
            label = words.without_unit(as_text(cells[0]))
            # A total that is out of date still exceeds every task above it.
            stale = row.number > end and label in words.TOTALS and amount >= largest
            sums = adds_up and not words.TOTALS.isdisjoint([label, *label.split()])
            # "Media" is a task unless its time is the mean.
            statistics = (largest, smallest, total / max(1, len(kept)))
            fits = label not in words.STATISTICS or any(
                math.isclose(amount, n, rel_tol=0.02) for n in statistics
            )
            summary = stale or sums or (row.number > end and label in words.FOOTERS and fits)
        if summary:
            dropped.append(row)
            part = 0
        else:
            kept.append(row)
            smallest = min(smallest, amount)
            total, part, largest = total + amount, part + amount, max(largest, amount)
    table.rows = kept
    if dropped:
        shown = (
            f"row {row.number} ({quoted(next(c for c in row.cells if c != ''))})" for row in dropped
        )
        notice(f"{table.sheet.place}: left out as totals or notes: {listed(shown, 5)}")


def _is_note(cells: list[Cell], below: bool) -> bool:
    """Of a row without amounts. A bare id is not a note, but a task that lacks its time."""
    first = cells[0]
    if not isinstance(first, str) or first == "0":
        return below and len(cells) == 1 and (first in (0, "0") or isinstance(first, datetime.date))
    label = words.without_unit(first)
    if label in words.TOTALS or (below and label in words.FOOTERS):
        return True
    return len(cells) == 1 and (
        first[0] == "#" or ":" in first or (below and len(first.split()) > 2)
    )
