"""The public reader of mixes: it tells the format from the content."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from taktline.common.assumptions import adopt, assume, collected_assumptions, flag
from taktline.common.collector import collector_paused
from taktline.common.decimals import Number
from taktline.common.errors import InputError, at, collected_notices, listed, option
from taktline.common.stored import is_format_of, parse_json
from taktline.io.assumed import with_assumptions
from taktline.io.cells.sheet import Sheet
from taktline.io.cells.source import Opened, Source, open_source
from taktline.io.formats.alb import is_alb
from taktline.io.formats.draft import Draft
from taktline.io.formats.in2 import is_in2
from taktline.io.formats.mix_choice import read_mix_table
from taktline.io.formats.mix_files import car_rows, is_mix_file, read_car_file, read_mix_file
from taktline.io.formats.mix_parts import ROLES, MixReading
from taktline.io.formats.order_columns import (
    find_keys,
    find_units_table,
    has_a_row_a_station,
    names_orders,
)
from taktline.io.formats.orders import read_order_list
from taktline.io.formats.saved import is_json, saved_part
from taktline.io.formats.sequences import QUESTION_SHEET
from taktline.io.pasted.aligned import aligned_cells
from taktline.io.pasted.splits import as_sheet
from taktline.io.pasted.tokens import numbered, text_rows
from taktline.io.tables.layout import find_table, only_table, settle_rows
from taktline.io.tables.table import Table, refuse_table_options
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult
from taktline.sequencing.rules import SpacingRule, as_rules, option_named
from taktline.sequencing.solve import Ratio

# The options of a command that its mix takes in as it is read.
TIMING = ("cycle_time", "station_length")
READ_WITH_A_MIX = (*MixReading.options(), *TIMING, "ratio", "strict")


def read_mix(
    source: Source,
    cycle_time: Number | None = None,
    *,
    station_length: Number | Iterable[Number] | None = None,
    ratio: Ratio | None = None,
    times: Source | None = None,
    sheet: str | int | None = None,
    columns: Mapping[str, str | int | Sequence[str | int] | None] | None = None,
    unit: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    keep_rows: Iterable[int] = (),
    drop_rows: Iterable[int] = (),
    strict: bool = False,
) -> Mix:
    """Read a mix from a table of models or of orders, a .mix or CSPLib file, or saved JSON.

    `cycle_time` and `station_length` (one number, or one a station) replace the file's own, and so
    does `ratio`, which maps a column or a model to a spacing rule, as in {"sunroof": "1/3"}.
    `times` is a second mix, from which the models get their times. The other arguments are those of
    `read_line`; the roles of `columns` are "model", "demand", "order", "fixed" and "stations".
    """
    options = dict(locals())
    return mix_for(open_source(source, encoding), options)


def mix_for(
    opened: Opened,
    options: Mapping[str, Any],
    timing: Callable[[Draft], Mapping[str, Any]] | None = None,
    answered: Iterable[SpacingRule] = (),
) -> Mix:
    """Read a mix under a command's options.

    `timing` gives the cycle time and the lengths, where they depend on the file's unit or size.
    The rules that an answer was made for, `answered`, hold where all else is silent.
    """
    timed = timing is not None or any(options.get(name) is not None for name in TIMING)
    rules = as_rules(options.get("ratio"))
    reading = MixReading.of({**options, "rules": rules, "timed": timed, "answered": (*answered,)})

    def read() -> Mix:
        draft = draft_mix(opened, reading)
        silent = draft.unruled(rules)
        cycle_time, lengths = map((timing(draft) if timing else options).get, TIMING)
        return draft.finish(
            cycle_time,
            lengths,
            [*rules, *(rule for rule in reading.answered if rule.name in silent)],
            times_needed=str(options.get("objective")).lower() not in ("level", "excess"),
        )

    with collector_paused():
        return with_assumptions(read, opened.place, reading.strict)


def draft_mix(opened: Opened, reading: MixReading) -> Draft:
    if reading.times is not None:
        plain = MixReading(unit=reading.unit, decimal=reading.decimal)
        with collected_assumptions() as made:
            source = draft_mix(open_source(reading.times, opened.encoding), plain)
        # The options speak of the first file, so only a change to the second can help there.
        for each in made:
            assume(f"in {source.place}, {each.message}", "", f"{each.otherwise}, correct that file")
        known = tuple(map(str, source.fields.get("models") or ()))
        draft = draft_mix(opened, reading.but(times=None, timed=False, known=known))
        return _with_times(draft, source)
    text, unit = opened.plain_text(), reading.unit
    if is_json(text):
        mix = saved_part(opened, Mix, "mix")
        fields = {**vars(mix), "unit": unit or mix.unit}
        adopt(fields.pop("_assumptions", ()), opened.place)
        draft = Draft(opened.place, fields, [])
    elif rows := car_rows(opened, reading.sheet):
        draft = read_car_file(rows, opened.place)
    elif is_mix_file(text) or is_in2(text) or (opened.suffix == ".mix" and text):
        draft = read_mix_file(text, opened.place, unit)
    else:
        return _read_table(opened, reading)
    refuse_table_options(opened, reading if opened.is_text else reading.but(sheet=None))
    return draft


def _is_order_list(table: Table, rules: Sequence[SpacingRule] = ()) -> bool:
    try:
        return find_keys(table, {}, rules) is not None
    except InputError:  # it is one, with two columns for a role
        return True


def _named_keys(table: Table) -> int:
    return bool(table.having("model")) + bool(table.having("demand"))


def _is_plain_mix(table: Table) -> bool:
    return _named_keys(table) == 2 and len(table.header) > 2


def _lined_up(opened: Opened, sheet: Sheet) -> Sheet:
    """Where spaces part the columns, a blank cell shows only by its place in the row."""
    if sheet.separator != " " or len({len(row.cells) for row in sheet.rows}) == 1:
        return sheet
    with collected_notices():  # The encoding has been told already.
        rows = text_rows(opened.text())
    if (cells := aligned_cells(rows)) is None:
        return sheet
    return as_sheet(sheet.place, numbered(rows, cells), " ")


def _choose(opened: Opened, reading: MixReading) -> Table:
    """A sheet that plainly holds a mix comes before one with orders, and that before the rest."""
    named = reading.columns.values() if isinstance(reading.columns, Mapping) else ()
    sheets = opened.sheets(reading.sheet)[0]
    tables = [find_units_table(_lined_up(opened, sheet), named) for sheet in sheets]
    if len(tables) == 1:
        return tables[0]
    ranks = [(_is_plain_mix(x), _is_order_list(x, reading.rules), _named_keys(x)) for x in tables]
    likeliest = [table for table, rank in zip(tables, ranks, strict=True) if rank == max(ranks)]
    best = only_table(likeliest, opened.place)
    ours = any(sheet.name == QUESTION_SHEET for sheet in sheets)
    for table, (_, orders, keys) in zip(tables, ranks, strict=True):
        if table is not best and (orders or keys == 2) and not ours:
            name, message = table.sheet.name, f"sheet {best.sheet.name} holds the mix"
            assume(message, flag("sheet", name), f"sheet {name} does")
    return best


def _read_table(opened: Opened, reading: MixReading) -> Draft:
    table = _choose(opened, reading)
    if turned := has_a_row_a_station(table):
        table = find_table(table.sheet.turned(table.start))
    table.kept, table.dropped = reading.keep_rows, reading.drop_rows
    settle_rows(table)
    if not turned:
        keys = find_keys(table, table.given(reading.columns, ROLES), reading.marking)
        if keys is not None:
            return read_order_list(table, keys, reading)
    return read_mix_table(table, reading)


def _with_times(draft: Draft, source: Draft) -> Draft:
    fields, name = dict(draft.fields), option("times").rstrip("=")
    if fields.get("stations") or fields.get("times"):
        raise InputError(f"{draft.place} has times of its own, so {name} cannot apply")
    if not (rows := source.fields.get("times")):
        raise InputError(f"{source.place}: {name} needs each model's times at the stations")
    models = map(str, source.fields.get("models") or range(1, len(rows) + 1))
    times = dict(zip(models, rows, strict=True))
    orders = fields.get("orders") or ()
    wanted = [order.model for order in orders] or [str(model) for model in fields["models"]]
    if lacking := [model for model in dict.fromkeys(wanted) if model not in times]:
        raise InputError(f"{source.place}: there are no times for model {listed(lacking)}")
    if orders:
        fields.update(models=None, demands=None)
    fields["times"] = times if orders else [times[model] for model in wanted]
    fields |= {
        key: source.fields.get(key) for key in ("stations", "station_lengths", "cycle_time", "unit")
    }
    return draft._replace(fields=fields)


def holds_mix(opened: Opened, sheet: str | int | None) -> bool:
    """Whether the file is a mix and not a line, for a command that takes either."""
    text = opened.plain_text()
    if is_json(text):
        with at(opened.place):
            name = parse_json(text).get("format")
        return is_format_of(Mix, name) or is_format_of(SequenceResult, name)
    if is_mix_file(text) or opened.suffix == ".mix":
        return True
    if is_alb(text) or is_in2(text):
        return False
    with collected_notices():
        if car_rows(opened, sheet):
            return True
        tables = [find_units_table(found) for found in opened.sheets(sheet)[0]]
    if any(table.having("predecessors") for table in tables):
        return False
    if any(map(_is_plain_mix, tables)):
        return True
    of_tasks = any(table.having(role) for table in tables for role in ("time", "successors"))
    # Tasks may have an id and a type too, so beside a time it takes an option or the word "order".
    return any(
        (_named_keys(table) == 2 or has_a_row_a_station(table) or _is_order_list(table))
        and (not of_tasks or any(map(option_named, table.header)) or names_orders(table))
        for table in tables
    )
