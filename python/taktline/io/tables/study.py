"""A time study: the readings of each task, its rating and its allowance."""

import math
from collections import defaultdict
from collections.abc import Sequence

from taktline.common.decimals import Number, as_number, fraction
from taktline.common.errors import InputError, notice, quoted
from taktline.io import words
from taktline.io.cells.sheet import Cell, as_text, is_nothing
from taktline.io.tables.numbers import NumberReader
from taktline.io.tables.table import Table

FACTORS = ("rating", "allowance")

# Without its sign, a number up to the first is a plain factor, and from the second on a percentage.
_BARE = {"rating": (3.0, 10.0), "allowance": (0.99, 2.0), "take rate": (1.0, math.inf)}
_EXAMPLES = {"rating": "110% or 1.1", "allowance": "12% or 0.12", "take rate": "30% or 0.3"}
_LOWEST_RATING = 0.25


def numbered_series(table: Table, columns: Sequence[int]) -> dict[str, list[int]]:
    """The columns of numbers whose headers count up, as Cycle 1 and Cycle 2 do. The key of each
    series is the words that its headers share."""
    found = defaultdict(list)
    for column in columns:
        if series := words.numbered(table.header[column]):
            found[series[0]].append((series[1], column))
    return {
        stem: [column for _, column in sorted(members)]
        for stem, members in found.items()
        if sorted(number for number, _ in members) == list(range(1, len(members) + 1))
        and (len(members) > 1 or stem == "reading")
        and table.is_numeric(min(members)[1])
    }


def names_readings(stem: str) -> bool:
    return any(word in words.READING for word in stem.split())


def could_be_readings(stem: str) -> bool:
    """Whether a series with these words may be readings. Models, stations and lists are numbered
    too."""
    roles = {words.role_of(word)[0] for word in stem.split()}
    return not (roles & {"model", "current", *words.LINK_ROLES} or words.further_role(stem))


def read_share(value: object, role: str, percent: bool = False) -> Number:
    """Reads a rating, an allowance or a take rate. `percent` says that its column is in per
    cent."""
    what = f"the {role}"
    if isinstance(value, str):
        text = value.strip().replace("％", "%")
        digits, signed = text.removesuffix("%").strip(), text.endswith("%")
        try:
            number = NumberReader([digits], decimal=",", quiet=True).read(
                digits.replace(".", ","), what
            )
        except InputError:
            number = None
        # +0.10 is a rating's step from normal in the Westinghouse system, and no factor.
        if number is None or not digits[-1].isdigit() or ":" in text or text[0] == "+":
            raise InputError(f"{what} must be like {_EXAMPLES[role]}, not {quoted(value)}")
    else:
        number, signed = as_number(value, what), False
    share = fraction(as_number(number, what))
    plain_up_to, percent_from = _BARE[role]
    if signed or percent or share >= percent_from:
        share /= 100
    elif role == "take rate" and share > plain_up_to:
        raise InputError(f"{what} must be at most 1, as in {_EXAMPLES[role]}, but is {value}")
    elif share > plain_up_to or (role == "rating" and 0 < share < _LOWEST_RATING):
        raise InputError(f"{what} {value} has two readings; write it like {_EXAMPLES[role]}")
    return as_number(share, what, positive=role == "rating")


def read_shares(table: Table, column: int, role: str) -> list[Number | None]:
    """The share in each cell of the column, and None for a blank."""
    cells, header = table.sound_cells(column), table.header[column]
    if words.unit_in(header) and role != "take rate":
        raise InputError(
            f"{table.sheet.place}: {table.shown(column)} is a time, but the {role} must be a "
            f"share, like {_EXAMPLES[role]}"
        )
    percent = _is_in_percent(header, cells, role)
    known: dict[Cell, Number | None] = {}
    for row, cell in zip(table.rows, cells, strict=True):
        if cell not in known:
            try:
                known[cell] = None if is_nothing(cell) else read_share(cell, role, percent)
            except InputError as error:
                place = f"{table.sheet.at(row)}, {table.shown(column)}"
                raise InputError(f"{place}: {error}") from None
    if role == "rating" and None in known.values() and len(known) > 1:
        notice(f"{table.sheet.place}: a blank rating counts as 100%")
    return [known[cell] for cell in cells]


def _is_in_percent(header: str, cells: Sequence[Cell], role: str) -> bool:
    """Whether bare numbers are percentages. A workbook holds 30% as 0.3 whatever the header says,
    so the numbers must bear the header out."""
    bare = [as_text(cell).replace(",", ".") for cell in set(cells)]
    numbers = [float(text) for text in bare if text.replace(".", "", 1).isdecimal()]
    plain_up_to, percent_from = _BARE[role]
    if any(sign in header.casefold() for sign in ("%", "％", "percent", "pct")):
        return any(number > plain_up_to for number in numbers)
    whole = all(number.is_integer() for number in numbers)
    return role == "allowance" and whole and any(number >= percent_from for number in numbers)
