"""Takes the totals, footers, headings and notes out of a table."""

import datetime
import math
import re
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import pairwise, repeat
from typing import TypeVar

from taktline.common.errors import listed, notice, option, quoted
from taktline.io import words
from taktline.io.cells.sheet import Cell, Fault, Row, as_text, is_nothing
from taktline.io.tables.numbers import looks_numeric, rough_value
from taktline.io.tables.table import Table

_Value = TypeVar("_Value")
_MOST_FOOTERS = 50
_STRAYS = words.TOTALS | {*words.UNITS}


def drop_summaries(table: Table, amounts: Sequence[int]) -> None:
    """Takes them out and says so."""
    set_summaries_aside(table, amounts)
    _tell_left_out(table)


def set_summaries_aside(
    table: Table, amounts: Sequence[int], links: Sequence[int] = (), arcs: Sequence[Cell] = ()
) -> None:
    """`amounts` are the columns that a total would add up. A row that takes part in the
    precedence, through the `links` columns or the cells of `arcs`, is never taken out."""
    sorter = _Sorter(table, amounts, links, arcs)
    kept = sorter.without_footers(sorter.without_settings(sorter.without_totals_and_headings()))
    ids = set(map(id, kept))
    table.left_out += [row for row in table.rows if id(row) not in ids]
    table.rows = kept


def _tell_left_out(table: Table, advice: str = "") -> None:
    if table.left_out:
        axis = table.sheet.axis
        shown = (f"{axis} {row.number} ({quoted(row.filled()[0])})" for row in table.left_out)
        notice(f"{table.sheet.place}: left out as totals or notes: {listed(shown, 5)}{advice}")


def tell_footers(table: Table) -> None:
    """With the option that keeps the row that is the likeliest to be a task after all."""

    def likelihood(row: Row) -> tuple[bool, bool]:
        texts = [x for x in row.filled() if isinstance(x, str) and not looks_numeric(x)]
        total = not texts or words.without_unit(texts[0]) in words.TOTALS
        return any(map(looks_numeric, row.cells)), not total

    advice = ""
    if table.left_out:
        number = max(table.left_out, key=likelihood).number
        keep = option("keep_row", number, python=f"keep_rows=[{number}]")
        advice = f"; if {table.sheet.axis} {number} is a task, give {keep}"
    _tell_left_out(table, advice)


def _each(read: Callable[[Cell], _Value], cells: list[Cell]) -> list[_Value]:
    known = {cell: read(cell) for cell in set(cells)}
    return [known[cell] for cell in cells]


def _added(sums: list[float], rows: list[tuple[float | None, ...]]) -> list[float]:
    return [sum(row[column] or 0 for row in rows) + start for column, start in enumerate(sums)]


def _is_link(cell: Cell) -> bool:
    """The word "total" or a unit may have strayed into a column of links."""
    text = as_text(cell)
    if text[-1:].isdigit():
        return text != "0"
    return not is_nothing(text) and not (len(text) > 2 and words.plain(text) in _STRAYS)


def _letters(text: str) -> int:
    return sum(map(str.isalpha, text))


class _Sorter:
    """Tells tasks from other rows, by how a row differs from those that are surely tasks."""

    def __init__(
        self, table: Table, amounts: Sequence[int], links: Sequence[int], arcs: Sequence[Cell]
    ) -> None:
        self.table, self.amounts, self.links, self.arcs = table, amounts, links, arcs
        self.amount_set = set(amounts)
        self.last_total = math.inf  # its row number

    def without_totals_and_headings(self) -> list[Row]:
        """These can stand anywhere; a subtotal adds up the rows since the last of them."""
        table = self.table
        kept: list[Row] = []
        amounts = [_each(rough_value, table.cells(column)) for column in self.amounts[:4]]
        links = [_each(_is_link, table.cells(column)) for column in self.links]
        linked = map(any, zip(*links, strict=True)) if links else repeat(False)
        total = part = [0.0] * len(amounts)
        pending: list[tuple[float | None, ...]] = []  # most rows never need the sums
        for row, has_links, cells in zip(
            table.rows, linked, zip(*amounts, strict=True), strict=False
        ):
            summary = False
            if not has_links and not any(cells):
                summary = self._is_heading_or_unused(row)
            elif not has_links and len(kept) > 1:
                total, part, pending = _added(total, pending), _added(part, pending), []
                values = [value or 0 for value in cells]
                adds_up = any(_same(values, total)) or any(_same(values, part))
                summary = adds_up and self._is_total(row)
                self.last_total = row.number if summary else self.last_total
            if summary and not self._is_named(row):
                total, part, pending = _added(total, pending), [0.0] * len(part), []
            else:
                kept.append(row)
                pending.append(cells)
        return kept

    def without_settings(self, rows: list[Row]) -> list[Row]:
        """A block of labels with their values, past an empty row, most of which say so."""
        last = self.table.rows[-_MOST_FOOTERS:]
        start = max((b.number for a, b in pairwise(last) if b.number > a.number + 1), default=0)
        block = [row for row in rows[-_MOST_FOOTERS:] if row.number >= start]
        named = sum(words.mentions(self._label(row), words.SETTINGS) for row in block)
        if not start or len(self.amounts) > 1 or named < 2 or 2 * named < len(block):
            return rows
        tasks = rows[: -len(block)]
        if not tasks or any(len(row.filled()) > 3 or self._has_links(row) for row in block):
            return rows
        return tasks + [row for row in block if self._is_named(row)]

    def without_footers(self, rows: list[Row]) -> list[Row]:
        """Footers are peeled off from the end, up to the first row that may be a task."""
        after = self._core[-1].number if self._core else 0
        gaps = (b.number for a, b in pairwise(self.table.rows) if b.number > a.number + 1)
        edge = min(next((number for number in gaps if number > after), math.inf), self.last_total)
        for _ in range(min(len(rows) - 1, _MOST_FOOTERS)):
            *above, row = rows
            connected = self._has_links(row) or self._is_named(row)
            if connected or not self._is_footer(row, above, set_apart=row.number >= edge):
                break
            rows = above
        return rows

    def _values(self, row: Row) -> list[float]:
        return [rough_value(row.get(column)) or 0 for column in self.amounts[:4]]

    def _others(self, row: Row) -> list[Cell]:
        return [x for c, x in enumerate(row.cells) if x != "" and c not in self.amount_set]

    def _texts(self, row: Row) -> list[str]:
        return [x for x in self._others(row) if isinstance(x, str) and not looks_numeric(x)]

    def _label(self, row: Row) -> str:
        return as_text(next(iter(self._others(row)), ""))

    def _is_blank(self, row: Row) -> bool:
        return all(row.get(column) == "" for column in self.amounts)

    def _has_links(self, row: Row) -> bool:
        return any(_is_link(row.get(column)) for column in self.links)

    @cached_property
    def _names(self) -> set[str]:
        cells = [*self.arcs, *(cell for column in self.links for cell in self.table.cells(column))]
        text = ";".join(map(as_text, cells)).casefold()
        pieces = map(str.strip, re.split(r'[,;\n\[\]"]', text))
        return {*pieces, *re.split(r"[\s,;]", text)} - {"0"}

    def _is_named(self, row: Row) -> bool:
        """Whether the user or the precedence names it, and not just by a stray word of its own."""
        if row.number in self.table.kept:
            return True
        names = {text.casefold() for text in (self._label(row), *self._texts(row))}
        own = {as_text(row.get(column)).casefold() for column in self.links}
        return any(name in self._names and not is_nothing(name) for name in names - own)

    @cached_property
    def _core(self) -> list[Row]:
        """Rows that are surely tasks: up to the last one with links, or else the upper half."""
        rows = [row for row in self.table.rows if not self._is_blank(row)]
        linked = (i + 1 for i in reversed(range(len(rows))) if self._has_links(rows[i]))
        return rows[: next(linked, 0) or (len(rows) + 1) // 2]

    @cached_property
    def _code_letters(self) -> float:
        """The most letters in a task's label, if all are codes such as 7, B or OP10."""
        labels = [self._label(row) for row in self._core]
        labels = [label for label in labels if not words.mentions(label, words.TOTALS)]
        codes = all(len(label) <= 2 or re.search(r"\d", label) for label in labels)
        return max(map(_letters, labels)) if codes and len(labels) > 1 else math.inf

    @cached_property
    def _first_column(self) -> int | None:
        """The first that holds anything, if every task fills it."""
        first = next(filter(self.table.is_filled, range(len(self.table.header))))
        return first if all(row.get(first) != "" for row in self._core) else None

    def _is_indented(self, row: Row) -> bool:
        return self._first_column is not None and row.get(self._first_column) == ""

    def _is_unlabelled(self, row: Row) -> bool:
        return not self._others(row) and any(map(self._others, self._core[:5]))

    def _is_stranger(self, row: Row) -> bool:
        """Whether it has words where the tasks have codes."""
        return _letters(self._label(row)) > max(2, self._code_letters + 1)

    def _is_total(self, row: Row) -> bool:
        """Of a row whose amounts are the sums of those above."""
        texts = self._texts(row)
        return self._is_unlabelled(row) or any(words.mentions(x, words.TOTALS) for x in texts)

    def _is_heading_or_unused(self, row: Row) -> bool:
        """Of a row without amounts. A bare id is neither, but a task that lacks its time."""
        texts, indented = self._texts(row), self._is_indented(row)
        if not texts:
            # What the formulas of a form leave in the rows that nobody filled in.
            worded = bool(self._core) and all(map(self._texts, self._core[:50]))
            return self._is_unlabelled(row) or (worded and (indented or self._is_blank(row)))
        valued = any(x != "" and not isinstance(x, Fault) for x in map(row.get, self.amounts))
        if words.without_unit(texts[0]) in words.TOTALS and not valued:
            return True
        if not self._is_blank(row):
            return False
        note = texts[0][0] == "#" or ":" in texts[0]
        return len(row.filled()) == 1 and (indented or note or self._is_stranger(row))

    def _is_footer(self, row: Row, above: list[Row], set_apart: bool) -> bool:
        """`set_apart` says that an empty row or a total lies between it and the tasks."""
        label, values = self._label(row), self._values(row)
        name, stranger = words.without_unit(label), self._is_stranger(row)
        if isinstance(next(iter(self._others(row)), ""), Fault):
            return False
        if name in words.STATISTICS:  # "Media" is a task unless its time is the mean
            return not values[0] or self._is_statistic(values[0], above)
        if name in words.TOTALS:  # one that is out of date still exceeds every task
            return not values[0] or all(values[0] >= self._values(r)[0] for r in self._core)
        if name in words.FOOTERS or (not any(values) and self._is_note(row)):
            return True
        if words.mentions(label, words.FIGURES):
            return stranger or set_apart or not values[0]
        full = len(self.amounts) > 1 and all(row.get(column) != "" for column in self.amounts)
        if stranger and set_apart and not full:
            return True
        # A total in any language. Among tasks that have names, it takes more to rule out chance.
        worded = _letters(label) > 2 and not re.search(r"\d", label)
        return worded and len(above) > (1 if stranger else 3) and self._is_sum(values, above)

    def _is_statistic(self, value: float, rows: list[Row]) -> bool:
        times = [self._values(row)[0] for row in rows if not self._is_stranger(row)] or [0]
        figures = (max(times), min(times), sum(times) / len(times))
        return any(math.isclose(value, figure, rel_tol=0.02) for figure in figures)

    def _is_sum(self, values: list[float], rows: list[Row]) -> bool:
        sums = [sum(column) for column in zip(*map(self._values, rows), strict=True)]
        return sum(_same(values, sums)) == sum(map(bool, values)) > 0

    def _is_note(self, row: Row) -> bool:
        """Of a row without amounts under the table: a sentence, a date, or boxes to sign."""
        cells = row.filled()
        if self._is_indented(row):
            return True
        if len(cells) > 1:
            return False
        return isinstance(cells[0], datetime.date) or len(as_text(cells[0]).split()) > 2


def _same(values: Sequence[float], sums: Sequence[float]) -> list[bool]:
    """For each amount, whether it is the sum, give or take the rounding of its parts."""
    return [a > 0 and math.isclose(a, b, rel_tol=2e-3) for a, b in zip(values, sums, strict=True)]
