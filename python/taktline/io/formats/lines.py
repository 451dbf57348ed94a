"""Tells the format of a line from the content, and hands over to its reader."""

import re
from functools import partial

from taktline.balancing.model.line import Line
from taktline.common.collector import collector_paused
from taktline.common.errors import InputError, at, collected_notices, notice, option
from taktline.io import words
from taktline.io.cells.sheet import ERROR, UNCALCULATED, Fault, Sheet
from taktline.io.cells.source import Opened
from taktline.io.formats.demand_sheet import demands_on
from taktline.io.formats.precedence import opened_once
from taktline.io.formats.task_sheet import find_task_sheet, names_the_time
from taktline.io.formats.task_table import Attempt
from taktline.io.tables.table import refuse_table_options
from taktline.options.table import Reading

_WANTED = (
    "A line is a table with a row a task and the columns task, time and predecessors, as CSV or "
    "a workbook; or an .alb or .IN2 file; or JSON that Taktline wrote"
)


class TaskTableReader:
    """Keeps the reading that it chose, for a caller that shows it even after an error."""

    def __init__(self, options: Reading) -> None:
        self.options = options
        self.chosen: Attempt | None = None

    def read(self, opened: Opened) -> Line:
        sheet, others = find_task_sheet(opened, self.options)
        options = self.options.but(precedence=opened_once(self.options.precedence, opened))
        attempt = partial(Attempt, opened, others, options)
        if not sheet.separator or (sheet.separator not in " \t" and names_the_time(sheet)):
            self.chosen = attempt(sheet)
        else:
            from taktline.io.formats.task_splits import read_text

            with collected_notices():  # the encoding has been told
                text = opened.text()
            self.chosen = read_text(sheet, text, options, attempt)
        if not options.models and self.chosen.wants_a_mix:
            self.chosen = _with_demands(opened, others, options, sheet) or self.chosen
        if error := self.chosen.error:
            _add_likely_cause(error, sheet)
        return self.chosen.accept()


def _with_demands(
    opened: Opened, others: list[Sheet], options: Reading, sheet: Sheet
) -> Attempt | None:
    """The reading in which one other sheet gives the demand of each model, if one does."""
    found = []
    for other, demands in zip(others, map(demands_on, others), strict=True):
        if any(demands.values()):
            rest = [each for each in others if each is not other]
            tried = Attempt(opened, rest, options.but(models=list(demands)), sheet)
            if line := tried.line:
                mix = {line._model_named(name): demand for name, demand in demands.items()}
                if mix.keys() == set(line.models) and len(mix) == len(demands):
                    tried.line = line._with(_demands=mix)
                    tried.notices.append(f"{opened.place}: the mix is read from {other.name}")
                    found.append(tried)
    return found[0] if len(found) == 1 else None


def _add_likely_cause(error: InputError, sheet: Sheet) -> None:
    """A cell without a value can hide a header or a column, and so cause any other error."""
    faults = (cell for row in sheet.rows for cell in row.cells if isinstance(cell, Fault))
    if (fault := next(faults, None)) and not (ERROR in str(error) or UNCALCULATED in str(error)):
        error.args = (f"{error}. This may be the cause: {fault.error()}",)


def read_any_line(opened: Opened, reader: TaskTableReader) -> Line:
    with collector_paused():
        text = opened.plain_text()
        if not text or (_starts_with_header(text) and opened.suffix not in (".alb", ".in2")):
            return reader.read(opened)
        return _read_text(opened, text, reader)


def _starts_with_header(text: str) -> bool:
    cells = re.split(r"[,;\t]", text[:1000].partition("\n")[0])
    return text[0].isalpha() and len(cells) > 1 and any(words.is_surely(x, "time") for x in cells)


def _read_text(opened: Opened, text: str, reader: TaskTableReader) -> Line:
    from taktline.io.formats.alb import is_alb, read_alb
    from taktline.io.formats.foreign import refuse_foreign
    from taktline.io.formats.in2 import is_in2, read_in2
    from taktline.io.formats.saved import is_json, saved_part

    options = reader.options
    refuse_foreign(opened, _WANTED)
    if is_json(text):
        line = saved_part(opened, Line, "line")
    elif is_alb(text) or opened.suffix == ".alb":
        line = read_alb(text, opened.place, options.unit)
    elif opened.suffix == ".in2" or (is_in2(text) and not _is_column(opened, options)):
        line = read_in2(text, opened.place, options.unit)
    else:
        return reader.read(_as_table(opened))
    refuse_table_options(opened, options)
    with at(opened.place):
        line = line._in_order(options.station_order)
    return line._with(unit=options.unit) if options.unit else line


def _is_column(opened: Opened, options: Reading) -> bool:
    """Whether it is a time a row and no more, where IN2 starts with the number of tasks."""
    from taktline.io.formats.in2 import has_arcs, numbered_lines

    rows = [row for _, row in numbered_lines(opened.plain_text(), "")]
    # 9,5 is rather an arc of IN2, unless the arcs are known to be elsewhere.
    number = r"\d*[.,]?\d+" if options.precedence is not None else r"\d*\.?\d+"
    bare = all(re.fullmatch(number, row) for row in rows) and not has_arcs(rows)
    counted = rows[0] == str(len(rows) - 1)
    if bare and counted and options.precedence is not None and options.columns is None:
        times = option("column", "time=1", python="columns={'time': 1}")
        raise InputError(
            f"{opened.place}: the first number could be the number of tasks or a time; delete it "
            f"if it is their number, and give {times} if it is a time"
        )
    return bare and (options.precedence is not None or not counted)


def _as_table(opened: Opened) -> Opened:
    from taktline.io.graphs.languages import find_graph

    if (graph := find_graph(opened)) is None:
        return opened
    if (sheet := graph.as_sheet()) is None:
        raise InputError(
            f"{opened.place}: this is a {graph.language} graph, which has arcs but no times; give "
            f"a table of tasks and times, and this file as {option('precedence')}"
        )
    notice(f"{opened.place}: read as a {graph.language} graph, with a node a task")
    return Opened(opened.place, sheet=sheet)
