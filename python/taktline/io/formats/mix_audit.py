"""Hands the finished reading of a mix table or an order list to the audit, as plain data."""

from collections.abc import Iterable, Sequence

from taktline.common.assumptions import assume, flag
from taktline.io import words
from taktline.io.audit.mixes import question_no_station, question_station
from taktline.io.audit.rows import Entry, RowAudit
from taktline.io.cells.sheet import Row, as_text
from taktline.io.formats.mix_columns import adds_up
from taktline.io.formats.mix_headers import (
    is_no_station,
    may_name_a_detail,
    names_a_station,
    names_pieces,
)
from taktline.io.formats.mix_parts import ROLES, MixReading, column_flag, first_text
from taktline.io.formats.order_columns import Keys, id_column, may_be_demands
from taktline.io.tables.numbers import looks_numeric, rough_values
from taktline.io.tables.table import Table
from taktline.sequencing.mix import Mix
from taktline.sequencing.rules import is_ratio

# A row's label, its second text, its amount, and whether more than those speaks for taking it.
Facts = tuple[str, str, float, bool]


def audit_rows(
    kind: type[RowAudit],
    noun: str,
    table: Table,
    reading: MixReading,
    taken: Iterable[Facts],
    left_out: Iterable[Facts | None],
) -> None:
    """The facts are those of the table's rows, and of the rows that were left out. Those have
    None if they could not be a model or an order."""
    numbers = [row.number for row in table.rows]
    joined = _joined_rows(table)
    entries = [Entry(n, *facts, n not in joined) for n, facts in zip(numbers, taken, strict=True)]
    audit = kind(entries, table.kept | table.dropped, table.sheet.axis, noun)
    audit.question_tasks()
    others = zip(table.left_out, left_out, strict=True)
    audit.question_left_out([Entry(row.number, *facts, False) for row, facts in others if facts])
    for row in table.left_out:
        _question_rules(table, row, reading)
    for other in table.neighbours:
        if any(names_pieces(as_text(cell)) for cell in other.rows[0].cells):
            assume(f"{other.name} is no part of the mix", "", "it is, join the two tables")
    table.assume_hidden(reading.keep_rows, f"{noun}s")


def _joined_rows(table: Table) -> set[int]:
    """The numbers of the rows that go on from the row above. An empty row is a break, and so is
    a row of numbers that was left out, unless a later total shows that the table goes on."""
    totals = (x.number for x in table.left_out if words.mentions(first_text(x), words.TOTALS))
    last = max(totals, default=0)
    breaks = {x.number for x in table.left_out if any(map(looks_numeric, x.cells))}
    # In a text file, a cell with line breaks takes up several rows.
    ends = {
        row.number + ("".join(map(str, row.cells)).count("\n") if table.sheet.separator else 0)
        for row in table.sheet.rows
        if row.number < last or row.number not in breaks
    }
    return {end + 1 for end in ends | table.dropped}


def _question_rules(table: Table, row: Row, reading: MixReading) -> None:
    """A row of ratios may have a label that is not known, or none."""
    rules = [
        flag("ratio", f"{header}={cell}")
        for header, cell in zip(table.header, row.cells, strict=False)
        if header and is_ratio(cell)
    ]
    if rules and not reading.rules and row.number not in table.dropped:
        message = f"{table.sheet.axis} {row.number} holds no spacing rules"
        assume(message, " ".join(rules), "it does")


def question_quantities(
    table: Table, keys: Keys, carried: Sequence[int], reading: MixReading
) -> None:
    """Questions whether a column of an order list holds quantities. If no header names the ids
    as those of units, any column of whole numbers that differ may."""
    unsure = any(table.header) and id_column(table, least=2) is None
    guessed = keys.model == keys.id - 1 and "order" not in table.given(reading.columns, ROLES)
    doubtful = [keys.id] if guessed and may_be_demands(table, keys.id) else []
    for column in carried:
        named = names_pieces(table.header[column])
        if named or (unsure and not may_name_a_detail(table.header[column])):
            values = set(rough_values(table.cells(column)))
            whole = len(values) > 1 and all(value >= 1 and value % 1 == 0 for value in values)
            if whole or (named and max(values) > 1):
                doubtful.append(column)
    for column in doubtful:
        message = f"each row is one unit, whatever {table.shown(column)} says"
        option = f"{column_flag(table, 'demand', column)} {column_flag(table, 'order')}"
        assume(message, option, "it holds the demands")


def audit_stations(table: Table, stations: Sequence[int], free: Sequence[int], mix: Mix) -> None:
    """Questions the stations where neither the user nor a row of lengths has named them."""
    if mix.cycle_time is None:
        return
    for column in free:
        header, shown = table.header[column], table.shown(column)
        values = rough_values(table.cells(column))
        if column in stations and not names_a_station(header):
            option = column_flag(table, "stations", *(c for c in stations if c != column))
            question_station(shown, values, mix.cycle_time, option)
        elif column not in stations and not is_no_station(header):
            full = all(map(looks_numeric, table.cells(column)))
            if full and not (len(stations) > 1 and adds_up(table, stations, column)):
                option = column_flag(table, "stations", *sorted([*stations, column]))
                question_no_station(shown, values, mix.cycle_time, option)
