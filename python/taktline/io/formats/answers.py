"""A balance that was saved, and perhaps edited, as a table."""

from typing import NamedTuple

from taktline.balancing.model.names import StationNames
from taktline.common.decimals import Number
from taktline.common.errors import InputError, at
from taktline.io import words
from taktline.io.cells.sheet import is_nothing
from taktline.io.cells.source import Opened
from taktline.io.formats.task_table import stated_cycle_time
from taktline.io.tables.labels import station_label
from taktline.io.tables.layout import choose_table
from taktline.io.tables.lists import Ids, id_texts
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
            if not is_nothing(cell):
                number = StationNames([station_label(cell)]).number(station_label(cell)) or 0
                placement.setdefault(number, []).extend(finder.split(task))
    cycle_time = stated_cycle_time(table)
    if (
        table.constant("cycle time") is None
        and "cycle time" in table.header
        and table.is_filled(table.header.index("cycle time"))
    ):
        raise InputError(f"{table.sheet.place}: the cycle time differs from row to row")
    return GivenBalance(placement, cycle_time)
