"""The public readers: each tells the format from the content and hands over to its module."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from taktline.balancing.model.line import Line
from taktline.common.decimals import Number, as_label, as_unit
from taktline.common.errors import InputError, at, collected_notices, listed, option, quoted
from taktline.common.stored import parse_json
from taktline.io.cells.source import Opened, Source, open_source
from taktline.io.formats.alb import is_alb, read_alb
from taktline.io.formats.in2 import is_in2, read_in2
from taktline.io.formats.mixes import (
    Draft,
    is_mix_file,
    read_mix_file,
    read_mix_table,
    score_mix_table,
)
from taktline.io.formats.saved import is_json, read_saved
from taktline.io.formats.task_table import TableOptions, read_task_table
from taktline.io.tables.layout import find_table
from taktline.planning.solve import PlanResult
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult

_Part = TypeVar("_Part")


def _refuse_table_options(opened: Opened, **options: object) -> None:
    if given := [option(name) for name, value in options.items() if value is not None]:
        raise InputError(f"{opened.place} is not a table, so {listed(given)} cannot apply to it")


def _saved_part(opened: Opened, kind: type[_Part], name: str) -> _Part:
    """The line or mix that is in a saved file, whichever kind of result it holds."""
    saved = part = read_result(opened)
    if isinstance(saved, PlanResult):
        part = saved.balance if kind is Line else saved.sequence
    part = getattr(part, name, part)
    if not isinstance(part, kind):
        raise InputError(f"{opened.place}: it holds {saved.FORMAT}, which has no {name}")
    return part


def read_result(source: Source) -> Any:
    """Read back a result that was written as JSON."""
    opened = open_source(source)
    if not is_json(opened.plain_text()):
        raise InputError(f"{opened.place}: a result is read from JSON, and this is none")
    with at(opened.place):
        return read_saved(opened.text())


def read_line(
    source: Source,
    *,
    sheet: str | int | None = None,
    columns: Mapping[str, str | int | None] | None = None,
    precedence: Source | None = None,
    models: Iterable[str] = (),
    unit: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Line:
    """Read a line from a task table, an .alb or .IN2 file, or saved JSON.

    `source` is a path ("-" for standard input), an open file, rows, an array or a data frame.
    A table needs the other arguments only when an InputError asks for one:

    - `sheet`: its name or number in a workbook.
    - `columns`: the header or number of the column for a role, as in {"time": "TA"}.
    - `precedence`: "rows", "none", or a sheet, file or list of arcs.
    - `models`: the headers of columns that hold the times of different models.
    - `unit`: of the times; "s", "min" or "h".
    - `decimal`: "." or ",", for numbers such as 1,234.

    What was assumed is told in warnings of the class Notice.
    """
    opened, unit = open_source(source, encoding), as_unit(unit)
    text = opened.plain_text()
    if is_json(text):
        line = _saved_part(opened, Line, "line")
        line = Line(
            line.tasks, cycle_time=line.cycle_time, stations=line.stations, unit=unit or line.unit
        )
    elif is_alb(text) or (opened.suffix == ".alb" and text):
        line = read_alb(text, opened.place, unit)
    elif is_in2(text) or (opened.suffix == ".in2" and text):
        line = read_in2(text, opened.place, unit)
    else:
        if isinstance(models, str) or not isinstance(models, Iterable):
            raise InputError(f"models must be a list of names, not {quoted(models)}")
        names = [as_label(model, "a model") for model in models]
        return read_task_table(
            opened, TableOptions(sheet, columns, precedence, names, unit, decimal)
        )
    _refuse_table_options(opened, sheet=sheet, column=columns, precedence=precedence)
    return line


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
        mix = _saved_part(opened, Mix, "mix")
        draft = Draft(
            opened.place, {**vars(mix), "unit": unit or mix.unit}, [opened.place] * len(mix.models)
        )
    elif is_mix_file(text) or is_in2(text) or (opened.suffix == ".mix" and text):
        draft = read_mix_file(text, opened.place, unit)
    else:
        return read_mix_table(opened, sheet, columns, unit, decimal)
    _refuse_table_options(opened, sheet=sheet, column=columns)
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


def is_saved_result(opened: Opened) -> bool:
    """Whether it is JSON that holds an answer as well as its line or mix."""
    text = opened.plain_text()
    return is_json(text) and not isinstance(read_result(opened), Line | Mix)
