"""The public reader of mixes: it tells the format from the content."""

from collections.abc import Iterable, Mapping

from taktline.common.decimals import Number, as_unit
from taktline.common.errors import at, collected_notices
from taktline.common.stored import parse_json
from taktline.io.cells.source import Opened, Source, open_source
from taktline.io.formats.alb import is_alb
from taktline.io.formats.in2 import is_in2
from taktline.io.formats.mixes import (
    Draft,
    is_mix_file,
    read_mix_file,
    read_mix_table,
    score_mix_table,
)
from taktline.io.formats.saved import is_json, saved_part
from taktline.io.tables.layout import find_table
from taktline.io.tables.table import refuse_table_options
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult


def read_mix(
    source: Source,
    cycle_time: Number | None = None,
    *,
    station_length: Number | Iterable[Number] | None = None,
    sheet: str | int | None = None,
    columns: Mapping[str, str | int] | None = None,
    unit: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Mix:
    """Read a mix from a mix table, a .mix file or saved JSON.

    `cycle_time` and `station_length` (one number, or one a station) replace the file's own. The
    other arguments are those of `read_line`; the roles of `columns` are "model" and "demand".
    """
    return draft_mix(open_source(source, encoding), sheet, columns, unit, decimal).finish(
        cycle_time, station_length
    )


def draft_mix(
    opened: Opened, sheet: str | int | None, columns: object, unit: str | None, decimal: str | None
) -> Draft:
    text, unit = opened.plain_text(), as_unit(unit)
    if is_json(text):
        mix = saved_part(opened, Mix, "mix")
        draft = Draft(
            opened.place, {**vars(mix), "unit": unit or mix.unit}, [opened.place] * len(mix.models)
        )
    elif is_mix_file(text) or is_in2(text) or (opened.suffix == ".mix" and text):
        draft = read_mix_file(text, opened.place, unit)
    else:
        return read_mix_table(opened, sheet, columns, unit, decimal)
    refuse_table_options(opened, sheet=sheet, column=columns)
    return draft


def holds_mix(opened: Opened, sheet: str | int | None) -> bool:
    """Whether the file is a mix and not a line, for a command that takes either."""
    text = opened.plain_text()
    if is_json(text):
        with at(opened.place):
            return parse_json(text).get("format") in (Mix.FORMAT, SequenceResult.FORMAT)
    if is_mix_file(text) or opened.suffix == ".mix":
        return True
    if is_alb(text) or is_in2(text):
        return False
    with collected_notices():
        tables = [find_table(found) for found in opened.sheets(sheet)[0]]
    return not any(table.having("predecessors") for table in tables) and any(
        score_mix_table(table)[0] for table in tables
    )
