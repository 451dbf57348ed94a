"""The public readers: each tells the format from the content and hands over to its module."""

from collections.abc import Iterable, Mapping
from typing import Any

from taktline.balancing.model.line import Line
from taktline.common.decimals import as_label, as_unit
from taktline.common.errors import InputError, quoted
from taktline.io.cells.source import Opened, Source, open_source
from taktline.io.formats.alb import is_alb, read_alb
from taktline.io.formats.in2 import is_in2, read_in2
from taktline.io.formats.saved import is_json, read_saved, saved_part
from taktline.io.formats.task_table import TableOptions, read_task_table
from taktline.io.mix_reading import draft_mix, holds_mix, read_mix
from taktline.io.tables.table import refuse_table_options
from taktline.sequencing.mix import Mix

__all__ = ["draft_mix", "holds_mix", "is_saved_result", "read_line", "read_mix", "read_result"]


def read_result(source: Source) -> Any:
    """Read back a result that was written as JSON."""
    return read_saved(open_source(source))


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
        line = saved_part(opened, Line, "line")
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
    refuse_table_options(opened, sheet=sheet, column=columns, precedence=precedence)
    return line


def is_saved_result(opened: Opened) -> bool:
    """Whether it is JSON that holds an answer as well as its line or mix."""
    text = opened.plain_text()
    return is_json(text) and not isinstance(read_result(opened), Line | Mix)
