"""Numbers and durations as people type them."""

import datetime
import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from taktline.common.decimals import SECONDS, Number
from taktline.common.errors import InputError, notice, option, quoted
from taktline.io import words
from taktline.io.cells.sheet import Cell, Fault
from taktline.io.tables.doubts import Choice, Doubt

_DIGITS = r"[-+−]?(?:\d[\d.,'’ \xa0\u202f]{0,40}|[.,]\d{1,40})(?:[eE][-+]?\d{1,3})?"
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，－", "0123456789.,-")
_NUMBER = re.compile(rf"({_DIGITS})\s*([^\W\d_]*)\.?")
_CLOCK = re.compile(r"(?:(\d{1,6}):)?(\d{1,6}):([0-5]\d(?:[.,]\d{1,12})?)")
# 1'16", 45" and 1 min 16 s
_SPELLED = re.compile(
    r"(?:(\d{1,6})\s*(?:['’′]|m|mn|min)\s*)?(\d{1,6}(?:[.,]\d{1,2})?)\s*([\"”″]|''|s|sec)"
)
# A number that has one reading and needs no more care.
_SIMPLE = re.compile(r"\d{1,15}|\d{0,9}\.(?:\d{1,2}|\d{4,20})|0?\.\d{3}", re.ASCII)
# 1,234 or 1.234: a thousand and more, or a little over one.
_TWO_WAYS = re.compile(r"[-+−]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = r"[-+]?[1-9]\d{{0,2}}(?:[{0}'’ \xa0\u202f]\d{{3}})+(?:[{1}]\d*)?"


def _simple_value(text: str) -> Number:
    return float(text) if "." in text else int(text)


def _split(text: str) -> tuple[str, str | None] | None:
    """The digits and the unit, if the text is a number."""
    match = _NUMBER.fullmatch(text.translate(_FULL_WIDTH))
    if not match or (match[2] and not words.unit_named(match[2])):
        return None
    return match[1].strip(), words.unit_named(match[2]) if match[2] else None


def _to_number(digits: str, decimal: str) -> Number | None:
    """The number, if the digits make one. `decimal` is the mark to go by where they have two
    readings."""
    digits = digits.replace("−", "-")
    if digits.isdecimal():
        return int(digits)
    for mark in (decimal, "." if decimal == "," else ","):
        other = "." if mark == "," else ","
        grouped = re.fullmatch(_GROUPED.format(other, mark), digits)
        bare = re.sub(rf"[{other}'’ \xa0\u202f]", "", digits) if grouped else digits
        if re.fullmatch(rf"[-+]?(\d+[{mark}]?\d*|[{mark}]\d+)([eE][-+]?\d+)?", bare):
            return float(bare.replace(",", "."))
    return None


def _clock_seconds(text: str) -> Fraction | None:
    if match := _CLOCK.fullmatch(text):
        return 3600 * int(match[1] or 0) + 60 * int(match[2]) + Fraction(match[3].replace(",", "."))
    if (match := _SPELLED.fullmatch(text)) and (match[1] or not match[3].isalpha()):
        return 60 * int(match[1] or 0) + Fraction(match[2].replace(",", "."))
    return None


@lru_cache(maxsize=4096, typed=True)
def rough_value(cell: Cell) -> float | None:
    """The number in a cell, read well enough to tell numbers from text and totals from tasks."""
    if isinstance(cell, int | float):
        return cell
    if isinstance(cell, datetime.timedelta):
        return cell.total_seconds()
    if not isinstance(cell, str):
        return None
    if _SIMPLE.fullmatch(cell):
        return float(cell)
    if cell.isascii() and cell.isalpha():
        return None
    if split := _split(cell):
        return _to_number(split[0], "," if _TWO_WAYS.fullmatch(cell) and "," in cell else ".")
    seconds = _clock_seconds(cell)
    return None if seconds is None else float(seconds)


def rough_values(cells: Iterable[Cell]) -> list[float]:
    """The rough value of each cell, and 0 for one that is no number."""
    return [value or 0 for value in map(rough_value, cells)]


def looks_numeric(cell: Cell) -> bool:
    return rough_value(cell) is not None


def is_data(text: str) -> bool:
    """Whether the words of a text are a row of a table rather than a title or a sentence."""
    parts = text[:1000].split()
    numbers = sum(looks_numeric(part.strip(",;")) for part in parts[1:])
    short = sum(len(part) < 3 or any(map(str.isdigit, part)) for part in parts)
    coded = len(parts[0]) < 3 or parts[0][-1].isdigit() if parts else False
    return numbers > 0 and (numbers > 1 or coded) and 2 * short > len(parts)


def parse_number(text: str, what: str, unit: str | None = None) -> Number:
    """Reads a number that stands on its own, as in an option or a line of a benchmark file."""
    text = text.strip()
    if _SIMPLE.fullmatch(text):
        return _simple_value(text)
    if (match := _TWO_WAYS.fullmatch(text)) and match[1] == ",":
        plain = f"{text.replace(',', '')} or {text.replace(',', '.')}"
        raise InputError(f"{what} {text} has two readings; write {plain}")
    return NumberReader([text], unit=unit, decimal=".", quiet=True).read(text, what)


class _Survey(NamedTuple):
    units: set[str]  # the units that cells name; a clock time counts as seconds
    clock: bool
    whole_minutes: bool  # there are time cells, and none has seconds
    marks: set[str]  # decimal marks that some cell shows beyond doubt
    hundreds: bool  # a cell such as 850, beside which 1.200 may well be a thousand and more


def _survey(cells: Sequence[Cell]) -> _Survey:
    units, marks, clock = set(), set(), False
    durations = [cell for cell in cells if isinstance(cell, datetime.timedelta)]
    texts = {cell for cell in cells if isinstance(cell, str)}
    for cell in texts:
        clock = clock or _clock_seconds(cell) is not None
        digits, unit = _split(cell) or ("", None)
        units.add(unit)
        found = re.findall("[.,]", digits)
        if found and not _TWO_WAYS.fullmatch(digits):
            repeated = found.count(found[-1]) > 1
            marks.add(("." if found[-1] == "," else ",") if repeated else found[-1])
    whole = bool(durations) and all(cell.total_seconds() % 60 == 0 for cell in durations)
    hundreds = any(len(text) == 3 and text.isdecimal() for text in texts)
    return _Survey(
        {unit for unit in units if unit}, clock or bool(durations), whole, marks, hundreds
    )


def _ask_for_unit(problem: str) -> Doubt:
    return Doubt(
        f"{problem}. Give {option('unit', 's')} if minutes:seconds were meant, "
        f"or else {option('unit', 'min')}",
        problem,
        [Choice("Minutes:seconds", {"unit": "s"}), Choice("Hours:minutes", {"unit": "min"})],
    )


def _ask_for_decimal_mark(problem: str) -> Doubt:
    return Doubt(
        f"{problem}; give {option('decimal', ',')} or {option('decimal', '.')} for the mark "
        "before the decimals",
        problem,
        [Choice("Decimal comma", {"decimal": ","}), Choice("Decimal point", {"decimal": "."})],
    )


class NumberReader:
    """Reads the cells of a table's number columns, which settle each other's doubts."""

    def __init__(
        self,
        cells: Sequence[Cell],
        *,
        unit: str | None = None,
        decimal: str | None = None,
        separator: str = "",
        quiet: bool = False,
    ) -> None:
        if decimal not in (None, ".", ","):
            raise InputError(f"the decimal mark must be . or , and not {quoted(decimal)}")
        survey = _survey(cells)
        self._decimal = decimal or (min(survey.marks) if len(survey.marks) == 1 else None)
        # Spreadsheets write semicolons where the comma is the decimal mark.
        self._usual_decimal = "," if separator == ";" else "."
        self._usual_is_sure = separator == "," or not survey.hundreds
        self._bare_is_clear = unit is not None or len(survey.units) <= 1
        self._doubtful_cells = survey.whole_minutes and unit is None
        # Someone who types 1:16 for 76 seconds gets a cell of one hour and 16 minutes.
        self._shifted = survey.whole_minutes and unit == "s"
        self._shifted &= any(
            isinstance(c, datetime.timedelta) and c.total_seconds() >= 1800 for c in cells
        )
        self.unit = unit or min(
            survey.units | ({"s"} if survey.clock else set()), key=SECONDS.__getitem__, default=None
        )
        if survey.clock and not quiet and not self._doubtful_cells:
            notice(f"clock times such as 1:16 are counted in {self.unit}, and so is the cycle time")

    def read(self, cell: Cell, what: str) -> Number:
        if isinstance(cell, int | float):
            return cell
        if isinstance(cell, datetime.timedelta):
            if self._doubtful_cells:
                raise _ask_for_unit(f"{what} is the time cell {cell}, and no such cell has seconds")
            seconds = Fraction(round(cell.total_seconds() * 1000), 1000)
            return self._in_unit(seconds / 60 if self._shifted else seconds)
        if not isinstance(cell, str):
            raise InputError(f"{what} is the date {cell}; a spreadsheet may have changed a number")
        if self._bare_is_clear and _SIMPLE.fullmatch(cell):
            return _simple_value(cell)
        if isinstance(cell, Fault):
            raise cell.error()
        if not cell:
            raise InputError(f"{what} is missing")
        if (clock := _clock_seconds(cell)) is not None:
            return self._in_unit(clock * 60 if self.unit == "h" and cell.count(":") == 1 else clock)
        digits, unit = _split(cell) or ("", None)
        doubt = _TWO_WAYS.fullmatch(digits)
        usual = doubt and doubt[1] == self._usual_decimal and self._usual_is_sure
        if doubt and self._decimal is None and not usual:
            raise _ask_for_decimal_mark(f"{what} {digits} has two readings")
        number = _to_number(digits, self._decimal or self._usual_decimal)
        if number is None or (unit is None and not self._bare_is_clear):
            rule = "be a number" if number is None else "have a unit, as the others do"
            raise InputError(f"{what} must {rule}, not {quoted(cell)}")
        if unit is None or unit == self.unit or abs(number) > 1e18:
            return number
        return self._in_unit(Fraction(str(number)) * SECONDS[unit])

    def read_count(self, cell: Cell, what: str) -> Number:
        """Reads a cell that must be a whole number, so that 1,200 has only one reading."""
        grouped = isinstance(cell, str) and _TWO_WAYS.fullmatch(cell)
        if grouped and grouped[1] != (self._decimal or self._usual_decimal):
            return int(re.sub("[.,]", "", grouped[0]).replace("−", "-"))
        return self.read(cell, what)

    def _in_unit(self, seconds: Fraction) -> float:
        return float(seconds / SECONDS[self.unit or "s"])
