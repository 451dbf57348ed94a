"""Mixes: the .mix format, and the mix table with one row a model."""

import math
import re
from itertools import islice
from typing import Any

from taktline.common.decimals import Number, as_number, as_whole
from taktline.common.errors import InputError, at, counted
from taktline.io import words
from taktline.io.cells.sheet import as_text, refuse_faults
from taktline.io.formats.draft import Draft
from taktline.io.formats.in2 import numbered_lines
from taktline.io.formats.mix_parts import (
    MixReading,
    TimeColumns,
    option_columns,
    read_marks,
    read_rules,
    take_special_rows,
    tell_unused,
)
from taktline.io.formats.order_columns import heads_fixed
from taktline.io.tables.layout import find_table
from taktline.io.tables.lists import id_texts
from taktline.io.tables.numbers import NumberReader, parse_number, rough_value
from taktline.io.tables.summaries import drop_summaries
from taktline.io.tables.table import Table
from taktline.sequencing.mix import MAX_MODELS, MAX_UNITS
from taktline.sequencing.orders import MAX_STATIONS
from taktline.sequencing.rules import option_named

_OR_ORDERS = "; a list with a row for each unit needs a column 'order' with their ids"


def is_mix_file(text: str) -> bool:
    """A count, a row of several numbers, and another count."""
    return bool(
        re.match(r"\s*\d+[ \t]*\n\s*[\d.]+([ \t]+[\d.]+)+[ \t]*\n\s*\d+[ \t]*\n", text[:100_000])
    )


def read_mix_file(text: str, place: str, unit: str | None) -> Draft:
    lines = iter(numbered_lines(text, place))

    def row(what: str, count: int, check: Any) -> list[Any]:
        here, line = next(lines, (place, None))
        with at(here):
            if line is None:
                raise InputError(f"the file ends before {what}")
            parts = line.split()
            if len(parts) != count:
                raise InputError(
                    f"expected {counted(count, 'number')} for {what}, not {len(parts)}"
                )
            return [check(parse_number(part, what), what) for part in parts]

    def positive(value: Number, what: str) -> Number:
        return as_number(value, what, positive=True)

    [models] = row("the number of models", 1, lambda n, what: as_whole(n, what, 1, MAX_MODELS))
    demands = row("the demand", models, lambda n, what: as_whole(n, what, 0, MAX_UNITS))
    [stations] = row(
        "the number of stations", 1, lambda n, what: as_whole(n, what, 1, MAX_STATIONS)
    )
    lengths = row("the station length", stations, positive)
    [cycle_time] = row("the cycle time", 1, positive)
    times = [row(f"the time at station {k + 1}", models, as_number) for k in range(stations)]
    for here, line in islice(lines, 1):
        if re.fullmatch(r"[\d\s.,]+", line):
            raise InputError(f"{here}: there are more rows of times than the {stations} stations")
    fields = {
        "demands": demands,
        "station_lengths": lengths,
        "cycle_time": cycle_time,
        "unit": unit,
    }
    return Draft(place, {**fields, "times": list(zip(*times, strict=True))}, [place] * models)


def score_mix_table(table: Table) -> tuple[bool, int]:
    named = bool(table.having("model")) + bool(table.having("demand"))
    return named == 2 and len(table.header) > 2, named


def has_a_row_a_station(table: Table) -> bool:
    """As papers print it: a column for each model, and the demands in a row."""
    labels = [as_text(row.filled()[0]) for row in table.rows]
    demands = sum(words.role_of(label)[0] == "demand" for label in labels)
    return demands == 1 and not table.having("demand")


def read_mix_table(table: Table, reading: MixReading) -> Draft:
    if has_a_row_a_station(table):
        table = find_table(table.sheet.turned(table.start))
    model, demand = _key_columns(table, reading.columns)
    free = [column for column in range(len(table.header)) if column not in (model, demand)]
    # Among demands alone, a Window or a Cycle is something that is made.
    timed = any(option_named(table.header[c]) is None and _is_station(table, c) for c in free)
    special = take_special_rows(table, [model, demand], lenient=timed)
    if not table.rows:
        raise InputError(f"{table.sheet.place}: there are no models under the header")
    options = option_columns(table, free, special, reading.marking)
    stations = [c for c in free if c not in options.values() and _is_station(table, c)]
    for column in filter(lambda c: heads_fixed(table.header[c]), stations):
        if "" in table.cells(column):
            raise InputError(
                f"{table.sheet.place}: {table.shown(column)} is for an order list, "
                "with a row for each unit and no demand column"
            )
    drop_summaries(table, [demand, *stations])
    if (
        stations
        and _adds_up(table, stations)
        and not any(row.get(stations[-1]) for row in special.timing)
    ):
        stations.pop()
    table.tell({"model": [model], "demand": [demand], "stations": stations}, options.values())
    table.sheet.tell_hidden(table.rows)

    times = TimeColumns(table, stations, special, reading)
    demands = NumberReader(
        [*table.cells(demand), *times.cells],
        quiet=True,
        decimal=reading.decimal,
        separator=table.sheet.separator,
    )
    refuse_faults([*table.cells(model), *table.cells(demand), *times.cells])
    fields: dict[str, Any] = {"models": id_texts(table.cells(model)), "demands": []}
    having: dict[str, list[str]] = {name: [] for name in options}
    rows = []
    for row, name in zip(table.rows, fields["models"], strict=True):
        with at(table.sheet.at(row)):
            if not name:
                raise InputError("the model is missing")
            count = demands.read_count(row.get(demand), f"the demand of model {name}")
            fields["demands"].append(count)
            rows.append(times.read(row, f"the time of model {name}"))
        for mark in read_marks(table, options, row):
            having[mark].append(name)
    fields.update(options=having, ratio=read_rules(table, options, special, reading.rules))
    if stations:
        fields.update(times.fields(demand), times=rows)
    else:
        tell_unused(table, special)
    return Draft(table.sheet.place, fields, [table.sheet.at(row) for row in table.rows])


def _is_station(table: Table, column: int) -> bool:
    header, (role, level) = table.header[column], table.roles[column]
    name = words.without_unit(header)
    if (
        words.mentions(header, words.NO_STATIONS)
        or name in {*words.FOOTERS, "mix"}
        or "%" in header
    ):
        return False
    if role == "demand" or (role in ("task", "model") and level >= words.COMMON):
        return False
    # A named column of blanks or slips is a station whose times are missing, not one to skip.
    empty = bool(header) and not table.is_filled(column) and name not in words.NOTES
    return table.is_numeric(column) or (empty and role != "name") or bool(re.search(r"\d", header))


def _adds_up(table: Table, columns: list[int]) -> bool:
    """Whether the last column is the total of the others, in whatever language."""
    rows = ([rough_value(row.get(column)) or 0 for column in columns] for row in table.rows)
    return (
        len(columns) > 2
        and len(table.rows) > 1
        and not re.search(r"\d", table.header[columns[-1]] or "1")
        and all(math.isclose(sum(row[:-1]), row[-1], rel_tol=2e-3) for row in rows)
    )


def _key_columns(table: Table, columns: object) -> tuple[int, int]:
    """By the user's word, by the header, or else the first two columns that hold anything."""
    given = table.given(columns, ("model", "demand"))
    plain = [c for c, header in enumerate(table.header) if option_named(header) is None]
    model, demand = (
        table.only(role, table.having(role, among=plain))
        if given.get(role) is None
        else given[role]
        for role in ("model", "demand")
    )
    free = [c for c in plain if table.is_filled(c) and c not in (model, demand)]
    if model is None:
        if not free:
            raise table.ask("model", "there is no model column", [])
        model = free.pop(0)
    if demand is None:
        # Where the headers are in a known language, the demand would have been found by its own.
        if not free or any(role for role, level in table.roles if level >= words.COMMON):
            raise table.ask("demand", "there is no demand column", [], _OR_ORDERS)
        if re.search(r"\d", table.header[free[0]]):
            problem = f"there is no demand column; {table.shown(free[0])} looks like a station"
            raise table.ask("demand", problem, [])
        demand = free[0]
    return model, demand
