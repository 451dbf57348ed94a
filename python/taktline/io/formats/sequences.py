"""A sequence that was saved, and perhaps edited, as a table."""

from taktline.common.errors import InputError
from taktline.io import words
from taktline.io.cells.source import Opened
from taktline.io.tables.layout import find_table, refuse_overflow
from taktline.io.tables.lists import id_texts
from taktline.io.tables.numbers import rough_value


def read_sequence_table(opened: Opened) -> list[str]:
    """From a model column, in the order of the rows or of a position column; or a plain list."""
    sheets = opened.sheets()[0]
    tables = [table for table in map(find_table, sheets) if table.having("model", words.COMMON)]
    tables = [table for table in tables if "position" in map(words.plain, table.header)][
        :1
    ] or tables
    if not tables:
        rows = sheets[0].rows
        if len(sheets) > 1 or (len(rows) > 1 and any(len(row.cells) > 1 for row in rows)):
            raise InputError(
                f"{opened.place}: a sequence is a list of models, or a table with a model column"
            )
        return id_texts([cell for row in rows for cell in row.cells if cell != ""])
    table = tables[0]
    refuse_overflow(table)
    column = table.having("model", words.COMMON)[0]
    rows = [row for row in table.rows if row.get(column) != ""]
    if (position := table.find("position")) is not None:
        places = {row.number: rough_value(row.get(position)) for row in rows}
        for row in rows:
            if places[row.number] is None:
                raise InputError(f"{table.sheet.at(row)}: the position must be a number")
        rows.sort(key=lambda row: places[row.number] or 0)
    return id_texts([row.get(column) for row in rows])
