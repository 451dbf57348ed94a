"""Rows of cells from any source, and the places in them that messages point to."""

import datetime
import json
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple

from taktline.common.errors import InputError, listed, notice
from taktline.io import words

Cell = str | int | float | datetime.timedelta | datetime.date

_SOMETHING = re.compile(r"[\d?*=+@<>$]")

MOST_ROWS = 300_000
MOST_CELLS = 10_000_000

# What stands for a workbook's cells that have no value.
ERROR, UNCALCULATED = "#ERROR", "#UNCALCULATED"

_CAUSES = {
    ERROR: f"an error ({ERROR}); correct its formula, or type the value",
    UNCALCULATED: f"a formula that was never calculated ({UNCALCULATED}); open the workbook in a "
    "spreadsheet program, recalculate all of it and save it, or type the value",
}


class Fault(str):
    """A cell that is ERROR or UNCALCULATED. It keeps its place, however its table is turned."""

    row: str
    cell: str

    @classmethod
    def at(cls, kind: str, sheet: str, row: int, column: int) -> "Fault":
        fault = cls(kind)
        fault.row, fault.cell = f"{sheet}, row {row + 1}", f"{column_letters(column)}{row + 1}"
        return fault

    def error(self) -> InputError:
        return InputError(f"{self.row}: cell {self.cell} holds {_CAUSES[self]}")


def refuse_faults(cells: Iterable[Cell]) -> None:
    """For the cells that a reader uses; a fault in any other does no harm."""
    for cell in cells:
        if isinstance(cell, Fault):
            raise cell.error()


class Row(NamedTuple):
    number: int  # as the user's editor counts it
    cells: list[Cell]  # trimmed; "" for an empty one

    def get(self, column: int | None) -> Cell:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]


@dataclass(eq=False, repr=False)
class Sheet:
    """The rows that are not empty."""

    place: str
    name: str = ""
    separator: str = ""  # of a text file
    rows: list[Row] = field(default_factory=list)
    # What the cells of a merged range show, by row number and column.
    merged: dict[tuple[int, int], Cell] = field(default_factory=dict)
    axis: str = "row"  # what the user's editor calls one of `rows`
    # The numbers of the rows and of the columns that are hidden or filtered out.
    hidden: frozenset[int] = frozenset()
    hidden_across: frozenset[int] = frozenset()
    _cells: int = 0

    def add(self, number: int, cells: list[Cell]) -> None:
        self._cells += len(cells) + 1
        if len(self.rows) >= MOST_ROWS or self._cells > MOST_CELLS:
            raise too_large(self.place)
        if cells.count("") < len(cells):
            self.rows.append(Row(number, cells))

    def but(self, **changes: Any) -> "Sheet":
        return Sheet(**vars(self) | changes)

    def at(self, row: Row) -> str:
        return f"{self.place}, {self.axis} {row.number}"

    def tell_hidden(self, rows: Iterable[Row]) -> None:
        """Name those among the rows of a table that the user cannot see."""
        if self.hidden and (numbers := sorted({row.number for row in rows} & self.hidden)):
            names, verb = (self.axis, "is") if len(numbers) == 1 else (f"{self.axis}s", "are")
            spell = (lambda n: column_letters(n - 1)) if self.axis == "column" else str
            notice(
                f"{self.place}: {names} {listed(_runs(numbers, spell), 20)} {verb} hidden or "
                f"filtered out, and {verb} counted all the same"
            )

    def turned(self, first_row: int = 0) -> "Sheet":
        """With its columns as rows, from the row of that number on."""
        rows = [row for row in self.rows if row.number >= first_row]
        sheet = Sheet(self.place, self.name, self.separator, axis="column")
        sheet.hidden, sheet.hidden_across = self.hidden_across, self.hidden
        for column in range(max(len(row.cells) for row in rows)):
            sheet.add(column + 1, [row.get(column) for row in rows])
        return sheet


def _runs(numbers: Sequence[int], spell: Callable[[int], str]) -> Iterator[str]:
    """4, 5, and "7 to 12"."""
    for _, group in groupby(enumerate(numbers), lambda item: item[1] - item[0]):
        run = [spell(number) for _, number in group]
        yield from run if len(run) <= 3 else [f"{run[0]} to {run[-1]}"]


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def too_large(place: str) -> InputError:
    return InputError(
        f"{place}: a table can have {MOST_ROWS:,} rows and {MOST_CELLS:,} cells at most"
    )


def trimmed(text: str) -> str:
    """Without spaces of any kind around it, or the apostrophe that keeps a formula as text."""
    text = text.strip() if text.isascii() else text.strip().strip("\ufeff\u200b").strip()
    return text[1:] if text[:1] == "'" and looks_like_formula(text) else text


def looks_like_formula(text: str) -> bool:
    return text.lstrip("'")[:1] in ("=", "+", "-", "@")


def as_cell(value: object) -> Cell:
    """A value from a workbook or from Python as a cell."""
    if isinstance(value, str):
        return trimmed(str(value))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        if value != value:
            return ""
        return int(value) if value.is_integer() and abs(value) < 1e18 else float(value)
    if isinstance(value, datetime.time):
        since = datetime.datetime.combine(datetime.date.min, value.replace(tzinfo=None))
        return since - datetime.datetime.min
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return ""
    if isinstance(value, int):
        return value if value.bit_length() < 200 else float("inf")
    if isinstance(value, datetime.timedelta | datetime.date):
        return value
    if isinstance(value, bytes):
        return trimmed(value.decode("utf-8", "replace"))
    if hasattr(value, "dtype") and hasattr(value, "tolist"):
        kind = value.dtype.kind
        if kind == "m":
            return as_cell(value.astype("timedelta64[us]").tolist())  # type: ignore[attr-defined]
        single = kind == "f" and not hasattr(value, "__len__")
        return as_cell(float(str(value)) if single else value.tolist())
    if isinstance(value, list | tuple | set | frozenset | range):
        return join_list([as_text(as_cell(item)) for item in value])
    return trimmed(str(value))


def as_text(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def is_nothing(cell: Cell) -> bool:
    """Blank, a dash, `[]` or a word for "none"."""
    text = as_text(cell)
    if not text or len(text) >= 10 or _SOMETHING.search(text):
        return not text
    return words.plain(text) in words.NOTHING


def join_list(items: Sequence[str]) -> str:
    """A cell that reads back as these items: as JSON if any could be mistaken for a list."""
    if all(re.fullmatch(r"\w[\w.-]*", item) and not is_nothing(item) for item in items):
        return "; ".join(items)
    return json.dumps(list(items), ensure_ascii=False)
