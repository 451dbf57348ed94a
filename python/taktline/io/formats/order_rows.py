"""Tells the orders of a list from the totals, the notes and the small tables among them."""

from collections import Counter
from collections.abc import Collection

from taktline.io import words
from taktline.io.cells.sheet import Row, as_text
from taktline.io.formats.mix_parts import first_text, is_blank
from taktline.io.formats.order_columns import Keys
from taktline.io.tables.numbers import looks_numeric
from taktline.io.tables.table import Table


def _is_code(text: str) -> bool:
    word = " " not in text and any(map(str.isdigit, text))
    return 0 < len(text) <= 2 or word or text[-1:].isdigit()


class OrderSorter:
    def __init__(self, table: Table, keys: Keys, options: Collection[int]) -> None:
        self.table, self.keys, self.options = table, keys, options
        ids = list(map(as_text, table.cells(keys.id)))
        cells = [""] * len(ids) if keys.model is None else table.spread_cells(keys.model)
        self.rows = list(zip(table.rows, ids, map(as_text, cells), strict=True))
        self.counts = Counter(model for _, _, model in self.rows)
        sample = self.rows[:: 1 + len(ids) // 200]
        self.coded = 2 * sum(_is_code(id) for _, id, _ in sample) > len(sample)
        # The rows that look most like orders show whether models are numbers. If they are not,
        # a number under the models is a count, and names nothing that is made.
        sure = [x for _, id, x in sample if id not in self.counts and _is_code(id) >= self.coded]
        self.numbered = 3 * sum(map(looks_numeric, sure)) > 2 * len(sure)
        self.made = {x for x in self.counts if x and (self.numbered or not looks_numeric(x))}

    def other_rows(self) -> list[Row]:
        table = self.table
        return [
            row
            for row, id, model in self.rows
            if row.number in table.dropped
            or (row.number not in table.kept and self._is_other(row, id, model))
        ]

    def _is_other(self, row: Row, id: str, model: str) -> bool:
        if (model in self.made or self.keys.model is None) and len(id) > 2 and _is_code(id):
            return False
        count = model not in self.made or looks_numeric(model)  # The model's cell names none.
        if not id:
            return count or words.mentions(first_text(row), words.TOTALS)
        worded = not _is_code(id) and (self.coded or " " in id)
        if words.without_unit(id) in words.TOTALS or (worded and words.mentions(id, words.TOTALS)):
            return count or self.counts[model] == 1
        if id in self.made and model and model not in self.made:
            return True  # This row counts the units of a model.
        if not worded or not all(is_blank(row, column) for column in self.options):
            return False
        if row is self.table.rows[0] and not any(self.table.header):
            return self.counts[model] == 1  # This is a header in a language that is not known.
        return model not in self.made if model else " " in id and len(row.filled()) == 1
