"""Takes the totals, footers, headings and notes out of a table.

A row is left out only on some evidence, and the audit questions the verdicts that remain doubtful.
"""

import datetime
import math
import re
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate

from taktline.common.errors import listed, notice, option, quoted
from taktline.io import words
from taktline.io.cells.sheet import Cell, Fault, Row, as_text, is_nothing
from taktline.io.tables.numbers import looks_numeric, rough_values
from taktline.io.tables.table import Table

_MOST_FOOTERS = 200
_ROUNDING = 0.002
_STRAYS = words.TOTALS | {*words.UNITS}


def drop_summaries(table: Table, amounts: Sequence[int]) -> None:
    """Takes them out and says so."""
    set_summaries_aside(table, amounts)
    tell_left_out(table)


def set_summaries_aside(
    table: Table, amounts: Sequence[int], links: Sequence[int] = (), arcs: Sequence[Cell] = ()
) -> None:
    """`amounts` are the columns that a total would add up. A row that takes part in the
    precedence, through the `links` columns or the cells of `arcs`, is never taken out."""
    table.leave_out([row for row in table.rows if row.number in table.dropped])
    sure = table.kept | table.own_rows
    if amounts and not all(row.number in sure for row in table.rows):
        sorter = _Sorter(table, amounts, links, arcs)
        tasks = sorter.without_top_total(sorter.without_footers(sorter.without_subtotals()))
        if len(tasks) < len(table.rows):
            taken = set(map(id, tasks))
            others = [row for row in table.rows if id(row) not in taken]
            table.leave_out([row for row in others if row.number not in sure])


def tell_left_out(table: Table) -> None:
    if rows := [row for row in table.left_out if row.number not in table.dropped]:
        names = (f"{table.sheet.axis} {row.number} ({quoted(row.filled()[0])})" for row in rows)
        shown = listed(names, 5)
        keep = option("keep_row", rows[-1].number, python=f"keep_rows=[{rows[-1].number}]")
        notice(f"{table.sheet.place}: left out as totals or notes: {shown}; {keep} keeps one")


def _is_link(cell: Cell) -> bool:
    """Whether a cell of the precedence names a task. In a row of totals it may hold a unit, or
    the word "total"."""
    text = str(cell)
    if text[-1:].isdigit():
        return text != "0"
    return not is_nothing(text) and not (len(text) > 2 and words.plain(text) in _STRAYS)


def _letters(text: str) -> int:
    return sum(map(str.isalpha, text))


def _is_code(label: str) -> bool:
    return 0 < len(label) <= 2 or any(map(str.isdigit, label))


def _same(value: float, total: float, slack: float = _ROUNDING) -> bool:
    """Whether the value is the total, give or take the rounding of its parts."""
    return value > 0 and math.isclose(value, total, rel_tol=slack)


class _Sorter:
    """Tells tasks from other rows, by how a row differs from those that are surely tasks."""

    def __init__(
        self, table: Table, amounts: Sequence[int], links: Sequence[int], arcs: Sequence[Cell]
    ) -> None:
        self.table, self.amounts, self.links, self.arcs = table, amounts, links, arcs
        self.last_total = math.inf  # its row number

    def without_subtotals(self) -> list[Row]:
        """Leaves out the headings, and the totals of a section or of all rows above."""
        table, rows = self.table, self.table.rows
        columns = [rough_values(table.cells(column)) for column in self.amounts[:4]]
        sums = [[0, *accumulate(values)] for values in columns]
        removed = [0.0] * len(columns)
        out: set[int] = set()
        after_total = section = 0  # the indices at which a subtotal's rows may start
        linked = {i for c in self.links for i, x in enumerate(table.cells(c)) if x and _is_link(x)}
        for index in sorted(set(range(len(rows))) - linked):
            row, values = rows[index], [column[index] for column in columns]
            if any(values):
                column = values.index(next(filter(None, values)))
                starts = (removed[column], sums[column][after_total], sums[column][section])
                adds_up = any(_same(values[column], sums[column][index] - x) for x in starts)
                total = adds_up and index - len(out) > 1 and self._is_labelled_total(row)
                if (total or self._is_called_total(row)) and not self._is_named(row):
                    out.add(index)
                    removed = [a + b for a, b in zip(removed, values, strict=True)]
                    after_total, self.last_total = index + 1, row.number
            elif self._is_heading(row) and not self._is_named(row):
                out.add(index)
                section = index + 1
        return [row for index, row in enumerate(rows) if index not in out]

    def without_footers(self, rows: list[Row]) -> list[Row]:
        """Peels blocks and single rows off the end, up to the first row that may be a task."""
        after = self._core[-1].number if self._core else 0
        filled = {row.number for row in self.table.sheet.rows}
        gaps = [row.number for row in self.table.rows[1:] if row.number - 1 not in filled]
        edge = min(next((number for number in gaps if number > after), math.inf), self.last_total)
        fewest = max(1, len(rows) - _MOST_FOOTERS)
        while len(rows) > fewest:
            start = max((number for number in gaps if number <= rows[-1].number), default=0)
            block = [row for row in rows[fewest - 1 :] if row.number >= start]
            if len(block) <= len(rows) - fewest and self._is_stray_block(block):
                rows = rows[: -len(block)]
            elif self._is_footer(rows[-1], rows[:-1], set_apart=rows[-1].number >= edge):
                rows = rows[:-1]
            else:
                break
        return rows

    def without_top_total(self, rows: list[Row]) -> list[Row]:
        if len(rows) < 3 or self._values(rows[0])[0] < self._values(rows[1])[0]:
            return rows
        top, *below = rows
        # Among named tasks the first may be a long one, unless it alone has no precedence.
        odd = any(map(self._has_links, below)) or self._is_stranger(top)
        total = (odd or self._is_labelled_total(top)) and self._is_grand_total(top, below)
        return below if total and not self._is_connected(top) else rows

    def _values(self, row: Row) -> list[float]:
        return rough_values(map(row.get, self.amounts[:4]))

    def _others(self, row: Row) -> list[Cell]:
        """The filled cells that are no amounts."""
        return [x for c, x in enumerate(row.cells) if x != "" and c not in self.amounts]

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
        cells = [cell for column in self.links for cell in self.table.cells(column)]
        text = ";".join(map(as_text, [*self.arcs, *filter(_is_link, cells)])).casefold()
        pieces = map(str.strip, re.split(r'[,;\n\[\]"]', text))
        return {*pieces, *re.split(r"[\s,;]", text)} - {"0"}

    def _is_named(self, row: Row) -> bool:
        """Whether the precedence of some other row names it."""
        names = {text.casefold() for text in (self._label(row), *self._texts(row))}
        return any(name in self._names and not is_nothing(name) for name in names)

    def _is_connected(self, row: Row) -> bool:
        return self._has_links(row) or self._is_named(row)

    @cached_property
    def _core(self) -> list[Row]:
        """Rows that are surely tasks: up to the last one with links, or else the upper half.
        The first is among them only if it has a code, since a total may stand there."""
        rows = [row for row in self.table.rows[:2000] if not self._is_blank(row)]
        rows = rows[1:] if len(rows) > 2 and not _is_code(self._label(rows[0])) else rows
        linked = (i + 1 for i in reversed(range(len(rows))) if self._has_links(rows[i]))
        return rows[: next(linked, 0) or (len(rows) + 1) // 2]

    @cached_property
    def _code_letters(self) -> float:
        """The most letters in a task's label, if all are codes such as 7, B or OP10."""
        labels = [label for label in map(self._label, self._core) if label]
        labels = [x for x in labels if _is_code(x) or not words.mentions(x, words.TOTALS)]
        coded = len(labels) > 1 and all(map(_is_code, labels))
        return max(map(_letters, labels)) if coded else math.inf

    def _is_stranger(self, row: Row) -> bool:
        """Whether it has words where the tasks have codes."""
        return _letters(self._label(row)) > max(2, self._code_letters + 1)

    @cached_property
    def _usual_columns(self) -> list[int]:
        """The columns that every task fills, apart from the precedence."""
        columns = (c for c in range(min(50, len(self.table.header))) if c not in self.links)
        return [c for c in columns if all(row.get(c) != "" for row in self._core[:200])]

    def _is_indented(self, row: Row) -> bool:
        """Whether it leaves blank the table's first column, which every task fills."""
        first = self.table.first_filled()
        return first in self._usual_columns and row.get(first) == ""

    def _is_unlabelled(self, row: Row) -> bool:
        bare = not self._others(row) or (not self._texts(row) and self._is_indented(row))
        return bare and any(map(self._others, self._core[:5]))

    def _is_called_total(self, row: Row) -> bool:
        """Whether its label leaves no doubt, whatever its amounts are."""
        word, _, rest = as_text(row.cells[0]).lower().partition(" ")
        return word in words.TOTALS and (not rest or self._is_stranger(row))

    def _is_labelled_total(self, row: Row) -> bool:
        """Whether it has the word for a total, or lacks the label that the tasks have."""
        texts = self._texts(row)
        return self._is_unlabelled(row) or any(words.mentions(x, words.TOTALS) for x in texts)

    def _is_grand_total(self, row: Row, tasks: list[Row]) -> bool:
        """Whether it is the total of these tasks, under a label in any language."""
        label, values = self._label(row), self._values(row)
        if words.without_unit(label) in words.TOTALS:  # if out of date, it still exceeds each task
            return not values[0] or all(values[0] >= self._values(r)[0] for r in self._core)
        # Among tasks that have names, it takes more rows to rule out chance.
        worded = not _is_code(label) and len(tasks) > (1 if self._is_stranger(row) else 3)
        if not any(values) or not (worded or (len(tasks) > 1 and self._is_labelled_total(row))):
            return False
        sums = (sum(rough_values(task.get(c) for task in tasks)) for c in self.amounts[:4])
        slack = 0.02 if self._is_unlabelled(row) else _ROUNDING
        return all(_same(a, b, slack) for a, b in zip(values, sums, strict=True) if a)

    def _is_heading(self, row: Row) -> bool:
        """Whether a row without amounts is a heading, or a row of a form that nobody filled in.
        A bare id is neither, but a task that lacks its time."""
        texts, indented = self._texts(row), self._is_indented(row)
        if not texts:
            worded = bool(self._core) and all(map(self._texts, self._core[:50]))
            return self._is_unlabelled(row) or (worded and (indented or self._is_blank(row)))
        valued = any(x != "" and not isinstance(x, Fault) for x in map(row.get, self.amounts))
        if words.without_unit(texts[0]) in words.TOTALS and not valued:
            return True
        note = texts[0][0] == "#" or ":" in texts[0]
        alone = len(row.filled()) == 1 and self._is_blank(row)
        return alone and (indented or note or self._is_stranger(row))

    def _is_stray_block(self, block: list[Row]) -> bool:
        """Whether the rows under an empty one are settings, or a form that follows the total."""
        if any(self._is_connected(row) and any(self._values(row)) for row in block):
            return False
        if block[0].number > self.last_total:
            whole = [row for row in block if "" not in map(row.get, self._usual_columns)]
            alike = [row for row in whole if len(row.filled()) > 2 or _is_code(self._label(row))]
            if 2 * len(alike) < len(block):
                return True
        named = sum(words.mentions(self._label(row), words.SETTINGS) for row in block)
        brief = len(self.amounts) == 1 and all(len(row.filled()) <= 3 for row in block)
        return brief and named >= max(2, len(block) / 2)

    def _is_footer(self, row: Row, above: list[Row], set_apart: bool) -> bool:
        """`set_apart` says that an empty row or a total lies between it and the tasks."""
        label, values = self._label(row), self._values(row)
        if self._is_connected(row) or isinstance(next(iter(self._others(row)), ""), Fault):
            return False
        name, stranger = words.without_unit(label), self._is_stranger(row)
        first, *rest = row.filled()
        note = not rest and (isinstance(first, datetime.date) or len(as_text(first).split()) > 2)
        if name in words.FOOTERS or (not any(values) and (note or self._is_indented(row))):
            return True
        if (set_apart and self._is_unlabelled(row)) or self._is_grand_total(row, above):
            return True
        if words.mentions(label, words.FIGURES):
            return name not in words.TOTALS and (stranger or set_apart or not values[0])
        full = len(self.amounts) > 1 and "" not in map(row.get, self.amounts)
        return stranger and set_apart and not full
