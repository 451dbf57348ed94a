"""What the columns beside the ids, times and precedence say of each task."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from taktline.balancing.model.columns import COLUMNS, Kind, TaskColumn, columns_of
from taktline.common.decimals import Number, as_number
from taktline.common.errors import InputError, at, listed, notice
from taktline.io import vocabulary, words
from taktline.io.cells.sheet import Cell, Fault, as_text, is_nothing, refuse_faults
from taktline.io.tables.lists import folded, id_texts, one_width, read_labels, read_types
from taktline.io.tables.numbers import NumberReader, parse_number
from taktline.io.tables.roles import Columns
from taktline.io.tables.stations import station_label
from taktline.io.tables.study import read_shares
from taktline.io.tables.table import Table

_MANUAL = words.phrases(vocabulary.MANUAL)


class LabelReader:
    """Reads the columns into `values`, which has the values of each argument of Task. A bad cell in
    a column that binds only under an option does no harm until then, so `faults` keeps the message
    about it."""

    def __init__(self, columns: Columns, decimal: str | None) -> None:
        self.table = table = columns.table
        self.values: dict[str, Sequence[Any]] = {}
        self.faults: dict[str, str] = {}
        if (index := columns.one("name")) is not None:
            self.values["name"] = list(map(as_text, table.spread_cells(index)))
        for column in COLUMNS.values():
            if (index := columns.one(column.header)) is not None:
                self.values[column.name] = self._read(column, index)
        if columns.amounts:
            by_name = {
                n: self._amounts(n, column, decimal) for n, column in columns.amounts.items()
            }
            self.values["amounts"] = [
                {name: x for name, x in zip(by_name, task, strict=True) if x is not None}
                for task in zip(*by_name.values(), strict=True)
            ]

    def _read(self, column: TaskColumn, index: int) -> Sequence[Any]:
        table, role = self.table, column.header
        match column.kind:
            case "label":
                return self._single(role, table.sound_cells(index))
            case "remark":
                return self._single(role, _without_faults(table, index))
            case "groups":
                return self._groups(role, index)
            case "types":
                return self._types(role, index)
            case "share":
                return read_shares(table, index, role)
        faults = self.faults if column.under_option else None
        return read_cells(table, index, partial(_CELL_READERS[column.kind], column), faults, role)

    def _same_spelling(self, role: str, rows: list[list[str]]) -> list[list[str]]:
        """Labels that differ only in letter case, width, spacing or a full stop are one label."""
        first: dict[str, str] = {}
        labels = dict.fromkeys(label for row in rows for label in row)
        spelling = {x: first.setdefault(folded(x).rstrip("."), x) for x in labels}
        if len(first) == len(labels):
            return rows
        notice(f"{self.table.sheet.place}: {role} labels that are spelt almost alike count as one")
        return [[spelling[label] for label in row] for row in rows]

    def _single(self, role: str, cells: list[Cell]) -> list[str | None]:
        texts = id_texts(cells)
        blanks = set(filter(is_nothing, set(texts)))
        rows = [[] if text in blanks else [text] for text in texts]
        return [row[0] if row else None for row in self._same_spelling(role, rows)]

    def _groups(self, role: str, column: int) -> list[list[str]]:
        rows = self._same_spelling(role, read_labels(self.table.sound_cells(column)))
        counts = Counter(label for row in rows for label in row)
        if lone := [label for label, count in counts.items() if count == 1]:
            notice(
                f"{self.table.sheet.place}: the {role} label {listed(lone, 5)} stands on one task "
                "only and does nothing; give every task of a group the same label"
            )
        return rows

    def _types(self, role: str, column: int) -> list[list[str] | None]:
        cells = [cell or "" for cell in read_cells(self.table, column, as_text, self.faults, role)]
        rows = [[x for x in row if words.plain(x) not in _MANUAL] for row in read_types(cells)]
        return [row or None for row in self._same_spelling(role, rows)]

    def _amounts(self, name: str, column: int, decimal: str | None) -> list[Number | None]:
        table, what = self.table, f"the amount of {name}"
        numbers = NumberReader(
            table.cells(column), decimal=decimal, separator=table.sheet.separator, quiet=True
        )
        # Two tasks cannot both have what one merged cell holds, nor can one be chosen.
        for row, cell in zip(table.rows, table.spread_cells(column), strict=True):
            if cell != row.get(column):
                raise InputError(
                    f"{table.sheet.at(row)}, {table.shown(column)}: {what} is merged with that of "
                    "another task; give each its own"
                )
        amounts = read_cells(table, column, lambda cell: as_number(numbers.read(cell, what), what))
        return amounts if any(x is not None for x in amounts) else [0] * len(amounts)


def read_cells(
    table: Table,
    column: int,
    read: Callable[[Cell], Any],
    faults: dict[str, str] | None = None,
    role: str = "",
) -> list[Any]:
    """The value of each cell, and None for a blank. A bad cell is an error, unless `faults` is
    given: then it counts as a blank, and its message goes there."""
    known: dict[Cell, Any] = {}  # labels repeat, so each is read once
    cells = table.spread_cells(column)
    for row, cell in zip(table.rows, cells, strict=True):
        if cell in known:
            continue
        known[cell] = None
        try:
            refuse_faults([cell])
            with at(f"{table.sheet.at(row)}, {table.shown(column)}"):
                known[cell] = None if is_nothing(cell) else read(cell)
        except InputError as error:
            if faults is None:
                raise
            faults.setdefault(role, str(error))
    return [known[cell] for cell in cells]


def _without_faults(table: Table, column: int) -> list[Cell]:
    return ["" if isinstance(cell, Fault) else cell for cell in table.spread_cells(column)]


def _stations(column: TaskColumn, cell: Cell) -> str:
    if not isinstance(cell, str | int):
        raise InputError(
            f"the allowed stations are {cell}; if a spreadsheet made that of a list or a range, "
            "format the column as text and type it again"
        )
    return one_width(id_texts([cell])[0]).replace("、", ",")


def _side(column: TaskColumn, cell: Cell) -> object:
    return column.parse(words.SIDES.get(words.plain(as_text(cell)), as_text(cell)))


def _number(column: TaskColumn, cell: Cell) -> object:
    return column.parse(parse_number(cell, column.noun) if isinstance(cell, str) else cell)


def _operator(column: TaskColumn, cell: Cell) -> object:
    """On a two-sided line, L is operator 1 and R is 2."""
    name = words.plain(as_text(cell))
    series = words.numbered(name) if not name[:1].isdigit() else None
    number = {"L": 1, "R": 2}.get(words.SIDES.get(name, ""), series[1] if series else None)
    return _number(column, number or cell)


# The kinds of column in which each cell is read by itself.
_CELL_READERS: dict[Kind, Callable[[TaskColumn, Cell], Any]] = {
    "station": lambda _, cell: station_label(cell),
    "stations": _stations,
    "side": _side,
    "number": _number,
    "operator": _operator,
    "word": lambda column, cell: column.parse(one_width(as_text(cell))),
}

# How each cell is read that says who does a task today, and when.
PLACING = {each.header: partial(_CELL_READERS[each.kind], each) for each in columns_of("today")}
