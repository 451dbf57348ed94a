"""The strict reader of a mix table, which has a row a model."""

from collections import Counter
from collections.abc import Sequence
from copy import copy
from functools import partial
from itertools import accumulate
from typing import Any, NamedTuple

from taktline.common.decimals import Number, as_whole
from taktline.common.errors import InputError, at, notice
from taktline.io import words
from taktline.io.audit.mixes import ModelAudit
from taktline.io.cells.sheet import Row, as_text, refuse_faults
from taktline.io.formats.draft import Draft
from taktline.io.formats.mix_audit import audit_rows, audit_stations
from taktline.io.formats.mix_columns import other_periods, station_columns
from taktline.io.formats.mix_parts import (
    ROLES,
    MixReading,
    TimeColumns,
    first_text,
    no_such_row,
    one_spelling,
    option_columns,
    read_marks,
    read_rules,
    refuse_slipped_cells,
    take_special_rows,
    tell_unused,
)
from taktline.io.formats.order_columns import heads_fixed
from taktline.io.tables.lists import id_texts
from taktline.io.tables.numbers import NumberReader, looks_numeric
from taktline.io.tables.summaries import drop_summaries
from taktline.io.tables.table import Table
from taktline.sequencing.mix import MAX_UNITS
from taktline.sequencing.rules import option_named


class _Lot(NamedTuple):
    """What one row says."""

    row: Row
    model: str
    demand: int
    times: list[Number]
    marks: list[str]


class MixTableReader:
    """Reads a copy of the table, with these columns as its models and its demands."""

    def __init__(self, table: Table, reading: MixReading, model: int, demand: int) -> None:
        self.table, self.reading, self.model, self.demand = copy(table), reading, model, demand

    def read(self) -> Draft:
        table, reading, model, demand = self.table, self.reading, self.model, self.demand
        keys = model, demand
        free = [column for column in range(len(table.header)) if column not in keys]
        # A row called Window or Cycle can be a setting only if the table has columns of times.
        lenient = any(option_named(table.header[c]) is None and table.is_numeric(c) for c in free)
        special = take_special_rows(table, keys, lenient)
        options = option_columns(table, free, special, reading.marking)
        free = [column for column in free if column not in options.values()]
        timed = reading.timed or bool(special.timing)
        days = [] if special.length else other_periods(table, demand, free, timed)
        free = [column for column in free if column not in days]
        chosen = table.given_lists(reading.columns, ROLES).get("stations")
        stations = station_columns(table, keys, free, special, timed) if chosen is None else chosen
        numbers = self._without_totals(stations, days)
        self._refuse_fixed(stations)
        refuse_slipped_cells(table, [*options.values(), *([demand, *days] if days else [])])
        table.tell({"model": [model], "demand": [demand], "stations": stations}, options.values())

        times = TimeColumns(table, stations, special, reading)
        refuse_faults([*table.cells(model), *table.cells(demand), *times.cells])
        lots = []
        for row, name in zip(table.rows, id_texts(table.spread_cells(model)), strict=True):
            with at(table.sheet.at(row)):
                count = self._read_demand(row, name, numbers, blank_is_none=bool(days))
                if stations and all(row.get(column) == "" for column in stations):
                    raise no_such_row(row, f"the times of model {name} are missing")
                own = times.read(row, f"the time of model {name}")
            lots.append(_Lot(row, name, count, own, read_marks(table, options, row)))
        self._audit(lots, numbers)
        if any(self._tells_rows_apart(column) for column in free if column not in stations):
            lots = self._added_up(lots)

        fields: dict[str, Any] = {
            "models": [lot.model for lot in lots],
            "demands": [lot.demand for lot in lots],
            "options": {name: [x.model for x in lots if name in x.marks] for name in options},
            "ratio": read_rules(table, options, special, reading.rules),
        }
        if stations:
            fields.update(times.fields(demand), times=[lot.times for lot in lots])
        else:
            tell_unused(table, special)
        guessed = stations and chosen is None and not special.length
        audit = partial(audit_stations, table, stations, free) if guessed else None
        return Draft(table.sheet.place, fields, [table.sheet.at(lot.row) for lot in lots], audit)

    def _refuse_fixed(self, stations: Sequence[int]) -> None:
        for column in stations:
            if heads_fixed(self.table.header[column]) and "" in self.table.cells(column):
                raise InputError(
                    f"{self.table.sheet.place}: {self.table.shown(column)} is for an order list, "
                    "with a row for each unit and no demand column"
                )

    def _without_totals(self, stations: Sequence[int], days: Sequence[int]) -> NumberReader:
        """Takes the totals and the notes out of the table, and gives the reader of its demands."""
        table, decimal = self.table, self.reading.decimal
        cells = [cell for column in (self.demand, *stations) for cell in table.cells(column)]
        numbers = NumberReader(cells, quiet=True, decimal=decimal, separator=table.sheet.separator)
        table.kept |= self._sure_models(numbers)
        drop_summaries(table, [self.demand, *stations, *days])
        if not table.rows:
            raise InputError(f"{table.sheet.place}: there are no models under the header")
        return numbers

    def _tells_rows_apart(self, column: int) -> bool:
        """Whether an unused column, such as a date, is a reason for a model to have two rows."""
        header, cells = self.table.header[column], self.table.cells(column)
        filled = self.table.is_filled(column) if header else 2 * cells.count("") < len(cells)
        return filled and words.plain(header) not in words.NOTES

    def _amount(self, row: Row, numbers: NumberReader) -> float:
        """The number under the demands, or 0, in a row that may be a total or a note."""
        try:
            return numbers.read_count(row.get(self.demand), "")
        except InputError:
            return 0

    def _sure_models(self, numbers: NumberReader) -> set[int]:
        """The rows that are models whatever their names: those above a total that adds them all
        up, and those that are named like a statistic, as Max is, but are none."""
        table = self.table
        rows = [x for x in table.rows if x.number not in table.dropped and x.get(self.model) != ""]
        labels = [words.plain(as_text(row.get(self.model))) for row in rows]
        amounts, found = [self._amount(row, numbers) for row in rows], set()
        for index, above in enumerate(accumulate(amounts[:-1]), 1):
            label, amount = labels[index], amounts[index]
            if label in words.TOTALS and 0 < amount == above:
                found |= {x.number for x in rows[:index] if looks_numeric(x.get(self.demand))}
            elif label in words.STATISTICS and amount and words.TOTALS.isdisjoint(labels[:index]):
                figures = (max(amounts[:index]), min(amounts[:index]), above / index)
                if not any(abs(amount - figure) < 1 for figure in figures):
                    found.add(rows[index].number)
        return found

    def _read_demand(self, row: Row, name: str, numbers: NumberReader, blank_is_none: bool) -> int:
        cell, what = row.get(self.demand), f"the demand of model {name}"
        if not name:
            raise no_such_row(row, "the model is missing")
        if cell in words.DASHES or (cell == "" and blank_is_none):
            return 0
        try:
            return as_whole(numbers.read_count(cell, what), what, 0, MAX_UNITS)
        except InputError as error:
            raise error if looks_numeric(cell) else no_such_row(row, str(error)) from None

    def _audit(self, lots: Sequence[_Lot], numbers: NumberReader) -> None:
        rows = Counter(lot.model for lot in lots)
        taken = (
            (x.model, "", x.demand, bool(x.times or x.marks) or rows[x.model] > 1) for x in lots
        )
        left_out = []
        for row in self.table.left_out:
            label, amount = as_text(row.get(self.model)), self._amount(row, numbers)
            left_out.append((label or first_text(row), "", amount, False) if amount else None)
        audit_rows(ModelAudit, "model", self.table, self.reading, taken, left_out)

    def _added_up(self, lots: list[_Lot]) -> list[_Lot]:
        """A plan may have several rows for a model, as for several days. Rows that differ in
        their times or options stay apart, and the mix will refuse them."""
        merged: dict[object, _Lot] = {}
        names = one_spelling(self.table, [lot.model for lot in lots], self.reading.known)
        for name, lot in zip(names, lots, strict=True):
            key = name, *lot.times, *lot.marks
            first = merged.get(key, lot._replace(model=name, demand=0))
            merged[key] = first._replace(demand=first.demand + lot.demand)
        if len(merged) < len(lots):
            notice(f"{self.table.sheet.place}: the demands in the rows of each model are added up")
        return list(merged.values())
