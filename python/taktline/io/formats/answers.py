"""A balance or a sequence that was saved, and perhaps edited, as a table."""

from typing import NamedTuple

from taktline.common.decimals import Number
from taktline.common.errors import InputError, at
from taktline.io import words
from taktline.io.cells.sheet import is_nothing
from taktline.io.cells.source import Opened
from taktline.io.formats.task_table import cycle_time_column, stated_cycle_time, station_number
from taktline.io.tables.layout import choose_table, find_table, refuse_overflow
from taktline.io.tables.lists import Ids, id_texts
from taktline.io.tables.numbers import rough_value
from taktline.io.tables.table import Table


class GivenBalance(NamedTuple):
    placement: dict[int, list[str]]
    cycle_time: Number | None


def _id_column(table: Table) -> list[int]:
    return table.having("task", words.COMMON) or table.having("name", words.COMMON)


def _score(table: Table) -> tuple[bool, int]:
    """A row a task comes before a row a station, since that is where people edit."""
    named = bool(table.having("current")) + bool(_id_column(table))
    return named == 2 and bool(
        table.having("task", words.OWN) and table.having("predecessors")
    ), named


def read_balance_table(opened: Opened, ids: list[str]) -> GivenBalance:
    """From a task column and a station column. The task cell may list several."""
    table = choose_table(opened.sheets()[0], _score, opened.place)
    stations, tasks = table.having("current"), _id_column(table)
    # In a table that has both, "current" is the old balance and "station" the answer.
    stations = [
        c for c, name in enumerate(table.header) if words.plain(name) == "station"
    ] or stations
    if len(stations) != 1 or not tasks:
        raise InputError(
            f"{table.sheet.place}: an answer needs one task column and one station column"
        )
    finder = Ids(ids)
    placement: dict[int, list[str]] = {}
    for row, cell in zip(table.rows, table.spread_cells(stations[0]), strict=True):
        task = id_texts([row.get(tasks[0])])[0]
        if words.plain(str(cell)) in words.TOTALS or (is_nothing(cell) and not finder.get(task)):
            continue
        with at(table.sheet.at(row)):
            if (number := station_number(cell)) is not None:
                placement.setdefault(number, []).extend(finder.split(task))
    column = cycle_time_column(table)
    if (
        column is None
        and "cycle time" in table.header
        and table.is_filled(table.header.index("cycle time"))
    ):
        raise InputError(f"{table.sheet.place}: the cycle time differs from row to row")
    return GivenBalance(placement, stated_cycle_time(table, column))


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
