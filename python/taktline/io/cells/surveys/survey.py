"""What a survey of one sheet finds. Rows and columns count from 0."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from taktline.io.cells.sheet import MOST_CELLS, MOST_ROWS, too_large

Position = tuple[int, int]
Area = tuple[Position, Position]  # its first and last cell


class Formula(NamedTuple):
    """One whose stored result is what a program that does not calculate would leave."""

    text: str  # as Excel spells it, without the =; empty if that is not known
    stored: int | str | None  # 0, "" or nothing at all
    shift: Position = (0, 0)  # from the cell that a shared formula's text was written for
    last: Position | None = None  # of the area that an array formula fills


@dataclass
class Survey:
    errors: set[Position] = field(default_factory=set)
    texts: dict[Position, str] = field(default_factory=dict)  # which the library passes over
    formulas: dict[Position, Formula] = field(default_factory=dict)
    calculated: set[int] = field(default_factory=set)  # columns where a formula has a true result
    suspect: bool = False  # the file shows that its writer may not have calculated
    merged: list[Area] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)


class Extent:
    """Refuses what the library could not hold: it lays out each sheet's whole rectangle, however
    few of its cells are filled."""

    def __init__(self) -> None:
        self._place, self._before, self._rows, self._columns = "", 0, 0, 0

    def next_sheet(self, place: str) -> None:
        self._before += self._rows * self._columns
        self._place, self._rows, self._columns = place, 0, 0

    def reach(self, row: int, column: int) -> None:
        if row >= self._rows or column >= self._columns:
            self._rows, self._columns = max(self._rows, row + 1), max(self._columns, column + 1)
            if row >= MOST_ROWS or self._before + self._rows * self._columns > MOST_CELLS:
                raise too_large(self._place)


_REFERENCE = re.compile(r"\$?([A-Za-z]{1,7})\$?(\d{1,12})")


def position_of(reference: str) -> Position:
    """B3 is (2, 1)."""
    if not (match := _REFERENCE.fullmatch(reference)):
        raise ValueError(f"{reference[:20]!r} is no cell")
    column = 0
    for letter in match[1].upper():
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(match[2]) - 1, column - 1
