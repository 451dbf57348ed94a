"""Mixes: the .mix format, and the mix table with one row a model."""

import math
import re
from itertools import islice
from typing import Any, NamedTuple

from taktline.common.decimals import Number, as_number, as_whole
from taktline.common.errors import InputError, ItemError, at, counted, option
from taktline.io import words
from taktline.io.cells.sheet import Row, as_text
from taktline.io.cells.source import Opened
from taktline.io.formats.in2 import numbered_lines
from taktline.io.tables.layout import choose_table, find_table
from taktline.io.tables.lists import id_texts
from taktline.io.tables.numbers import NumberReader, parse_number, rough_value
from taktline.io.tables.summaries import drop_summaries
from taktline.io.tables.table import Table
from taktline.sequencing.mix import MAX_MODELS, MAX_STATIONS, MAX_UNITS, Mix


class Draft(NamedTuple):
    """The arguments of a Mix as a file gives them, and the place of each model."""

    place: str
    fields: dict[str, Any]
    places: list[str]

    def finish(self, cycle_time: object, station_length: object) -> Mix:
        fields = dict(self.fields)
        for key, name, value, row in (
            ("cycle_time", "cycle_time", cycle_time, "cycle time"),
            ("station_lengths", "station_length", station_length, "length"),
        ):
            fields[key] = fields.get(key) if value is None else value
            if fields[key] is None:
                raise InputError(
                    f"{self.place}: the {name.replace('_', ' ')} is missing; give {option(name)}, "
                    f"or add a row whose model is {row!r}"
                )
        try:
            return Mix(**fields)
        except InputError as error:
            place = self.places[error.index] if isinstance(error, ItemError) else self.place
            raise InputError(f"{place}: {error}") from None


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


def _label(row: Row, column: int) -> str:
    return words.without_unit(as_text(row.get(column)))


def _has_a_row_a_station(table: Table) -> bool:
    """As papers print it: a column for each model, and the demands in a row."""
    labels = [as_text(row.filled()[0]) for row in table.rows]
    demands = sum(words.role_of(label)[0] == "demand" for label in labels)
    return demands == 1 and not table.having("demand")


def read_mix_table(
    opened: Opened, sheet: str | int | None, columns: object, unit: str | None, decimal: str | None
) -> Draft:
    table = choose_table(opened.sheets(sheet)[0], score_mix_table, opened.place)
    if _has_a_row_a_station(table):
        table = find_table(table.sheet.turned(table.start))
    model, demand = _key_columns(table, columns)
    special: dict[str, Row] = {}
    for row in table.rows:
        for name, labels in (("length", words.LENGTH), ("cycle time", words.CYCLE_TIME)):
            if _label(row, model) in labels and special.setdefault(name, row) is not row:
                raise InputError(f"{table.sheet.at(row)}: the {name} is given twice")
    table.rows = [row for row in table.rows if row not in special.values()]
    if not table.rows:
        raise InputError(f"{table.sheet.place}: there are no models under the header")
    others = [column for column in range(len(table.header)) if column not in (model, demand)]
    stations = [column for column in others if _is_station(table, column)]
    drop_summaries(table, [demand, *stations])
    if (
        stations
        and _adds_up(table, stations)
        and not any(row.get(stations[-1]) for row in special.values())
    ):
        stations.pop()
    table.tell({"model": [model], "demand": [demand], "stations": stations})

    rows = [*table.rows, *special.values()]
    units = {words.unit_in(table.header[c]) for c in stations if "(" in table.header[c]} - {None}
    if len(units) > 1:
        raise InputError(f"{table.sheet.place}: the station columns have different units")
    settings: dict[str, Any] = {"decimal": decimal, "separator": table.sheet.separator}
    cells = [row.get(column) for row in rows for column in stations]
    numbers = NumberReader(cells, unit=unit or next(iter(units), None), **settings)
    demands = NumberReader([*table.cells(demand), *cells], quiet=True, **settings)
    names = [table.header[column] or str(index) for index, column in enumerate(stations, 1)]
    fields: dict[str, Any] = {"demands": [], "times": [], "stations": names, "unit": numbers.unit}
    fields["models"] = id_texts(table.cells(model))

    def times(row: Row, what: str) -> list[Number]:
        return [
            0 if row.get(c) in words.DASHES else numbers.read(row.get(c), f"{what} at {name}")
            for c, name in zip(stations, names, strict=True)
        ]

    for row, name in zip(table.rows, fields["models"], strict=True):
        with at(table.sheet.at(row)):
            if not name:
                raise InputError("the model is missing")
            count = demands.read_count(row.get(demand), f"the demand of model {name}")
            fields["demands"].append(count)
            fields["times"].append(times(row, f"the time of model {name}"))
    if found := special.get("length"):
        with at(table.sheet.at(found)):
            fields["station_lengths"] = [
                as_number(n, "a length", positive=True) for n in times(found, "the length")
            ]
    if found := special.get("cycle time"):
        with at(table.sheet.at(found)):
            given = {
                numbers.read(found.get(c), "the cycle time")
                for c in (demand, *stations)
                if found.get(c) != ""
            }
            if len(given) != 1:
                raise InputError("the cycle time must be one number")
            fields["cycle_time"] = given.pop()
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
    model, demand = (
        table.only(role, table.having(role)) if given.get(role) is None else given[role]
        for role in ("model", "demand")
    )
    free = [c for c in range(len(table.header)) if table.is_filled(c) and c not in (model, demand)]
    if model is None:
        if not free:
            raise table.ask("model", "there is no model column", [])
        model = free.pop(0)
    if demand is None:
        # Where the headers are in a known language, the demand would have been found by its own.
        if not free or any(role for role, level in table.roles if level >= words.COMMON):
            raise table.ask("demand", "there is no demand column", [])
        if re.search(r"\d", table.header[free[0]]):
            problem = f"there is no demand column; {table.shown(free[0])} looks like a station"
            raise table.ask("demand", problem, [])
        demand = free[0]
    return model, demand


def mix_rows(mix: Mix) -> list[list[object]]:
    models = zip(mix.models, mix.demands, mix.times, strict=True)
    rows: list[list[object]] = [[model, demand, *times] for model, demand, times in models]
    return [
        ["model", "demand", *mix.stations],
        *rows,
        ["length", "", *mix.station_lengths],
        ["cycle time", "", *[mix.cycle_time] * len(mix.stations)],
    ]
