"""The public reader of mixes: it tells the format from the content."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from taktline.common.assumptions import adopt
from taktline.common.decimals import Number
from taktline.common.errors import InputError, at, collected_notices, listed, option
from taktline.common.stored import is_format_of, parse_json
from taktline.io.assumed import with_assumptions
from taktline.io.cells.source import Opened, Source, open_source
from taktline.io.formats.alb import is_alb
from taktline.io.formats.cars import is_car_file, read_car_file
from taktline.io.formats.draft import Draft
from taktline.io.formats.in2 import is_in2
from taktline.io.formats.mix_parts import MixReading
from taktline.io.formats.mixes import (
    has_a_row_a_station,
    is_mix_file,
    read_mix_file,
    read_mix_table,
    score_mix_table,
)
from taktline.io.formats.order_columns import ROLES, find_keys, find_units_table, names_orders
from taktline.io.formats.orders import read_order_list
from taktline.io.formats.saved import is_json, saved_part
from taktline.io.tables.doubts import shell_word
from taktline.io.tables.layout import refuse_overflow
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
    columns: Mapping[str, str | int] | None = None,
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
    `read_line`; the roles of `columns` are "model", "demand", "order" and "fixed".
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

    return with_assumptions(read, opened.place, reading.strict)


def draft_mix(opened: Opened, reading: MixReading) -> Draft:
    if reading.times is not None:
        plain = MixReading(unit=reading.unit, decimal=reading.decimal)
        source = draft_mix(open_source(reading.times, opened.encoding), plain)
        return _with_times(draft_mix(opened, reading.but(times=None, timed=False)), source)
    text, unit = opened.plain_text(), reading.unit
    if is_json(text):
        mix = saved_part(opened, Mix, "mix")
        fields = {**vars(mix), "unit": unit or mix.unit}
        adopt(fields.pop("_assumptions", ()), opened.place)
        draft = Draft(opened.place, fields, [])
    elif is_car_file(text):
        draft = read_car_file(text, opened.place)
    elif is_mix_file(text) or is_in2(text) or (opened.suffix == ".mix" and text):
        draft = read_mix_file(text, opened.place, unit)
    else:
        return _read_table(opened, reading)
    refuse_table_options(opened, reading)
    return draft


def _is_order_list(table: Table, rules: Sequence[SpacingRule] = ()) -> bool:
    try:
        return find_keys(table, {}, rules) is not None
    except InputError:  # it is one, with two columns for a role
        return True


def _choose(opened: Opened, reading: MixReading) -> Table:
    """A sheet that plainly holds a mix comes before one with orders, and that before the rest."""
    tables = [find_units_table(sheet) for sheet in opened.sheets(reading.sheet)[0]]
    ranks = [
        (plain, _is_order_list(table, reading.rules), points)
        for table, (plain, points) in zip(tables, map(score_mix_table, tables), strict=True)
    ]
    best = [table for table, rank in zip(tables, ranks, strict=True) if rank == max(ranks)]
    if len(best) > 1:
        names = listed((table.sheet.name for table in best), last="or")
        name = best[0].sheet.name
        choice = option("sheet", shell_word(name), python=f"sheet={name!r}")
        raise InputError(
            f"{opened.place}: the table could be on sheet {names}; say which, as in {choice}"
        )
    refuse_overflow(best[0])
    return best[0]


def _read_table(opened: Opened, reading: MixReading) -> Draft:
    table = _choose(opened, reading)
    if not has_a_row_a_station(table):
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
    if is_mix_file(text) or is_car_file(text) or opened.suffix == ".mix":
        return True
    if is_alb(text) or is_in2(text):
        return False
    with collected_notices():
        tables = [find_units_table(found) for found in opened.sheets(sheet)[0]]
    if any(table.having("predecessors") for table in tables):
        return False
    if any(score_mix_table(table)[0] for table in tables):
        return True
    of_tasks = any(table.having(role) for table in tables for role in ("time", "successors"))
    # Tasks may have an id and a type too, so beside a time it takes an option or the word "order".
    return any(
        (score_mix_table(table)[1] == 2 or has_a_row_a_station(table) or _is_order_list(table))
        and (not of_tasks or any(map(option_named, table.header)) or names_orders(table))
        for table in tables
    )
