"""What mix tables and order lists share: option columns, and rows of ratios, lengths and cycles."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from taktline.common.assumptions import assume, flag
from taktline.common.decimals import Number, as_number
from taktline.common.errors import InputError, at, listed, notice, option, quoted
from taktline.io import words
from taktline.io.cells.sheet import Row, as_text, column_letters, refuse_faults
from taktline.io.tables.layout import refuse_overflow
from taktline.io.tables.lists import folded
from taktline.io.tables.numbers import NumberReader, looks_numeric
from taktline.io.tables.table import Table
from taktline.options.table import Reading
from taktline.sequencing.rules import (
    SpacingRule,
    as_mark,
    as_rule,
    find_name,
    is_ratio,
    option_named,
)

ROLES = ("model", "demand", "order", "fixed", "stations")
RATIO = words.phrases("ratio, ratios, rule, rules, spacing, p q, regel, regla, regle, regra, 比率")
_CODE = re.compile(r"[^\s(\[\d]*\d\S*")  # A word with a digit is an id, and labels no row.
_DIGIT = re.compile(r"\d")


@dataclass(frozen=True)
class MixReading(Reading):
    """How to read a file, and the parts of the question that tell what a column holds."""

    rules: tuple[SpacingRule, ...] = ()
    timed: bool = False  # a cycle time or a length is given
    answered: tuple[SpacingRule, ...] = ()  # those that an answer to be checked was made for
    known: tuple[str, ...] = ()  # the models of a second table, whose spelling counts

    @property
    def marking(self) -> tuple[SpacingRule, ...]:
        """The rules whose columns hold marks, whatever their headers."""
        return (*self.rules, *self.answered)


class SpecialRows(NamedTuple):
    ratios: list[Row]
    length: Row | None
    cycle: Row | None

    @property
    def timing(self) -> list[Row]:
        return [row for row in (self.length, self.cycle) if row]


def cell_place(table: Table, row: Row, column: int) -> str:
    turned = table.sheet.axis == "column"
    if turned or not table.start:
        return table.sheet.at(row)
    return f"{table.sheet.at(row)}, cell {column_letters(column)}{row.number}"


def is_blank(row: Row, column: int) -> bool:
    return row.get(column) == "" or row.get(column) in words.DASHES


def first_text(row: Row) -> str:
    return next((as_text(cell) for cell in row.filled() if not looks_numeric(cell)), "")


def column_flag(table: Table, role: str, *columns: int) -> str:
    """The option that gives these columns a role, or that says that none has it."""
    labels = [table.label(c) if "," not in table.header[c] else f"#{c + 1}" for c in columns]
    return flag("column", f"{role}={','.join(labels) or 'none'}")


def no_such_row(row: Row, problem: str) -> InputError:
    advice = option("drop_row", row.number, python=f"drop_rows=[{row.number}]")
    return InputError(f"{problem}; if this row is a total or a note, give {advice}")


def refuse_slipped_cells(table: Table, optional: Collection[int]) -> None:
    """Refuses rows with more cells than the header. Where only spaces part the cells, a short row
    does not show which of its `optional` columns are blank."""
    if table.sheet.separator != " ":
        return refuse_overflow(table)
    width = table.header_width
    for row in table.rows if any(table.header) else ():
        if len(row.cells) > width:
            raise InputError(
                f"{table.sheet.at(row)}: the spaces do not show where each column starts; line "
                "the columns up with two spaces or more between them, or use commas or tabs"
            )
    first = min(optional, default=width)
    if short := [row.number for row in table.rows if first < len(row.cells) < width]:
        message = f"the blank cells of row {listed(short, 5)} are the last ones"
        assume(message, "", "they are not, type a dash for each")
    return None


def one_spelling(table: Table, models: Sequence[str], known: Collection[str] = ()) -> list[str]:
    """Letter case and width do not count in a model's name, unless the `known` models differ in
    just that. Each name is spelt as it is known, or else as it is most often."""
    usual = {folded(name): name for name in known}
    spelt = {
        name: name if name in known else usual.setdefault(folded(name), name)
        for name, _ in Counter(models).most_common()
    }
    if other := [f"{quoted(a)} as {quoted(b)}" for a, b in spelt.items() if a != b]:
        notice(f"{table.sheet.place}: a model is spelt in several ways; read {listed(other, 3)}")
    return [spelt[name] for name in models]


def take_special_rows(table: Table, keys: Sequence[int], lenient: bool = False) -> SpecialRows:
    """Takes them out of the table. `keys` are the columns that an ordinary row fills: the model
    and the demand, or the id and the model. If `lenient`, a length or a cycle may fill both."""
    ratios: list[Row] = []
    found: dict[str, list[Row]] = {"length": [], "cycle time": []}
    settled = table.kept | table.dropped
    for row, *cells in zip(table.rows, *map(table.cells, keys), strict=True):
        cells = [cell for cell in cells if cell != "" and cell not in words.DASHES]
        first = as_text((cells or row.filled())[0])
        if _CODE.fullmatch(first) or row.number in settled:
            continue
        label = words.without_unit(first)
        if label in RATIO and len(cells) <= 1:
            ratios.append(row)
        elif label in RATIO and is_ratio(cells[1]):
            raise InputError(
                f"{cell_place(table, row, keys[1])}: the ratio {cells[1]} must stand in "
                f"the column of its option, not in {table.shown(keys[1])}"
            )
        for name, known in (("length", words.LENGTH), ("cycle time", words.CYCLE_TIME)):
            if label in known and (lenient or len(cells) <= 1):
                found[name].append(row)
    length, cycle = (_one_setting(table, keys, name, rows) for name, rows in found.items())
    numbers = {row.number for row in (*ratios, length, cycle) if row}
    table.rows = [row for row in table.rows if row.number not in numbers]
    return SpecialRows(ratios, length, cycle)


def _one_setting(table: Table, keys: Sequence[int], name: str, rows: list[Row]) -> Row | None:
    """A row with a demand and times may be a model called Window, and is one beside a plain row."""
    full = [row for row in rows if len(row.filled()) > len(keys) and "" not in map(row.get, keys)]
    rows = [row for row in rows if row not in full] or rows
    if len(rows) > 1:
        raise InputError(f"{table.sheet.at(rows[1])}: the {name} is given twice")
    for row in rows:
        if row in full and words.plain(as_text(row.get(keys[0]))) in ("window", "cycle"):
            message = f"{table.sheet.axis} {row.number} ({row.get(keys[0])}) gives the {name}"
            assume(message, flag("keep_row", row.number), "it is a model")
    return rows[0] if rows else None


def tell_unused(table: Table, special: SpecialRows) -> None:
    """Says that a table without stations has no use for its lengths and its cycle time."""
    for row in special.timing:
        notice(f"{table.sheet.at(row)}: without stations, {quoted(row.filled()[0])} is not used")


def refuse_quantities(table: Table, free: Sequence[int], what: str, cure: str) -> None:
    """Refuses a demand other than 1 in a table that has a row for each unit."""
    for column in table.having("demand", words.COMMON, free):
        for row in table.rows:
            if looks_numeric(row.get(column)) and as_text(row.get(column)) not in ("1", "1.0"):
                raise InputError(
                    f"{cell_place(table, row, column)}: {what} has one row for each unit, "
                    f"but {table.shown(column)} is {row.get(column)}; {cure}"
                )


def option_columns(
    table: Table, free: Sequence[int], special: SpecialRows, rules: Sequence[SpacingRule]
) -> dict[str, int]:
    """The columns that are headed option:NAME, have a ratio or are named by a rule, by name."""
    names = {column: option_named(table.header[column]) for column in free}
    headers = [name or table.header[column] for column, name in names.items()]
    ruled = {find_name(rule.name, filter(None, headers)) for rule in rules}
    found: dict[str, int] = {}
    for (column, name), header in zip(names.items(), headers, strict=True):
        # The row may have a remark in a column of remarks.
        cells = (as_text(row.get(column)) for row in special.ratios)
        spaced = words.plain(header) not in words.NOTES and any(map(_DIGIT.search, cells))
        if name is None and not spaced and header not in ruled:
            continue
        if name == "" or not header:
            raise InputError(f"{table.sheet.place}: the option in column {column + 1} has no name")
        if found.setdefault(header, column) != column:
            raise InputError(f"{table.sheet.place}: the option {header} has two columns")
    return found


def _holds_ratio(row: Row, column: int) -> bool:
    return not is_blank(row, column) and words.without_unit(as_text(row.get(column))) not in RATIO


def read_rules(
    table: Table, options: dict[str, int], special: SpecialRows, given: Sequence[SpacingRule]
) -> list[SpacingRule]:
    """The file's own rules, except those that the caller replaces."""
    replaced = {find_name(rule.name, options) for rule in given}
    rules = []
    for row in special.ratios:
        for name, column in options.items():
            if name not in replaced and _holds_ratio(row, column):
                refuse_faults([row.get(column)])
                with at(cell_place(table, row, column)):
                    rules.append(as_rule(name, row.get(column)))
    return rules


def read_marks(table: Table, options: dict[str, int], row: Row) -> list[str]:
    """The options that the row has."""
    names = []
    for name, column in options.items():
        if (cell := row.get(column)) in ("", "0", 0):
            continue
        refuse_faults([cell])
        try:
            names += [name] * as_mark(cell, name)
        except InputError as error:
            raise InputError(f"{cell_place(table, row, column)}: {error}") from None
    return names


class TimeColumns:
    """Reads the stations' columns."""

    def __init__(
        self, table: Table, columns: list[int], special: SpecialRows, reading: MixReading
    ) -> None:
        self._table, self._columns, self._special = table, columns, special
        header = table.header
        units = {words.unit_in(header[c]) for c in columns if "(" in header[c]} - {None}
        if len(units) > 1:
            raise InputError(f"{table.sheet.place}: the station columns have different units")
        self.cells = [row.get(c) for row in (*table.rows, *special.timing) for c in columns]
        self._numbers = NumberReader(
            self.cells,
            unit=reading.unit or next(iter(units), None),
            decimal=reading.decimal,
            separator=table.sheet.separator,
        )
        self._names = [header[column] or str(index) for index, column in enumerate(columns, 1)]

    def read(self, row: Row, what: str) -> list[Number]:
        return [
            0 if row.get(c) in words.DASHES else self._numbers.read(row.get(c), f"{what} at {name}")
            for c, name in zip(self._columns, self._names, strict=True)
        ]

    def fields(self, *more_cycle_columns: int) -> dict[str, Any]:
        """The arguments of a Mix that describe its stations."""
        fields: dict[str, Any] = {"stations": self._names, "unit": self._numbers.unit}
        if found := self._special.length:
            with at(self._table.sheet.at(found)):
                lengths = self.read(found, "the length")
                fields["station_lengths"] = [
                    as_number(n, "a length", positive=True) for n in lengths
                ]
        if found := self._special.cycle:
            with at(self._table.sheet.at(found)):
                cells = [found.get(column) for column in (*more_cycle_columns, *self._columns)]
                given = {self._numbers.read(cell, "the cycle time") for cell in cells if cell != ""}
                if len(given) != 1:
                    raise InputError("the cycle time must be one number")
                fields["cycle_time"] = given.pop()
        return fields
