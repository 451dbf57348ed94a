"""The public readers of lines and results."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from taktline._moved import forwarding
from taktline.balancing.model.line import Line
from taktline.common.decimals import Number
from taktline.common.errors import InputError, collected_notices
from taktline.io.assumed import with_assumptions
from taktline.io.cells.source import Opened, Source, open_source
from taktline.io.formats.regular import read_regular
from taktline.options.table import Reading

__getattr__ = forwarding("read_mix")  # for the first release's pickles


def read_result(source: Source) -> Any:
    """Read back a result that was written as JSON."""
    from taktline.io.formats.saved import read_saved

    return read_saved(open_source(source))


def read_line(
    source: Source,
    *,
    sheet: str | int | None = None,
    columns: Mapping[str, str | int | Sequence[str | int] | None] | None = None,
    precedence: Source | None = None,
    models: Iterable[str] = (),
    unit: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    amounts: Iterable[str] = (),
    rating: Number | str | None = None,
    allowance: Number | str | None = None,
    station_order: str | Iterable[str | int] | None = None,
    keep_rows: Iterable[int] = (),
    drop_rows: Iterable[int] = (),
    strict: bool = False,
) -> Line:
    """Read a line from a task table, an .alb or .IN2 file, or saved JSON.

    `source` is a path ("-" for standard input), an open file, rows, an array or a data frame.

    - `amounts`: the headers of the columns that `limits` is to cap, as in ["area"].
    - `rating`, `allowance`: those of a time study for all rows, as in "110%" and 0.12.
    - `station_order`: today's named stations along the line, where the rows do not show it.

    A table needs the other arguments only when an InputError or a Notice asks for one:

    - `sheet`: its name or number in a workbook.
    - `columns`: the header or number of the column for a role, as in {"time": "TA"}.
    - `precedence`: "rows", "none", or a sheet, file, graph file or list of arcs.
    - `models`: the headers of columns that hold the times of different models.
    - `unit`: of the times; "s", "min" or "h".
    - `decimal`: "." or ",", for numbers such as 1,234.
    - `keep_rows`: the numbers of rows that are tasks, though they look like totals or footers.
    - `drop_rows`: the numbers of rows that are no tasks.

    How it was read is told in warnings of the class Notice. The guesses that could change an
    answer are the line's `assumptions` too, and with `strict` they are an InputError.
    """
    options = Reading.of(locals())
    opened = open_source(source, encoding)
    if line := read_regular(opened, options):
        return line
    # On use, since the readers of tables take longer to import than a small line takes to solve.
    from taktline.io.formats.lines import TaskTableReader, read_any_line

    read = partial(read_any_line, opened, TaskTableReader(options))
    return with_assumptions(read, opened.place, options.strict)


def is_saved_result(opened: Opened) -> bool:
    """Whether it holds an answer with its question, as well as its line or mix."""
    from taktline.io.formats.answers import answer_table
    from taktline.io.formats.question import holds_question
    from taktline.io.formats.saved import is_json
    from taktline.sequencing.mix import Mix

    if is_json(opened.plain_text()):
        return not isinstance(read_result(opened), Line | Mix)
    with collected_notices(), suppress(InputError):  # reading it will tell them
        return holds_question(answer_table(opened))
    return False
